"""One cross-section: endurance limit, notches, fatigue criteria, life and sizing.

Each module here reads arguments and returns a result. Its namesake in formulas/ holds the
equations, and the one in working/ how they are shown.
"""
