"""Care's threads and store, when the disk, the room or the diary fails."""

import errno
import json
import threading

import pytest

from homebox.care import store
from homebox.care.control import ask_status
from homebox.care.state import State
from homebox.care.store import COPIES, REBOOT_S, RunningClock, Store
from homebox.clock import Clock
from homebox.errors import HomeboxError
from tests.support.care import Witness, settings_with
from tests.support.waiting import wait_for


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "data" / "care"


@pytest.fixture
def thaw():
    event = threading.Event()
    yield event
    event.set()


def break_disk(monkeypatch, folder, fail):
    write = store.write_durably

    def write_or_fail(path, content):
        if path.parent == folder:
            fail()
        write(path, content)

    monkeypatch.setattr(store, "write_durably", write_or_fail)


def test_a_frozen_room_diary_and_disk_do_not_hold_back_the_alarm(start_care, modem, folder, monkeypatch, thaw):
    frozen = Witness()
    frozen.show = frozen.say = frozen.record = lambda *_: thaw.wait()
    break_disk(monkeypatch, folder, thaw.wait)
    care, _ = start_care(speed=50, listener=frozen, modem={"port": modem.port})
    alarm_id = care.report_fall()
    wait_for(lambda: modem.messages)
    assert alarm_id in modem.messages[0].text
    wait_for(lambda: Store(folder.parent).load().state.alarms[0].state == "raised", "the copy in RAM")
    advanced_s = care.advanced_monotonic_s
    wait_for(lambda: care.advanced_monotonic_s > advanced_s)
    thaw.set()


def test_a_countdown_carries_on_after_a_restart_and_no_history_is_lost(start_care):
    broken = Witness()
    broken.show = broken.say = broken.record = lambda *_: 1 / 0
    care, _ = start_care(listener=broken)
    alarm_id = care.report_fall()
    care.stop()
    care, room = start_care()
    wait_for(lambda: room.shown and len(room.entries) >= 2)
    assert (care.status().alarm.id, room.shown[0][1]) == (alarm_id, "pending")
    assert [entry.step for entry in room.entries[:2]] == ["alarm-step-fell", "alarm-step-resumed"]


def test_the_running_clock_goes_on_in_one_boot_and_leaps_over_a_reboot():
    clock, state = Clock(settings_with().zone), State()
    clock.monotonic_s = lambda: 1000.0
    RunningClock(clock, state).stamped(state)
    clock.monotonic_s = lambda: 1007.0
    assert RunningClock(clock, state).now().monotonic_s == state.running_s + 7
    state.boot = "another"
    assert RunningClock(clock, state).now().monotonic_s == state.running_s + REBOOT_S


def test_on_a_read_only_disk_the_alarm_outlives_the_process_in_memory(start_care, folder, monkeypatch):
    def refuse():
        raise OSError(errno.EROFS, "Read-only file system")

    break_disk(monkeypatch, folder, refuse)
    care, _ = start_care()
    alarm_id = care.call_for_help()
    wait_for(lambda: "disk" in [fault.key for fault in care.status().faults])
    care.stop()
    assert start_care()[0].status().alarm.id == alarm_id


def test_a_full_disk_gives_up_its_reserve(tmp_path, folder, monkeypatch, runtime_directory):
    def full_while_reserved():
        if (folder / "reserve").exists():
            raise OSError(errno.ENOSPC, "No space left on device")

    shelf = Store(tmp_path / "data")
    shelf.save_to_disk(b"{}")
    shelf.tidy()
    break_disk(monkeypatch, folder, full_while_reserved)
    content = b'{"revision": 5}'
    shelf.save_to_memory(content)
    shelf.save_to_disk(content)
    assert shelf.load().state.revision == 5 and not list(runtime_directory.iterdir())


@pytest.mark.parametrize("damaged", [COPIES[:1], COPIES])
def test_a_damaged_store_is_set_aside_and_told(start_care, folder, damaged):
    care, _ = start_care()
    alarm_id = care.call_for_help()
    care.stop()
    for name in damaged:
        (folder / name).write_bytes(b'{"alarms": [\x00\xff')
    care, room = start_care()
    assert (care.call_for_help() == alarm_id) == (damaged != COPIES)
    assert [path.read_bytes() for path in folder.glob("*.damaged-*")] == [b'{"alarms": [\x00\xff'] * len(damaged)
    wait_for(lambda: any(getattr(entry, "key", "") == "damaged" for entry in room.entries))


def test_the_first_stored_format_still_loads(start_care, folder):
    alarm = {"id": "3fa9c2d1", "kind": "fall", "state": "pending", "epoch_s": 1.8e9, "since_s": 90, "due_s": 120}
    folder.mkdir(parents=True)
    (folder / "state.json").write_text(json.dumps({"version": 1, "running_s": 95, "has_run": True, "alarms": [alarm]}))
    care, room = start_care()
    wait_for(lambda: any(getattr(entry, "key", "") == "restarted" for entry in room.entries))
    wait_for(lambda: care.status().alarm.state == "raised")


def test_one_box_to_a_data_folder_however_deep(start_care, tmp_path):
    data_dir = tmp_path / ("deep" * 40)
    care, _ = start_care(data_dir=data_dir)
    with pytest.raises(HomeboxError, match="already running"):
        start_care(data_dir=data_dir)
    assert ask_status(settings_with(data_dir=data_dir)) == care.status()
    care.stop()
    assert ask_status(settings_with(data_dir=data_dir)) is None
