## Every form

form-save = Save
form-saved = Saved.
form-next = Save and go on
form-back = Back
form-done = Finish
form-step = Set-up, step { $number } of { $count }
form-setup-again = Go through the set-up
form-have-backup = I have a backup to restore
form-test-later = Finish without an answered test
form-remove = Remove
form-move-up = Move up
form-add-another = Add another
form-automatic = Automatic
form-secret-kept = Already entered. Leave this empty to keep it.
form-errors = Nothing was saved yet. Please check what is marked below.
form-error-missing = Please fill this in.
form-error-invalid = The box cannot use this.
form-error-numeric = Please enter a whole number.
form-error-decimal = Please enter a number, without a unit.
form-error-time = Please enter a time of day such as 08:30.
form-error-greater_than = Please enter more than { $limit }.
form-error-greater_than_equal = Please enter at least { $limit }.
form-error-less_than = Please enter less than { $limit }.
form-error-less_than_equal = Please enter at most { $limit }.
form-error-string_too_long = Please use at most { $limit } characters.
form-error-other = These settings do not fit together: { $reason }
form-error-not-saved = The settings could not be saved: { $reason }
form-error-changed = This list was changed meanwhile, so nothing was saved. Please check it and save again.
form-error-file-again = Please choose the file once more.
form-error-programme = The programme has a mistake: { $reason }

## The person

form-page-person = Person
form-page-person-about = Name, address, language
form-page-person-intro = Whom does the box look after? Name and address go into every alarm.
form-person = The person
form-person-name = Name
form-person-address = Address
form-person-address-hint = So that help finds the door: street, floor and town.
form-person-birth_year = Year of birth
form-person-birth_year-hint = Optional. For the norms of the fitness checks.
form-person-sex = Sex
form-person-sex-female = Female
form-person-sex-male = Male
form-person-weight_kg = Weight in kg
form-person-height_cm = Height in cm
form-box = The box
form-box-language = Language of the TV, the voice and the SMS
form-box-language-en = English
form-box-language-de = Deutsch
form-box-time_zone = Time zone
form-box-box_id = Name on the alarm server
form-box-box_id-hint = Matters only with an alarm server.
form-box-box_id-invalid = Please use up to 64 letters without accents, digits, dots, - or _, and no spaces.

## Garments

form-page-garments = Garments
form-page-garments-about = Shirt, trousers, glove
form-page-garments-intro = Each garment has a USB receiver of its own. Plug it into the box first.
form-garments-row = Garment { $number }
form-garments-new = Add a garment
form-garments-invalid = Each garment needs a port of its own.
form-garments-kind = Kind
form-garments-kind-shirt = Shirt
form-garments-kind-trousers = Trousers
form-garments-kind-glove = Glove
form-garments-port = Port of the receiver
form-garments-port-hint = Tap to see what is plugged in. Often /dev/ttyUSB0.
form-garments-range_g = Range of the sensors in g
form-garments-range_g-hint = Leave it at 8 unless the garment says otherwise.

## Contacts and channels

form-page-contacts = Contacts
form-page-contacts-about = Who is called, and how soon
form-page-contacts-intro = In an alarm the box tries these people in turn, by SMS and then a call, until one answers.
form-contacts-row = Contact { $number }
form-contacts-new = Add a contact
form-contacts-name = Name
form-contacts-name-hint = The box says it aloud: “Anna is coming.”
form-contacts-phone = Mobile number
form-contacts-phone-hint = With the country code, such as +44.
form-contacts-phone-invalid = Please enter the whole number with its country code, such as +44 7700 900123.
form-alarm = Waiting times
form-alarm-countdown_s = Seconds to answer “I'm OK” after a fall
form-alarm-escalate_after_s = Seconds until the next contact is tried
form-page-channels = Ways to call for help
form-page-channels-about = Modem and alarm server
form-page-channels-intro = The box needs at least one of these. Two are safer.
form-modem = SMS and calls
form-modem-on = A modem with a SIM card is plugged in
form-modem-port = Port of the modem
form-modem-port-hint = Often /dev/homebox-modem or /dev/ttyUSB2.
form-modem-pin = PIN of the SIM card
form-modem-pin-hint = Leave it empty if the card has none.
form-modem-pin-invalid = A PIN has 4 to 8 digits.
form-mqtt = Alarm server (MQTT)
form-mqtt-on = Report to a care service or to Home Assistant
form-mqtt-invalid = A password needs a user name, and a certificate of your own needs encryption.
form-mqtt-host = Server
form-mqtt-host-invalid = Please enter only the name, such as broker.example.org.
form-mqtt-port = Port
form-mqtt-port-hint = Leave it empty for the usual one.
form-mqtt-tls = Encrypt the connection (TLS)
form-mqtt-username = User name
form-mqtt-password = Password

## Reminders, programme and voice

form-page-reminders = Reminders
form-page-reminders-about = Tablets and other daily things
form-page-reminders-intro = Each is shown on the TV and spoken, every day.
form-reminders-row = Reminder { $number }
form-reminders-new = Add a reminder
form-reminders-text = Text
form-reminders-time = Time
form-reminders-medication = This is about medication
form-page-programme = Programme and goals
form-page-programme-about = Exercises, quiet hours, steps
form-page-programme-intro = Ask a physiotherapist or doctor which exercises are safe.
form-coach = Exercises
form-coach-programme = Programme
form-programme-file = Or a programme from the physiotherapist
form-programme-file-hint = A file whose name ends in .toml.
form-coach-quiet_from = No invitations from
form-coach-quiet_until = Until
form-day = The day
form-day-steps_goal = Goal in steps a day
form-day-summary_time = Time of the evening summary
form-day-nudge_after_min = Minutes of sitting before a gentle nudge
form-day-nudge_after_min-hint = 0 means never.
form-page-vitals = Pulse and oxygen
form-page-vitals-about = Limits for exercise
form-page-vitals-intro = Enter only limits that a doctor has given. They need a chest strap or an oximeter, and are watched during exercise only.
form-vitals = Limits
form-vitals-pulse_limit_bpm = Highest pulse, in beats a minute
form-vitals-pulse_limit_bpm-hint = Above it, the box stops the exercise. Empty means no limit.
form-vitals-oxygen_limit_percent = Lowest oxygen saturation, in percent
form-vitals-oxygen_limit_percent-hint = Below it, the box stops the exercise. Empty means no limit.
form-page-voice = Voice
form-page-voice-about = Volume and pace
form-voice = How the box speaks
form-voice-volume_percent = Volume in percent
form-voice-words_per_min = Words a minute

## Password and test

form-page-password = Password
form-page-password-about = Who may open this page
form-page-password-intro = With a password, phones on the home network can open this page. Without one, only the box itself can.
form-password-old = Present password
form-password-new = New password
form-password-new-hint = At least { $count } characters.
form-password-again = The new one again
form-password-differs = The two passwords differ.
form-password-keep = Keep the present password
form-password-later = Go on without a password
form-page-test = Test alarm
form-page-test-about = Try the real thing, once a month
form-page-test-intro = It goes out like a real alarm, marked as a test. Reply OK to the SMS, or acknowledge it on the alarm server.
