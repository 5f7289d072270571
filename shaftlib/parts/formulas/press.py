"""Press and shrink fits: a hub and a shaft as two of Lamé's thick cylinders, in plane stress."""

import math
from typing import NamedTuple

from shaftlib.base.floats import margin
from shaftlib.materials.steels import Steel


def wall_factor(outer: float, inner: float) -> float:
    """Return a thick cylinder's hoop stress at its loaded surface, for a unit of pressure."""
    return (outer**2 + inner**2) / (outer**2 - inner**2)


class Press(NamedTuple):
    """A hub on a shaft. Stresses are at the largest interference, and the grip at the smallest."""

    di: float  # the shaft's bore
    d: float
    do: float  # the hub's outside
    length: float
    delta_min: float  # the interferences, on the diameter
    delta: float
    friction: float
    shaft: Steel
    hub: Steel
    clearance: float = 0.0  # wanted for assembly

    @property
    def Co(self) -> float:
        return wall_factor(self.do, self.d)

    @property
    def Ci(self) -> float:
        return wall_factor(self.d, self.di)

    def pressure(self, delta: float) -> float:
        """Return the p at which the hub's growth and the shaft's shrinkage add up to delta."""
        growth = (self.Co + self.hub.poisson) / self.hub.E
        shrinkage = (self.Ci - self.shaft.poisson) / self.shaft.E
        return delta / (self.d * (growth + shrinkage))

    def hoop_stresses(self) -> tuple[float, float]:
        """Return those of the shaft and of the hub, where they touch."""
        p = self.pressure(self.delta)
        return 0 - self.Ci * p, self.Co * p

    def stresses(self) -> tuple[float, float]:
        """Return the largest von Mises stresses of the shaft and of the hub."""
        p = self.pressure(self.delta)
        # A hollow shaft is worst at its bore, where even a pinhole doubles the stress.
        return (self.Ci + 1) * p if self.di else p, p * math.sqrt(self.Co**2 + self.Co + 1)

    def factors(self) -> tuple[float, float]:
        """Return the safety factors of the shaft and of the hub against yield."""
        in_shaft, in_hub = self.stresses()
        return margin(self.shaft.Sy, in_shaft), margin(self.hub.Sy, in_hub)

    def axial_force(self) -> float:
        """Return the force that makes the hub slip."""
        return math.pi * self.friction * self.pressure(self.delta_min) * self.d * self.length

    def torque(self) -> float:
        """Return the torque that makes the hub slip."""
        return self.axial_force() * self.d / 2

    def heating(self) -> float:
        """Return how much hotter than the shaft the hub must be to slide on."""
        return (self.delta + self.clearance) / (self.hub.expansion * self.d)
