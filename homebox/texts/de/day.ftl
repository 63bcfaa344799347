day-good-morning = Guten Morgen, { $name }
day-good-afternoon = Guten Tag, { $name }
day-good-evening = Guten Abend, { $name }
# A CLDR date pattern.
day-date-pattern = EEEE, d. MMMM

day-steps = { $count ->
    [one] Schritt
   *[other] Schritte
}
day-active-minutes = { $count ->
    [one] aktive Minute
   *[other] aktive Minuten
}
day-steps-today = { day-steps } heute
day-reps-today = { $count ->
    [one] Wiederholung heute
   *[other] Wiederholungen heute
}
day-kcal-today = kcal durch Übungen

day-summary-title = Ihr Tag
day-goal = Ziel: { $steps } Schritte
day-not-worn = nicht getragen
day-goal-reached = Sie haben Ihr Ziel erreicht. Sehr schön!
day-goal-ahead = { $steps ->
    [one] Noch ein Schritt bis zum Ziel.
   *[other] Noch { $steps } Schritte bis zum Ziel.
}
day-more-than-usual = Sie sind mehr gegangen als sonst.
day-as-usual = Sie sind etwa so viel gegangen wie sonst.
day-less-than-usual = Ein ruhiger Tag: Sonst sind es { $steps } Schritte.
day-usually = An einem üblichen Tag gehen Sie { $steps }.
day-partly-counted = Nur ein Teil des Tages wurde gezählt.
day-nothing-yet = Ich habe Ihre Schritte noch nicht gezählt.
day-nothing-counted = Heute wurden keine Schritte gezählt. { $kind ->
        [phone] Tragen Sie Ihr Handy bei sich?
        [accelerometer] Tragen Sie Ihren Sensor?
       *[other] Tragen Sie Ihre Sensorkleidung?
    }
day-more-hint = Drücken Sie den Knopf für Ihre Übungen.

day-nudge = Kurz die Beine vertreten?
day-nudge-body = Sie sitzen schon eine Weile. Ein paar Schritte würden Ihnen guttun.
