"""Stresses in a turning shaft."""
