"""One card of each kind and form, with ordinary texts or with the longest that the settings allow."""

from homebox import cards
from homebox.cards import Bar, Demonstration, Fact, Remark, Timer, Tone
from homebox.samples import GARMENT_SITES

LONG_NAME = "Wilhelmine-Margarethe Müller-Lüdenscheidt von Hohenzollern-Sigmaringen zu Ölmütz"
LONG_REMINDER = (
    "Bitte nehmen Sie jetzt die Blutdrucksenkungstabletten mit einem großen Glas Wasser "
    "und messen Sie danach Ihren Blutdruck"
)


def sample_cards(name="Erika", reminder="Take your tablets"):
    hint = "Press the button to pause"
    facts = (Fact("3,240", "steps"), Fact("24", "active minutes"), Fact("36", "repetitions"))
    values = (2100, 3400, None, 0, 4200, 2900, 3240)
    days = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
    bars = tuple(Bar(d, v, "" if v is None else str(v), d == "Sun") for d, v in zip(days, values, strict=True))
    shown = {"hint": hint, "demonstration_caption": "Like this", "figure_caption": "You", "subtitle": "Set 1 of 2"}
    return {
        "home": cards.HomeCard(
            title=f"Good morning, {name}",
            time="9:41",
            date="Sunday, 20 December",
            facts=facts,
            status=(Remark("The shirt is working", Tone.GOOD), Remark("Please charge the trousers", Tone.CAUTION)),
            hint="Hold the button to call for help",
        ),
        "invitation": cards.NoticeCard(
            title=f"Time to move, {name}", body="About 12 minutes", hint="Press the button to start", small=True
        ),
        "reminder": cards.NoticeCard(title=reminder, hint="Press the button when it is done", small=True),
        "rest": cards.NoticeCard(title="Have a rest", body=reminder, timer=Timer(95, 180), hint=hint, tone=Tone.GOOD),
        "explained": cards.ExerciseCard(
            title="Knee extension",
            remark=Remark("Sit well back. Straighten one knee slowly, hold it, and lower the foot again."),
            demonstration=Demonstration("knee_extension", 4),
            **shown,
        ),
        "counted": cards.ExerciseCard(
            title="Squats",
            count=7,
            count_caption="of 10",
            remark=Remark("Very good", Tone.GOOD),
            demonstration=Demonstration("squat", 3),
            **shown,
        ),
        "check": cards.ExerciseCard(
            title="Stand up and sit down",
            count=12,
            count_caption="times",
            timer=Timer(9, 30),
            remark=Remark("A little slower, please", Tone.CAUTION),
            demonstration=Demonstration("sit_to_stand", 3),
            facts=facts,
            **shown,
        ),
        "timed": cards.ExerciseCard(
            title="Stand on one leg", timer=Timer(8, 10), demonstration=Demonstration("one_leg_stand", 4), **shown
        ),
        "free": cards.ExerciseCard(title="Jumping jacks", count=128, figure_caption="You", facts=facts),
        "choice": cards.ChoiceCard(
            title=f"How was that, {name}?",
            options=("Too hard", "About right", "Easy", "I do not know"),
            marked=1,
            hint="Press the button to choose",
        ),
        "fitting": cards.FittingCard(
            title="Checking the shirt",
            body="Please stand or sit upright for a moment.",
            sensors=tuple((site, site != "LUA") for site in GARMENT_SITES["shirt"]),
            remark=Remark("The left forearm does not answer", Tone.CAUTION),
            timer=Timer(3, 5),
            hint=hint,
        ),
        "summary": cards.SummaryCard(title=f"Well done, {name}", body="That did you good.", facts=facts, hint=hint),
        "week": cards.SummaryCard(
            title=f"Your day, {name}", facts=facts, bars=bars, goal=3000, goal_caption="Goal: 3,000 steps", hint=hint
        ),
        "beat": cards.BeatCard(title="Step with the beat", steps_per_min=100, since_monotonic_s=0, hint=hint),
        "countdown": cards.AlarmCard(
            title=f"{name}, are you all right?",
            body="If you do nothing, I will call for help.",
            timer=Timer(24, 30),
            hint="Press the button if you are OK",
        ),
        "coming": cards.AlarmCard(title=f"{name} is coming", body=f"{name} has the message.", tone=Tone.GOOD),
    }
