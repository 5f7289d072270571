"""The solved shaft: reactions, and every diagram at any x."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.units import ANGLE, FORCE, LENGTH, MOMENT, STRESS, TORQUE, Given, Kind, Quantity
from shaftlib.base.working import Item, Note, Result, Step, Table, Working, remarks
from shaftlib.shaft.statics.loads import thrust_takers
from shaftlib.shaft.statics.solving import BENDING, Statics
from shaftlib.shaft.typed.entry import record
from shaftlib.shaft.typed.keys import whole
from shaftlib.shaft.typed.parts import Bearing
from shaftlib.shaft.typed.wheels import Wheel

from .display import Pictured
from .loads import point_loads
from .places import place, read_place

_KINDS = {"shear": FORCE, "moment": MOMENT, "slope": ANGLE, "deflection": LENGTH}
_KINDS |= {"torque": TORQUE, "twist": ANGLE, "axial": FORCE}


def undecided(statics: Statics) -> str:
    """Say which bearing a solution gives the thrust to, if the design does not."""
    if not statics.thrust or len(takers := thrust_takers(statics.model)) == 1:
        return ""
    doubt = (
        "More than one bearing could take the thrust"
        if takers
        else "No bearing can take the thrust"
    )
    given = place(statics.locating, statics.model.system)
    return (
        f"{doubt}. Here it is given to the {given}. Say locating = true of the one that takes it."
    )


@dataclass(frozen=True)
class Reaction(Result):
    """The force that a bearing puts on the shaft: `resultant` across it, `axial` along +x."""

    x: Quantity
    y: Quantity
    z: Quantity
    resultant: Quantity
    bearing: Bearing
    axial: Quantity

    def working(self) -> Working:
        parts, system = {"Ry": self.y, "Rz": self.z}, units.system_of(self.x, self.resultant)
        steps = [Step("Resultant", "R", self.resultant, "sqrt(Ry**2 + Rz**2)", parts)]
        steps += [Step("Along the shaft", "Rx", self.axial)] * bool(self.axial.magnitude)
        return Working(f"Reaction of the {place(record(self.bearing), system)}", steps)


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

    shaft: Any  # the Shaft, which imports this module
    _statics: Statics = field(repr=False)

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """The force from each bearing, in order of x."""
        typed = {record(bearing).x: bearing for bearing in self.shaft.bearings}
        statics = self._statics
        return tuple(
            Reaction(
                self._shown(bearing.x, LENGTH),
                self._shown(R.real, FORCE),
                self._shown(R.imag, FORCE),
                self._shown(abs(R), FORCE),
                typed[bearing.x],
                self._shown(
                    statics.thrust and -statics.thrust * (bearing is statics.locating) + 0.0, FORCE
                ),
            )
            for bearing, R in statics.reactions()
        )

    def shear(self, x: Given, plane: str | None = None, side: str | None = None) -> Quantity:
        """Return the shear force V = dM/dx, the sum of the forces to the left of x."""
        return self._value("shear", x, plane, side)

    def moment(self, x: Given, plane: str | None = None, side: str | None = None) -> Quantity:
        """Return the bending moment, EI times the curvature."""
        return self._value("moment", x, plane, side)

    def slope(self, x: Given, plane: str | None = None) -> Quantity:
        """Return the tilt of the cross-section: the deflection's derivative, but for shear."""
        return self._value("slope", x, plane, None)

    def deflection(self, x: Given, plane: str | None = None) -> Quantity:
        """Return the deflection, positive along +y or +z."""
        return self._value("deflection", x, plane, None)

    def torque(self, x: Given, side: str | None = None) -> Quantity:
        """Return the torque in the shaft, the sum of the torques to the right of x."""
        return self._value("torque", x, "xy", side)

    def axial(self, x: Given, side: str | None = None) -> Quantity:
        """Return the axial force in the shaft, positive in tension."""
        return self._value("axial", x, "xy", side)

    def twist(self, x: Given) -> Quantity:
        """Return the angle, about +x, through which the section at x turns from the left end."""
        return self._value("twist", x, "xy", None)

    def bending_stress(self, x: Given) -> Quantity:
        """Return the nominal stress M c / I, with no notch. At a step it is the larger one."""
        return self._shown(self._statics.bending_stress(read_place(self._statics.model, x)), STRESS)

    def maximum(self, diagram: str, plane: str | None = None) -> Peak:
        """Return the true peak of a diagram, named as its method is, such as "moment"."""
        diagram = choose(diagram, _KINDS, "diagram")
        curve = self._statics.curve(diagram)
        if plane is not None and diagram not in BENDING:
            raise InputError(f'plane is given, but the diagram "{diagram}" has no planes.')
        x, value = (curve if plane is None else curve.part(_plane(plane))).peak()
        size = abs(value) if plane is None and diagram in BENDING else value.real
        return Peak(diagram, self._shown(size, _KINDS[diagram]), self._shown(x, LENGTH))

    @property
    def stations(self) -> Quantity:
        """The ends, and the places of the steps, bearings and loads."""
        return self._shown(np.array(self._statics.beam.x), LENGTH)

    def places(self, count: int = 200) -> Quantity:
        """Return x for a plot: `count` even places, and both sides of every station."""
        length, gap = self._statics.model.profile.length, self._statics.model.profile.gap
        beside = np.add.outer(self._statics.beam.x, [-3 * gap, 3 * gap]).clip(0, length)
        x = np.union1d(np.linspace(0, length, whole(count, "count", 10**6)), beside)
        return self._shown(x, LENGTH)

    def _value(self, diagram: str, x: Given, plane: str | None, side: str | None) -> Quantity:
        side = None if side is None else choose(side, ("left", "right"), "side")
        value = self._statics.curve(diagram).at(read_place(self._statics.model, x), side)
        if plane is None:
            value = abs(value)
        else:
            value = (value.real if _plane(plane) == "xy" else value.imag) + 0.0
        return self._shown(value, _KINDS[diagram])

    def _shown(self, value: Any, kind: Kind) -> Quantity:
        x = value if isinstance(value, np.ndarray) and value.ndim else float(value)
        return units.quantity(x, kind, self._statics.model.system)

    def working(self) -> Working:
        wheels = [load for load in point_loads(self.shaft) if isinstance(load.part, Wheel)]
        items: list[Item] = [load.working() for load in wheels]
        method = "the balance of forces and of moments in each plane"
        if len(self.reactions) > 2:
            method += ", and from the slope being continuous over each inner bearing"
        items.append(Note(f"The reactions, which act on the shaft, follow from {method}."))
        thrusted = self._statics.thrusted
        rows: list[list[Any]] = [
            [R.bearing.name or str(number), R.x, R.y, R.z, R.resultant] + [R.axial] * thrusted
            for number, R in enumerate(self.reactions, 1)
        ]
        items.append(Table(["Bearing", "x", "Ry", "Rz", "Resultant"] + ["Rx"] * thrusted, rows))
        items += remarks(filter(None, [undecided(self._statics)]))
        model = self._statics.model
        held = "a deflection of −R/k at a springy" if model.sprung else "no deflection at a"
        shear = " Shear adds −∫V/κGA dx to the deflection." * model.shear_deflection
        items.append(
            Note(
                f"Slope and deflection come from integrating M/EI twice, with {held} bearing."
                f"{shear} They and M are resultants. At a jump, the larger side is shown."
            )
        )
        x = self.stations
        columns = [x, self.moment(x, "xy"), self.moment(x, "xz"), self.moment(x), self.torque(x)]
        columns += [self.slope(x), self.deflection(x)]
        header = ["x", "Mxy", "Mxz", "M", "T", "Slope", "Deflection"]
        if thrusted:
            header.insert(5, "Axial")
            columns.insert(5, self.axial(x))
        items.append(Table(header, list(zip(*columns, strict=True))))
        peaks = [self.maximum(diagram) for diagram in _KINDS if thrusted or diagram != "axial"]
        items.append(Table(["Largest", "Value", "x"], [[p.diagram, p.value, p.x] for p in peaks]))
        return Working(f"{model.title}: loads and deflections", items)


def _plane(plane: str) -> str:
    return choose(plane, ("xy", "xz"), "plane")
