habit-quiet-week = { $name } hat sich letzte Woche wenig bewegt: etwa { $steps } Schritte am Tag, das Ziel sind { $goal }.
habit-less = { $name } bewegt sich seit { $days } Tagen viel weniger als sonst: etwa { $steps } Schritte am Tag statt { $usual }. Vielleicht rufen Sie einmal an.
habit-more = { $name } ist seit { $days } Tagen viel mehr auf den Beinen als sonst: etwa { $steps } Schritte am Tag statt { $usual }.
