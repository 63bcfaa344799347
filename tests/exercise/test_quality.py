import pytest

from homebox.exercise.calories import kcal
from homebox.exercise.catalogue import EXERCISES
from homebox.exercise.quality import verdict
from homebox.texts import LANGUAGES, Texts
from tests.support.exercising import BOTH, SHIRT, guided, performed


def quality_of(name, manner="", sites=BOTH, traits=None, **options):
    frames, _ = performed(
        f"{name} 4 period_s={EXERCISES[name].pace_s} {manner}" if "period_s" not in manner else f"{name} 4 {manner}",
        sites,
        **(traits or {}),
    )
    return guided(name, frames, **options)[2].quality


@pytest.mark.parametrize("name", EXERCISES)
def test_the_full_movement_at_the_asked_pace_is_good_and_a_shallow_one_is_told_so(name):
    full, shallow = quality_of(name), quality_of(name, "depth=0.45")
    assert (verdict(full.score), full.advice) == ("good", None)
    assert shallow.score < full.score - 10
    assert shallow.advice == EXERCISES[name].range_advice


def test_the_parts_come_in_plain_units():
    quality = quality_of("arm_raise")
    assert quality.range_deg == pytest.approx(86, abs=6)
    assert quality.duration_s == pytest.approx(4, abs=0.4)
    assert quality.symmetry_percent > 90
    assert quality.shake_g < 0.02
    assert quality.sway_deg < 4


def test_the_shirt_alone_tells_the_depth_of_a_squat():
    assert quality_of("squat", sites=SHIRT).range_deg == pytest.approx(82, abs=12)
    assert quality_of("squat", "depth=0.5", SHIRT).range_deg == pytest.approx(41, abs=10)


def test_what_no_sensor_measures_is_unknown_and_costs_nothing():
    quality = quality_of("sit_to_stand", sites=SHIRT)
    assert (quality.range_deg, quality.symmetry_percent, verdict(quality.score)) == (None, None, "good")


def test_too_fast_is_a_fault_and_slow_is_not():
    assert quality_of("arm_curl", "period_s=1.5").advice == "exercise-advice-slower"
    assert quality_of("arm_curl", "period_s=8").score >= 95


def test_targets_can_be_set_for_the_person():
    assert quality_of("arm_raise", "depth=0.45", target_range_deg=35).score >= 95
    assert quality_of("arm_curl", "period_s=1.5", target_pace_s=1.5).advice is None


def test_a_weak_side_shows():
    quality = quality_of("arm_raise", traits={"asymmetry": 0.5}, target_range_deg=60)
    assert quality.symmetry_percent == pytest.approx(50, abs=8)
    assert quality.advice == "exercise-advice-even"


def test_a_tremor_shows_and_costs_little():
    steady, trembling = quality_of("arm_curl"), quality_of("arm_curl", traits={"tremor_cm": 1})
    assert trembling.shake_g == pytest.approx(0.36, abs=0.05)
    assert 75 <= trembling.score < steady.score


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_exercise_has_its_words(language):
    ids = [i for name, e in EXERCISES.items() for i in (f"exercise-{name}", f"exercise-{name}-how", e.range_advice)]
    ids += [f"exercise-quality-{verdict(score)}" for score in (0, 60, 100)]
    ids += [f"exercise-advice-{part}" for part in ("slower", "even", "smooth", "trunk")]
    assert all(map(Texts(language), ids))


def test_calories_follow_the_published_formula():
    assert kcal(8, 70, 1800, "female") == pytest.approx(268.8)
    assert kcal(8, 70, 1800, "male") == pytest.approx(294)
