"""The drawing process: `python -m homebox.overlay.process DESCRIPTOR`. It lives as long as its `Screen`."""

import faulthandler
import logging
import os
import sys
from contextlib import suppress
from multiprocessing.connection import Connection

from homebox.overlay.messages import HUNG_AFTER_S


def main(descriptor: int) -> None:
    logging.basicConfig(format="screen: %(message)s")
    os.environ["PYGAME_HIDE_SUPPORT_PROMPT"] = "1"
    os.environ["SDL_NO_SIGNAL_HANDLERS"] = "1"  # SDL would report SIGTERM as a closed window
    sys.modules["numpy"] = None  # type: ignore[assignment]  # pygame would load its 15 MB, and does without
    from homebox.overlay.loop import Loop

    with suppress(EOFError, ConnectionError), Connection(descriptor) as connection:
        loop = Loop(connection)
        while True:
            # Should it hang with nobody left to kill it, it says where and ends.
            faulthandler.dump_traceback_later(2 * HUNG_AFTER_S, exit=True)
            loop.run_until_heartbeat()


if __name__ == "__main__":
    main(int(sys.argv[1]))
