"""A gearbox, from power to drawing."""
