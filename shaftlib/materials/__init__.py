"""Steels, and each textbook's constants."""
