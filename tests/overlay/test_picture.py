import math
from dataclasses import replace
from itertools import pairwise

import pygame
import pytest
from click.testing import CliRunner
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from homebox.body.movements import MOVEMENTS
from homebox.cards import Demonstration, Timer
from homebox.cli import main, screens
from homebox.overlay.displays import Tile
from homebox.overlay.film import film_for
from homebox.overlay.marks import Box, Figure, Layer
from homebox.overlay.painter import flatten, paint
from homebox.overlay.picture import Picture
from homebox.overlay.posing import SEGMENTS, Mirror
from homebox.overlay.screen import words_in
from homebox.overlay.stills import gravity_in
from homebox.samples import SITES
from tests.support.cards import sample_cards

SIZE = (720, 576)
CARDS = sample_cards()


def showing(card):
    picture = Picture(words_in("en"))
    picture.show(card, film_for(card), 0)
    return picture


def changed(before, after):
    return {layer for layer in Layer if before.get(layer) is not after.get(layer)}


def film_of(movement):
    return film_for(replace(CARDS["counted"], demonstration=Demonstration(movement, 3)))


def mirrored(accelerations, movement="arm_raise", upright=None):
    mirror = Mirror()
    mirror.feel(accelerations, upright or {}, math.inf)
    return mirror.pose(film_of(movement))


def test_only_what_changes_is_painted_again():
    card = CARDS["check"]
    picture = showing(card)
    first = picture.sprites(SIZE, False, 0)
    assert changed(first, picture.sprites(SIZE, False, 0.01)) == set()
    assert picture.due_s == pytest.approx(1 / 30)
    picture.show(replace(card, count=13, timer=Timer(8, 30)), film_for(card), 0.02)
    assert changed(first, picture.sprites(SIZE, False, 0.5)) == {Layer.COUNT, Layer.TIMER, Layer.DEMONSTRATION}


def test_the_home_card_asks_for_no_frames_and_drifts_and_dims():
    picture = showing(CARDS["home"])
    fresh = pygame.surfarray.array3d(flatten(picture.sprites(SIZE, False, 0), SIZE))
    assert picture.due_s == math.inf
    picture.show(replace(CARDS["home"], time="9:52"), None, 690)
    old = pygame.surfarray.array3d(flatten(picture.sprites(SIZE, False, 700), SIZE))
    assert old.max() < 0.85 * fresh.max()
    assert (old[:, :, 0] > 100).any(axis=0).argmax() != (fresh[:, :, 0] > 100).any(axis=0).argmax()


def test_the_home_card_says_why_it_replaces_the_programme():
    picture, expected = showing(CARDS["home"]), showing(replace(CARDS["home"], title="No picture on this channel"))
    picture.stalled = True
    shown, wanted = (each.sprites(SIZE, False, 0)[Layer.CARD].surface.get_buffer().raw for each in (picture, expected))
    assert shown == wanted


def test_an_alarm_is_never_dimmed_or_covered():
    picture = showing(CARDS["coming"])
    picture.note("Volume 50", 3600)
    sprites = picture.sprites(SIZE, True, 3600)
    assert list(sprites) == [Layer.CARD]
    assert pygame.surfarray.array3d(sprites[Layer.CARD].surface).max() >= 250


@pytest.mark.parametrize(("steps_per_min", "changes"), [(60, 3), (120, 6), (180, 9), (240, 6)])
def test_the_beat_keeps_time_and_flashes_at_most_three_times_a_second(steps_per_min, changes):
    picture = showing(replace(CARDS["beat"], steps_per_min=steps_per_min))
    frames = [picture.sprites(SIZE, True, 0.01 + step / 20) for step in range(61)]
    assert sum(bool(changed(*pair)) for pair in pairwise(frames)) == changes


def test_no_pixel_is_in_two_of_mpvs_overlays():
    picture = showing(CARDS["check"])
    picture.note("A channel with a name that reaches far across the picture", 0)
    sprites = picture.sprites(SIZE, False, 0)
    tiles = {layer: Tile.of(layer, sprites).sprite() for layer in sprites}
    covered = sum((pygame.surfarray.array_alpha(tile.surface) > 0).sum() for tile in tiles.values())
    assert covered == SIZE[0] * SIZE[1]
    assert flatten(tiles, SIZE).get_buffer().raw == flatten(sprites, SIZE).get_buffer().raw


@pytest.mark.parametrize("turn", [0, 1, 2.5, 4])
def test_a_raised_arm_is_level_however_its_sensor_is_turned(turn):
    joints = mirrored({"ROA": (math.sin(turn), 0, math.cos(turn))}).joints
    assert joints["right_elbow"][2] == pytest.approx(joints["right_shoulder"][2])
    assert joints["right_elbow"][1] == pytest.approx(joints["right_shoulder"][1] - 0.3)


def test_her_figure_squats_as_the_body_does():
    shown = film_of("squat").pose(0.5)
    hers = mirrored(gravity_in(shown), "squat")
    assert hers.unknown == set()
    assert all(math.dist(hers.joints[part.far], shown.joints[part.far]) < 0.04 for part in SEGMENTS)


def test_what_no_sensor_tells_is_unknown():
    pose = mirrored({"RSR": (0, -1, 0), "ROS": (math.nan,) * 3, "LOS": (0, 0, 0)})
    assert pose.unknown == {part.far for part in SEGMENTS} - {"neck"}


def test_a_crooked_garment_draws_an_upright_trunk():
    crooked = {"RSR": (0.3, -0.95, 0), "SHV": (1, 0, 0)}
    assert mirrored(crooked).joints["neck"][0] > 0.1
    assert mirrored(crooked, upright=crooked).joints["neck"][0] == pytest.approx(0, abs=1e-6)


def test_a_pose_that_is_no_longer_fresh_is_unknown():
    picture = showing(CARDS["free"])
    unknown = picture.sprites(SIZE, True, 0)[Layer.LIVE].surface.get_buffer().raw
    picture.feel(dict.fromkeys(SITES, (0, -1, 0)), 0)
    assert picture.sprites(SIZE, True, 1)[Layer.LIVE].surface.get_buffer().raw != unknown
    assert picture.sprites(SIZE, True, 3)[Layer.LIVE].surface.get_buffer().raw == unknown


def assert_whole(pose):
    drawn = paint([Figure(box=Box(0, 0, 150, 150), pose=pose)]).surface.get_bounding_rect()
    assert pygame.Rect(1, 1, 148, 148).contains(drawn)
    assert max(drawn.size) > 60


def test_every_movement_stays_in_its_box():
    for movement in MOVEMENTS:
        for phase in (0, 0.5, 1.3):
            assert_whole(film_of(movement).pose(phase))


@settings(phases=[Phase.generate])  # shrinking a failure takes minutes
@given(st.dictionaries(st.sampled_from(SITES), st.tuples(*[st.floats(width=32)] * 3)))
def test_her_figure_stays_in_its_box_whatever_the_sensors_say(accelerations):
    assert_whole(mirrored(accelerations, "sit_to_stand"))


def test_the_command_saves_each_screen_in_both_forms(tmp_path, monkeypatch):
    monkeypatch.setattr(screens, "gallery", lambda texts, name: {"counted": CARDS["counted"], "home": CARDS["home"]})
    result = CliRunner().invoke(main, ["screens", str(tmp_path / "new"), "--language", "de", "--size", "720x576"])
    saved = {path.stem for path in (tmp_path / "new").iterdir()}
    assert f"Saved {len(saved)} screens" in result.output
    assert {"counted", "counted-over-programme", "home", "alarm-countdown", "alarm-coming"} <= saved
    assert "home-over-programme" not in saved
    assert pygame.image.load(tmp_path / "new" / "counted.png").size == (720, 576)


@pytest.mark.parametrize("size", ["big", "720", "100x100", "9999x9999"])
def test_a_bad_size_is_explained(tmp_path, size):
    result = CliRunner().invoke(main, ["screens", str(tmp_path), "--size", size])
    assert result.exit_code == 2
    assert "such as 720x576" in result.output
