"""The solved shaft: reactions, and every diagram at any x."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import units
from ..errors import InputError
from ..keywords import public
from ..materials import GRAVITY
from ..names import choose
from ..units import ANGLE, DENSITY, FORCE, LENGTH, MODULUS, MOMENT, STRESS, TORQUE, Given, Quantity
from ..working import Item, Note, Result, Step, Table, Working
from .balance import check_balance
from .beam import Beam, Bent, nearest
from .curves import Curve, cleaned
from .display import Pictured
from .fields import whole
from .loads import Applied, applied_loads, torque_totals
from .parts import Bearing, place

if TYPE_CHECKING:
    from .model import Shaft

_BENDING = {"shear": FORCE, "moment": MOMENT, "slope": ANGLE, "deflection": LENGTH}
_KINDS = _BENDING | {"torque": TORQUE, "twist": ANGLE}


@dataclass(frozen=True)
class Reaction(Result):
    """The force that a bearing puts on the shaft."""

    x: Quantity
    y: Quantity
    z: Quantity
    resultant: Quantity
    bearing: Bearing

    def working(self) -> Working:
        parts = {"Ry": self.y, "Rz": self.z}
        return Working(
            f"Reaction of the {place(self.bearing, units.system_of(self.x, self.resultant))}",
            [Step("Resultant", "R", self.resultant, "sqrt(Ry**2 + Rz**2)", parts)],
        )


@dataclass(frozen=True)
class Peak(Result):
    """The value of largest magnitude in a diagram, and its place."""

    diagram: str
    value: Quantity
    x: Quantity

    def working(self) -> Working:
        return Working(f"Largest {self.diagram}", [Table(["Value", "x"], [[self.value, self.x]])])


@public
@dataclass(frozen=True, eq=False)
class Solution(Pictured):
    """Every method takes one x or an array of them.

    A bending diagram gives the resultant, or the signed value in the plane "xy" or "xz". Where a
    diagram jumps it gives the larger value, or that on the side "left" or "right".
    """

    shaft: "Shaft"
    _loads: list[Applied] = field(init=False, repr=False)
    _q: list[complex] = field(init=False, repr=False)
    _beam: Beam = field(init=False, repr=False)
    _bent: Bent = field(init=False, repr=False)
    _curves: dict[str, Curve] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        shaft, profile = self.shaft, self.shaft._profile
        loads, spread = applied_loads(shaft), [part._si for part in shaft.distributed]
        places = [load.part._si.x for load in loads]
        places += [x for part in spread for x in (part.start, part.end)]
        beam = shaft._beam(places)
        force, couple, change = ([0j] * len(beam.x) for _ in range(3))
        for load in loads:
            i = nearest(beam.x, load.part._si.x)
            force[i] += load.force
            couple[i] += load.couple
        for part in spread:
            change[nearest(beam.x, part.start)] += complex(part.y, part.z)
            change[nearest(beam.x, part.end)] -= complex(part.y, part.z)
        q = list(accumulate(change[:-1]))
        lines = [(part.start, part.end, complex(part.y, part.z)) for part in spread]
        if shaft.gravity:
            weight = units.si(shaft.material.density, DENSITY) * GRAVITY
            spans = enumerate(pairwise(profile.edges))
            lines += [(start, end, -weight * profile.area(k)) for k, (start, end) in spans]
            q = [
                w - weight * profile.area(k)
                for w, k in zip(q, profile.segments_of(beam.x), strict=True)
            ]
        bent = beam.solve(force, couple, q)
        # From the parts as they were given, not from what the beam was told of them.
        held = zip(sorted(part._si.x for part in shaft.bearings), bent.reactions, strict=True)
        points = [(load.part._si.x, load.force, load.couple) for load in loads]
        check_balance(profile.length, points + [(x, R, 0j) for x, R in held], lines)
        vars(self).update(_beam=beam, _loads=loads, _q=q, _curves={}, _bent=bent)

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """The force from each bearing, in order of x."""
        system, largest = self.shaft.system, max(map(abs, self._bent.reactions))
        bearings = sorted(self.shaft.bearings, key=lambda bearing: bearing._si.x)
        return tuple(
            Reaction(
                units.quantity(bearing._si.x, LENGTH, system),
                units.quantity(R.real, FORCE, system),
                units.quantity(R.imag, FORCE, system),
                units.quantity(abs(R), FORCE, system),
                bearing,
            )
            for bearing, R in zip(
                bearings, (cleaned(R, largest) for R in self._bent.reactions), strict=True
            )
        )

    def shear(self, x: Given, plane: str | None = None, side: str | None = None) -> Quantity:
        """Return the shear force V = dM/dx, the sum of the forces to the left of x."""
        return self._value("shear", x, plane, side)

    def moment(self, x: Given, plane: str | None = None, side: str | None = None) -> Quantity:
        """Return the bending moment, EI times the curvature."""
        return self._value("moment", x, plane, side)

    def slope(self, x: Given, plane: str | None = None) -> Quantity:
        """Return the slope, the derivative of the deflection."""
        return self._value("slope", x, plane, None)

    def deflection(self, x: Given, plane: str | None = None) -> Quantity:
        """Return the deflection, positive along +y or +z."""
        return self._value("deflection", x, plane, None)

    def torque(self, x: Given, side: str | None = None) -> Quantity:
        """Return the torque in the shaft, the sum of the torques to the right of x."""
        return self._value("torque", x, "xy", side)

    def twist(self, x: Given) -> Quantity:
        """Return the angle, about +x, through which the section at x turns from the left end."""
        return self._value("twist", x, "xy", None)

    def bending_stress(self, x: Given) -> Quantity:
        """Return the nominal stress M c / I, with no notch. At a step it is the larger one."""
        at, profile, moment = self.shaft._place(x), self.shaft._profile, self._curve("moment")
        segments = profile.segments_of(self._beam.x)
        Z = np.array([2 * profile.second_moment(k) / profile.d[k] for k in segments])
        pieces = (moment.piece(at, side)[0] for side in ("left", "right"))
        stress = np.maximum(*(abs(moment.on(i, at)) / Z[i] for i in pieces))
        return units.quantity(_plain(stress), STRESS, self.shaft.system)

    def maximum(self, diagram: str, plane: str | None = None) -> Peak:
        """Return the true peak of "shear", "moment", "slope", "deflection", "torque" or "twist"."""
        diagram, system = choose(diagram, _KINDS, "diagram"), self.shaft.system
        curve = self._curve(diagram)
        if plane is not None and diagram not in _BENDING:
            raise InputError(f'plane is given, but the diagram "{diagram}" has no planes.')
        x, value = (curve if plane is None else curve.part(_plane(plane))).peak()
        size = abs(value) if plane is None and diagram in _BENDING else value.real
        return Peak(
            diagram,
            units.quantity(size, _KINDS[diagram], system),
            units.quantity(x, LENGTH, system),
        )

    @property
    def stations(self) -> Quantity:
        """The ends, and the places of the steps, bearings and loads."""
        return units.quantity(np.array(self._beam.x), LENGTH, self.shaft.system)

    def places(self, count: int = 200) -> Quantity:
        """Return x for a plot: `count` even places, and both sides of every station."""
        length, gap = self.shaft._profile.length, self.shaft._profile.gap
        beside = np.add.outer(self._beam.x, [-3 * gap, 3 * gap]).clip(0, length)
        x = np.union1d(np.linspace(0, length, whole(count, "count", 10**6)), beside)
        return units.quantity(x, LENGTH, self.shaft.system)

    def _value(self, diagram: str, x: Given, plane: str | None, side: str | None) -> Quantity:
        side = None if side is None else choose(side, ("left", "right"), "side")
        value = self._curve(diagram).at(self.shaft._place(x), side)
        if plane is None:
            value = abs(value)
        else:
            value = (value.real if _plane(plane) == "xy" else value.imag) + 0.0
        return units.quantity(_plain(value), _KINDS[diagram], self.shaft.system)

    def _curve(self, diagram: str) -> Curve:
        if diagram not in self._curves:
            if diagram in _BENDING:
                pieces = self._beam.polynomials(self._bent, self._q, [*_BENDING].index(diagram))
            else:
                pieces = self._torque_pieces() if diagram == "torque" else self._twist_pieces()
            jumps = diagram in ("shear", "moment", "torque")
            self._curves[diagram] = Curve(self._beam.x, pieces, jumps)
        return self._curves[diagram]

    def _torque_pieces(self) -> list[tuple[float, ...]]:
        x, (forward, back) = self._beam.x, torque_totals(self.shaft)

        def balanced(T: float) -> float:
            """Raise the smaller side to the larger, so that no rounding is left at the far end."""
            return T and T * max(forward, back) / (forward if T > 0 else back)

        at, change = [0.0] * len(x), [0.0] * len(x)
        for load in self._loads:
            at[nearest(x, load.part._si.x)] += balanced(load.torque)
        for part in self.shaft.distributed:
            a, b = nearest(x, part._si.start), nearest(x, part._si.end)
            rate = balanced(part._si.torque) / (x[b] - x[a])
            change[a] += rate
            change[b] -= rate
        pieces: list[tuple[float, ...]] = []
        T = 0.0
        for h, applied, rate in zip(self._beam.h, at, accumulate(change), strict=False):
            pieces.append((T - applied, -rate))
            T -= applied + rate * h
        return pieces

    def _twist_pieces(self) -> list[tuple[float, ...]]:
        steel, beam = self.shaft.material, self._beam
        ratio = 2 * units.si(steel.G, MODULUS) / units.si(steel.E, MODULUS)  # J is twice I
        pieces: list[tuple[float, ...]] = []
        angle = 0.0
        for (T, rate), h, EI in zip(self._curve("torque").pieces, beam.h, beam.EI, strict=True):
            GJ = ratio * EI
            pieces.append((angle, T / GJ, rate / (2 * GJ)))
            angle += (T + rate * h / 2) * h / GJ
        return pieces

    def working(self) -> Working:
        wheels = [load for load in self.shaft.point_loads if load.kind in ("gear", "pulley")]
        items: list[Item] = [load.working() for load in wheels]
        method = "the balance of forces and of moments in each plane"
        if len(self.reactions) > 2:
            method += ", and from the slope being continuous over each inner bearing"
        items.append(Note(f"The reactions, which act on the shaft, follow from {method}."))
        rows: list[list[Any]] = [
            [R.bearing.name or str(number), R.x, R.y, R.z, R.resultant]
            for number, R in enumerate(self.reactions, 1)
        ]
        items.append(Table(["Bearing", "x", "Ry", "Rz", "Resultant"], rows))
        items.append(
            Note(
                "Slope and deflection come from integrating M/EI twice, with no deflection at a "
                "bearing. They and M are resultants. At a jump, the larger side is shown."
            )
        )
        x = self.stations
        columns = [x, self.moment(x, "xy"), self.moment(x, "xz"), self.moment(x), self.torque(x)]
        columns += [self.slope(x), self.deflection(x)]
        header = ["x", "Mxy", "Mxz", "M", "T", "Slope", "Deflection"]
        items.append(Table(header, list(zip(*columns, strict=True))))
        peaks = [self.maximum(diagram) for diagram in _KINDS]
        items.append(Table(["Largest", "Value", "x"], [[p.diagram, p.value, p.x] for p in peaks]))
        return Working(f"{self.shaft._title()}: loads and deflections", items)


def _plane(plane: str) -> str:
    return choose(plane, ("xy", "xz"), "plane")


def _plain(value: Any) -> Any:
    return value if isinstance(value, np.ndarray) and value.ndim else float(value)
