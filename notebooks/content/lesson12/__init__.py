"""Limits and fits."""
