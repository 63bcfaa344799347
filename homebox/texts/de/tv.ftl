# Auf dem Bildschirm.
tv-sensor-answers = Sensor antwortet
tv-sensor-silent = Sensor schweigt
tv-volume = Lautstärke
tv-sound-off = Ton aus
tv-no-picture = Kein Bild auf diesem Sender

# Was die Betreuungsperson erfährt.
tv-no-display = Die Box findet keinen Bildschirm. Alarm und Sprache funktionieren weiter.
tv-screen-failed = Die Anzeige auf dem Fernseher ist gestört. Alarm und Sprache funktionieren weiter.
tv-no-player = Das Fernsehprogramm lässt sich nicht abspielen, weil mpv nicht installiert ist.
tv-player-failed = Die Wiedergabe des Fernsehprogramms bricht immer wieder ab. Die Box zeigt stattdessen ihre eigenen Bilder.
tv-no-list = Die Senderliste lässt sich nicht lesen oder enthält keinen Sender.
tv-stalled = Es kommt kein Fernsehprogramm an. Die Box versucht es weiter.
tv-no-cec = Die Box kann den Fernseher nicht einschalten, ihre Hinweise bleiben daher vielleicht ungesehen. Prüfen Sie im Menü des Fernsehers, ob HDMI-CEC eingeschaltet ist.
