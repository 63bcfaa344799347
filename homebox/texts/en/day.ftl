day-good-morning = Good morning, { $name }
day-good-afternoon = Good afternoon, { $name }
day-good-evening = Good evening, { $name }
# A CLDR date pattern.
day-date-pattern = EEEE, d MMMM

day-steps = { $count ->
    [one] step
   *[other] steps
}
day-active-minutes = { $count ->
    [one] active minute
   *[other] active minutes
}
day-steps-today = { day-steps } today
day-reps-today = { $count ->
    [one] repetition today
   *[other] repetitions today
}
day-kcal-today = kcal by exercise

day-summary-title = Your day
day-goal = Goal: { $steps } steps
day-not-worn = not worn
day-goal-reached = You have reached your goal. Well done!
day-goal-ahead = { $steps ->
    [one] One more step to your goal.
   *[other] { $steps } more steps to your goal.
}
day-more-than-usual = You walked more than usual.
day-as-usual = You walked about as much as usual.
day-less-than-usual = A quieter day than your usual { $steps } steps.
day-usually = On a usual day you take { $steps }.
day-partly-counted = Only part of the day was counted.
day-nothing-yet = I have no count of your steps yet.
day-nothing-counted = No steps were counted today. { $kind ->
        [phone] Are you carrying your phone?
        [accelerometer] Are you wearing your sensor?
       *[other] Are you wearing your garment?
    }
day-more-hint = Press the button for your exercises.

day-nudge = Time to stretch your legs?
day-nudge-body = You have been sitting for a while. A few steps would do you good.
