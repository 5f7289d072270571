"""Slope and deflection."""
