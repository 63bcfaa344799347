session-programme-seated = Seated exercises
session-programme-standing = Standing with support
session-programme-fit = Keeping fit

session-invitation = Time for your exercises
session-invitation-body = { $programme }, about { $minutes ->
    [one] a minute
   *[other] { $minutes } minutes
}
session-invitation-hint = Press the button to start.
session-postponed = Until later
session-another-time = Another time, then
session-any-time = You can start with the button whenever you like.

session-fitting = Getting ready
session-fitting-looking = Let me check your garment.
session-fitting-looking-sensor = Let me check your sensor.
session-fitting-put-on = Please put on your garment and switch it on.
session-fitting-put-on-sensor = Please put on your sensor or phone, and switch it on.
session-fitting-none = I cannot find your garment. What shall we do?
session-fitting-none-sensor = I cannot find your sensor. What shall we do?
session-fitting-without = Exercise without it
session-fitting-without-sensor = Exercise without the sensor
session-fitting-good = Every sensor answers.
session-fitting-silent = { $count ->
    [one] No answer from one sensor: { $site }. We can still go on.
   *[other] No answer from { $count } sensors. We can still go on.
}
session-fitting-sit = Please sit upright for a moment, and keep still.
session-fitting-arms = Let your arms hang.
session-fitting-stand = Please stand upright for a moment, and keep still.
session-fitting-again = Once more, please: upright and still.

session-welcome = Go at your own pace. Stop if you feel pain, dizziness or shortness of breath.
session-warm-up = Warm-up
session-like-this = Like this
session-set = Set { $number } of { $sets }
session-of = of { $amount }
session-timed = seconds left
session-go-counted = { $amount ->
    [one] Just once. Off you go.
   *[other] { $amount } times. Off you go.
}
session-go-timed = { $seconds } seconds. Off you go.
session-follow = Follow the figure until the chime.
session-lost-count = I cannot count just now. Carry on until the chime.
session-other-side = Hold on, and now swap your feet.
session-rest = Have a rest
session-rest-spoken = Well done. Now have a rest.
session-next = Next: { $what }

session-pause-hint = Press the button to pause.
session-pause = Paused
session-pause-go-on = Carry on
session-pause-skip = Skip this part
session-pause-later = Do it later
session-pause-stop = Stop for now

session-all-well = Is all well?
session-all-well-body = I have not noticed you move for a while.
session-all-well-blind = I cannot feel these exercises, so I ask now and then.
session-all-well-hint = Press the button if all is well.
session-telling = You have not answered, so I am trying to reach someone for you.
session-tell-still = { $name } stopped moving during the exercises and does not answer. Please check now.
session-tell-unseen = { $name } does not answer during the exercises, and the sensor sends nothing. Please check now.
session-tell-without = { $name } began the exercises without a sensor, and does not answer. Please check now.
session-tell-answered = { $name } has now pressed the button to say that all is well.

session-effort = Was that too hard, about right, or easy?
session-effort-too_hard = Too hard
session-effort-about_right = About right
session-effort-easy = Easy
session-completed = Well done!
session-broken_off = Every bit counts
session-sets-done = { $done ->
    [0] It is good that you made a start.
   *[other] You did { $done } of { $planned } sets.
}
session-all-done = You did all your exercises.
session-more-next-time = Next time we will try a little more.
session-less-next-time = Next time we will take it a little easier.
session-minutes = { $count ->
    [one] minute
   *[other] minutes
}
session-quality = your form

session-offer-chair_stand = Do you feel steady enough for a short standing-up test?
session-offer-timed_up_and_go = Do you feel steady enough for a short walking test?
session-check-no = Not today
session-check-yes = Yes, let us try
session-check-hint = Press the button to stop.
session-check-chair_stand = Standing-up test
session-check-chair_stand-safety = Use a firm chair that stands against a wall. If you need your hands to get up, please skip this test.
session-check-chair_stand-how = Cross your arms. Stand up fully and sit down again, as often as you safely can in 30 seconds.
session-check-chair_stand-unit = { $count ->
    [one] stand
   *[other] stands
}
session-check-timed_up_and_go = Walking test
session-check-timed_up_and_go-safety = Make sure that the way is clear, and use your walking aid if you have one.
session-check-timed_up_and_go-how = Stand up, walk to your mark at your usual pace, turn, walk back, and sit down.
session-check-timed_up_and_go-unit = seconds
session-check-sit = Please sit down now, and wait until I say go.
session-check-ready = Sit still. Ready?
session-check-go = Go!
session-check-walk = Walk to your mark and back. Then sit still.
session-check-stop = Stop, and sit down.
session-check-last-time = last time
session-check-good = That is a good result. Now rest a moment.
session-check-low = Thank you. Your exercises help with just this. Now rest a moment.
session-check-noted = Thank you, I have noted it. Now rest a moment.
session-check-unmeasured = I could not measure that. We will try another day.
