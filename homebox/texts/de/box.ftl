# What the caregiver is told about the box's own parts.
box-no-sound = Die Box kann keinen Ton abspielen. Ihre Frage nach einem Sturz wäre nicht zu hören.
box-no-speech = Die Box kann nicht sprechen. Bei einem Alarm gibt sie stattdessen einen Signalton.
box-no-button = Der Knopf und seine Lichter funktionieren nicht. Man kann damit weder Hilfe rufen noch einen Alarm abbrechen.
box-button-stuck = Der Knopf klemmt. Man kann damit weder Hilfe rufen noch einen Alarm abbrechen.
box-falls-failed = Die Sturzerkennung ist gestört. Ein Sturz könnte unbemerkt bleiben. Der Knopf ruft weiterhin Hilfe.
box-no-diary = Das Tagebuch kann nicht geschrieben werden. Alarme funktionieren weiterhin.
box-diary-set-aside = Das Tagebuch war beschädigt. Die Box hat es beiseitegelegt und ein neues begonnen.
box-no-page = Die Seite für Angehörige lässt sich nicht öffnen. Alarme funktionieren weiterhin.
box-bad-programme = Das Übungsprogramm enthält einen Fehler. Das bisherige gilt weiter: { $reason }
box-coach-failed = Übungen, Erinnerungen oder die Aufzeichnung des Tages sind gestört. Alarme funktionieren weiterhin.
box-bad-settings = Die Einstellungsdatei enthält einen Fehler. Die letzten gültigen Einstellungen gelten weiter. Bitte lassen Sie sie korrigieren.
box-unchecked = Die Box kann ihre Sensoren und Teile nicht mehr prüfen. Störungen blieben unbemerkt. Bitte starten Sie sie neu.
