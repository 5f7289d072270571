"""How the numbers of keys and fits are shown: the steps of the working, and its cautions."""
