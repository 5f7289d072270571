"""What a gear's teeth and a pulley's belt put on the shaft. A force is the number y + iz."""

import cmath
import math


def tooth_forces(T: float, diameter: float, pressure_angle: float) -> tuple[float, float]:
    """Return Wt, tangential to carry T, and Wr, radial towards the axis."""
    Wt = 2 * T / diameter
    return Wt, abs(Wt) * math.tan(pressure_angle)


def gear_force(T: float, diameter: float, pressure_angle: float, mesh_angle: float) -> complex:
    """Return the tooth force of a spur gear whose mesh lies at mesh_angle, from +y towards +z."""
    Wt, Wr = tooth_forces(T, diameter, pressure_angle)
    return complex(-Wr, Wt) * cmath.rect(1, mesh_angle)


def belt_force(T: float, diameter: float, ratio: float, belt_angle: float) -> complex:
    """Return F1 + F2, from F1 − F2 = 2 T / diameter and F1 / F2 = ratio."""
    return cmath.rect(2 * abs(T) / diameter * (ratio + 1) / (ratio - 1), belt_angle)
