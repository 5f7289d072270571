"""The design project."""
