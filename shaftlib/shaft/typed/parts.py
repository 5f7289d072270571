"""The parts of a shaft. Each is one table of the design file, with the same keys.

x runs from the left end. Forces are positive along +y and +z, and torques about +x.
"""

import re
from dataclasses import KW_ONLY, replace
from typing import Any, TypeAlias

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.names import choose
from shaftlib.base.units import (
    ANGLE,
    FORCE,
    INERTIA,
    LENGTH,
    LINE_LOAD,
    MASS,
    MOMENT,
    POWER,
    SPEED,
    STIFFNESS,
    TORQUE,
)
from shaftlib.parts.catalogue import kind_named, model_named
from shaftlib.parts.fits import read_symbol
from shaftlib.parts.rings import standard_named
from shaftlib.section.notches import keyseat_named, read_factor, readings_of
from shaftlib.shaft.model import records

from .entry import Typed, keyed, keys_of, record
from .keys import REQUIRED, Key, flag, level, measure, positive, setting, share_of, text
from .steel import steel_key

Measure: TypeAlias = Any  # takes text or a quantity, and reads as a quantity

_TOTAL = replace(TORQUE, noun="the total torque, not one per length,")
_LISTED = ("kind", "width", "corner", "C10", "C0")  # what a model brings
_HOLDERS = ("nut", "spacer", "collar", "screws", "end plate", "pin", "fit")


def _joint_kind(value: Any, name: str) -> str:
    aliases = {"spline": "splined", "splines": "splined", "clamp": "clamped", "solid": "integral"}
    if isinstance(value, str) and re.search(r"(?i)\b(key|pin\b|pinned|press|shr)", value[:50]):
        raise InputError(
            f"{name} = {quoted(value)} is not declared, but checked: give a keyseat with a "
            "key_length, a hole for a pin, or a fit."
        )
    return choose(value, ("integral", "splined", "clamped"), name, aliases)


def _holder(value: Any, name: str) -> str:
    if isinstance(value, str) and re.search("(?i)ring|clip|shoulder", value[:50]):
        raise InputError(
            f"{name} = {quoted(value)} is not declared, but checked: give a ring_groove or a step "
            "beside the part."
        )
    aliases = {"locknut": "nut", "sleeve": "spacer", "set screws": "screws", "set screw": "screws"}
    return choose(value, _HOLDERS, name, aliases | {"press fit": "fit"})


def _fit_symbol(value: Any, name: str) -> str:
    return str(read_symbol(value, name))


@keyed
class Part(Typed):
    """Base of the parts. Any of them may have a name, which reports then use."""

    _: KW_ONLY
    name: str = setting(text, "")


@keyed
class Segment(Part):
    """A length of shaft with one diameter d. A bore makes it hollow. `locked` keeps its size.

    >>> print(Segment(length="1 1/4 in", d="25 mm").length)
    1.25 in
    """

    _record = records.Segment

    length: Measure = measure(LENGTH, "positive", REQUIRED)
    d: Measure = measure(LENGTH, "positive", REQUIRED)
    bore: Measure = measure(LENGTH, "non-negative", 0)
    _: KW_ONLY
    locked: bool = setting(flag, False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if (plain := record(self)).bore >= plain.d * (1 - 1e-9):
            raise InputError(f"bore = {self.bore} must be smaller than d = {self.d}.")


@keyed
class Placed(Part):
    """A part at one place along the shaft."""

    x: Measure = measure(LENGTH, default=REQUIRED)


@keyed
class Bearing(Placed):
    """A support that lets the shaft tilt. Its kind sets the slope limit, unless one is given.

    Its width is centred on x. `corner` is the largest fillet that it clears. The `locating` one
    takes the thrust. A `model` of the catalogue, such as "6206", brings whatever is not given.
    It is rigid, unless it has a radial `stiffness`, which is that of its housing too.
    """

    _record = records.Bearing

    kind: str = setting(kind_named, "deep-groove ball")
    slope_limit: Measure = measure(ANGLE, "positive")
    _: KW_ONLY
    width: Measure = measure(LENGTH, "positive")
    corner: Measure = measure(LENGTH, "positive")
    locating: bool | None = setting(flag)
    model: str | None = Key(
        lambda value, name: (str(value), model_named(value, name).model)
    ).field()
    C10: Measure = measure(FORCE, "positive")
    C0: Measure = measure(FORCE, "positive")
    held_by: str | None = setting(_holder)
    stiffness: Measure = measure(STIFFNESS, "positive")

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.model:
            self._needs("C0", "C10")
            self._needs("C10", "C0")

    def _as_record(self, given: dict[str, Any], plain: dict[str, Any]) -> Any:
        if plain["model"]:
            row = model_named(plain["model"])
            if given.get("kind", row.kind) != row.kind:
                raise InputError(
                    f'kind = "{given["kind"]}" is given, but {row.model} is a {row.kind}.'
                )
            plain |= {key: getattr(row, key) or None for key in _LISTED if key not in given}
        return super()._as_record(given, plain)

    def __getattr__(self, name: str) -> Any:
        if name in _LISTED and name not in self._entry.given and record(self).model:
            value, kind = getattr(record(self), name), keys_of(Bearing)[name].kind
            return units.quantity(value, kind, "SI") if kind and value else value
        return super().__getattr__(name)


@keyed
class Force(Placed):
    """A force on the shaft's axis. One that is `steady` does not follow the torque of a duty."""

    _record = records.Force

    y: Measure = measure(FORCE, default=0)
    z: Measure = measure(FORCE, default=0)
    _: KW_ONLY
    axial: Measure = measure(FORCE, default=0)
    steady: bool = setting(flag, False)


@keyed
class Couple(Placed):
    """A bending couple. It is positive when it turns +x towards +y (xy) or towards +z (xz)."""

    _record = records.Couple

    xy: Measure = measure(MOMENT, default=0)
    xz: Measure = measure(MOMENT, default=0)
    _: KW_ONLY
    steady: bool = setting(flag, False)


@keyed
class LoadCase(Part):
    """A `share` of the running time, spent under a `load`, and at the shaft's speed or its own.

    The load is a multiple of the rated one, a torque or a power. A negative one is reversed.
    """

    _record = records.LoadCase

    load: Measure = level("any", REQUIRED)
    share: float = setting(share_of("the time"), REQUIRED)
    speed: Measure = measure(SPEED)

    def __post_init__(self) -> None:
        super().__post_init__()
        if (record(self).speed or 0) < 0:
            raise InputError(
                f"speed = {self.speed} must not be negative. For reverse, give a negative load."
            )


@keyed
class Hub(Placed):
    """A part that is fixed round the shaft. Its hub_length is centred on x.

    With a `fit`, such as "H7/s6", and the size of its hub, a review checks it as a press fit.
    A `joint` that is "integral", "splined" or "clamped" is taken on trust, and so is what it
    is `held_by` against a thrust, such as a "nut" or a "spacer".
    """

    _: KW_ONLY
    joint: str | None = setting(_joint_kind)
    fit: str | None = setting(_fit_symbol)
    hub_diameter: Measure = measure(LENGTH, "positive")
    hub_length: Measure = measure(LENGTH, "positive")
    hub_material: Any = steel_key()
    hub_Kf: float | None = setting(lambda value, name: units.number(value, name, least=1))
    friction: float | None = setting(positive)
    held_by: str | None = setting(_holder)
    polar_inertia: Measure = measure(INERTIA, "non-negative")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._needs("fit", "friction")
        self._needs("hub_length", "hub_diameter", "hub_Kf")
        if self.joint == "integral" and self.fit:
            raise InputError('joint = "integral" is of one piece with the shaft, so it has no fit.')


@keyed
class Torque(Hub):
    """A torque put on the shaft, as by a coupling: its value, or a power at the shaft's speed.

    Its polar_inertia is that of the machine behind it, and counts in torsion alone.
    """

    _record = records.Torque

    value: Measure = measure(TORQUE)
    power: Measure = measure(POWER)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._one_of("value", "power", needed=True)


@keyed
class Distributed(Part):
    """A uniform load from start to end. y and z are per length; the torque is the total."""

    _record = records.Distributed

    start: Measure = measure(LENGTH, default=REQUIRED)
    end: Measure = measure(LENGTH, default=REQUIRED)
    y: Measure = measure(LINE_LOAD, default=0)
    z: Measure = measure(LINE_LOAD, default=0)
    torque: Measure = measure(_TOTAL, default=0)
    _: KW_ONLY
    joint: str | None = setting(_joint_kind)
    steady: bool = setting(flag, False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if record(self).end <= record(self).start:
            raise InputError(f"end = {self.end} must lie to the right of start = {self.start}.")


@keyed
class Body(Hub):
    """A part that may have a mass, given as that or as a weight, and moments of inertia."""

    _: KW_ONLY
    mass: Measure = measure(MASS, "non-negative")
    weight: Measure = measure(FORCE, "non-negative")
    diametral_inertia: Measure = measure(INERTIA, "non-negative")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._one_of("mass", "weight")
        diametral, polar = record(self).diametral_inertia, record(self).polar_inertia
        if diametral is not None and (polar or 0) > 2.1 * diametral:  # with room for rounding
            raise InputError(
                f"polar_inertia = {self.polar_inertia} is over twice diametral_inertia = "
                f"{self.diametral_inertia}, which no body's is. For the inertia of a machine that "
                "is coupled or geared to the shaft, give a torque part its polar_inertia."
            )


@keyed
class Disk(Body):
    """A mass on the shaft, such as a flywheel or a fan."""

    _record = records.Disk

    def __post_init__(self) -> None:
        super().__post_init__()
        self._one_of("mass", "weight", needed=True)


@keyed
class Cut(Placed):
    """A notch at a place. A factor that is given, such as Kt or Kfs, overrides the curve fit."""

    _: KW_ONLY
    Kt: float | None = setting(read_factor)
    Kts: float | None = setting(read_factor)
    q: float | None = setting(read_factor)
    qs: float | None = setting(read_factor)
    Kf: float | None = setting(read_factor)
    Kfs: float | None = setting(read_factor)
    Kta: float | None = setting(read_factor)
    Kfa: float | None = setting(read_factor)

    def __post_init__(self) -> None:
        super().__post_init__()
        readings_of(record(self))  # refuses readings that contradict one another


@keyed
class ShoulderAt(Cut):
    """The fillet radius r of the step at x, in place of the shaft's `fillet`."""

    _record = records.Shoulder

    r: Measure = measure(LENGTH, "positive")


@keyed
class KeyseatAt(Cut):
    """An "end-mill" or "sled-runner" keyseat. Its key, of key_length, is centred on x."""

    _record = records.Keyseat

    kind: str = setting(keyseat_named, "end-mill")
    r: Measure = measure(LENGTH, "positive")
    _: KW_ONLY
    key_length: Measure = measure(LENGTH, "positive")
    key_width: Measure = measure(LENGTH, "positive")
    key_height: Measure = measure(LENGTH, "positive")
    key_material: Any = steel_key()

    def __post_init__(self) -> None:
        super().__post_init__()
        self._needs("key_length", "key_width", "key_height", "key_material")


@keyed
class GrooveAt(Cut):
    """A U-groove of radius r, whose root has the diameter d."""

    _record = records.Groove

    d: Measure = measure(LENGTH, "positive", REQUIRED)
    r: Measure = measure(LENGTH, "positive", REQUIRED)


@keyed
class RingGrooveAt(Cut):
    """A groove for a retaining ring, whose root has the diameter d, with corners of radius r.

    A standard `ring`, "DIN 471" or "5100", brings those, its width and its thrust `capacity`.
    """

    _record = records.RingGroove

    d: Measure = measure(LENGTH, "positive")
    r: Measure = measure(LENGTH, "positive")
    _: KW_ONLY
    ring: str | None = setting(standard_named)
    width: Measure = measure(LENGTH, "positive")
    capacity: Measure = measure(FORCE, "positive")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self._entry.given.keys().isdisjoint(("d", "ring")):
            raise InputError('d is needed, or a standard ring, such as ring = "DIN 471".')
        for key in ("d", "width"):
            self._one_of(key, "ring")


@keyed
class HoleAt(Cut):
    """A hole of diameter a across the shaft. Under a hub with no other joint, it holds a pin."""

    _record = records.Hole

    a: Measure = measure(LENGTH, "positive", REQUIRED)
    _: KW_ONLY
    pin_material: Any = steel_key()
