"""A standard retaining ring, its groove, and the thrust that they hold."""

import math
from typing import NamedTuple

from shaftlib.base.floats import KPSI, TABLE_UNIT
from shaftlib.base.tables import table

RINGS = table("rings")
STANDARDS = {"SI": "DIN 471", "US": "5100"}


class Ring(NamedTuple):
    """One row of a standard, in SI base units."""

    standard: str
    shaft: float
    thickness: float
    root: float
    width: float
    margin: float  # of metal behind the groove
    ring_thrust: float
    wall: float  # the thrust that the groove holds, over the shaft's yield strength
    confirmed: bool

    @property
    def depth(self) -> float:
        return (self.shaft - self.root) / 2

    def fits(self, d: float) -> bool:
        return abs(self.shaft / d - 1) < 1e-3

    def thrusts(self, Sy: float) -> dict[str, float]:
        """Return what the groove and the ring each hold."""
        return {"groove": self.wall * Sy, "ring": self.ring_thrust}


def nearest_ring(standard: str, d: float) -> Ring:
    """Return the ring for the shaft that is nearest to d."""
    series = RINGS[standard]
    unit = TABLE_UNIT[series["system"]]
    row = min(series["rows"], key=lambda row: abs(row[0] * unit - d))
    D, s, root, width = (size * unit for size in row[:4])
    if standard == "DIN 471":
        margin, groove, ring = row[4] * unit, row[5] * 1e3, row[6] * 1e3
        return Ring(standard, D, s, root, width, margin, ring, groove / (series["Sy"] * 1e6), True)
    depth, safety = (D - root) / 2, series["safety"]
    return Ring(
        standard, D, s, root, width, RINGS["margin"] * depth,
        math.pi * D * s * series["Ss"] * KPSI / safety["ring"],
        math.pi * D * depth / safety["groove"], row[0] in series["confirmed"],
    )  # fmt: skip


def sizes_beside(standard: str, d: float) -> list[float]:
    """Return the standard's shafts just below and just above d."""
    series = RINGS[standard]
    sizes = [row[0] * TABLE_UNIT[series["system"]] for row in series["rows"]]
    return [x for x in sizes if x < d][-1:] + [x for x in sizes if x >= d][:1]
