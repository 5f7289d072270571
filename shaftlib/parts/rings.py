"""Standard retaining rings."""

from dataclasses import dataclass, field
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import KPSI, System
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import Value, as_text
from shaftlib.base.units import FORCE, LENGTH, STRESS, Given, Quantity
from shaftlib.base.working import Note, Result, Step, Working, remarks
from shaftlib.materials.material import Material, read_steel

from .formulas.rings import RINGS, STANDARDS, Ring, nearest_ring, sizes_beside


@dataclass(frozen=True)
class RetainingRing(Result):
    """A ring on a shaft of diameter d. Its `capacity` is the less of the two thrusts."""

    standard: str
    d: Quantity
    thickness: Quantity
    groove_diameter: Quantity
    groove_width: Quantity
    edge_margin: Quantity  # the least metal between the groove and the end of its seat
    groove_thrust: Quantity
    ring_thrust: Quantity
    capacity: Quantity
    cautions: tuple[str, ...]
    _of: tuple[Ring, float, System] = field(repr=False)

    def working(self) -> Working:
        (ring, Sy, system), series = self._of, RINGS[self.standard]
        values: dict[str, Value] = {"D": self.d, "d": self.groove_diameter, "s": self.thickness}
        values |= {"Sy": units.quantity(Sy, STRESS, system)}
        if "safety" in series:
            values["Ss"] = units.quantity(series["Ss"] * KPSI, STRESS, system)
            groove = f"pi * D * ((D - d) / 2) * Sy / {series['safety']['groove']}"
            own, note = (
                f"pi * D * s * Ss / {series['safety']['ring']}",
                "the makers' safety factors",
            )
        else:
            values["S0"] = units.quantity(series["Sy"] * 1e6, STRESS, system)
            values["FN"] = units.quantity(ring.wall * series["Sy"] * 1e6, FORCE, system)
            groove, own, note = "FN * Sy / S0", "", "no safety factor"
        steps = [
            Step("Ring's thickness", "s", self.thickness, source=self.standard),
            Step("Groove's diameter", "d", self.groove_diameter),
            Step("Groove's width", "m", self.groove_width),
            Step("Least edge margin", "e", self.edge_margin, source="three depths"),
            Step("Thrust that the groove holds", "F_groove", self.groove_thrust, groove, values),
            Step("Thrust that the ring holds", "F_ring", self.ring_thrust, own, values),
        ]
        said = Note(f"Both thrusts have {note} in them, and are for a part with a sharp corner.")
        title = f"{self.standard} ring for a {as_text(self.d, 6)} shaft"
        return Working(title, [*steps, said, *remarks((), self.cautions)])


def standard_named(value: Any, name: str = "standard") -> str:
    """Return the standard of ring that a typed name means."""
    aliases = {
        "471": "DIN 471",
        "DIN": "DIN 471",
        "metric": "DIN 471",
        "SH": "5100",
        "inch": "5100",
    }
    return choose(str(value) if type(value) is int else value, STANDARDS.values(), name, aliases)


def no_such_ring(standard: str, d: float) -> str:
    """Say which shafts have a ring, when this one has none."""
    sizes = (
        units.quantity(x, LENGTH, RINGS[standard]["system"]) for x in sizes_beside(standard, d)
    )
    return f"The nearest in our table of {standard} are for {' and '.join(map(as_text, sizes))}."


def ring_cautions(ring: Ring) -> list[str]:
    return [f"The sizes of this {ring.standard} ring are unconfirmed: look them up."] * (
        not ring.confirmed
    )


def as_ring(ring: Ring, Sy: float, system: System) -> RetainingRing:
    """Return a ring as a result."""
    sizes = ring.shaft, ring.thickness, ring.root, ring.width, ring.margin
    d, s, root, width, margin = (units.quantity(x, LENGTH, system) for x in sizes)
    groove, own = (units.quantity(F, FORCE, system) for F in ring.thrusts(Sy).values())
    return RetainingRing(
        ring.standard, d, s, root, width, margin, groove, own, min(groove, own),
        tuple(ring_cautions(ring)), (ring, Sy, system),
    )  # fmt: skip


@public
def retaining_ring(d: Given, material: Material, standard: str | None = None) -> RetainingRing:
    """Return the ring for a shaft: of "DIN 471" if d is metric, and of the "5100" series if not.

    >>> ring = retaining_ring("30 mm", Material(Sut="630 MPa", Sy="530 MPa"))
    >>> print(ring.groove_diameter, f"{ring.capacity.to('kN'):.1f}")
    28.6 mm 28.4 kN
    """
    metres, system = units.size(d)
    name = STANDARDS[system] if standard is None else standard_named(standard)
    if not (ring := nearest_ring(name, metres)).fits(metres):
        raise InputError(f"d = {quoted(d)} has no ring. {no_such_ring(name, metres)}")
    found = as_ring(ring, read_steel(material).in_bar(metres).Sy, system)
    cautioned(found.cautions)
    return found
