"""The running sources. They outlast a `Box` whose successor has the same sensors."""

import logging
from collections.abc import Callable, Sequence
from functools import partial

from homebox.samples import Block
from homebox.sensors import Source

log = logging.getLogger(__name__)


class Intake:
    def __init__(self, sources: Sequence[Source]) -> None:
        self.sources = sources
        self.failed = False
        self._receive: Callable[[str, Block], None] | None = None

    def deliver_to(self, receive: Callable[[str, Block], None]) -> None:
        """The first call starts the sources."""
        running, self._receive = self._receive is not None, receive
        for source in () if running else self.sources:
            try:
                source.start(partial(self._deliver, source.name))
            except Exception:  # the button and the other sources must go on
                log.exception("the %s did not start", source.name)
                self.failed = True

    def stop(self) -> None:
        for source in self.sources:
            source.stop()

    def _deliver(self, source: str, block: Block) -> None:
        if self._receive:
            self._receive(source, block)
