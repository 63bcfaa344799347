from contextlib import closing
from datetime import UTC

from homebox.appliance.scribe import Scribe
from homebox.diary.store import Diary
from homebox.entries.day import Minute
from tests.support.waiting import wait_for


def test_a_walk_is_written_at_once_with_the_rest_before_it(tmp_path):
    rest = Minute(epoch_s=600, seconds={"sitting": 60})
    walk = Minute(epoch_s=660, seconds={"walking": 60}, steps=90)
    turns = []
    with closing(Diary(tmp_path, UTC)) as diary:
        scribe = Scribe(diary, tmp_path, lambda: turns.append(diary.entries(Minute)))
        scribe.worker.start()
        wait_for(lambda: turns)
        scribe.note(rest)
        scribe.note(walk)
        wait_for(lambda: len(turns) > 1)
        scribe.worker.stop()
    assert turns[:2] == [[], [rest, walk]]
