## These go out by SMS too. Keep to the GSM alphabet.

fault-sms = Homebox von { $name }: { $text }
fault-mended = Behoben. Diese Störung vom { $time } ist vorbei: "{ $text }"

fault-unworn = Der Sturzsensor wird seit Stunden nicht getragen, ein Sturz bliebe unbemerkt. Bitte fragen Sie nach, ob alles gut ist.
fault-silent = Vom Sturzsensor kommt seit Stunden kein Signal, ein Sturz bliebe unbemerkt. Bitte fragen Sie nach, ob alles gut ist.
fault-no-sensor = Es ist kein Sensor eingerichtet, der einen Sturz erkennen kann.
fault-unplugged = { $source }: Der Empfänger ist ausgesteckt oder defekt. Bitte prüfen Sie sein Kabel.
fault-unheard-phone = Die Box kann das Handy nicht empfangen. Ihre Webseite nennt den Grund; bitte lassen Sie Netzwerk und Einstellungen prüfen.
fault-unheard-bluetooth = { $source }: Kein Empfang, weil das Bluetooth der Box nicht funktioniert. Bitte lassen Sie das prüfen.
fault-battery-low = { $source }: Der Akku ist schwach. Bitte laden Sie ihn.
fault-battery-empty = { $source }: Der Akku ist leer. Bitte laden Sie ihn.
fault-sensor-dead = { $source }: Ein Teil ist ausgefallen ({ $sites }). Bitte lassen Sie das prüfen.
fault-false-signal = { $source }: Die Messwerte können nicht stimmen. Ein Sturz könnte unbemerkt bleiben. Bitte lassen Sie die Einstellungen prüfen.
fault-away = Abwesenheit ist für { $days ->
        [one] einen Tag
       *[other] { $days } Tage
    } eingestellt. Sie erfahren nicht, wenn der Sturzsensor nicht getragen wird. Alarme werden weiter gesendet.
fault-back = Die Abwesenheit ist beendet. Sie erfahren wieder, wenn der Sturzsensor nicht getragen wird.

fault-checking = Wird geprüft.
fault-modem-ok = SMS und Anrufe sind bereit.
fault-modem-missing = Das Modem ist ausgesteckt oder nicht nutzbar. SMS und Anrufe sind nicht möglich.
fault-modem-silent = Das Modem antwortet nicht. SMS und Anrufe sind nicht möglich.
fault-modem-restarted = Das Modem startet immer wieder neu. SMS und Anrufe können ausfallen.
fault-modem-sim = Die SIM-Karte fehlt oder ist defekt. SMS und Anrufe sind nicht möglich.
fault-modem-pin = Die SIM-Karte ist durch ihre PIN gesperrt. SMS und Anrufe sind nicht möglich.
fault-modem-network = Es gibt kein Mobilfunknetz. SMS und Anrufe sind nicht möglich.
fault-modem-weak = Der Mobilfunkempfang ist sehr schwach. SMS und Anrufe können ausfallen.
fault-sms-refused = SMS lassen sich nicht senden. Bitte prüfen Sie das Guthaben der SIM-Karte.
fault-undelivered = Eine SMS hat { $who } nicht erreicht. Bitte prüfen Sie die Nummer.
fault-broker-ok = Der Alarmserver ist verbunden.
fault-broker-unreachable = Der Alarmserver (MQTT) ist nicht erreichbar. Bitte prüfen Sie die Internetverbindung.
fault-broker-refused = Der Alarmserver (MQTT) lehnt die Box ab. Bitte prüfen Sie Benutzername und Passwort.
fault-broker-certificate = Das Zertifikat des Alarmservers (MQTT) lässt sich nicht prüfen. Alarme kommen dort nicht an.
fault-nobody = Es ist kein Weg eingerichtet, Hilfe zu rufen. Ein Alarm würde niemanden erreichen.
fault-no-modem = Es ist kein Modem eingerichtet. Die Kontakte erhalten weder SMS noch Anruf.

fault-disk = Die Speicherkarte ist voll oder defekt. Alarme werden weiter gesendet, könnten aber bei Stromausfall verloren gehen.
fault-damaged = Eine beschädigte Datei wurde gefunden und beiseitegelegt. Falls ein Alarm offen war, prüfen Sie bitte, ob alles gut ist.
fault-restarted = Die Box ist neu gestartet, vielleicht nach einem Stromausfall. Sie läuft wieder.
fault-started-again = Die Box wurde kurz angehalten und läuft wieder.
fault-restarting = Die Box startet immer wieder neu und könnte einen Sturz übersehen. Bitte prüfen Sie das Netzteil.
fault-self-test-passed = Der Selbsttest hat keinen Fehler gefunden.
fault-self-test-failed = Der Selbsttest hat gefunden: { $text }
