## The diary pages, the doctor's report and the export

report-title = Movement and exercise report
report-print = Print
report-born = Born { $year }
report-limits = Measured at home with body-worn motion sensors, and only while they were worn. Walking speed and energy are estimates. Quality scores range, pace, symmetry and steadiness from 0 to 100. homebox is not a certified medical device, and this report is no diagnosis.
report-numbers = Show the numbers
report-unknown = Unknown
report-week-from = Week from { $date }
report-no = No
report-some-of = { $some } of { $all }
report-date = Date
report-time = Time

## Movement

report-movement = Movement
report-movement-average = An average day
report-nothing-recorded = The sensors recorded nothing in this time.
report-averages = { $count ->
        [one] From the one finished day on which the sensors were worn for at least 8 daytime hours.
       *[other] From the { $count } finished days on which the sensors were worn for at least 8 daytime hours.
    }
report-steps = Steps
report-active_min = Active
report-chair_rises = Chair rises
report-longest_sitting_min = Longest sitting
report-worn = Worn
report-hours = h
report-speed_mps = Walking speed
report-cadence_per_min = Cadence
report-kcal = Energy
report-goal = Goal { $value }
report-usually = Usually { $value }
report-estimate = Estimated
report-steps-a-minute = Steps a minute
report-while-worn = While worn
report-steps-by-hour = Steps, hour by hour
report-minutes-by-hour = Minutes of each hour
report-steps-a-day = Steps a day
report-hours-a-day = Hours of the day
report-active-a-day = Active minutes a day
report-speed-chart = Walking speed (m/s)
report-partly-seen = Part of the day only
report-doing-active = On the move
report-doing-lying = Lying
report-doing-sitting = Sitting
report-doing-standing = Standing
report-doing-walking = Walking
report-doing-running = Running
report-doing-stairs_up = Going upstairs
report-doing-stairs_down = Going downstairs
report-doing-cycling = Cycling
report-doing-not_worn = Not worn
report-doing-unknown = Unknown

## Exercise

report-sessions = Sessions
report-outcome = Outcome
report-outcome-completed = Done
report-outcome-broken_off = Broken off
report-outcome-missed = Missed
report-effort = Felt
report-effort-too_hard = Too hard
report-effort-about_right = Right
report-effort-easy = Easy
report-exercises = Exercises
report-exercise = Exercise
report-sets = Sets
report-reps-short = Reps
report-quality = Quality
report-quality-chart = Quality of exercise (0 to 100)
report-check-chair_stand = 30-second chair stand
report-check-chair_stand-unit = stands
report-check-chair_stand-norm = Norm for this age: { $value } or more
report-check-timed_up_and_go = Timed Up and Go
report-check-timed_up_and_go-unit = s
report-check-timed_up_and_go-norm = Norm: under { $value } s
report-norm-met = Met
report-norm-missed = Not met
report-reminders = Reminders
report-reminder = Reminder
report-confirmed = Confirmed
report-confirmed-means = Confirmed means that the button was pressed.

## Alarms

report-alarms = Falls and calls for help
report-no-alarms = No fall was noticed in this time, and no call for help was made.
report-count-falls = Possible falls
report-count-calls = Calls for help
report-count-cancelled = Called off
report-latest-only = Only the latest { $count } are listed.
report-recorded-falls = Possible falls in imported recordings
report-recorded-falls-means = They were found afterwards, on a memory card or in a phone's recording. They raised no alarm, so ask what happened.
report-peak_g = Impact
report-cause = Cause
report-cause-fall = Fall
report-cause-help = Call for help
report-cause-test = Test
report-state-pending = No answer yet
report-state-raised = Raised
report-state-acknowledged = Taken
report-state-cancelled = Called off
report-state-resolved = Ended
report-text = Message

## Headings of the export, where they need a unit or stand only there

report-column-worn_min = Worn (min)
report-column-walked_m = Walked (m)
report-column-active_min = Active (min)
report-column-longest_sitting_min = Longest sitting (min)
report-column-kcal = Energy (kcal)
report-column-cadence_per_min = Cadence (steps/min)
report-column-speed_mps = Walking speed (m/s)
report-column-reps = Repetitions
report-column-sessions_completed = Sessions done
report-column-sessions_broken_off = Sessions broken off
report-column-sessions_missed = Sessions missed
report-column-duration_s = Duration (s)
report-column-guided = Guided
report-column-programme = Programme
report-column-sets_done = Sets done
report-column-sets_planned = Sets planned
report-column-check = Check
report-column-unit = Unit
report-column-value = Value
report-column-norm = Norm
report-column-meets_norm = Meets the norm
report-column-doing = Activity
report-column-duration = Measured
report-column-usual = Usual pulse
report-column-highest = Highest
report-column-peak_bpm = Pulse at the end
report-column-after_bpm = A minute later
report-column-finding = Reading
report-column-pulse_bpm = Pulse (/min)
report-column-rmssd_ms = RMSSD (ms)
report-column-spo2_percent = SpO2 (%)
report-column-medication = Medication
report-column-alarm_id = Alarm
report-column-test = Test
report-column-state = State
report-column-step = Event
report-column-peak_g = Impact (g)
report-column-mended = Mended
