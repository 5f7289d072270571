"""A shaft: its segments, what it carries, and the rules by which it is to be judged."""

# The calls that look like defaults are descriptors, which check each field as it is set.
# ruff: noqa: RUF009

import os
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, Self, TypeVar

import numpy as np

from .. import units
from ..conventions import convention_named
from ..errors import InputError
from ..files import write_atomically
from ..keywords import public
from ..materials import Material
from ..names import choose
from ..notation import as_text
from ..section.criteria import criterion_named
from ..section.endurance import finish_named, read_reliability
from ..units import DENSITY, LENGTH, MASS, MODULUS, SPEED, Given, Quantity, System
from ..working import Item, Note, Table, Working
from . import speeds
from .beam import Beam
from .checks import check_counts, check_shaft, off_the_shaft
from .display import Pictured
from .fields import REQUIRED, Field, Measure, Record, flag, positive, text, whole
from .loads import PointLoad, applied_loads, point_load
from .parts import (
    Bearing,
    Couple,
    Disk,
    Distributed,
    Force,
    Gear,
    GrooveAt,
    HoleAt,
    KeyseatAt,
    Part,
    Pulley,
    RingGrooveAt,
    Segment,
    ShoulderAt,
    Torque,
)
from .profile import Profile
from .solution import Solution
from .steel import read_material, resolved
from .writing import LARGEST_FILE, as_toml

P = TypeVar("P", bound=Part)


class Parts(Field[tuple[P, ...]]):
    """A field that holds a list of one kind of part."""

    def __init__(self, kind: type[P], default: Any = ()) -> None:
        self.kind, self.default = kind, default

    def keep(self, value: Any) -> tuple[Any, Any]:
        parts = tuple(value) if isinstance(value, Iterable) and type(value) is not str else (value,)
        for number, part in enumerate(parts, 1):
            if not isinstance(part, self.kind):
                name = f"{self.kind._table} {number}"
                units.expect(repr(part), self.kind, name, f"{self.kind.__name__}(…)")
        return parts, parts


@public
@dataclass(frozen=True, eq=False, repr=False)
class Shaft(Record, Pictured):
    """A stepped shaft. Its fields are those of the design file, with each list in the plural.

    >>> shaft = Shaft(
    ...     material="1020 CD",
    ...     segments=[Segment(length="600 mm", d="25 mm")],
    ...     bearings=[Bearing(x="0 mm"), Bearing(x="600 mm")],
    ...     forces=[Force(x="200 mm", y="-900 N")],
    ... )
    >>> print(shaft.solve().moment("200 mm"), f"{shaft.critical_speeds()[0]:.0f}")
    120 N·m 883 rad/s
    """

    material: Field[Material] = Field(read_material, REQUIRED)
    segments: Parts[Segment] = Parts(Segment, REQUIRED)
    bearings: Parts[Bearing] = Parts(Bearing, REQUIRED)
    _: KW_ONLY
    gears: Parts[Gear] = Parts(Gear)
    pulleys: Parts[Pulley] = Parts(Pulley)
    forces: Parts[Force] = Parts(Force)
    couples: Parts[Couple] = Parts(Couple)
    distributed: Parts[Distributed] = Parts(Distributed)
    torques: Parts[Torque] = Parts(Torque)
    disks: Parts[Disk] = Parts(Disk)
    shoulders: Parts[ShoulderAt] = Parts(ShoulderAt)
    keyseats: Parts[KeyseatAt] = Parts(KeyseatAt)
    grooves: Parts[GrooveAt] = Parts(GrooveAt)
    ring_grooves: Parts[RingGrooveAt] = Parts(RingGrooveAt)
    holes: Parts[HoleAt] = Parts(HoleAt)
    name: Field[str] = Field(text, "")
    convention: Field[str] = Field(lambda value, _: convention_named(value).name, "shigley11")
    criterion: Field[str] = Field(lambda value, _: criterion_named(value, True), "goodman")
    finish: Field[str] = Field(lambda value, _: finish_named(value), "machined")
    reliability: Field[float] = Field(lambda value, _: read_reliability(value), 0.5)
    design_factor: Field[float] = Field(positive, 1.0)
    stiffness_factor: Field[float] = Field(positive, 1.0)
    speed: Measure[Quantity | None] = Measure(SPEED, "positive")
    fillet: Measure[Quantity | None] = Measure(LENGTH, "positive")
    gravity: Field[bool] = Field(flag, False)

    def __post_init__(self) -> None:
        if not self.segments:
            raise InputError("The shaft has no segments, but needs at least one.")
        check_counts(len(self.segments), sum(map(len, self._lists())) - len(self.segments))
        self._si.material = resolved(self._typed["material"], self.system)
        check_shaft(self)

    @cached_property
    def system(self) -> System:
        """The units of the results, "SI" or "US": those of the first segment's diameter."""
        return units.system_of(self.segments[0]._typed["d"])

    @property
    def length(self) -> Quantity:
        """The whole length."""
        return units.quantity(self._profile.length, LENGTH, self.system)

    @property
    def edges(self) -> Quantity:
        """The x of both ends and of every joint between segments."""
        return units.quantity(np.array(self._profile.edges), LENGTH, self.system)

    @property
    def mass(self) -> Quantity:
        """The mass of the shaft alone, with no notch cut."""
        volume = sum(s._si.length * self._profile.area(k) for k, s in enumerate(self.segments))
        return units.quantity(volume * units.si(self.material.density, DENSITY), MASS, self.system)

    @property
    def point_loads(self) -> tuple[PointLoad, ...]:
        """What each gear, pulley, force, couple and torque puts on the shaft, in order of x."""
        loads = sorted(applied_loads(self), key=lambda load: load.part._si.x)
        return tuple(point_load(load, self.system) for load in loads)

    def diameter(self, x: Given) -> Quantity:
        """Return the outside diameter at x. At a step it is the smaller one."""
        at, profile = self._place(x), self._profile
        d = np.reshape([profile.d[profile.thinner(x)] for x in np.ravel(at)], np.shape(at))
        return units.quantity(d if d.ndim else float(d), LENGTH, self.system)

    def solve(self) -> Solution:
        """Return the reactions, and the shear, moment, torque, slope, deflection and twist."""
        return Solution(self)

    def critical_speeds(self, count: int = 2, shaft_mass: bool = True) -> speeds.CriticalSpeeds:
        """Return the lowest critical speeds, converged to 0.1 %, with their mode shapes.

        Without the shaft's own mass there are only as many as there are masses that can move.
        """
        return speeds.critical_speeds(self, count, shaft_mass)

    def rayleigh(self, shaft_mass: bool = True, lumps: int | None = None) -> speeds.Speed:
        """Return Rayleigh's upper bound on the first critical speed of the masses that it uses.

        `lumps` cuts the shaft into that many equal lengths, as a hand calculation would.
        """
        return speeds.rayleigh(self, shaft_mass, lumps)

    def dunkerley(self, shaft_mass: bool = True) -> speeds.Speed:
        """Return Dunkerley's lower bound on the first critical speed."""
        return speeds.dunkerley(self, shaft_mass)

    def influence_coefficients(self, x: Given | None = None) -> Quantity:
        """Return δ[i, j], the deflection at x[i] under a unit force at x[j].

        Without x, the places are those of the disks, gears and pulleys with a mass, left to right.
        """
        return speeds.influence_coefficients(self, x)

    def replace_part(self, kind: str, number: int, /, **changes: Any) -> Self:
        """Return a copy with one part changed, as in replace_part("segment", 3, d="2 in").

        Parts are numbered from 1, as they are in messages.
        """
        name = LISTS[choose(kind, LISTS, "kind", {name: key for key, name in LISTS.items()})]
        parts = list(getattr(self, name))
        if not parts:
            raise InputError(f'kind = "{kind}" cannot be changed: the shaft has no such part.')
        k = whole(number, "number", len(parts)) - 1
        parts[k] = parts[k].replace(**changes)
        return self.replace(**{name: parts})

    def scaled(self, factor: float) -> Self:
        """Return a copy with every diameter, of bores, grooves, holes and hubs too, multiplied.

        Lengths, fillet radii, keys and loads stay as they are.
        """
        factor = positive(factor, "factor")

        def grown(part: Part) -> Part:
            keys = part._typed.keys() & {"d", "bore", "a", "hub_diameter"}
            sizes = {key: getattr(part, key) for key in keys}
            return part.replace(
                **{key: float(f"{d.magnitude * factor:.14g}") * d.units for key, d in sizes.items()}
            )

        names = ("segments", "grooves", "ring_grooves", "holes", "gears", "pulleys")
        lists = {name: getattr(self, name) for name in names if name in self._typed}
        return self.replace(**{name: map(grown, parts) for name, parts in lists.items()})

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the design file, in the units that were typed. It is never left half written."""
        if not isinstance(path, os.PathLike):
            units.expect(path, str, "path", '"countershaft.toml"')
        data = as_toml(self).encode()
        if len(data) > LARGEST_FILE:
            raise InputError(f"{path} is not written: it would be over 1 MB, too large to load.")
        write_atomically(path, data)

    def working(self) -> Working:
        steel = self.material
        summary = (
            f"{as_text(self.length)} long, {as_text(self.mass, 3)}, of {steel.name or 'a material'}"
            f" with Sut = {as_text(steel.Sut)} and Sy = {as_text(steel.Sy)}."
        )
        edges, rows = self.edges, list[list[Any]]()
        for k, segment in enumerate(self.segments):
            bore = segment.bore if segment._si.bore else "solid"
            rows.append([f"{k + 1} {segment.name}", edges[k], edges[k + 1], segment.d, bore])
        items: list[Item] = [Note(summary), Table(["Segment", "From", "To", "d", "Bore"], rows)]
        rows = [
            [f"{part._table.replace('_', ' ')} {number}", part.name, _described(part._typed)]
            for parts in self._lists()[1:]
            for number, part in enumerate(parts, 1)
        ]
        return Working(self._title(), [*items, Table(["Part", "Name", "Given"], rows)])

    @cached_property
    def _profile(self) -> Profile:
        return Profile(self.segments)

    def _title(self) -> str:
        return " ".join(self.name.split()) or "Shaft"

    def _lists(self) -> list[tuple[Part, ...]]:
        return [getattr(self._si, name) for name in LISTS.values() if name in self._typed]

    def _beam(self, places: Iterable[float]) -> Beam:
        bearings = [bearing._si.x for bearing in self.bearings]
        return self._profile.beam(units.si(self.material.E, MODULUS, "E"), bearings, places)

    def _place(self, x: Any) -> Any:
        """Read one x, or an array or list of them, that must lie on the shaft."""
        if isinstance(x, list | tuple) and x:
            at: Any = np.array([units.si(item, LENGTH, "x") for item in x])
        else:
            at = units.si_array(x, LENGTH, "x")
        profile = self._profile
        for end in (at,) if isinstance(at, float) else (at.min(), at.max()):
            if not -profile.gap <= end <= profile.length + profile.gap:
                raise off_the_shaft(self, "x", units.quantity(float(end), LENGTH, self.system))
        return at


# The heading of each kind of part in a design file, and the field that holds the list.
LISTS = {f.kind._table: name for name, f in Shaft._fields.items() if isinstance(f, Parts)}


def _described(typed: Mapping[str, Any]) -> str:
    values = {k: v.name or "given" if isinstance(v, Material) else v for k, v in typed.items()}
    return ", ".join(f"{key} = {value}" for key, value in values.items() if key != "name")
