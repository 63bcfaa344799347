assistant-alarm = Alarm
assistant-alarm_event = Alarm event
assistant-acknowledge = I'm on my way
assistant-connected = Connection
assistant-watching = Watching for falls
assistant-activity = Activity
assistant-battery = Battery
assistant-steps = Steps today
assistant-repetitions = Repetitions today
assistant-faults = Faults

# People's automations compare with these states: do not reword them.
assistant-activity-lying = Lying
assistant-activity-sitting = Sitting
assistant-activity-standing = Standing
assistant-activity-walking = Walking
assistant-activity-running = Running
assistant-activity-stairs_up = Going upstairs
assistant-activity-stairs_down = Going downstairs
assistant-activity-cycling = Cycling
assistant-activity-not_worn = Not worn
assistant-battery-full = Full
assistant-battery-fair = Enough
assistant-battery-low = Low
assistant-battery-empty = Empty
