coach-number = { $value }
coach-thank-you = Danke.
coach-you = Sie
coach-close-hint = Zum Schließen den Knopf drücken.
coach-choice-hint = Drücken Sie, wenn Ihre Antwort markiert ist.
coach-home-hint = Drücken Sie den Knopf, um Ihren Tag zu sehen.
coach-menu = Was möchten Sie tun?
coach-menu-session = Übungen beginnen
coach-menu-nothing = Jetzt nichts

coach-set-over = Gut gemacht
coach-set-over-spoken = { $exercise }: { $count }. Gut gemacht.
coach-reps = { $count ->
    [one] Wiederholung
   *[other] Wiederholungen
}

coach-status-ready = Alles ist bereit
coach-status-cut-off = Ich kann zurzeit keine Hilfe rufen
coach-status-starting = Gleich bereit
coach-status-no-sensor = Kein Sensor eingerichtet
coach-status-not-worn = { $kind ->
        [phone] Bitte das Handy bei sich tragen
        [accelerometer] Bitte den Sensor anlegen
       *[other] Bitte die Sensorkleidung anziehen
    }
coach-status-silent = { $source }: kein Signal
coach-status-unplugged = { $source }: { $kind ->
        [phone] keine Verbindung
        [accelerometer] kein Bluetooth
       *[other] Empfänger nicht eingesteckt
    }
coach-status-battery = { $source }: bitte aufladen
coach-status-sensor = { $source }: { $kind ->
        [phone] bitte prüfen lassen
        [accelerometer] bitte prüfen lassen
       *[other] ein Sensor antwortet nicht
    }

coach-reminder-hint = Drücken Sie den Knopf, wenn es erledigt ist.
coach-reminder-was-due = Das war für { $time } Uhr vorgesehen.
coach-tell-unconfirmed = { $name } hat die Erinnerung für { $time } Uhr nicht bestätigt: { $text }
coach-sample-reminder = Bitte die Tabletten mit einem Glas Wasser nehmen
