"""Bearings and what holds things in place."""
