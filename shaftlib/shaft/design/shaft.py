"""A shaft: its segments, what it carries, and the rules by which it is to be judged."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY
from typing import Any, Self

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError, caution
from shaftlib.base.files import write_atomically
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import as_text
from shaftlib.base.units import LENGTH, MASS, SPEED, TEMPERATURE, TIME, Given, Quantity
from shaftlib.base.working import Item, Note, Table, Working
from shaftlib.materials.conventions import convention_named
from shaftlib.materials.material import Material, in_bar
from shaftlib.parts.formulas.rings import RINGS, nearest_ring
from shaftlib.parts.unbalance import read_grade
from shaftlib.section.din743 import ROUGHNESS
from shaftlib.section.endurance import finish_named, read_reliability
from shaftlib.section.equations import criterion_named
from shaftlib.section.history import History
from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import Profile, profile_of
from shaftlib.shaft.results import speeds, whirl
from shaftlib.shaft.results.display import Pictured
from shaftlib.shaft.results.loads import PointLoad, point_loads
from shaftlib.shaft.results.places import read_place
from shaftlib.shaft.results.solution import Solution, undecided
from shaftlib.shaft.review.review import Review, reviewed
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.duty import rotation_named, starts_key
from shaftlib.shaft.typed.entry import (
    Typed,
    given,
    heading,
    keyed,
    keys_of,
    lists_of,
    record,
    revised,
)
from shaftlib.shaft.typed.keys import (
    REQUIRED,
    Key,
    flag,
    level,
    measure,
    positive,
    scaled,
    setting,
    share_of,
    text,
    whole,
)
from shaftlib.shaft.typed.parts import (
    Bearing,
    Couple,
    Disk,
    Distributed,
    Force,
    GrooveAt,
    HoleAt,
    KeyseatAt,
    LoadCase,
    Measure,
    Part,
    RingGrooveAt,
    Segment,
    ShoulderAt,
    Torque,
)
from shaftlib.shaft.typed.steel import resolved, steel_key, steel_of
from shaftlib.shaft.typed.wheels import Gear, Pulley, Sprocket

from .checks import check_counts, check_shaft
from .writing import LARGEST_FILE, as_toml

_DIAMETERS = {"d", "bore", "a", "hub_diameter"}
_ROUND = {"segments", "grooves", "ring_grooves", "holes"}
_ROUND |= {"gears", "pulleys", "sprockets", "torques", "disks"}


def _parts(kind: type[Part], default: Any = ()) -> Any:
    """Return a field that holds a list of one kind of part."""

    def read(value: Any, _: str) -> tuple[Any, Any]:
        parts = tuple(value) if hasattr(value, "__iter__") and type(value) is not str else (value,)
        for number, part in enumerate(parts, 1):
            if not isinstance(part, kind):
                units.expect(repr(part), kind, f"{heading(kind)} {number}", f"{kind.__name__}(…)")
        return parts, tuple(map(record, parts))

    return Key(read, default, holds=kind).field()


@keyed
class Shaft(Typed, Pictured):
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

    material: Any = steel_key(REQUIRED)
    segments: Sequence[Segment] = _parts(Segment, REQUIRED)
    bearings: Sequence[Bearing] = _parts(Bearing, REQUIRED)
    _: KW_ONLY
    gears: Sequence[Gear] = _parts(Gear)
    pulleys: Sequence[Pulley] = _parts(Pulley)
    sprockets: Sequence[Sprocket] = _parts(Sprocket)
    forces: Sequence[Force] = _parts(Force)
    couples: Sequence[Couple] = _parts(Couple)
    distributed: Sequence[Distributed] = _parts(Distributed)
    torques: Sequence[Torque] = _parts(Torque)
    disks: Sequence[Disk] = _parts(Disk)
    shoulders: Sequence[ShoulderAt] = _parts(ShoulderAt)
    keyseats: Sequence[KeyseatAt] = _parts(KeyseatAt)
    grooves: Sequence[GrooveAt] = _parts(GrooveAt)
    ring_grooves: Sequence[RingGrooveAt] = _parts(RingGrooveAt)
    holes: Sequence[HoleAt] = _parts(HoleAt)
    load_cases: Sequence[LoadCase] = _parts(LoadCase)
    name: str = setting(text, "")
    convention: str = setting(lambda value, _: convention_named(value).name, "shigley11")
    criterion: str = setting(lambda value, _: criterion_named(value, True), "goodman")
    finish: str = setting(lambda value, _: finish_named(value), "machined")
    reliability: float = setting(lambda value, _: read_reliability(value), 0.5)
    design_factor: float = setting(positive, 1.0)
    stiffness_factor: float = setting(positive, 1.0)
    speed: Measure = measure(SPEED, "positive")
    fillet: Measure = measure(LENGTH, "positive")
    gravity: bool = setting(flag, False)
    rotation: str = setting(rotation_named, "+x")
    life: Measure = measure(TIME, "positive")
    service_factor: float = setting(lambda value, name: units.number(value, name, least=1), 1.0)
    peak_torque: Measure = level("positive")
    fluctuating_torque: Measure = level("non-negative")
    starts: Any = starts_key()
    temperature: Measure = measure(TEMPERATURE)
    bearing_reliability: float | None = setting(read_reliability)
    din743: bool = setting(flag, False)
    Rz: Measure = measure(ROUGHNESS, "positive")
    overload_case: int = setting(lambda value, name: whole(value, name, 2), 2)
    shear_deflection: bool = setting(flag, False)
    separation: float | None = setting(share_of("a critical speed"))
    balance_grade: float | None = setting(read_grade)
    damping: float | None = setting(share_of("the critical damping"))

    def __post_init__(self) -> None:
        super().__post_init__()
        self._needs("speed", "separation", "balance_grade")
        self._needs("balance_grade", "damping")
        named = resolved(self._entry.given["material"], self.system)
        vars(self)["material"] = in_bar(named, self._model.material)
        check_shaft(self)

    def _as_record(self, given: dict[str, Any], plain: dict[str, Any]) -> Model:
        if not (segments := len(plain["segments"])):
            raise InputError("The shaft has no segments, but needs at least one.")
        check_counts(
            segments, sum([len(given[name]) for name in LISTS.values() if name in given]) - segments
        )
        plain["system"] = _system(given["segments"][0])
        plain["profile"] = profile_of(plain["segments"])
        thickest = max(plain["profile"].d)
        plain["material"] = steel_of(plain["material"], plain["system"]).in_bar(thickest)
        plain["ring_grooves"] = tuple(_grooved(g, plain["profile"]) for g in plain["ring_grooves"])
        return units.unchecked(Model, plain)

    @property
    def _model(self) -> Model:
        return self._entry.record

    @property
    def system(self) -> System:
        """The units of the results, "SI" or "US": those of the first segment's diameter."""
        return self._model.system

    @property
    def length(self) -> Quantity:
        """The whole length."""
        return units.quantity(self._model.profile.length, LENGTH, self.system)

    @property
    def edges(self) -> Quantity:
        """The x of both ends and of every joint between segments."""
        return units.quantity(np.array(self._model.profile.edges), LENGTH, self.system)

    @property
    def mass(self) -> Quantity:
        """The mass of the shaft alone, with no notch cut."""
        return units.quantity(self._model.mass(), MASS, self.system)

    @property
    def point_loads(self) -> tuple[PointLoad, ...]:
        """What each wheel, force, couple and torque puts on the shaft, in order of x."""
        return point_loads(self)

    def diameter(self, x: Given) -> Quantity:
        """Return the outside diameter at x. At a step it is the smaller one."""
        at, profile = read_place(self._model, x), self._model.profile
        d = np.reshape([profile.d[profile.thinner(x)] for x in np.ravel(at)], np.shape(at))
        return units.quantity(d if d.ndim else float(d), LENGTH, self.system)

    def solve(self) -> Solution:
        """Return the reactions, and every diagram, under the rated loads."""
        statics = Statics(self._model)
        if doubt := undecided(statics):
            caution(doubt)
        return Solution(self, statics)

    def critical_speeds(self, count: int = 2, shaft_mass: bool = True) -> speeds.CriticalSpeeds:
        """Return the lowest critical speeds, converged to 0.1 %, with their mode shapes.

        Without the shaft's own mass there are only as many as there are masses that can move.
        Bearings' stiffness, shear deflection and moments of inertia count if they are given.
        """
        return speeds.critical_speeds(self._model, count, shaft_mass)

    def whirl(self, speed: Given, count: int = 2, shaft_mass: bool = True) -> whirl.Whirl:
        """Return the forward and backward frequencies at a speed, or at each of an array of them.

        Shear deflection and every inertia count, whatever `shear_deflection` says.
        """
        return whirl.whirl(self._model, speed, count, shaft_mass)

    def torsional_frequencies(self, count: int = 2, shaft_mass: bool = True) -> speeds.Speed:
        """Return the lowest frequencies of twisting, with both ends free, leaving out zero."""
        return speeds.torsional_frequencies(self._model, count, shaft_mass)

    def rayleigh(self, shaft_mass: bool = True, lumps: int | None = None) -> speeds.Speed:
        """Return Rayleigh's upper bound on the first critical speed of the masses that it uses.

        `lumps` cuts the shaft into that many equal lengths, as a hand calculation would.
        """
        return speeds.rayleigh(self._model, shaft_mass, lumps)

    def dunkerley(self, shaft_mass: bool = True) -> speeds.Speed:
        """Return Dunkerley's lower bound on the first critical speed."""
        return speeds.dunkerley(self._model, shaft_mass)

    def influence_coefficients(self, x: Given | None = None) -> Quantity:
        """Return δ[i, j], the deflection at x[i] under a unit force at x[j].

        Without x, the places are those of the disks, gears and pulleys with a mass, left to right.
        """
        return speeds.influence_coefficients(self._model, x)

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
            sizes = {k: scaled(v, factor) for k, v in given(part).items() if k in _DIAMETERS}
            return revised(part, sizes)

        lists = {name: parts for name, parts in given(self).items() if name in _ROUND}
        return revised(self, {name: [*map(grown, parts)] for name, parts in lists.items()})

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
            bore = segment.bore if record(segment).bore else "solid"
            rows.append([f"{k + 1} {segment.name}", edges[k], edges[k + 1], segment.d, bore])
        items: list[Item] = [Note(summary), Table(["Segment", "From", "To", "d", "Bore"], rows)]
        rows = [
            [f"{record(part).noun} {number}", part.name, _described(given(part))]
            for parts in lists_of(self)[1:]
            for number, part in enumerate(parts, 1)
        ]
        return Working(self._model.title, [*items, Table(["Part", "Name", "Given"], rows)])


# The heading of each kind of part in a design file, and the field that holds the list.
LISTS = {heading(key.holds): name for name, key in keys_of(Shaft).items() if key.holds}


@public
def review(shaft: Shaft, history: History | None = None) -> Review:
    """Check a shaft's strength at every step and notch, its stiffness, speed, joints and bearings.

    A measured `history` of its torque, repeated for its life, stands in for its load cases.
    However many fits are used outside their range, it warns once; `cautions` lists them all.
    """
    units.expect(shaft, Shaft, "shaft", 'load_shaft("countershaft.toml") or Shaft(…)')
    if history is not None:
        units.expect(history, History, "history", 'load_history("torque.csv")')
    return reviewed(shaft, history)


def _grooved(groove: records.RingGroove, profile: Profile) -> records.RingGroove:
    """Return a standard ring's groove with its sizes. On a seat that has none, the nearest's."""
    if not groove.ring:
        return groove
    d = profile.d[profile.thinner(groove.x)]
    row = nearest_ring(groove.ring, d)
    root = row.root if row.fits(d) else d * row.root / row.shaft
    r = groove.r or RINGS["corner"] * row.thickness
    return groove.replace(d=root, r=r, width=row.width, row=row)


def _system(first: Segment) -> System:
    return units.size(given(first)["d"])[1]


def _described(typed: Mapping[str, Any]) -> str:
    values = {k: v.name or "given" if isinstance(v, Material) else v for k, v in typed.items()}
    return ", ".join(f"{key} = {value}" for key, value in values.items() if key != "name")
