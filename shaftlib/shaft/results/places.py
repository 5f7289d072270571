"""Places along the shaft: reading them, and naming the part at one."""

from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.floats import TABLE_UNIT, System
from shaftlib.base.units import LENGTH, Quantity
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.records import Placed


def place(part: Placed, system: System) -> str:
    """Return a part as a sentence names it, such as "gear A at x = 16.5 in"."""
    words = " ".join([part.noun, *part.name.split()])
    return f"{words} at x = {part.x / TABLE_UNIT[system]:.6g} {getattr(LENGTH, system)}"


def read_place(model: Model, x: Any) -> Any:
    """Read one x, or an array or list of them, that must lie on the shaft."""
    if isinstance(x, (list, tuple)) and x:
        at: Any = np.array([units.si(item, LENGTH, "x") for item in x])
    else:
        at = units.si_array(x, LENGTH, "x")
    for end in (at,) if isinstance(at, float) else (at.min(), at.max()):
        if not model.profile.holds(end):
            raise off_the_shaft(model, "x", units.quantity(float(end), LENGTH, model.system))
    return at


def off_the_shaft(model: Model, name: str, x: Quantity) -> InputError:
    """Return the error for a place that is not on the shaft."""
    if x.magnitude < 0:
        return InputError(f"{name} = {x} lies before the shaft, which starts at 0.")
    end = units.quantity(model.profile.length, LENGTH, model.system).to(x.units)
    digits = ".12g" if str(x) == str(end) else ".6g"
    return InputError(f"{name} = {x:{digits}} lies beyond the shaft, which ends at {end:{digits}}.")
