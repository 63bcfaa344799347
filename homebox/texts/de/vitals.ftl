## On the TV

vitals-fact-pulse = Puls { $value }
vitals-fact-oxygen = Sauerstoff { $value } %
vitals-stop = Bitte aufhören und hinsetzen
vitals-stop-pulse = Ihr Puls ist höher, als er sein sollte.
vitals-stop-oxygen = Ihr Sauerstoffwert ist niedriger, als er sein sollte.
vitals-stop-hint = Drücken Sie den Knopf, sobald Sie sitzen.
vitals-feel = Wie fühlen Sie sich?
vitals-feel-well = Mir geht es gut
vitals-feel-unwell = Mir geht es schlecht
vitals-rest = Ruhen Sie sich etwas aus
vitals-rest-spoken = Bleiben Sie sitzen und atmen Sie ruhig. In zwei Minuten sehe ich noch einmal nach.
vitals-rest-body = Bleiben Sie sitzen und atmen Sie ruhig.
vitals-rest-hint = Geht es Ihnen schlechter? Drücken Sie den Knopf.
vitals-settled = So ist es besser
vitals-settled-body = Ihr Wert ist wieder in Ordnung. Das war fürs Erste genug Bewegung.
vitals-unmeasured = Das war fürs Erste genug
vitals-unmeasured-body = Der Sensor liefert keinen Wert. Wenn es Ihnen schlecht geht, halten Sie den Knopf gedrückt, um Hilfe zu rufen.
vitals-told = Bitte bleiben Sie sitzen
vitals-told-body = Ich versuche, jemanden für Sie zu erreichen. Bei Brustschmerzen oder Atemnot wählen Sie den Notruf.
vitals-cut-off = Bitte rufen Sie jemanden an
vitals-cut-off-body = Ich kann gerade niemanden erreichen. Bei Brustschmerzen oder Atemnot wählen Sie den Notruf.

## SMS. Keep to the GSM alphabet.

vitals-finding-pulse = Puls { $value }, Grenze { $limit }
vitals-finding-oxygen = Sauerstoff { $value } %, Grenze { $limit } %
vitals-tell-persisted = { $name } musste die Übungen abbrechen, zwei Minuten Ruhe haben nicht geholfen. { $finding }. Bitte sofort nachsehen.
vitals-tell-unwell = { $name } musste die Übungen abbrechen und fühlt sich schlecht. { $finding }. Bitte sofort nachsehen.
vitals-tell-no_answer = { $name } sollte die Übungen abbrechen und antwortet nicht. { $finding }. Bitte sofort nachsehen.

## The caregiver's page

vitals-pulse = Puls
vitals-resting = Ruhepuls
vitals-resting-means = Der Ruhepuls wird höchstens einmal pro Stunde gemessen, nach fünf Minuten im Sitzen oder Liegen.
vitals-spo2_percent = Sauerstoff in Ruhe
vitals-rmssd_ms = Variabilität (RMSSD)
vitals-recovery = Erholung nach Belastung
vitals-drop = Rückgang in einer Minute
vitals-doing-exercise = Übungen
vitals-stops = Übungen an einem Grenzwert abgebrochen
vitals-latest = Die letzten { $shown } von { $count }. Der Export enthält alle.
vitals-outcome-settled = In Ruhe normalisiert
vitals-outcome-persisted = Nicht normalisiert; Nachricht an die Kontakte
vitals-outcome-unmeasured = Fühlte sich gut; kein Messwert nach der Pause
vitals-outcome-unwell = Fühlte sich schlecht; Nachricht an die Kontakte
vitals-outcome-no_answer = Keine Antwort; Nachricht an die Kontakte
vitals-outcome-interrupted = Durch Alarm oder Neustart unterbrochen
