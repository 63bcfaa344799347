## The diary pages, the doctor's report and the export

report-title = Bewegungs- und Übungsbericht
report-print = Drucken
report-born = Jahrgang { $year }
report-limits = Zu Hause mit Bewegungssensoren am Körper gemessen, und nur solange sie getragen wurden. Gehtempo und Energie sind Schätzungen. Die Qualität bewertet Umfang, Tempo, Symmetrie und Ruhe der Bewegung von 0 bis 100. homebox ist kein zertifiziertes Medizinprodukt, und dieser Bericht ist keine Diagnose.
report-numbers = Zahlen anzeigen
report-unknown = Unbekannt
report-week-from = Woche ab { $date }
report-no = Nein
report-some-of = { $some } von { $all }
report-date = Datum
report-time = Zeit

## Movement

report-movement = Bewegung
report-movement-average = Ein durchschnittlicher Tag
report-nothing-recorded = Die Sensoren haben in dieser Zeit nichts aufgezeichnet.
report-averages = { $count ->
        [one] Aus dem einen ganzen Tag, an dem die Sensoren tagsüber mindestens 8 Stunden getragen wurden.
       *[other] Aus den { $count } ganzen Tagen, an denen die Sensoren tagsüber mindestens 8 Stunden getragen wurden.
    }
report-steps = Schritte
report-active_min = Aktiv
report-chair_rises = Aufgestanden
report-longest_sitting_min = Längstes Sitzen
report-worn = Getragen
report-hours = Std.
report-speed_mps = Gehtempo
report-cadence_per_min = Schritttakt
report-kcal = Energie
report-goal = Ziel { $value }
report-usually = Sonst { $value }
report-estimate = Geschätzt
report-steps-a-minute = Schritte pro Minute
report-while-worn = Während des Tragens
report-steps-by-hour = Schritte, Stunde für Stunde
report-minutes-by-hour = Minuten jeder Stunde
report-steps-a-day = Schritte pro Tag
report-hours-a-day = Stunden des Tages
report-active-a-day = Aktive Minuten pro Tag
report-speed-chart = Gehtempo (m/s)
report-partly-seen = Nur ein Teil des Tages
report-doing-active = In Bewegung
report-doing-lying = Liegen
report-doing-sitting = Sitzen
report-doing-standing = Stehen
report-doing-walking = Gehen
report-doing-running = Laufen
report-doing-stairs_up = Treppe hinauf
report-doing-stairs_down = Treppe hinunter
report-doing-cycling = Radfahren
report-doing-not_worn = Nicht getragen
report-doing-unknown = Unbekannt

## Exercise

report-sessions = Übungseinheiten
report-outcome = Ergebnis
report-outcome-completed = Geschafft
report-outcome-broken_off = Abgebrochen
report-outcome-missed = Verpasst
report-effort = Gefühl
report-effort-too_hard = Zu schwer
report-effort-about_right = Passend
report-effort-easy = Leicht
report-exercises = Übungen
report-exercise = Übung
report-sets = Sätze
report-reps-short = Wdh.
report-quality = Qualität
report-quality-chart = Qualität der Übungen (0 bis 100)
report-check-chair_stand = 30-Sekunden-Aufstehtest
report-check-chair_stand-unit = Mal
report-check-chair_stand-norm = Altersnorm: mindestens { $value }
report-check-timed_up_and_go = Timed Up and Go (Aufstehen und Gehen)
report-check-timed_up_and_go-unit = s
report-check-timed_up_and_go-norm = Norm: unter { $value } s
report-norm-met = Erreicht
report-norm-missed = Nicht erreicht
report-reminders = Erinnerungen
report-reminder = Erinnerung
report-confirmed = Bestätigt
report-confirmed-means = Bestätigt heißt, dass der Knopf gedrückt wurde.

## Alarms

report-alarms = Stürze und Hilferufe
report-no-alarms = In dieser Zeit wurde kein Sturz bemerkt und nicht um Hilfe gerufen.
report-count-falls = Mögliche Stürze
report-count-calls = Hilferufe
report-count-cancelled = Entwarnt
report-latest-only = Nur die letzten { $count } sind aufgeführt.
report-recorded-falls = Mögliche Stürze in eingelesenen Aufnahmen
report-recorded-falls-means = Sie wurden nachträglich gefunden, auf einer Speicherkarte oder in der Aufnahme eines Handys. Es gab keinen Alarm; fragen Sie also nach, was geschehen ist.
report-peak_g = Aufprall
report-cause = Anlass
report-cause-fall = Sturz
report-cause-help = Hilferuf
report-cause-test = Probe
report-state-pending = Ohne Antwort
report-state-raised = Ausgelöst
report-state-acknowledged = Übernommen
report-state-cancelled = Entwarnt
report-state-resolved = Beendet
report-text = Mitteilung

## Headings of the export, where they need a unit or stand only there

report-column-worn_min = Getragen (min)
report-column-walked_m = Gegangen (m)
report-column-active_min = Aktiv (min)
report-column-longest_sitting_min = Längstes Sitzen (min)
report-column-kcal = Energie (kcal)
report-column-cadence_per_min = Schritttakt (Schritte/min)
report-column-speed_mps = Gehtempo (m/s)
report-column-reps = Wiederholungen
report-column-sessions_completed = Einheiten geschafft
report-column-sessions_broken_off = Einheiten abgebrochen
report-column-sessions_missed = Einheiten verpasst
report-column-duration_s = Dauer (s)
report-column-guided = Angeleitet
report-column-programme = Programm
report-column-sets_done = Sätze geschafft
report-column-sets_planned = Sätze geplant
report-column-check = Test
report-column-unit = Einheit
report-column-value = Wert
report-column-norm = Norm
report-column-meets_norm = Norm erreicht
report-column-doing = Tätigkeit
report-column-duration = Gemessen
report-column-usual = Üblicher Puls
report-column-highest = Höchster
report-column-peak_bpm = Puls am Ende
report-column-after_bpm = Eine Minute später
report-column-finding = Messwert
report-column-pulse_bpm = Puls (/min)
report-column-rmssd_ms = RMSSD (ms)
report-column-spo2_percent = SpO2 (%)
report-column-medication = Medikament
report-column-alarm_id = Alarm
report-column-test = Probe
report-column-state = Stand
report-column-step = Ereignis
report-column-peak_g = Aufprall (g)
report-column-mended = Behoben
