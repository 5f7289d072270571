"""Goodman and Gerber."""
