"""What sits on a shaft: keys, limits and fits, press fits, and the forces of gears and belts.

Each module here reads arguments and returns a result. Its namesake in formulas/ holds the
equations, and the one in working/ how they are shown.
"""
