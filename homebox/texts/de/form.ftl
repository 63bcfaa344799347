## Every form

form-save = Speichern
form-saved = Gespeichert.
form-next = Speichern und weiter
form-back = Zurück
form-done = Fertig
form-step = Einrichtung, Schritt { $number } von { $count }
form-setup-again = Einrichtung durchgehen
form-have-backup = Ich habe eine Sicherung zum Einspielen
form-test-later = Ohne beantwortete Probe beenden
form-remove = Entfernen
form-move-up = Nach oben
form-add-another = Weitere hinzufügen
form-automatic = Automatisch
form-secret-kept = Schon eingegeben. Lassen Sie das Feld leer, damit es so bleibt.
form-errors = Noch wurde nichts gespeichert. Bitte prüfen Sie, was unten markiert ist.
form-error-missing = Bitte füllen Sie dieses Feld aus.
form-error-invalid = Damit kann die Box nichts anfangen.
form-error-numeric = Bitte geben Sie eine ganze Zahl ein.
form-error-decimal = Bitte geben Sie eine Zahl ohne Einheit ein.
form-error-time = Bitte geben Sie eine Uhrzeit wie 08:30 ein.
form-error-greater_than = Bitte geben Sie mehr als { $limit } ein.
form-error-greater_than_equal = Bitte geben Sie mindestens { $limit } ein.
form-error-less_than = Bitte geben Sie weniger als { $limit } ein.
form-error-less_than_equal = Bitte geben Sie höchstens { $limit } ein.
form-error-string_too_long = Bitte verwenden Sie höchstens { $limit } Zeichen.
form-error-other = Diese Einstellungen passen nicht zusammen: { $reason }
form-error-not-saved = Die Einstellungen ließen sich nicht speichern: { $reason }
form-error-changed = Diese Liste wurde inzwischen geändert, daher wurde nichts gespeichert. Bitte prüfen Sie sie und speichern Sie noch einmal.
form-error-file-again = Bitte wählen Sie die Datei noch einmal.
form-error-programme = Das Programm hat einen Fehler: { $reason }

## The person

form-page-person = Person
form-page-person-about = Name, Adresse, Sprache
form-page-person-intro = Auf wen achtet die Box? Name und Adresse stehen in jedem Alarm.
form-person = Die Person
form-person-name = Name
form-person-address = Adresse
form-person-address-hint = Damit Hilfe die Tür findet: Straße, Stockwerk und Ort.
form-person-birth_year = Geburtsjahr
form-person-birth_year-hint = Freiwillig. Für die Normwerte der Fitnesstests.
form-person-sex = Geschlecht
form-person-sex-female = Weiblich
form-person-sex-male = Männlich
form-person-weight_kg = Gewicht in kg
form-person-height_cm = Größe in cm
form-box = Die Box
form-box-language = Sprache von Fernseher, Stimme und SMS
form-box-language-en = English
form-box-language-de = Deutsch
form-box-time_zone = Zeitzone
form-box-box_id = Name auf dem Alarmserver
form-box-box_id-hint = Nur mit einem Alarmserver von Bedeutung.
form-box-box_id-invalid = Bitte verwenden Sie bis zu 64 Buchstaben ohne Umlaute, Ziffern, Punkte, - oder _, und keine Leerzeichen.

## Garments

form-page-garments = Sensorkleidung
form-page-garments-about = Shirt, Hose, Handschuh
form-page-garments-intro = Jedes Kleidungsstück hat einen eigenen USB-Empfänger. Stecken Sie ihn zuerst an die Box.
form-garments-row = Kleidungsstück { $number }
form-garments-new = Kleidungsstück hinzufügen
form-garments-invalid = Jedes Kleidungsstück braucht einen eigenen Anschluss.
form-garments-kind = Art
form-garments-kind-shirt = Shirt
form-garments-kind-trousers = Hose
form-garments-kind-glove = Handschuh
form-garments-port = Anschluss des Empfängers
form-garments-port-hint = Antippen zeigt, was eingesteckt ist. Oft /dev/ttyUSB0.
form-garments-range_g = Messbereich der Sensoren in g
form-garments-range_g-hint = Lassen Sie 8 stehen, wenn am Kleidungsstück nichts anderes steht.

## Contacts and channels

form-page-contacts = Kontakte
form-page-contacts-about = Wer gerufen wird, und wie bald
form-page-contacts-intro = Bei einem Alarm versucht es die Box der Reihe nach bei diesen Personen, per SMS und dann per Anruf, bis jemand antwortet.
form-contacts-row = Kontakt { $number }
form-contacts-new = Kontakt hinzufügen
form-contacts-name = Name
form-contacts-name-hint = Die Box spricht ihn aus: „Anna kommt.“
form-contacts-phone = Handynummer
form-contacts-phone-hint = Mit Ländervorwahl, etwa +49.
form-contacts-phone-invalid = Bitte geben Sie die ganze Nummer mit Ländervorwahl ein, etwa +49 171 3920012.
form-alarm = Wartezeiten
form-alarm-countdown_s = Sekunden, um nach einem Sturz zu entwarnen
form-alarm-escalate_after_s = Sekunden, bis der nächste Kontakt an der Reihe ist
form-page-channels = Meldewege
form-page-channels-about = Modem und Alarmserver
form-page-channels-intro = Die Box braucht mindestens einen davon. Zwei sind sicherer.
form-modem = SMS und Anrufe
form-modem-on = Ein Modem mit SIM-Karte ist eingesteckt
form-modem-port = Anschluss des Modems
form-modem-port-hint = Oft /dev/homebox-modem oder /dev/ttyUSB2.
form-modem-pin = PIN der SIM-Karte
form-modem-pin-hint = Leer lassen, wenn die Karte keine hat.
form-modem-pin-invalid = Eine PIN hat 4 bis 8 Ziffern.
form-mqtt = Alarmserver (MQTT)
form-mqtt-on = An einen Pflegedienst oder an Home Assistant melden
form-mqtt-invalid = Zu einem Passwort gehört ein Benutzername, und zu einem eigenen Zertifikat die Verschlüsselung.
form-mqtt-host = Server
form-mqtt-host-invalid = Bitte geben Sie nur den Namen ein, etwa broker.example.org.
form-mqtt-port = Port
form-mqtt-port-hint = Für den üblichen Port leer lassen.
form-mqtt-tls = Verbindung verschlüsseln (TLS)
form-mqtt-username = Benutzername
form-mqtt-password = Passwort

## Reminders, programme and voice

form-page-reminders = Erinnerungen
form-page-reminders-about = Tabletten und anderes Tägliches
form-page-reminders-intro = Jede erscheint täglich auf dem Fernseher und wird vorgelesen.
form-reminders-row = Erinnerung { $number }
form-reminders-new = Erinnerung hinzufügen
form-reminders-text = Text
form-reminders-time = Uhrzeit
form-reminders-medication = Es geht um Medikamente
form-page-programme = Programm und Ziele
form-page-programme-about = Übungen, Ruhezeit, Schritte
form-page-programme-intro = Fragen Sie in der Physiotherapie oder Arztpraxis, welche Übungen sicher sind.
form-coach = Übungen
form-coach-programme = Programm
form-programme-file = Oder ein Programm aus der Physiotherapie
form-programme-file-hint = Eine Datei, deren Name auf .toml endet.
form-coach-quiet_from = Keine Einladungen ab
form-coach-quiet_until = Bis
form-day = Der Tag
form-day-steps_goal = Ziel in Schritten pro Tag
form-day-summary_time = Uhrzeit des Tagesrückblicks
form-day-nudge_after_min = Minuten im Sitzen bis zu einem freundlichen Hinweis
form-day-nudge_after_min-hint = 0 heißt nie.
form-page-vitals = Puls und Sauerstoff
form-page-vitals-about = Grenzwerte für die Übungen
form-page-vitals-intro = Tragen Sie nur ärztlich vorgegebene Werte ein. Sie brauchen einen Brustgurt oder ein Oximeter und gelten nur während der Übungen.
form-vitals = Grenzwerte
form-vitals-pulse_limit_bpm = Höchster Puls, in Schlägen pro Minute
form-vitals-pulse_limit_bpm-hint = Darüber bricht die Box die Übung ab. Leer heißt: keine Grenze.
form-vitals-oxygen_limit_percent = Niedrigste Sauerstoffsättigung, in Prozent
form-vitals-oxygen_limit_percent-hint = Darunter bricht die Box die Übung ab. Leer heißt: keine Grenze.
form-page-voice = Stimme
form-page-voice-about = Lautstärke und Tempo
form-voice = Wie die Box spricht
form-voice-volume_percent = Lautstärke in Prozent
form-voice-words_per_min = Wörter pro Minute

## Password and test

form-page-password = Passwort
form-page-password-about = Wer diese Seite öffnen darf
form-page-password-intro = Mit einem Passwort können Handys im Heimnetz diese Seite öffnen. Ohne Passwort kann das nur die Box selbst.
form-password-old = Bisheriges Passwort
form-password-new = Neues Passwort
form-password-new-hint = Mindestens { $count } Zeichen.
form-password-again = Das neue noch einmal
form-password-differs = Die beiden Passwörter sind verschieden.
form-password-keep = Bisheriges Passwort behalten
form-password-later = Ohne Passwort weiter
form-page-test = Probealarm
form-page-test-about = Einmal im Monat den Ernstfall proben
form-page-test-intro = Er geht hinaus wie ein echter Alarm, als Probe gekennzeichnet. Antworten Sie auf die SMS mit OK, oder bestätigen Sie ihn auf dem Alarmserver.
