"""Changing a design: cures for its failures, and the search for its lightest form."""
