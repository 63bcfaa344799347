"""The real drawing process, and a real mpv, on a real X server."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, chdir, closing
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pygame
import pytest

from homebox.cards import Key, Tone
from homebox.overlay import keys, theme
from homebox.overlay.desktop import connected_outputs
from homebox.overlay.layout import Layout
from homebox.overlay.marks import Layer
from homebox.overlay.messages import Setup
from homebox.overlay.output import Output
from homebox.overlay.screen import Screen
from homebox.samples import SITES
from homebox.settings.tv import Tv
from tests.support.cards import sample_cards
from tests.support.tv import Xvfb
from tests.support.waiting import wait_for

SIZE = (720, 576)
CARDS = sample_cards()
RED, NAVY = theme.ALARM_BACKGROUNDS[Tone.URGENT][:3], theme.BACKGROUND[:3]
WHITE, BLUE = (255, 255, 255), (0, 0, 255)


@pytest.fixture
def start(tmp_path, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)

    def start(source=None, **options):
        heard = []
        tv = Tv(source=source, cec=False)
        screen = Screen(tv, "en", heard.append, heard.append, folder=tmp_path, devices=tmp_path, **options)
        screen.start()
        stack.callback(screen.stop)
        return screen, heard

    with ExitStack() as stack:
        yield start


@pytest.fixture
def server(tmp_path, start, monkeypatch):
    if not all(map(shutil.which, ("Xvfb", "xdotool", "mpv"))):
        pytest.skip("needs Xvfb, xdotool and mpv")
    with Xvfb(tmp_path, SIZE) as server:
        monkeypatch.setenv("DISPLAY", server.display)
        yield server


@pytest.fixture
def no_display():
    if connected_outputs():
        pytest.skip("this machine has a screen, which the test would take over")


def shows(server, colour, at=(715, 5)):
    wait_for(lambda: np.allclose(server.pixels[at[1], at[0]], colour, atol=6), f"{colour} at {at}")


def has(server, colour):
    return (np.abs(server.pixels[::2, ::2] - np.array(colour[:3])).max(axis=2) < 3).sum() > 30


def player_of(screen):
    return wait_for(lambda: screen.pid and psutil.Process(screen.pid).children(), "mpv")[0]


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def write_films(folder):
    for name, y, u, v in (("white", 235, 128, 128), ("blue", 41, 240, 110)):
        frame = b"FRAME\n" + bytes([y]) * 80 * 64 + bytes([u]) * 40 * 32 + bytes([v]) * 40 * 32
        (folder / f"{name}.y4m").write_bytes(b"YUV4MPEG2 W80 H64 F5:1 A1:1 C420\n" + frame * 100)
    (folder / "tv.m3u").write_text("#EXTM3U\n#EXTINF:-1,Snow\nwhite.y4m\n#EXTINF:-1,Sea\nblue.y4m\n")


def test_a_window_shows_cards_hears_keys_and_outlives_a_crash(server, start):
    screen, heard = start()
    screen.show(replace(CARDS["free"], count=np.int64(3)))
    shows(server, NAVY)
    her_top = (255, 196, 104)
    assert not has(server, her_top)
    wait_for(lambda: screen.pose(dict.fromkeys(SITES, np.array([0, -1.0, 0]))) or has(server, her_top), "her figure")
    assert not [each for each in psutil.Process(screen.pid).memory_maps() if "numpy" in each.path]
    server.keys("key", "Return", "Escape", "Right", "keydown", "space")
    wait_for(lambda: heard == [Key.OK, Key.BACK, Key.RIGHT, True], "the keys")
    os.kill(screen.pid, signal.SIGKILL)
    wait_for(lambda: heard[4:5] == [False], "the space bar to be let go")
    screen.show(CARDS["countdown"])
    shows(server, RED)


def volume_in(folder):
    with socket.socket(socket.AF_UNIX) as connection, chdir(folder):  # a socket's path must be short
        connection.connect("mpv.socket")
        connection.sendall(b'{"command": ["get_property", "volume"]}\n')
        return next(reply["data"] for reply in map(json.loads, connection.makefile()) if "event" not in reply)


def test_cards_lie_over_the_programme_in_mpv(server, start, tmp_path, monkeypatch):
    write_films(tmp_path)
    (tmp_path / "mpv").write_text(
        f'#!/bin/sh\ncd "{tmp_path}"\nexec {shutil.which("mpv")} --input-ipc-server=mpv.socket "$@"\n'
    )
    (tmp_path / "mpv").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    screen, heard = start("tv.m3u")
    screen.show(CARDS["home"])
    wait_for(lambda: server.pixels.min() > 245, "the programme, with nothing over it and no pointer")

    for ducked, volume in ((True, 45), (False, 100)):
        screen.duck(ducked)
        wait_for(lambda volume=volume: volume_in(tmp_path) == volume, "the volume")

    screen.show(CARDS["counted"])
    marks = Layout(SIZE, {}).card(CARDS["counted"], over_programme=True)
    glass, count = marks[0].box, next(mark.box for mark in marks if mark.layer is Layer.COUNT)
    on_white = [channel + 255 - theme.GLASS[3] for channel in theme.GLASS[:3]]
    shows(server, on_white, at=(glass.x + glass.w // 2, glass.y + 12))
    shows(server, on_white, at=(count.x + 12, count.y + count.h // 2))
    wait_for(lambda: has(server, theme.WARM), "the count in its own colour")
    shows(server, WHITE)
    first = server.pixels.copy()
    wait_for(lambda: not np.array_equal(first, server.pixels), "the figure to move")

    server.keys("keydown", "space", "keyup", "space", "key", "Return", "Prior")
    shows(server, BLUE)
    wait_for(lambda: heard == [True, False, Key.OK], "the keys")
    assert screen.save_picture(tmp_path / "shown.png").result(30)
    assert np.allclose(pygame.image.load(tmp_path / "shown.png").get_at((715, 5))[:3], BLUE, atol=6)

    screen.show(CARDS["countdown"])
    shows(server, RED)
    assert volume_in(tmp_path) == 45
    player = player_of(screen)
    os.kill(screen.pid, signal.SIGKILL)
    wait_for(lambda: is_gone(player), "mpv to go with the drawing process")
    screen.show(None)
    shows(server, BLUE)  # still her channel


def test_an_alarm_shows_while_the_stream_hangs_and_when_mpv_keeps_dying(server, start):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        screen, _ = start(f"rtsp://127.0.0.1:{silent.getsockname()[1]}/tv")
        for card, colour in ((CARDS["countdown"], RED), (CARDS["coming"], theme.ALARM_BACKGROUNDS[Tone.GOOD][:3])):
            screen.show(card)
            shows(server, colour)
            player = player_of(screen)
            player.kill()
            wait_for(lambda player=player: not player.is_running(), "the dead mpv to be cleared away")
        wait_for(lambda: screen.problem() == "tv-player-failed")
        screen.show(CARDS["home"])
        shows(server, NAVY)


def test_an_alarm_does_not_wait_long_for_a_hung_mpv(server, tmp_path):
    output = Output(Setup({}, "test", None, tmp_path, fullscreen=True, headless=False, devices=tmp_path))
    output.supervise(time.monotonic(), at_rest=True, alarmed=False)
    with closing(output.display) as player:
        wait_for(lambda: player.inputs() or all(player.size), "mpv's window")
        output.supervise(now_s := time.monotonic(), at_rest=True, alarmed=False)  # its answer is never read
        output.supervise(now_s + 3, at_rest=True, alarmed=False)
        with pytest.raises(TimeoutError):
            output.supervise(now_s + 3, at_rest=False, alarmed=True)


def test_without_mpv_the_cards_fill_the_screen(server, start, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    screen, _ = start("test")
    screen.show(CARDS["home"])
    shows(server, NAVY)
    wait_for(lambda: screen.problem() == "tv-no-player")


def test_the_test_programme_plays(server, start):
    start("test")
    shows(server, (66, 124, 82), at=(360, 480))  # the nearest hill


def test_with_no_display_it_says_so_and_still_saves_pictures_and_hears_the_remote(no_display, start, tmp_path):
    (tmp_path / "input").mkdir()
    os.mkfifo(tmp_path / "input" / "event0")
    remote = os.open(tmp_path / "input" / "event0", os.O_RDWR)
    screen, heard = start("test")
    wait_for(lambda: screen.problem() == "tv-no-display")
    for code, state in ((0x160, 1), (0x160, 2), (0x160, 0), (174, 1), (57, 1), (57, 2)):
        os.write(remote, keys.EVENT.pack(0, 0, 4, 4, code) + keys.EVENT.pack(0, 0, keys.EV_KEY, code, state))
    os.close(remote)  # unplugged with the space bar down
    wait_for(lambda: heard == [Key.OK, Key.BACK, True, False], "the keys")

    screen.show(CARDS["countdown"])
    saved = screen.save_picture(tmp_path / "alarm.png")
    screen.show(None)
    assert saved.result(30)
    assert pygame.image.load(tmp_path / "alarm.png").get_at((0, 0))[:3] == RED
    assert not screen.save_picture(tmp_path / "no folder" / "alarm.png").result(30)


def test_a_hung_process_blocks_nobody_and_is_replaced(start, tmp_path):
    screen, _ = start(headless=True, hung_after_s=2.5)
    screen.show(CARDS["free"])
    wait_for(lambda: screen.save_picture(tmp_path / "before.png").result(30))
    hung = psutil.Process(screen.pid)
    hung.suspend()
    for _ in range(3000):
        screen.pose(dict.fromkeys(SITES, (0, -1, 0)))
    screen.show(CARDS["countdown"])
    wait_for(lambda: is_gone(hung), "the hung process to be killed")
    wait_for(lambda: screen.save_picture(tmp_path / "after.png").result(30))
    assert pygame.image.load(tmp_path / "after.png").get_at((0, 0))[:3] == RED


def test_a_process_that_cannot_start_is_reported(start, monkeypatch):
    monkeypatch.setattr(sys, "executable", shutil.which("false"))
    screen, _ = start()
    wait_for(lambda: screen.problem() == "tv-screen-failed")


def test_the_appliance_loads_no_pygame_and_takes_the_drawing_process_with_it(tmp_path):
    program = """
import os, sys, pathlib
from homebox.overlay.screen import Screen, Tv
screen = Screen(Tv(), "en", headless=True)
screen.start()
screen.save_picture(pathlib.Path(sys.argv[1])).result()
print(screen.pid, "pygame" in sys.modules, flush=True)
sys.stdin.read()
"""
    command = [sys.executable, "-c", program, tmp_path / "shown.png"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=Path(__file__).parents[2]) as box:
        pid, has_pygame = box.stdout.readline().split()
        drawing = psutil.Process(int(pid))
        box.kill()
    assert has_pygame == b"False"
    wait_for(lambda: is_gone(drawing), "the drawing process to end")
