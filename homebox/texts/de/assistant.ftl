assistant-alarm = Alarm
assistant-alarm_event = Alarmereignis
assistant-acknowledge = Ich bin unterwegs
assistant-connected = Verbindung
assistant-watching = Sturzerkennung
assistant-activity = Aktivität
assistant-battery = Akku
assistant-steps = Schritte heute
assistant-repetitions = Wiederholungen heute
assistant-faults = Störungen

# People's automations compare with these states: do not reword them.
assistant-activity-lying = Liegen
assistant-activity-sitting = Sitzen
assistant-activity-standing = Stehen
assistant-activity-walking = Gehen
assistant-activity-running = Laufen
assistant-activity-stairs_up = Treppe hinauf
assistant-activity-stairs_down = Treppe hinunter
assistant-activity-cycling = Radfahren
assistant-activity-not_worn = Nicht getragen
assistant-battery-full = Voll
assistant-battery-fair = Ausreichend
assistant-battery-low = Schwach
assistant-battery-empty = Leer
