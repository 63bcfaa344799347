## On the TV

vitals-fact-pulse = Pulse { $value }
vitals-fact-oxygen = Oxygen { $value } %
vitals-stop = Please stop and sit down
vitals-stop-pulse = Your pulse is higher than it should be.
vitals-stop-oxygen = Your oxygen is lower than it should be.
vitals-stop-hint = Press the button once you are sitting.
vitals-feel = How do you feel?
vitals-feel-well = I feel well
vitals-feel-unwell = I feel unwell
vitals-rest = Rest a little
vitals-rest-spoken = Stay seated and breathe calmly. I will check again in two minutes.
vitals-rest-body = Stay seated and breathe calmly.
vitals-rest-hint = Press the button if you feel worse.
vitals-settled = That is better
vitals-settled-body = You are within your limit again. That is enough exercise for now.
vitals-unmeasured = That is enough for now
vitals-unmeasured-body = The sensor gives me no reading. If you feel unwell, hold the button down to call for help.
vitals-told = Please stay seated
vitals-told-body = I am trying to reach someone for you. If you have chest pain or cannot get your breath, call the emergency number.
vitals-cut-off = Please phone for help
vitals-cut-off-body = I cannot reach anyone just now. If you have chest pain or cannot get your breath, call the emergency number.

## SMS. Keep to the GSM alphabet.

vitals-finding-pulse = Pulse { $value }, limit { $limit }
vitals-finding-oxygen = Oxygen { $value } %, limit { $limit } %
vitals-tell-persisted = { $name } had to stop exercising, and two minutes of rest have not helped. { $finding }. Please check now.
vitals-tell-unwell = { $name } had to stop exercising and feels unwell. { $finding }. Please check now.
vitals-tell-no_answer = { $name } was asked to stop exercising and does not answer. { $finding }. Please check now.

## The caregiver's page

vitals-pulse = Pulse
vitals-resting = Resting pulse
vitals-resting-means = The resting pulse is taken at most once an hour, after five minutes of sitting or lying.
vitals-spo2_percent = Oxygen at rest
vitals-rmssd_ms = Variability (RMSSD)
vitals-recovery = Recovery after exercise
vitals-drop = Drop in one minute
vitals-doing-exercise = Exercises
vitals-stops = Exercise stopped at a limit
vitals-latest = The latest { $shown } of { $count }. The export holds them all.
vitals-outcome-settled = Settled with rest
vitals-outcome-persisted = Did not settle; message to the contacts
vitals-outcome-unmeasured = Felt well; no reading after the rest
vitals-outcome-unwell = Felt unwell; message to the contacts
vitals-outcome-no_answer = No answer; message to the contacts
vitals-outcome-interrupted = Cut short by an alarm or a restart
