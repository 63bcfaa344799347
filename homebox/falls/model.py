"""The learned part: how much one sensor's view of an impact looks like a fall."""

from dataclasses import dataclass
from pathlib import Path

from homebox.motion.models import Trees
from homebox.motion.network import Network
from homebox.samples import Floats

WHOLE, CUT = "whole", "cut"  # one model for views that show what followed the impact, and one for those that do not


@dataclass(frozen=True)
class FallModel:
    """Trees and a network go wrong on different movements, so their mean does better than either."""

    trees: Trees
    network: Network

    @classmethod
    def load(cls, folder: Path, kind: str) -> "FallModel":
        trees, network = model_paths(folder, kind)
        return cls(Trees.load(trees), Network.load(network))

    def log_odds(self, features: Floats) -> Floats:
        return (self.trees.scores(features)[:, 0] + self.network.scores(features)) / 2


def model_paths(folder: Path, kind: str) -> tuple[Path, Path]:
    return folder / f"falls-{kind}-trees.npz", folder / f"falls-{kind}-network.npz"
