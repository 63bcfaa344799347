## Shown and spoken to her

alarm-asking = Ist alles in Ordnung?
alarm-asking-body = Wenn Sie nicht antworten, rufe ich Hilfe.
alarm-asking-hint = Wenn es Ihnen gut geht, drücken Sie den Knopf.
alarm-cancelled = Schön, dass es Ihnen gut geht.
alarm-resolved = Der Alarm ist beendet.
alarm-calling = Ich rufe Hilfe.
alarm-calling-body = Bitte bleiben Sie ruhig.
alarm-sent = Ich habe { $who } eine Nachricht geschickt.
alarm-told = { $who } ist benachrichtigt.
alarm-published = Der Alarm ist gesendet.
alarm-trying-on = Ich versuche es weiter, bis jemand antwortet.
alarm-unreached = Ich erreiche noch niemanden und versuche es weiter.
alarm-alone = Ich bin nicht dafür eingerichtet, jemanden zu rufen.
alarm-alone-body = Wenn Sie können, telefonieren Sie oder rufen Sie laut.
alarm-coming = { $who } kommt.
alarm-coming-body = Bleiben Sie ruhig und halten Sie sich warm.
alarm-someone = Jemand
alarm-waiting-hint = Keine Hilfe nötig? Drücken Sie einmal den Knopf.
alarm-wait = Einen Moment, bitte.
alarm-call-off = Soll ich die Hilfe absagen?
alarm-call-off-body = Wenn Sie Hilfe brauchen, tun Sie nichts.
alarm-call-off-hint = Wenn es Ihnen gut geht, drücken Sie noch einmal.
alarm-ending = Ich sage die Hilfe gleich ab.
alarm-ending-body = Wenn es Ihnen gut geht, tun Sie nichts.
alarm-ending-hint = Wenn Sie doch Hilfe brauchen, drücken Sie den Knopf.
alarm-test = Dies ist ein Probealarm.
alarm-test-hint = Drücken Sie den Knopf, um die Probe zu beenden.
alarm-answered = { $who } hat geantwortet.
alarm-test-over = Der Probealarm ist beendet.

## SMS. Keep to the GSM alphabet: one curly quote or dash more than halves what a part holds.

alarm-time = { $day }.{ $month }. { $clock }
alarm-event-fall = { $name } ist gestürzt ({ $time }).
alarm-event-got-up = { $name } ist gestürzt ({ $time }) und sitzt oder steht wieder.
alarm-event-help = { $name } hat um Hilfe gerufen ({ $time }).
alarm-sms-alert = ALARM: { $event } { $address } Wenn Sie hingehen: OK antworten oder beim Anruf 1 drücken. #{ $id }
alarm-sms-unclear = ALARM noch offen: { $event } Wenn Sie hingehen, antworten Sie genau so: OK { $id }
alarm-sms-test = TEST, kein Notfall: Probealarm für { $name }. { $address } Bitte OK antworten oder beim Anruf 1 drücken. #{ $id }
alarm-sms-thanks = Danke. { $name } erfährt, dass Sie kommen. Antworten Sie ERLEDIGT, wenn alles gut ist, oder NEIN, wenn Sie doch nicht können. #{ $id }
alarm-sms-taken = { $event } { $address } { $who } ist unterwegs. #{ $id }
alarm-sms-reminder = Geht es { $name } wieder gut? Der Alarm vom { $time } ist noch offen. Antworten Sie ERLEDIGT, wenn alles gut ist. #{ $id }
alarm-sms-resolved = Entwarnung: { $event } { $who } hat den Alarm beendet. #{ $id }
alarm-sms-called-off = Entwarnung: { $event } Der Alarm wurde an der Box abgesagt. Bitte rufen Sie zur Sicherheit an. #{ $id }
alarm-sms-lapsed = { $event } { $who } hat den Alarm vor zwei Stunden übernommen, er ist nun geschlossen. Niemand hat bestätigt, dass alles gut ist: Bitte fragen Sie nach. #{ $id }
alarm-question-lost = Die Box hat { $name } gefragt, ob alles in Ordnung ist, und ist vor der Antwort neu gestartet. Bitte sehen Sie gleich nach.

## An alarm's history. Diaries store these ids: never remove one.

alarm-step-fell = Ein Sturz wurde erkannt, der Countdown begann.
alarm-step-fell-again = Ein weiterer Sturz wurde erkannt.
alarm-step-got-up = Hat sich aufgesetzt oder ist aufgestanden.
alarm-step-cancelled = Mit dem Knopf geantwortet: „Mir geht es gut“.
alarm-step-unanswered = Keine Antwort. Der Alarm wurde ausgelöst.
alarm-step-called = Mit dem Knopf um Hilfe gerufen.
alarm-step-test = Ein Probealarm wurde gestartet.
alarm-step-resumed = Die Box startete neu und machte weiter.
alarm-step-published = Der Alarmserver hat den Alarm erhalten.
alarm-step-sent = SMS an { $who } gesendet.
alarm-step-not-sent = Die SMS an { $who } konnte noch nicht gesendet werden.
alarm-step-delivered = Die SMS ist auf dem Handy von { $who } angekommen.
alarm-step-not-delivered = Die SMS hat { $who } nicht erreicht.
alarm-step-call-rang = { $who } angerufen; keine Taste wurde gedrückt.
alarm-step-call-failed = Der Anruf bei { $who } kam nicht zustande.
alarm-step-declined = { $who } kann nicht kommen.
alarm-step-acknowledged = { $who } hat den Alarm übernommen.
alarm-step-acknowledged-unnamed = Jemand hat den Alarm übernommen.
alarm-step-resolved = { $who } hat Entwarnung gegeben.
alarm-step-resolved-unnamed = Es wurde Entwarnung gegeben.
alarm-step-called-off = Mit dem Knopf abgesagt.
alarm-step-lapsed = Zwei Stunden nach der Übernahme ohne Entwarnung geschlossen.
alarm-step-superseded = Ein neuer Alarm hat ihn abgelöst.
alarm-step-test-over = Der Probealarm ist beendet.
