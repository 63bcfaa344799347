"""What the box says and shows outside an alarm. `coach.Coach` is the way in; `scene` says how to add to it."""
