habit-quiet-week = { $name } moved little last week: about { $steps } steps a day, against a goal of { $goal }.
habit-less = { $name } has moved much less than usual for { $days } days: about { $steps } steps a day instead of { $usual }. It may be worth a call.
habit-more = { $name } has been on the move much more than usual for { $days } days: about { $steps } steps a day instead of { $usual }.
