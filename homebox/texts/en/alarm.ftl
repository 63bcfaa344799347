## Shown and spoken to her

alarm-asking = Are you all right?
alarm-asking-body = If you do not answer, I will call for help.
alarm-asking-hint = If you are OK, press the button.
alarm-cancelled = Good. I am glad you are all right.
alarm-resolved = The alarm is over.
alarm-calling = I am calling for help.
alarm-calling-body = Please stay calm.
alarm-sent = I have sent { $who } a message.
alarm-told = { $who } has been told.
alarm-published = The alarm has gone out.
alarm-trying-on = I keep trying until someone answers.
alarm-unreached = I cannot reach anyone yet, I keep trying.
alarm-alone = I am not set up to call anyone.
alarm-alone-body = If you can, use the phone or call out.
alarm-coming = { $who } is coming.
alarm-coming-body = Stay calm and keep warm.
alarm-someone = Someone
alarm-waiting-hint = No help needed? Press the button once.
alarm-wait = One moment, please.
alarm-call-off = Shall I call off the help?
alarm-call-off-body = If you need help, do nothing.
alarm-call-off-hint = If you are OK, press once more.
alarm-ending = I am about to call off the help.
alarm-ending-body = If you are OK, do nothing.
alarm-ending-hint = If you do need help, press the button.
alarm-test = This is a test alarm.
alarm-test-hint = Press the button to end the test.
alarm-answered = { $who } has answered.
alarm-test-over = The test is over.

## SMS. Keep to the GSM alphabet: one curly quote or dash more than halves what a part holds.

alarm-time = { $day } { $month ->
        [1] Jan
        [2] Feb
        [3] Mar
        [4] Apr
        [5] May
        [6] Jun
        [7] Jul
        [8] Aug
        [9] Sep
        [10] Oct
        [11] Nov
       *[12] Dec
    } { $clock }
alarm-event-fall = { $name } has fallen ({ $time }).
alarm-event-got-up = { $name } has fallen ({ $time }) and has since sat up or stood up.
alarm-event-help = { $name } has called for help ({ $time }).
alarm-sms-alert = ALARM: { $event } { $address } Reply OK if you are going, or press 1 when I ring. #{ $id }
alarm-sms-unclear = ALARM still open: { $event } If you are going, reply exactly: OK { $id }
alarm-sms-test = TEST, no emergency: alarm test for { $name }. { $address } Reply OK, or press 1 when I ring. #{ $id }
alarm-sms-thanks = Thank you. { $name } is told that you are coming. Reply DONE when all is well, or NO if you cannot go after all. #{ $id }
alarm-sms-taken = { $event } { $address } { $who } is on the way. #{ $id }
alarm-sms-reminder = Is { $name } all right now? The alarm of { $time } is still open. Reply DONE when all is well. #{ $id }
alarm-sms-resolved = All clear: { $event } { $who } has ended the alarm. #{ $id }
alarm-sms-called-off = All clear: { $event } The alarm was called off at the box. Please phone to make sure. #{ $id }
alarm-sms-lapsed = { $event } { $who } took the alarm two hours ago, so it is now closed. Nobody has confirmed that all is well: please check. #{ $id }
alarm-question-lost = The box was asking { $name } whether all is well, and restarted before an answer came. Please check now.

## An alarm's history. Diaries store these ids: never remove one.

alarm-step-fell = A fall was noticed, and the countdown began.
alarm-step-fell-again = Another fall was noticed.
alarm-step-got-up = Sat up or stood up.
alarm-step-cancelled = Answered with the button: "I'm OK".
alarm-step-unanswered = No answer. The alarm was raised.
alarm-step-called = Called for help with the button.
alarm-step-test = A test alarm was started.
alarm-step-resumed = The box restarted and carried on.
alarm-step-published = The alarm server received the alarm.
alarm-step-sent = SMS sent to { $who }.
alarm-step-not-sent = The SMS to { $who } could not be sent yet.
alarm-step-delivered = The SMS reached the phone of { $who }.
alarm-step-not-delivered = The SMS did not reach { $who }.
alarm-step-call-rang = Rang { $who }; no key was pressed.
alarm-step-call-failed = The call to { $who } did not get through.
alarm-step-declined = { $who } cannot come.
alarm-step-acknowledged = { $who } took the alarm.
alarm-step-acknowledged-unnamed = Someone took the alarm.
alarm-step-resolved = { $who } gave the all-clear.
alarm-step-resolved-unnamed = The all-clear was given.
alarm-step-called-off = Called off with the button.
alarm-step-lapsed = Closed two hours after it was taken, without an all-clear.
alarm-step-superseded = A new alarm took its place.
alarm-step-test-over = The test ended.
