## Times. The patterns are Unicode date patterns.

web-pattern-date = d. MMM y
web-pattern-long = EEE, d. MMMM y
web-pattern-day = d. MMM
web-pattern-weekday = EEEEEE
web-pattern-weekday-day = EEE, d. MMM
web-pattern-month = LLLL y
web-pattern-month-short = LLL yy
web-hours = { $count }{ "\u00A0" }Std.
web-minutes = { $count }{ "\u00A0" }Min.
web-days = { $count ->
        [one] { $count } Tag
       *[other] { $count } Tage
    }
web-ago-now = gerade eben
web-ago-minutes = vor { $count } Minuten
web-ago-hours = vor { $count } Stunden
web-ago-days = vor { $count } Tagen

## The frame

web-menu = Hauptmenü
web-tab-now = Jetzt
web-tab-diary = Tagebuch
web-tab-alarms = Alarme
web-tab-data = Daten
web-tab-settings = Einstellungen
web-to-start = Zur Startseite
web-file-problem = Die Einstellungsdatei hat einen Fehler, daher sehen Sie die früheren Einstellungen: { $reason }
web-problem-stale = Diese Seite war zu alt. Gehen Sie zurück, laden Sie sie neu und versuchen Sie es noch einmal.
web-problem-not-found = Diese Seite gibt es nicht.
web-problem-too-large = Das ist zu groß für die Box.
web-problem-bad-request = Die Box hat das nicht verstanden.
web-problem-alarm-open = Das geht nicht, solange ein Alarm offen ist.
web-problem-failed = Das hat nicht geklappt.

## Logging in

web-login = Anmelden
web-login-wrong = Das Passwort stimmt nicht.
web-login-wait = { $count ->
        [one] Zu viele falsche Passwörter. Bitte versuchen Sie es in einer Minute wieder.
       *[other] Zu viele falsche Passwörter. Bitte versuchen Sie es in { $count } Minuten wieder.
    }
web-login-forgotten = Vergessen? Der Befehl „homebox password“ auf der Box legt ein neues fest.
web-logout = Abmelden
web-logged-out = Sie sind abgemeldet.
web-only-local = Solange kein Passwort festgelegt ist, öffnet sich diese Seite nur auf der Box selbst, unter dem Namen localhost.

## Now

web-verdict-well = Bei { $name } scheint alles in Ordnung
web-verdict-well-more = Die Sensoren werden getragen, die Box achtet auf Stürze und kann Hilfe rufen.
web-verdict-waiting = Kein Alarm
web-verdict-waiting-more = Die Box achtet auf Stürze, weiß aber noch nicht, was { $name } gerade tut.
web-verdict-fault = Etwas ist zu prüfen
web-verdict-fault-more = Es gibt keinen Alarm, aber die Box meldet eine Störung.
web-verdict-no-channel = Die Box erreicht vielleicht niemanden
web-verdict-no-channel-more = Es gibt keinen Alarm, aber kein Meldeweg funktioniert nachweislich.
web-verdict-still = Schon lange keine Bewegung
web-verdict-still-more = Ein Sturz wurde nicht bemerkt. Vielleicht rufen Sie { $name } einmal an.
web-verdict-not-watching = Die Box weiß nicht, wie es { $name } geht
web-verdict-not-watching-more = Sie empfängt kein Signal vom Körper. Ein Sturz bliebe unbemerkt.
web-verdict-not-worn = Die Box weiß nicht, wie es { $name } geht
web-verdict-not-worn-more = Die Sensoren werden nicht getragen. Ein Sturz bliebe unbemerkt.
web-verdict-away = { $name } ist als abwesend eingetragen
web-verdict-away-more = Außer Haus kann die Box auf niemanden achten.
web-verdict-no-status = Die Box weiß nicht, wie es { $name } geht
web-verdict-no-status-more = Ihre Teile antworten nicht. Wenn das so bleibt, rufen Sie bitte an.
web-lost = Die Box antwortet nicht
web-lost-more = Diese Seite kann daher nicht sagen, wie es steht. Entweder ist Ihr Gerät nicht im Heimnetz, oder die Box ist aus.
web-lost-since = Letzte Antwort:
web-right-now = Im Moment
web-last-movement = Letzte Bewegung
web-activity = Tätigkeit
web-link-ok = Verbunden
web-link-starting = Wird verbunden
web-link-silent = Kein Signal
web-link-unplugged = Kein Empfang möglich
web-sensor-dead = Sensor antwortet nicht: { $site }
web-battery = Akku
web-battery-full = Voll
web-battery-fair = Ausreichend
web-battery-low = Schwach
web-battery-empty = Leer
web-battery-unknown = Unbekannt
web-none-set-up = Nicht eingerichtet
web-today = Heute bisher
web-faults = Störungen
web-channels = Meldewege
web-channel-modem = SMS und Anrufe
web-channel-mqtt = Alarmserver
web-channel-good = Bereit
web-channel-caution = Gestört
web-channel-neutral = Wird geprüft
web-no-channels = Keiner ist eingerichtet, die Box kann also niemanden rufen.
web-no-contacts = Es gibt keinen Kontakt, also erhält niemand eine SMS oder einen Anruf.
web-away = Außer Haus
web-away-means = So lange wird nicht gemeldet, dass die Sensoren nicht getragen werden. Alarme gehen weiter hinaus.
web-away-left = { $count ->
        [one] Endet innerhalb eines Tages von selbst.
       *[other] Endet innerhalb von { $count } Tagen von selbst.
    }
web-away-end = Wieder zu Hause

## Alarms

web-alarm-open = Ein Alarm ist offen. Anzeigen
web-alarm-fall = { $name } ist vielleicht gestürzt
web-alarm-help = { $name } hat um Hilfe gerufen
web-alarm-test = Probealarm
web-alarm-pending = Die Box fragt gerade, ob alles in Ordnung ist.
web-alarm-raised = Noch hat niemand den Alarm übernommen.
web-alarm-told = Die SMS ist bei { $who } angekommen.
web-alarm-coming = { $who } hat den Alarm übernommen.
web-alarm-someone-coming = Jemand hat den Alarm übernommen.
web-alarm-who = Ich bin
web-alarm-who-other = jemand anderes
web-alarm-acknowledge = Ich bin unterwegs
web-alarm-well = Alles in Ordnung
web-alarm-resolve-means = Alle Alarmierten erhalten eine Entwarnung.
web-alarm-resolve = Alarm beenden
web-alarm-emergency = Wählen Sie im Zweifel den Notruf.
web-alarm-history = Was bisher geschah
web-alarm-over = Dieser Alarm wurde schon übernommen oder ist vorbei.
web-test-send = Probealarm senden
web-test-end = Probe beenden
web-test-worked = Der letzte Probealarm wurde beantwortet
web-test-unanswered = Den letzten Probealarm hat niemand beantwortet
web-news = Mitteilungen der Box
web-nothing-yet = Bisher nichts.
web-signal = Das Signal der Sensoren
web-signal-none = Zu diesem Alarm ist kein Signal gespeichert.
web-signal-strength = Stärke der Bewegung (g)
web-signal-strength-means = Sensor: { $site }. In Ruhe ist sie 1; eine scharfe Spitze ist ein Aufprall.
web-signal-tilt = Neigung (Grad)
web-signal-tilt-means = 0 ist aufrecht, 90 ist liegend.

## The diary

web-span = Zeitraum
web-span-day = Tag
web-span-week = Woche
web-span-months = 3 Monate
web-span-year = Jahr
web-earlier = Früher
web-later = Später

## Data

web-last-days = Die letzten { $count } Tage
web-all-days = Alles
web-report = Bericht für die Arztpraxis
web-report-about = Bewegung, Übungen, Fitnesstests und Stürze, zum Drucken oder als PDF.
web-report-do = Bericht öffnen
web-export = Tabellen für Excel
web-export-about = Das Tagebuch als CSV-Dateien in einer ZIP-Datei.
web-export-language = Die Sprache Ihres Excel
web-export-do = Tabellen herunterladen
web-backup = Sicherung
web-backup-about = Tagebuch und Einstellungen in einer Datei. Bewahren Sie sie gut auf: Sie enthält Gesundheitsdaten sowie PIN und Server-Passwort.
web-backup-do = Sicherung herunterladen
web-restore = Wiederherstellen
web-restore-about = Ersetzt Tagebuch und Einstellungen. Die Sicherung wird vorher geprüft, und die Box behält eine Kopie des bisherigen Stands.
web-restore-file = Sicherungsdatei
web-restore-do = Diese Sicherung einspielen
web-restore-refused = Diese Datei lässt sich nicht einspielen; nichts wurde geändert. Grund: { $reason }
web-restored = Die Sicherung wurde eingespielt. Bitte senden Sie einen Probealarm.
web-choose-file = Bitte wählen Sie eine Datei.
web-erase = Löschen
web-erase-about = Löscht das Tagebuch und alle Alarme endgültig von der Box.
web-erase-keep = Name, Adresse, Kontakte und Erinnerungen behalten, damit der Alarm weiter funktioniert
web-erase-word = löschen
web-erase-confirm = Tippen Sie zur Bestätigung „{ $word }“
web-erase-do = Endgültig löschen
web-erased = Die Daten wurden gelöscht.
