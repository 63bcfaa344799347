## What is missing

parkinson-use-tremor = Tremor
parkinson-use-freezing = Gangblockaden
parkinson-use-leg_movements = Beinbewegungen im Schlaf
parkinson-lacks-arms = { $use }: Ohne Sensor an Unterarm oder Hand (Shirt oder Handschuh) ist keine Messung möglich.
parkinson-lacks-legs = { $use }: Ohne Sensor am Unterschenkel (Hose) ist keine Messung möglich.
parkinson-lacks-rate = { $use }: Mit { $rate } Messwerten pro Sekunde ist keine Messung möglich; nötig sind { $needed }.
parkinson-tell = Homebox von { $name }: { $lack }

## On the TV

parkinson-beat = Gehen Sie im Takt
parkinson-beat-hint = Zum Beenden den Knopf drücken.
parkinson-test = Tremortest
parkinson-test-welcome = Das dauert etwa eine Minute und hat zwei Teile.
parkinson-test-put-on = Bitte ziehen Sie Ihr Shirt oder Ihren Handschuh an und starten Sie den Test dann noch einmal.
parkinson-test-rest = Teil 1 von 2
parkinson-test-rest-how = Setzen Sie sich und legen Sie die Hände auf die Oberschenkel.
parkinson-test-rest-say = Bitte setzen Sie sich und legen Sie die Hände locker auf die Oberschenkel.
parkinson-test-rest-failed = Ihre Hände ließen sich in Ruhe nicht messen. Sie können es später noch einmal versuchen.
parkinson-test-posture = Teil 2 von 2
parkinson-test-posture-how = Strecken Sie beide Arme gerade nach vorn.
parkinson-test-posture-say = Strecken Sie nun beide Arme gerade nach vorn. Der Test geht von selbst weiter.
parkinson-test-posture-failed = Ihre Arme ließen sich ausgestreckt nicht messen. Sie können es später noch einmal versuchen.
parkinson-test-hold = Bleiben Sie genau so.
parkinson-test-again = Das hat nicht ganz geklappt. Wir wiederholen diesen Teil.
parkinson-test-done = Danke, das war alles
parkinson-test-noted = Sie können sich entspannen. Das Ergebnis ist für den Arztbesuch notiert.
parkinson-arm-right = Rechter Arm
parkinson-arm-left = Linker Arm
parkinson-arm-glove = Hand
parkinson-grade = Grad { $grade }
parkinson-size = { $cm } cm, { $hz } Hz
parkinson-no-tremor = kein Tremor

## On the page and in the report

parkinson-no-diagnosis = Dies sind Messwerte für die Ärztin oder den Arzt, keine Diagnose.
parkinson-nothing-yet = In diesem Zeitraum wurde nichts gemessen.
parkinson-tests = Tremortests
parkinson-tests-means = Der Grad richtet sich nach dem größten Ausschlag: 1 unter 1 cm, 2 ab 1 cm, 3 ab 3 cm, 4 ab 10 cm. In Klammern steht Niazmands Grad nach der Frequenz.
parkinson-tests-chart = Ausschlag in Ruhe, in cm
parkinson-result = Grad { $grade }: { $size } ({ $frequency_grade })
parkinson-part-rest = In Ruhe
parkinson-part-posture = Arme vorgehalten
parkinson-resting = Ruhetremor
parkinson-resting-share = Anteil der Ruhezeit mit Tremor
parkinson-resting-by-hour = Prozent der Ruhezeit mit Tremor, nach Tageszeit
parkinson-resting-by-column = Prozent der Ruhezeit mit Tremor
parkinson-resting-after-dose = Prozent der Ruhezeit mit Tremor, nach Stunden seit der bestätigten Einnahme
parkinson-amplitude = Typischer Ausschlag
parkinson-frequency = Frequenz
parkinson-dose = Einnahme bestätigt
parkinson-usual-dose = Einnahme meist bestätigt
parkinson-freezes = Episoden
parkinson-freezes-chart =
    { $unit ->
        [hour] Episoden pro Stunde
       *[other] Episoden pro Tag
    }
parkinson-frozen-chart =
    { $unit ->
        [hour] Minuten in Blockaden pro Stunde
       *[other] Minuten in Blockaden pro Tag
    }
parkinson-mean-length = Mittlere Dauer
parkinson-longest = Längste
parkinson-cadence = Übliche Schritte pro Minute
parkinson-freezes-means = Langsames Wenden und Trippeln können wie eine Blockade aussehen. Vergleichen Sie daher eher Tage als einzelne Zahlen. Als Dauer einer Episode gilt die des Takts, der einige Sekunden länger läuft als die Blockade.
parkinson-night-of = Nacht ab { $start }
parkinson-index = Periodische Bewegungen pro Stunde
parkinson-severity-normal = normal
parkinson-severity-mild = leicht
parkinson-severity-moderate = mittel
parkinson-severity-severe = schwer
parkinson-in-bed = Im Bett
parkinson-movements = Beinbewegungen
parkinson-in-series = { $count } in periodischen Serien (Serien: { $series })
parkinson-periodic = In einer Serie
parkinson-single = Einzeln
parkinson-night-chart = Bewegungen je Viertelstunde
parkinson-nights-chart = Nächte im Vergleich: periodische Bewegungen pro Stunde
parkinson-normal-up-to = Normal bis 5
parkinson-nights-means = Über 5 pro Stunde gilt als leicht, über 20 als mittel, über 60 als schwer. Die Box erkennt die Zeit im Bett, nicht den Schlaf. Geprüft wurde dies nur an simulierten Nächten.

## Headings

parkinson-column-time = Zeit
parkinson-column-arm = Arm
parkinson-column-part = Haltung
parkinson-column-grade = Grad
parkinson-column-amplitude_cm = Amplitude (cm)
parkinson-column-frequency_hz = Frequenz (Hz)
parkinson-column-frequency_grade = Frequenzgrad
parkinson-column-rest_s = In Ruhe (s)
parkinson-column-tremor_s = Mit Tremor (s)
parkinson-column-walking_s = Gleichmäßiges Gehen (s)
parkinson-column-freezes = Blockaden
parkinson-column-frozen_s = Blockiert (s)
parkinson-column-longest_s = Längste (s)
parkinson-column-cadence_per_min = Kadenz (Schritte/min)
parkinson-column-in_bed_s = Im Bett (s)
parkinson-column-movements = Bewegungen
parkinson-column-periodic_movements = Periodisch
parkinson-column-series = Serien
parkinson-column-index_per_h = Index (/h)
parkinson-column-severity = Klasse
parkinson-column-turns = Umdrehen
parkinson-column-times_up = Aufgestanden
