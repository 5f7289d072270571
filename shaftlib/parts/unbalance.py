"""The whirl of one unbalanced disk, and the unbalance that a balance grade allows."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.keywords import public
from shaftlib.base.units import ANGLE, FORCE, LENGTH, MASS, SPEED, UNBALANCE, Given, Kind, Quantity
from shaftlib.base.working import Note, Result, Step, Working

from .formulas.unbalance import magnification, phase_lag

GRADE = Kind("a balance grade", "m/s", "mm/s", "mm/s", '6.3, "G 6.3" or "6.3 mm/s"')
COARSEST = 4000  # mm/s, where the scale of ISO 21940-11 ends


def read_grade(value: Any, name: str = "grade") -> float:
    """Return a balance grade in mm/s."""
    bare = re.sub(r"(?i)^\s*G[ -]?(?=\d)", "", value) if isinstance(value, str) else value
    if units.has_kind(bare, None):
        grade = units.number(bare, name, "positive")
    else:
        grade = float(f"{units.si(bare, GRADE, name, 'positive') * 1e3:.12g}")
    if grade > COARSEST:
        raise InputError(f"{name} = {quoted(value)} is past G {COARSEST}, the coarsest grade.")
    return grade


@dataclass(frozen=True)
class Response(Result):
    """The disk's centre circles at `radius`, and trails its heavy side by `lag`."""

    eccentricity: Quantity
    speed: Quantity
    critical: Quantity
    damping: float
    ratio: Any  # the speed over the critical speed
    radius: Quantity
    lag: Quantity

    def working(self) -> Working:
        values: dict[str, Any] = {"Omega": self.speed, "omega_n": self.critical, "r": self.ratio}
        values |= {"e": self.eccentricity, "zeta": self.damping}
        radius = "e * r**2 / sqrt((1 - r**2)**2 + (2 * zeta * r)**2)"
        return Working(
            "The whirl of an unbalanced disk",
            [
                Step("Speed ratio", "r", self.ratio, "Omega / omega_n", values),
                Step("Radius of the whirl", "y", self.radius, radius, values),
                Step("Lag, whose tangent is 2ζr/(1 − r²)", "phi", self.lag),
                Note("This is the steady whirl of one disk that does not tilt."),
            ],
        )


@public
def unbalance_response(
    eccentricity: Given, *, speed: Given, critical: Given, damping: float = 0.0
) -> Response:
    """Return the steady whirl of one disk whose centre of mass is off its axis.

    >>> whirl = unbalance_response("0.03 mm", speed="3000 rpm", critical="1500 rpm")
    >>> print(f"{whirl.radius:.3f}, {whirl.lag:.0f}")
    0.040 mm, 180 deg
    """
    e = units.si_array(eccentricity, LENGTH, "eccentricity", "non-negative")
    spin = units.si_array(speed, SPEED, "speed", "non-negative")
    omega = units.si_array(critical, SPEED, "critical", "positive")
    if (zeta := units.number(damping, "damping", "non-negative")) > 1:
        raise InputError(
            f'damping = {quoted(damping)} is a share of the critical damping, such as "2 %".'
        )
    units.check_shapes(eccentricity=e, speed=spin, critical=omega)
    ratio, system = spin / omega, units.system_of(eccentricity)
    if not zeta and np.any(abs(ratio - 1) < 1e-12):
        raise InputError("At the critical speed only damping bounds the whirl, and none is given.")
    return Response(
        eccentricity=units.quantity(e, LENGTH, system),
        speed=units.quantity(spin, SPEED, system),
        critical=units.quantity(omega, SPEED, system),
        damping=zeta,
        ratio=ratio,
        radius=units.quantity(e * magnification(ratio, zeta), LENGTH, system),
        lag=units.quantity(phase_lag(ratio, zeta), ANGLE, system).to("deg"),
    )


@dataclass(frozen=True)
class Balance(Result):
    """What a grade allows a rotor, and the `force` that then turns with it if it is rigid."""

    grade: Quantity
    mass: Quantity
    speed: Quantity
    eccentricity: Quantity
    unbalance: Quantity
    force: Quantity

    def working(self) -> Working:
        values = {"G": self.grade, "m": self.mass, "Omega": self.speed}
        values |= {"e": self.eccentricity, "U": self.unbalance}
        return Working(
            f"Balance grade G {self.grade.magnitude:g}",
            [
                Step("Eccentricity", "e", self.eccentricity, "G / Omega", values, "ISO 21940-11"),
                Step("Unbalance allowed", "U", self.unbalance, "m * e", values),
                Step("Its force, on a rigid rotor", "F", self.force, "U * Omega**2", values),
            ],
        )


@public
def permissible_unbalance(grade: Given, *, mass: Given, speed: Given) -> Balance:
    """Return the unbalance that a grade, such as 6.3 or "G 2.5", allows at the top speed.

    >>> print(f"{permissible_unbalance(6.3, mass='20 kg', speed='3000 rpm').unbalance:.0f}")
    401 g·mm
    """
    G, system = read_grade(grade) / 1e3, units.system_of(mass)
    m, spin = units.si(mass, MASS, "mass", "positive"), units.si(speed, SPEED, "speed", "positive")
    return Balance(
        grade=units.quantity(G, GRADE, system),
        mass=units.quantity(m, MASS, system),
        speed=units.quantity(spin, SPEED, system),
        eccentricity=units.quantity(G / spin, LENGTH, system),
        unbalance=units.quantity(m * G / spin, UNBALANCE, system),
        force=units.quantity(m * G * spin, FORCE, system),
    )
