coach-number = { $value }
coach-thank-you = Thank you.
coach-you = You
coach-close-hint = Press the button to close.
coach-choice-hint = Press the button when your answer is marked.
coach-home-hint = Press the button to see your day.
coach-menu = What would you like to do?
coach-menu-session = Start my exercises
coach-menu-nothing = Nothing now

coach-set-over = Well done
coach-set-over-spoken = { $exercise }: { $count }. Well done.
coach-reps = { $count ->
    [one] repetition
   *[other] repetitions
}

coach-status-ready = All is ready
coach-status-cut-off = I cannot call for help at present
coach-status-starting = Getting ready
coach-status-no-sensor = No sensor is set up
coach-status-not-worn = { $kind ->
        [phone] Please carry your phone
        [accelerometer] Please put on your sensor
       *[other] Please put on your garment
    }
coach-status-silent = { $source }: no signal
coach-status-unplugged = { $source }: { $kind ->
        [phone] no connection
        [accelerometer] no Bluetooth
       *[other] receiver unplugged
    }
coach-status-battery = { $source }: please charge
coach-status-sensor = { $source }: { $kind ->
        [phone] please have it checked
        [accelerometer] please have it checked
       *[other] a sensor is silent
    }

coach-reminder-hint = Press the button when it is done.
coach-reminder-was-due = This was due at { $time }.
coach-tell-unconfirmed = { $name } has not confirmed the reminder for { $time }: { $text }
coach-sample-reminder = Take your tablets with a glass of water
