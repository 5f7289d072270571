"""Every kind of check, in the order of the report."""

from typing import NamedTuple

from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed

from .bearings import Bearings
from .din743 import Din743
from .joints import Joints
from .mounting import Mounting
from .rings import Rings
from .speed import Speed
from .stiffness import Stiffness
from .strength import Strength


class Checks(NamedTuple):
    strength: Strength
    din743: Din743
    stiffness: Stiffness
    speed: Speed
    joints: Joints
    bearings: Bearings
    rings: Rings


def checks_of(shaft: Typed, statics: Statics, mounting: Mounting) -> Checks:
    """Make every check of a solved shaft."""
    solved = shaft, statics, mounting
    return Checks(
        Strength(*solved),
        Din743(*solved),
        Stiffness(*solved),
        Speed(*solved),
        Joints(*solved),
        Bearings(*solved),
        Rings(*solved),
    )
