"""What the box remembers: entries in SQLite, the totals of each day, and the files made from them."""
