"""How a family of detectors takes part in the live box, beside the coach."""

from collections.abc import Sequence

from homebox.clock import Now
from homebox.coach.actions import Action
from homebox.motion.frames import Frames
from homebox.samples import Block


class Attendant:
    """Override what is needed. Calls come from the companion's thread; one that raises costs no other its turn."""

    @property
    def live(self) -> bool:
        """Whether frames should come at once. Otherwise they come about once a second."""
        return False

    def take_block(self, source: str, block: Block, now: Now) -> Sequence[Action]:
        """One source's samples, at its own rate."""
        return ()

    def feed(self, frames: Frames, now: Now) -> Sequence[Action]:
        """All sources on one grid. While they are silent, the frames are NaN."""
        return ()

    def tick(self, now: Now) -> Sequence[Action]:
        return ()

    def close(self, now: Now) -> Sequence[Action]:
        """The box stops: note what is open."""
        return ()
