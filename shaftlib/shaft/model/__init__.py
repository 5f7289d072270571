"""A shaft as plain, frozen records in SI base units. It is all that the solvers see."""
