"""The parts of a shaft. Each is one table of the design file, with the same keys.

x runs from the left end. Forces are positive along +y and +z, and torques about +x.
"""

# The calls that look like defaults are descriptors, which check each field as it is set.
# ruff: noqa: RUF009

import math
import re
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, ClassVar, TypeAlias

from .. import units
from ..errors import InputError, quoted
from ..joints.fits import read_symbol
from ..keywords import public
from ..materials import GRAVITY, Material
from ..names import choose
from ..section.notches import READINGS, Keyseat, Notch
from ..tables import table
from ..units import ANGLE, FORCE, LENGTH, LINE_LOAD, MASS, MOMENT, POWER, TORQUE, Quantity
from .fields import REQUIRED, Field, Measure, Record, flag, positive, text
from .steel import read_material

Value: TypeAlias = Measure[Quantity]
Optional: TypeAlias = Measure[Quantity | None]

_TOTAL = replace(TORQUE, noun="the total torque, not one per length,")
_BEARINGS = {f"{kind} bearing": kind for kind in table("stiffness")["bearing"]} | {
    "ball": "deep-groove ball",
    "deep groove": "deep-groove ball",
    "tapered": "tapered roller",
    "taper roller": "tapered roller",
    "cylindrical": "cylindrical roller",
    "self-aligning": "self-aligning ball",
}


def _bearing_kind(value: Any, name: str) -> str:
    return choose(value, table("stiffness")["bearing"], name, _BEARINGS)


def _diametral_pitch(value: Any, name: str) -> float:
    if isinstance(value, str) and len(value) < 50:
        value = re.sub(r"(?i)( ?teeth| 1)? ?(/|per) ?in(ch)?$", "", value)
    return positive(value, name)


def _fit_symbol(value: Any, name: str) -> str:
    return "H{}/{}{}".format(*read_symbol(value, name))


def _factor(value: Any, name: str) -> float:
    return getattr(Notch(**{name: value}), name)


@dataclass(frozen=True, eq=False, repr=False)
class Part(Record):
    """Base of the parts. Any of them may have a name, which reports then use."""

    _table: ClassVar[str]  # its heading in the design file

    _: KW_ONLY
    name: Field[str] = Field(text, "")


@public
@dataclass(frozen=True, eq=False, repr=False)
class Segment(Part):
    """A length of shaft with one diameter d. A bore makes it hollow.

    >>> print(Segment(length="1 1/4 in", d="25 mm").length)
    1.25 in
    """

    _table = "segment"

    length: Value = Measure(LENGTH, "positive", REQUIRED)
    d: Value = Measure(LENGTH, "positive", REQUIRED)
    bore: Value = Measure(LENGTH, "non-negative", 0)

    def __post_init__(self) -> None:
        if self._si.bore >= self._si.d * (1 - 1e-9):
            raise InputError(f"bore = {self.bore} must be smaller than d = {self.d}.")


@dataclass(frozen=True, eq=False, repr=False)
class Placed(Part):
    """A part at one place along the shaft."""

    x: Value = Measure(LENGTH, default=REQUIRED)


@public
@dataclass(frozen=True, eq=False, repr=False)
class Bearing(Placed):
    """A support that lets the shaft tilt. Its kind sets the slope limit, unless one is given."""

    _table = "bearing"

    kind: Field[str] = Field(_bearing_kind, "deep-groove ball")
    slope_limit: Optional = Measure(ANGLE, "positive")


@public
@dataclass(frozen=True, eq=False, repr=False)
class Force(Placed):
    """A force across the shaft."""

    _table = "force"

    y: Value = Measure(FORCE, default=0)
    z: Value = Measure(FORCE, default=0)


@public
@dataclass(frozen=True, eq=False, repr=False)
class Couple(Placed):
    """A bending couple. It is positive when it turns +x towards +y (xy) or towards +z (xz)."""

    _table = "couple"

    xy: Value = Measure(MOMENT, default=0)
    xz: Value = Measure(MOMENT, default=0)


@public
@dataclass(frozen=True, eq=False, repr=False)
class Torque(Placed):
    """A torque put on the shaft, as by a coupling: its value, or a power at the shaft's speed."""

    _table = "torque"

    value: Optional = Measure(TORQUE)
    power: Optional = Measure(POWER)

    def __post_init__(self) -> None:
        self._one_of("value", "power", needed=True)


@public
@dataclass(frozen=True, eq=False, repr=False)
class Distributed(Part):
    """A uniform load from start to end. y and z are per length; the torque is the total."""

    _table = "distributed"

    start: Value = Measure(LENGTH, default=REQUIRED)
    end: Value = Measure(LENGTH, default=REQUIRED)
    y: Value = Measure(LINE_LOAD, default=0)
    z: Value = Measure(LINE_LOAD, default=0)
    torque: Value = Measure(_TOTAL, default=0)

    def __post_init__(self) -> None:
        if self._si.end <= self._si.start:
            raise InputError(f"end = {self.end} must lie to the right of start = {self.start}.")


@dataclass(frozen=True, eq=False, repr=False)
class Body(Placed):
    """A part that may have a mass, given as that or as a weight."""

    _: KW_ONLY
    mass: Optional = Measure(MASS, "non-negative")
    weight: Optional = Measure(FORCE, "non-negative")

    def __post_init__(self) -> None:
        self._one_of("mass", "weight")

    def _kilograms(self) -> float:
        return self._si.mass or (self._si.weight or 0.0) / GRAVITY


@public
@dataclass(frozen=True, eq=False, repr=False)
class Disk(Body):
    """A mass on the shaft, such as a flywheel or a fan."""

    _table = "disk"

    def __post_init__(self) -> None:
        self._one_of("mass", "weight", needed=True)


@dataclass(frozen=True, eq=False, repr=False)
class Wheel(Body):
    """A gear or a pulley. Its torque, or power, is what it puts on the shaft.

    With a `fit`, such as "H7/s6", and the size of its hub, a review checks it as a press fit.
    """

    _: KW_ONLY
    torque: Optional = Measure(TORQUE)
    power: Optional = Measure(POWER)
    fit: Field[str | None] = Field(_fit_symbol)
    hub_diameter: Optional = Measure(LENGTH, "positive")
    hub_length: Optional = Measure(LENGTH, "positive")
    hub_material: Field[str | Material | None] = Field(read_material)
    friction: Field[float | None] = Field(positive)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._one_of("torque", "power", needed=True)
        self._needs("fit", "hub_diameter", "hub_length", "friction")
        self._needs("hub_length", "hub_diameter")


@public
@dataclass(frozen=True, eq=False, repr=False)
class Gear(Wheel):
    """A spur gear. The mesh lies at mesh_angle (0 by default), from +y towards +z.

    The pressure angle is 20° by default. The module or diametral pitch sets the deflection limit.
    """

    _table = "gear"

    pitch_diameter: Value = Measure(LENGTH, "positive", REQUIRED)
    _: KW_ONLY
    pressure_angle: Value = Measure(ANGLE, "non-negative", "20 deg")
    mesh_angle: Value = Measure(ANGLE, default="0 deg")
    crowned: Field[bool] = Field(flag, False)
    module: Optional = Measure(LENGTH, "positive")
    diametral_pitch: Field[float | None] = Field(_diametral_pitch)  # teeth per inch
    slope_limit: Optional = Measure(ANGLE, "positive")
    deflection_limit: Optional = Measure(LENGTH, "positive")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._one_of("module", "diametral_pitch")
        if self._si.pressure_angle > math.radians(45.001):
            raise InputError(f"pressure_angle = {self.pressure_angle} must not be above 45 deg.")


@public
@dataclass(frozen=True, eq=False, repr=False)
class Pulley(Wheel):
    """A belt pulley. Both strands pull towards belt_angle (0 by default), from +y towards +z.

    The tension ratio is that of the tight strand to the slack one.
    """

    _table = "pulley"

    diameter: Value = Measure(LENGTH, "positive", REQUIRED)
    _: KW_ONLY
    tension_ratio: Field[float] = Field(positive, REQUIRED)
    belt_angle: Value = Measure(ANGLE, default="0 deg")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.tension_ratio <= 1:
            raise InputError(
                f"tension_ratio = {quoted(self.tension_ratio)} is the tight side's tension over "
                "the slack side's, so it must be above 1."
            )


@dataclass(frozen=True, eq=False, repr=False)
class Cut(Placed):
    """A notch at a place. A Kt, Kts, q, qs, Kf or Kfs that is given overrides the curve fit."""

    _: KW_ONLY
    Kt: Field[float | None] = Field(_factor)
    Kts: Field[float | None] = Field(_factor)
    q: Field[float | None] = Field(_factor)
    qs: Field[float | None] = Field(_factor)
    Kf: Field[float | None] = Field(_factor)
    Kfs: Field[float | None] = Field(_factor)

    def __post_init__(self) -> None:
        Notch(**self._readings())  # refuses readings that contradict one another

    def _readings(self) -> dict[str, Any]:
        return {name: self._typed[name] for name in READINGS if name in self._typed}


@public
@dataclass(frozen=True, eq=False, repr=False)
class ShoulderAt(Cut):
    """The fillet radius r of the step at x, in place of the shaft's `fillet`."""

    _table = "shoulder"

    r: Optional = Measure(LENGTH, "positive")


@public
@dataclass(frozen=True, eq=False, repr=False)
class KeyseatAt(Cut):
    """An "end-mill" or "sled-runner" keyseat. With a key_length, a review checks its key too."""

    _table = "keyseat"

    kind: Field[str] = Field(lambda value, _: Keyseat(value).kind, "end-mill")
    r: Optional = Measure(LENGTH, "positive")
    _: KW_ONLY
    key_length: Optional = Measure(LENGTH, "positive")
    key_width: Optional = Measure(LENGTH, "positive")
    key_height: Optional = Measure(LENGTH, "positive")
    key_material: Field[str | Material | None] = Field(read_material)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._needs("key_length", "key_width", "key_height", "key_material")


@public
@dataclass(frozen=True, eq=False, repr=False)
class GrooveAt(Cut):
    """A U-groove of radius r, whose root has the diameter d."""

    _table = "groove"

    d: Value = Measure(LENGTH, "positive", REQUIRED)
    r: Value = Measure(LENGTH, "positive", REQUIRED)


@public
@dataclass(frozen=True, eq=False, repr=False)
class RingGrooveAt(Cut):
    """A groove for a retaining ring, whose root has the diameter d, with corners of radius r."""

    _table = "ring_groove"

    d: Value = Measure(LENGTH, "positive", REQUIRED)
    r: Optional = Measure(LENGTH, "positive")


@public
@dataclass(frozen=True, eq=False, repr=False)
class HoleAt(Cut):
    """A hole of diameter a across the shaft."""

    _table = "hole"

    a: Value = Measure(LENGTH, "positive", REQUIRED)


def place(part: Placed, system: units.System) -> str:
    """Return a part as a sentence names it, such as "gear A at x = 16.5 in"."""
    words = [part._table.replace("_", " "), *part.name.split()]
    return f"{' '.join(words)} at x = {units.quantity(part._si.x, LENGTH, system)}"
