"""How a section's numbers are shown: the steps of the working, its notes and its cautions."""
