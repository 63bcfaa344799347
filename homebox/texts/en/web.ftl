## Times. The patterns are Unicode date patterns.

web-pattern-date = d MMM y
web-pattern-long = EEE d MMMM y
web-pattern-day = d MMM
web-pattern-weekday = EEE
web-pattern-weekday-day = EEE d MMM
web-pattern-month = LLLL y
web-pattern-month-short = LLL yy
web-hours = { $count }{ "\u00A0" }h
web-minutes = { $count }{ "\u00A0" }min
web-days = { $count ->
        [one] { $count } day
       *[other] { $count } days
    }
web-ago-now = just now
web-ago-minutes = { $count } minutes ago
web-ago-hours = { $count } hours ago
web-ago-days = { $count } days ago

## The frame

web-menu = Main menu
web-tab-now = Now
web-tab-diary = Diary
web-tab-alarms = Alarms
web-tab-data = Data
web-tab-settings = Settings
web-to-start = To the first page
web-file-problem = The settings file has a mistake, so the earlier settings are shown: { $reason }
web-problem-stale = This page was too old. Go back, reload it and try again.
web-problem-not-found = There is no such page.
web-problem-too-large = That is too large for the box.
web-problem-bad-request = The box did not understand that.
web-problem-alarm-open = That is not possible while an alarm is open.
web-problem-failed = That did not work.

## Logging in

web-login = Log in
web-login-wrong = That is not the password.
web-login-wait = { $count ->
        [one] Too many wrong passwords. Please try again in a minute.
       *[other] Too many wrong passwords. Please try again in { $count } minutes.
    }
web-login-forgotten = Forgotten it? The command “homebox password” on the box sets a new one.
web-logout = Log out
web-logged-out = You are logged out.
web-only-local = Until a password is set, this page opens only on the box itself, under the name localhost.

## Now

web-verdict-well = { $name } seems all right
web-verdict-well-more = The sensors are worn, the box is watching for falls, and it can call for help.
web-verdict-waiting = No alarm
web-verdict-waiting-more = The box is watching for falls, but cannot tell yet what { $name } is doing.
web-verdict-fault = Something needs attention
web-verdict-fault-more = There is no alarm, but the box has a fault.
web-verdict-no-channel = The box may not reach anyone
web-verdict-no-channel-more = There is no alarm, but no way of calling for help is known to work.
web-verdict-still = No movement for a long time
web-verdict-still-more = No fall was noticed. It may be worth calling { $name }.
web-verdict-not-watching = The box cannot tell how { $name } is
web-verdict-not-watching-more = It has no signal from the body, so a fall would go unnoticed.
web-verdict-not-worn = The box cannot tell how { $name } is
web-verdict-not-worn-more = The sensors are not being worn, so a fall would go unnoticed.
web-verdict-away = { $name } is marked as away
web-verdict-away-more = The box cannot watch over anyone outside the home.
web-verdict-no-status = The box cannot tell how { $name } is
web-verdict-no-status-more = Its parts do not answer. If this stays, please call.
web-lost = The box does not answer
web-lost-more = So this page cannot say how things are. Either your device is not on the home network, or the box is off.
web-lost-since = Last answer:
web-right-now = Right now
web-last-movement = Last movement
web-activity = Activity
web-link-ok = Connected
web-link-starting = Connecting
web-link-silent = No signal
web-link-unplugged = Cannot be received
web-sensor-dead = Sensor not answering: { $site }
web-battery = Battery
web-battery-full = Full
web-battery-fair = Enough
web-battery-low = Low
web-battery-empty = Empty
web-battery-unknown = Unknown
web-none-set-up = None set up
web-today = Today so far
web-faults = Faults
web-channels = Ways to call for help
web-channel-modem = SMS and calls
web-channel-mqtt = Alarm server
web-channel-good = Ready
web-channel-caution = Not working
web-channel-neutral = Being checked
web-no-channels = None is set up, so the box cannot call anyone.
web-no-contacts = There is no contact, so nobody gets an SMS or a call.
web-away = Away from home
web-away-means = For this long, you are not told that the sensors are not worn. Alarms still go out.
web-away-left = { $count ->
        [one] Ends by itself within a day.
       *[other] Ends by itself within { $count } days.
    }
web-away-end = Back at home

## Alarms

web-alarm-open = An alarm is open. Show it
web-alarm-fall = { $name } may have fallen
web-alarm-help = { $name } has called for help
web-alarm-test = Test alarm
web-alarm-pending = The box is asking whether all is well.
web-alarm-raised = Nobody has taken the alarm yet.
web-alarm-told = The SMS has reached { $who }.
web-alarm-coming = { $who } has taken the alarm.
web-alarm-someone-coming = Someone has taken the alarm.
web-alarm-who = I am
web-alarm-who-other = someone else
web-alarm-acknowledge = I'm on my way
web-alarm-well = All is well
web-alarm-resolve-means = Everyone who was alerted gets the all-clear.
web-alarm-resolve = End the alarm
web-alarm-emergency = If in doubt, call the emergency services.
web-alarm-history = What has happened so far
web-alarm-over = That alarm was already taken or is over.
web-test-send = Send a test alarm
web-test-end = End the test
web-test-worked = The last test was answered
web-test-unanswered = Nobody answered the last test
web-news = Messages from the box
web-nothing-yet = Nothing so far.
web-signal = The sensors' signal
web-signal-none = No signal was kept for this alarm.
web-signal-strength = Force of movement (g)
web-signal-strength-means = Sensor: { $site }. At rest it is 1; a sharp peak is an impact.
web-signal-tilt = Tilt (degrees)
web-signal-tilt-means = 0 is upright, and 90 is lying.

## The diary

web-span = Period
web-span-day = Day
web-span-week = Week
web-span-months = 3 months
web-span-year = Year
web-earlier = Earlier
web-later = Later

## Data

web-last-days = The last { $count } days
web-all-days = Everything
web-report = Report for the doctor
web-report-about = Movement, exercises, fitness checks and falls, to print or save as a PDF.
web-report-do = Open the report
web-export = Tables for Excel
web-export-about = The diary as CSV files, in one zip file.
web-export-language = The language of your Excel
web-export-do = Download the tables
web-backup = Backup
web-backup-about = The diary and the settings in one file. Keep it safe: it holds health data, and any PIN or server password.
web-backup-do = Download a backup
web-restore = Restore
web-restore-about = Replaces the diary and the settings. The backup is checked first, and the box keeps a copy of what it replaces.
web-restore-file = Backup file
web-restore-do = Restore this backup
web-restore-refused = This file cannot be restored, and nothing was changed. Cause: { $reason }
web-restored = The backup was restored. Please send a test alarm.
web-choose-file = Please choose a file.
web-erase = Erase
web-erase-about = Erases the diary and all alarms from the box for good.
web-erase-keep = Keep name, address, contacts and reminders, so that the alarm goes on working
web-erase-word = erase
web-erase-confirm = To confirm, type “{ $word }”
web-erase-do = Erase for good
web-erased = The data was erased.
