session-programme-seated = Übungen im Sitzen
session-programme-standing = Im Stehen mit Halt
session-programme-fit = Fit bleiben

session-invitation = Zeit für Ihre Übungen
session-invitation-body = { $programme }, etwa { $minutes ->
    [one] eine Minute
   *[other] { $minutes } Minuten
}
session-invitation-hint = Zum Beginnen den Knopf drücken.
session-postponed = Bis später
session-another-time = Dann ein andermal
session-any-time = Sie können jederzeit mit dem Knopf beginnen.

session-fitting = Vorbereitung
session-fitting-looking = Ich prüfe Ihre Sensorkleidung.
session-fitting-looking-sensor = Ich prüfe Ihren Sensor.
session-fitting-put-on = Bitte ziehen Sie die Sensorkleidung an und schalten Sie sie ein.
session-fitting-put-on-sensor = Bitte legen Sie den Sensor an oder stecken Sie das eingeschaltete Handy ein.
session-fitting-none = Ich finde Ihre Sensorkleidung nicht. Was tun wir?
session-fitting-none-sensor = Ich finde Ihren Sensor nicht. Was tun wir?
session-fitting-without = Ohne sie üben
session-fitting-without-sensor = Ohne Sensor üben
session-fitting-good = Alle Sensoren antworten.
session-fitting-silent = { $count ->
    [one] Ein Sensor antwortet nicht: { $site }. Es geht trotzdem.
   *[other] { $count } Sensoren antworten nicht. Es geht trotzdem.
}
session-fitting-sit = Bitte sitzen Sie einen Moment aufrecht und still.
session-fitting-arms = Lassen Sie die Arme hängen.
session-fitting-stand = Bitte stehen Sie einen Moment aufrecht und still.
session-fitting-again = Bitte noch einmal: aufrecht und still.

session-welcome = Üben Sie in Ihrem Tempo. Hören Sie bei Schmerzen, Schwindel oder Atemnot auf.
session-warm-up = Aufwärmen
session-like-this = So geht es
session-set = Durchgang { $number } von { $sets }
session-of = von { $amount }
session-timed = Sekunden
session-go-counted = { $amount ->
    [one] Nur einmal. Los geht es.
   *[other] { $amount } Mal. Los geht es.
}
session-go-timed = { $seconds } Sekunden. Los geht es.
session-follow = Machen Sie mit bis zum Gong.
session-lost-count = Ich kann gerade nicht zählen. Üben Sie weiter bis zum Gong.
session-other-side = Halten Sie sich fest, und wechseln Sie jetzt den Fuß.
session-rest = Kurz ausruhen
session-rest-spoken = Gut gemacht. Ruhen Sie sich kurz aus.
session-next = Danach: { $what }

session-pause-hint = Für eine Pause den Knopf drücken.
session-pause = Pause
session-pause-go-on = Weitermachen
session-pause-skip = Diesen Teil auslassen
session-pause-later = Später üben
session-pause-stop = Aufhören

session-all-well = Ist alles in Ordnung?
session-all-well-body = Ich habe seit einer Weile keine Bewegung bemerkt.
session-all-well-blind = Diese Übungen spüre ich nicht. Darum frage ich ab und zu.
session-all-well-hint = Drücken Sie den Knopf, wenn alles in Ordnung ist.
session-telling = Sie haben nicht geantwortet. Ich versuche, jemanden für Sie zu erreichen.
session-tell-still = { $name } bewegt sich beim Üben nicht mehr und antwortet nicht. Bitte sehen Sie gleich nach.
session-tell-unseen = { $name } antwortet beim Üben nicht, und der Sensor sendet nichts. Bitte sehen Sie gleich nach.
session-tell-without = { $name } übt ohne Sensor und antwortet nicht. Bitte sehen Sie gleich nach.
session-tell-answered = { $name } hat jetzt mit dem Knopf bestätigt, dass alles in Ordnung ist.

session-effort = War das zu schwer, gerade richtig oder leicht?
session-effort-too_hard = Zu schwer
session-effort-about_right = Gerade richtig
session-effort-easy = Leicht
session-completed = Gut gemacht!
session-broken_off = Jedes bisschen zählt
session-sets-done = { $done ->
    [0] Schön, dass Sie angefangen haben.
   *[other] Sie haben { $done } von { $planned } Durchgängen geschafft.
}
session-all-done = Sie haben alle Übungen geschafft.
session-more-next-time = Nächstes Mal versuchen wir etwas mehr.
session-less-next-time = Nächstes Mal lassen wir es ruhiger angehen.
session-minutes = { $count ->
    [one] Minute
   *[other] Minuten
}
session-quality = Ausführung

session-offer-chair_stand = Fühlen Sie sich sicher genug für einen kurzen Aufstehtest?
session-offer-timed_up_and_go = Fühlen Sie sich sicher genug für einen kurzen Gehtest?
session-check-no = Heute nicht
session-check-yes = Ja, gern
session-check-hint = Zum Anhalten den Knopf drücken.
session-check-chair_stand = Aufstehtest
session-check-chair_stand-safety = Nehmen Sie einen festen Stuhl, der an der Wand steht. Wenn Sie zum Aufstehen die Hände brauchen, lassen Sie den Test bitte aus.
session-check-chair_stand-how = Arme verschränken. Ganz aufstehen und wieder setzen, so oft es in 30 Sekunden sicher geht.
session-check-chair_stand-unit = Mal aufgestanden
session-check-timed_up_and_go = Gehtest
session-check-timed_up_and_go-safety = Achten Sie auf einen freien Weg, und nehmen Sie Ihre Gehhilfe, wenn Sie eine haben.
session-check-timed_up_and_go-how = Aufstehen, im gewohnten Tempo zur Markierung gehen, umdrehen, zurückgehen und setzen.
session-check-timed_up_and_go-unit = Sekunden
session-check-sit = Bitte setzen Sie sich jetzt, und warten Sie auf mein Los.
session-check-ready = Still sitzen. Bereit?
session-check-go = Los!
session-check-walk = Zur Markierung und zurück. Dann still sitzen.
session-check-stop = Halt. Bitte setzen Sie sich.
session-check-last-time = beim letzten Mal
session-check-good = Das ist ein gutes Ergebnis. Ruhen Sie sich kurz aus.
session-check-low = Danke. Genau dabei helfen Ihre Übungen. Ruhen Sie sich kurz aus.
session-check-noted = Danke, ich habe es notiert. Ruhen Sie sich kurz aus.
session-check-unmeasured = Das konnte ich nicht messen. Wir versuchen es ein andermal.
