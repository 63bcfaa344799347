## What is missing

parkinson-use-tremor = Tremor
parkinson-use-freezing = Freezing of gait
parkinson-use-leg_movements = Leg movements in sleep
parkinson-lacks-arms = { $use } cannot be measured without a sensor on a forearm or hand (shirt or glove).
parkinson-lacks-legs = { $use } cannot be measured without a sensor on a lower leg (trousers).
parkinson-lacks-rate = { $use } cannot be measured at { $rate } samples a second; { $needed } are needed.
parkinson-tell = Homebox of { $name }: { $lack }

## On the TV

parkinson-beat = Step to the beat
parkinson-beat-hint = Press the button to stop the beat.
parkinson-test = Tremor test
parkinson-test-welcome = This takes about a minute, in two parts.
parkinson-test-put-on = Please put on your shirt or glove, and then start the test again.
parkinson-test-rest = Part 1 of 2
parkinson-test-rest-how = Sit down and rest your hands on your thighs.
parkinson-test-rest-say = Please sit down and rest your hands loosely on your thighs.
parkinson-test-rest-failed = Your hands could not be measured at rest. You can try again later.
parkinson-test-posture = Part 2 of 2
parkinson-test-posture-how = Hold both arms straight out in front of you.
parkinson-test-posture-say = Now hold both arms straight out in front of you. The test goes on by itself.
parkinson-test-posture-failed = Your arms could not be measured held out. You can try again later.
parkinson-test-hold = Stay just like that.
parkinson-test-again = That did not quite work. Let us do this part again.
parkinson-test-done = Thank you, that is all
parkinson-test-noted = You can relax. The result is noted for your doctor.
parkinson-arm-right = Right arm
parkinson-arm-left = Left arm
parkinson-arm-glove = Hand
parkinson-grade = Grade { $grade }
parkinson-size = { $cm } cm, { $hz } Hz
parkinson-no-tremor = no tremor

## On the page and in the report

parkinson-no-diagnosis = These are measurements for a doctor, not a diagnosis.
parkinson-nothing-yet = Nothing was measured in this period.
parkinson-tests = Tremor tests
parkinson-tests-means = The grade goes by the largest swing: 1 under 1 cm, 2 from 1 cm, 3 from 3 cm, 4 from 10 cm. In brackets is Niazmand's grade by frequency.
parkinson-tests-chart = Swing at rest, in cm
parkinson-result = Grade { $grade }: { $size } ({ $frequency_grade })
parkinson-part-rest = At rest
parkinson-part-posture = Arms forward
parkinson-resting = Resting tremor
parkinson-resting-share = Share of resting time with tremor
parkinson-resting-by-hour = Percent of resting time with tremor, by time of day
parkinson-resting-by-column = Percent of resting time with tremor
parkinson-resting-after-dose = Percent of resting time with tremor, by hours since medication was confirmed
parkinson-amplitude = Typical swing
parkinson-frequency = Frequency
parkinson-dose = Medication confirmed
parkinson-usual-dose = Medication usually confirmed
parkinson-freezes = Episodes
parkinson-freezes-chart =
    { $unit ->
        [hour] Episodes an hour
       *[other] Episodes a day
    }
parkinson-frozen-chart =
    { $unit ->
        [hour] Minutes frozen an hour
       *[other] Minutes frozen a day
    }
parkinson-mean-length = Mean length
parkinson-longest = Longest
parkinson-cadence = Usual steps a minute
parkinson-freezes-means = Slow turns and shuffling can pass for a freeze, so compare days rather than read single figures. An episode is timed by its beat, which lasts some seconds longer than the freeze.
parkinson-night-of = Night from { $start }
parkinson-index = Periodic movements an hour
parkinson-severity-normal = normal
parkinson-severity-mild = mild
parkinson-severity-moderate = moderate
parkinson-severity-severe = severe
parkinson-in-bed = In bed
parkinson-movements = Leg movements
parkinson-in-series = { $count } in { $series } periodic series
parkinson-periodic = In a series
parkinson-single = Single
parkinson-night-chart = Movements in each quarter of an hour
parkinson-nights-chart = Nights compared: periodic movements an hour
parkinson-normal-up-to = Normal up to 5
parkinson-nights-means = Over 5 an hour is mild, over 20 moderate, over 60 severe. The box sees time in bed, not sleep. This has been tested on simulated nights only.

## Headings

parkinson-column-time = Time
parkinson-column-arm = Arm
parkinson-column-part = Posture
parkinson-column-grade = Grade
parkinson-column-amplitude_cm = Amplitude (cm)
parkinson-column-frequency_hz = Frequency (Hz)
parkinson-column-frequency_grade = Frequency grade
parkinson-column-rest_s = At rest (s)
parkinson-column-tremor_s = With tremor (s)
parkinson-column-walking_s = Steady walking (s)
parkinson-column-freezes = Freezes
parkinson-column-frozen_s = Frozen (s)
parkinson-column-longest_s = Longest (s)
parkinson-column-cadence_per_min = Cadence (steps/min)
parkinson-column-in_bed_s = In bed (s)
parkinson-column-movements = Movements
parkinson-column-periodic_movements = Periodic
parkinson-column-series = Series
parkinson-column-index_per_h = Index (/h)
parkinson-column-severity = Class
parkinson-column-turns = Turns
parkinson-column-times_up = Times up
