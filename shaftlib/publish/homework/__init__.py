"""Setting homework for a class, and marking it."""
