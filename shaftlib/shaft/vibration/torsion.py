"""Torsional frequencies with both ends free, by Holzer's march from the left end.

The march carries the angle θ, and the torque T that the inertia behind it calls for. A disk adds
J ω² θ to T. A length of shaft turns the point (θ, T/Z) about the origin by ω h/c, where c is the
speed of a shear wave and Z = ω G J/c. At the nth frequency T ends at zero after n half turns, so
none can be missed.
"""

import math
from collections.abc import Iterator

from shaftlib.base.errors import InputError
from shaftlib.base.floats import least_that
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.statics.beam import stations

_LIGHT = 1e-12  # of its density, for a shaft whose own inertia is left out


class Train:
    """The stations x, the polar inertia J at each, and the GJ of the piece that follows it."""

    def __init__(self, model: Model, own_mass: bool) -> None:
        hubs, profile, steel = model.hubs, model.profile, model.material
        self.x = stations([*profile.edges, *(hub.x for hub in hubs)], profile.length)
        self.J = [0.0] * len(self.x)
        for hub in hubs:
            self.J[nearest(self.x, hub.x)] += hub.polar_inertia or 0.0
        G = steel.E / (2 * (1 + steel.poisson))
        self.GJ = [2 * G * profile.second_moment(k) for k in profile.segments_of(self.x)]
        self.c = math.sqrt(G / (steel.density * (1 if own_mass else _LIGHT)))
        self.modes = math.inf if own_mass else sum(map(bool, self.J)) - 1
        if self.modes < 1:
            raise InputError(
                "Without the shaft's own inertia, a torsional frequency needs a polar_inertia at "
                "two places or more."
            )

    def march(self, omega: float) -> Iterator[tuple[float, float, float]]:
        """Yield θ, T and the angle turned so far, just past each station."""
        theta, T, turned = 1.0, 0.0, 0.0
        for i, (x, J) in enumerate(zip(self.x, self.J, strict=True)):
            if i:
                wave, Z = omega * (x - self.x[i - 1]) / self.c, omega * self.GJ[i - 1] / self.c
                # A disk or a step leaves θ alone, and so the point keeps its side of the T axis.
                turned += math.remainder(math.atan2(T / Z, theta) - turned, math.tau) + wave
                cos, sin = math.cos(wave), math.sin(wave)
                theta, T = theta * cos - T / Z * sin, T * cos + Z * theta * sin
            T += J * omega**2 * theta
            if abs(theta) > 1e100:  # past many disks, far above their frequencies
                theta, T = theta * 1e-100, T * 1e-100
            yield theta, T, turned

    def count_below(self, omega: float) -> int:
        """Return how many frequencies lie below ω, without that of zero."""
        *_, (theta, T, turned) = self.march(omega)
        side = round(turned / math.pi)
        return side - (theta * T < 0)

    def frequency(self, mode: int) -> float:
        return least_that(lambda omega: self.count_below(omega) >= mode, 1e-12, 1e12, 1e-11)
