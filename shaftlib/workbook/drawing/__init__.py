"""Drawing figures in the course's one style. The names below are the public ones."""

from .diagrams import PLANES, WIDTH, draw_diagram, stacked
from .marks import CENTRE_LINE, arrow, centre_line
from .shafts import along, bearing_symbol, body, box, draw_shaft, outline, outline_of, wheel_symbol
from .style import (
    BLUE,
    CRITERIA,
    DISK,
    GEAR,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE,
    PULLEY,
    PURPLE,
    RED,
    SKY,
    STEEL,
    Picture,
    finished,
    styled,
)

__all__ = [
    "BLUE", "CENTRE_LINE", "CRITERIA", "DISK", "GEAR", "GREEN", "GREY", "INK", "ORANGE", "PALE",
    "PLANES", "PULLEY", "PURPLE", "RED", "SKY", "STEEL", "WIDTH", "Picture", "along", "arrow",
    "bearing_symbol", "body", "box", "centre_line", "draw_diagram", "draw_shaft", "finished",
    "outline", "outline_of", "stacked", "styled", "wheel_symbol",
]  # fmt: skip
