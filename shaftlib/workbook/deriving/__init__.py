"""Holding a derivation against the textbook, the library and published figures."""
