"""Places along the shaft: reading them, and naming the part at one."""

from collections.abc import Sequence
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.floats import TABLE_UNIT, System
from shaftlib.base.names import joined
from shaftlib.base.units import LENGTH, Quantity
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.records import Distributed, Placed


def length_text(metres: float, system: System, digits: int = 4) -> str:
    """Return a length as a sentence gives it, such as "16.5 in"."""
    return f"{round(metres / TABLE_UNIT[system], 9) + 0.0:.{digits}g} {getattr(LENGTH, system)}"


def called(noun: str, name: str) -> str:
    """Return a kind and a name as one: "gear A", but "input gear", and "coupling" for a torque."""
    name = " ".join(name.split())
    enough = f" {noun} " in f" {name.lower()} " or (noun in ("torque", "disk") and len(name) > 2)
    return name if enough else f"{noun} {name}".strip()


def place(part: Placed | Distributed, system: System) -> str:
    """Return a part as a sentence names it, such as "gear A at x = 16.5 in"."""
    if isinstance(part, Distributed):
        words = " ".join(["distributed load", *part.name.split()])
        return f"{words} from x = {length_text(part.start, system, 6)}"
    return f"{called(part.noun, part.name)} at x = {length_text(part.x, system, 6)}"


def read_place(model: Model, x: Any) -> Any:
    """Read one x, or an array or list of them, that must lie on the shaft."""
    at = units.si_each(x, LENGTH, "x")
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


def listed(parts: Sequence[Placed | Distributed], system: System) -> str:
    """Return the first three of some parts as a sentence names them, and a count of the rest."""
    names = [f"the {place(part, system)}" for part in parts[:3]]
    return joined(names + [f"{len(parts) - 3} more"] * (len(parts) > 3))
