import re
from datetime import UTC

import numpy as np

from homebox.diary.store import Diary
from homebox.entries.vitals import LimitPassed
from homebox.recordings.writer import write_recording
from homebox.samples import GARMENT_SITES, Block
from homebox.simulator import vitals as body
from homebox.simulator.modem import SimulatedModem
from homebox.simulator.wearer import simulate
from tests.support.home import channels, running_box, write_settings
from tests.support.waiting import wait_for


def test_a_racing_heart_in_a_replay_reaches_the_daughter(tmp_path, broker):
    # Long enough for a loaded machine, on which the first seconds go by while the models load.
    moved, _ = simulate("standing 12; squat 60 period_s=2.5", sites=GARMENT_SITES["shirt"])
    t = np.arange(0, moved.t[-1], 0.02)
    signals = {
        site: np.column_stack([np.interp(t, moved.t, axis) for axis in g.T]) for site, g in moved.channels.items()
    }
    signals["ecg"] = body.ecg_mv(t, body.beat_times(t[-1], 140))
    write_recording(tmp_path / "played.csv", tuple(signals), [Block(t, signals)])
    with SimulatedModem() as modem:
        config = write_settings(tmp_path, vitals={"pulse_limit_bpm": 120}, **channels(broker, modem))
        with running_box(config, "--headless", "--replay", tmp_path / "played.csv", "--speed", 10) as box:
            (text,) = wait_for(lambda: {sms.text for sms in modem.messages if "Pulse" in sms.text}, "the SMS", 90)
    assert "Please stop and sit down" in box.log()
    assert re.search(r"does not answer\. Pulse (139|140|141), limit 120\.", text)
    assert [stop.outcome for stop in Diary(tmp_path / "data", UTC).entries(LimitPassed)] == ["no_answer"]
