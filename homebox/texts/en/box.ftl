# What the caregiver is told about the box's own parts.
box-no-sound = The box cannot play sound, so its question after a fall would go unheard.
box-no-speech = The box cannot speak. In an alarm it sounds a tone instead.
box-no-button = The button and its lights are not working, so they cannot call for help or cancel an alarm.
box-button-stuck = The button is stuck, so it cannot call for help or cancel an alarm.
box-falls-failed = Fall detection has a fault, so a fall may go unnoticed. The button still calls for help.
box-no-diary = The diary cannot be written. Alarms still work.
box-diary-set-aside = The diary was damaged. The box has put it aside and begun a new one.
box-no-page = The caregiver's page cannot be opened. Alarms still work.
box-bad-programme = The exercise programme has a mistake, so the one before it stays in force: { $reason }
box-coach-failed = Exercises, reminders or the record of the day have a fault. Alarms still work.
box-bad-settings = The settings file has a mistake, so the last good settings stay in force. Please have it corrected.
box-unchecked = The box can no longer check its sensors and parts, so their faults would go unnoticed. Please restart it.
