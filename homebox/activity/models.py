"""The learned parameters: a network for each place on the body, and one for rises."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from homebox.activity.rhythm import Place
from homebox.motion.network import Network

RISES = "rises"


@dataclass(frozen=True)
class Models:
    gait: dict[Place, Network]
    rises: Network


@cache
def load_models(folder: Path) -> Models:
    gait = {place: Network.load(model_path(folder, place)) for place in Place}
    return Models(gait, Network.load(model_path(folder, RISES)))


def model_path(folder: Path, name: str) -> Path:
    return folder / f"activity-{name}.npz"
