"""Notches."""
