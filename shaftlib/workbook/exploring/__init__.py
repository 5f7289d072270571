"""Writing explorers: a figure that follows its controls. The names below are the public ones."""

from .controls import Menu, Slider
from .explorer import Explorer

__all__ = [
    "Explorer", "Menu", "Slider",
]  # fmt: skip
