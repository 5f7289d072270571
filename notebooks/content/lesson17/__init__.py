"""Loads that vary."""
