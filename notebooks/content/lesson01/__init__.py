"""Loads: from gears and belts to the bending moment in two planes."""
