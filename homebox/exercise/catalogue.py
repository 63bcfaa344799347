"""The exercises that the box can count. `docs/adding-an-exercise.md` shows how to add one."""

from dataclasses import replace

from homebox.errors import HomeboxError
from homebox.exercise.definition import ARMS, TORSO, Exercise, Measure, Pose, Watch
from homebox.samples import FOREARMS, THIGHS, TRUNK, UPPER_ARMS

UPRIGHT = Pose(TORSO, 0, 55)
_BOXING = Exercise(
    name="boxing",
    met=6.0,
    pace_s=1.0,
    range_deg=55,
    range_sites=(UPPER_ARMS,),
    range_advice="exercise-advice-reach-further",
    watches=(
        Watch(FOREARMS, Measure.THRUST, 0.28, outward=+1),
        Watch(UPPER_ARMS, Measure.ELEVATION, 13, outward=+1, trust=0.2),
    ),
    needs=FOREARMS,
    poses=(UPRIGHT, Pose(FOREARMS, 55, 180)),
    sides="alternate",
    shortest_s=0.1,
    ballistic=True,
    judge="boxing",
)

_ALL = (
    Exercise(
        name="jumping_jack",
        met=8.0,
        pace_s=1.0,
        range_deg=150,
        range_sites=(UPPER_ARMS, FOREARMS),
        range_advice="exercise-advice-arms-higher",
        watches=(Watch(UPPER_ARMS, Measure.FORCE, 0.5, blur_s=0.3), Watch(FOREARMS, Measure.FORCE, 0.6, blur_s=0.3)),
        needs=ARMS,
        poses=(UPRIGHT, Pose(ARMS, 30, 180)),
        ballistic=True,
        judge="jumping_jack",
    ),
    _BOXING,
    Exercise(
        name="squat",
        met=5.0,
        pace_s=2.5,
        range_deg=80,
        range_sites=(THIGHS,),
        range_advice="exercise-advice-bend-knees",
        watches=(
            Watch(THIGHS, Measure.ELEVATION, 12, outward=+1),
            Watch(TRUNK, Measure.FORCE, 0.12, trust=0.5, blur_s=0.3),
            Watch(TRUNK, Measure.BOB, 0.12, trust=0.2),
            Watch(ARMS, Measure.TILT, 15, trust=0.05, blur_s=0.3),
        ),
        arm_views=(
            (Watch(ARMS, Measure.ELEVATION, 30, outward=+1),),
            (Watch(ARMS, Measure.BOB, 0.03, outward=+1),),
            (Watch(ARMS, Measure.TILT, 3, blur_s=0.5),),
        ),
        needs=(*THIGHS, *TRUNK, *ARMS),
        poses=(UPRIGHT, Pose(THIGHS, 0, 55)),
        sway_deg=45,
        shortest_s=0.6,
        sinks=True,
        judge="squat",
    ),
    Exercise(
        name="push_up",
        met=8.0,
        pace_s=1.5,
        range_deg=65,
        range_sites=(UPPER_ARMS,),
        range_advice="exercise-advice-bend-elbows",
        watches=(
            Watch(UPPER_ARMS, Measure.TILT, 10, outward=+1, blur_s=0.15),
            Watch(FOREARMS, Measure.TILT, 3.5, trust=0.05, blur_s=0.2),
            Watch(TRUNK, Measure.TILT, 3.5, trust=0.05, blur_s=0.2),
        ),
        needs=ARMS,
        poses=(Pose(TORSO, 40, 130), Pose(FOREARMS, 0, 65)),
        sway_deg=35,
        judge="push_up",
    ),
    Exercise(
        name="sit_to_stand",
        met=3.5,
        pace_s=3.0,
        range_deg=70,
        range_sites=(THIGHS,),
        range_advice="exercise-advice-stand-tall",
        watches=(Watch(THIGHS, Measure.ELEVATION, 25, outward=+1), Watch(TRUNK, Measure.DROP, 0.11, +1, trust=0.02)),
        needs=(*THIGHS, *TRUNK),
        poses=(Pose(THIGHS, 0, 55),),
        sway_deg=45,
        starts_out=True,
    ),
    Exercise(
        name="arm_raise",
        met=2.5,
        pace_s=4.0,
        range_deg=90,
        range_sites=(UPPER_ARMS, FOREARMS),
        range_advice="exercise-advice-arms-higher",
        watches=(Watch(UPPER_ARMS, Measure.ELEVATION, 15, +1), Watch(FOREARMS, Measure.ELEVATION, 18, +1, trust=0.5)),
        needs=ARMS,
        poses=(UPRIGHT, Pose(UPPER_ARMS, 0, 60)),
        sides="either",
    ),
    Exercise(
        name="arm_curl",
        met=2.5,
        pace_s=4.0,
        range_deg=110,
        range_sites=(FOREARMS,),
        range_advice="exercise-advice-hands-to-shoulders",
        watches=(Watch(FOREARMS, Measure.ELEVATION, 30, outward=+1),),
        needs=FOREARMS,
        poses=(UPRIGHT,),
        sides="either",
    ),
    Exercise(
        name="wall_push_up",
        met=3.0,
        pace_s=3.0,
        range_deg=45,
        range_sites=(UPPER_ARMS, FOREARMS),
        range_advice="exercise-advice-bend-elbows",
        watches=(
            Watch(UPPER_ARMS, Measure.TILT, 8, outward=-1),
            Watch(FOREARMS, Measure.TILT, 8, outward=+1),
            Watch(TRUNK, Measure.TILT, 3, trust=0.3),
        ),
        needs=ARMS,
        poses=(UPRIGHT, Pose(FOREARMS, 55, 150), Pose(UPPER_ARMS, 35, 130)),
        sway_deg=25,
    ),
    replace(_BOXING, name="seated_boxing", met=3.0),
    Exercise(
        name="marching",
        met=3.0,
        pace_s=0.9,
        range_deg=45,
        range_sites=(THIGHS,),
        range_advice="exercise-advice-knees-higher",
        watches=(Watch(THIGHS, Measure.ELEVATION, 10, outward=+1), Watch(THIGHS, Measure.THRUST, 0.1, outward=-1)),
        needs=THIGHS,
        poses=(UPRIGHT,),
        sides="alternate",
        shortest_s=0.3,
    ),
)
EXERCISES = {exercise.name: exercise for exercise in _ALL}
UNPROMPTED = ("jumping_jack", "boxing", "squat", "push_up")


def exercise_named(name: str) -> Exercise:
    if name not in EXERCISES:
        raise HomeboxError(f"there is no exercise {name!r}; choose from {', '.join(EXERCISES)}")
    return EXERCISES[name]
