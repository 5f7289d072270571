"""Commands for upkeep. They are not part of the wheel."""
