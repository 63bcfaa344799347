# On the screen.
tv-sensor-answers = Sensor works
tv-sensor-silent = Sensor is silent
tv-volume = Volume
tv-sound-off = Sound off
tv-no-picture = No picture on this channel

# What the caregiver is told.
tv-no-display = The box finds no screen. Alarms and speech still work.
tv-screen-failed = The picture on the TV has a fault. Alarms and speech still work.
tv-no-player = The TV programme cannot be played, because mpv is not installed.
tv-player-failed = The player of the TV programme keeps stopping. The box shows its own screens instead.
tv-no-list = The list of TV channels cannot be read, or has no channel in it.
tv-stalled = No TV programme is coming in. The box keeps trying.
tv-no-cec = The box cannot switch the TV on, so its messages may go unseen. Check that HDMI-CEC is on in the TV's menu.
