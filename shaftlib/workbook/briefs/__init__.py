"""Writing open design briefs. The names below are the public ones."""

from .terms import Seat, Terms

__all__ = [
    "Seat", "Terms",
]  # fmt: skip
