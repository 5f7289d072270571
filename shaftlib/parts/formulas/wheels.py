"""What teeth, belts and chains put on the shaft. A force across it is the number y + iz."""

import cmath
import math


def tooth_forces(T: float, diameter: float, pressure_angle: float) -> tuple[float, float]:
    """Return a spur gear's Wt, tangential to carry T, and Wr, radial towards the axis."""
    Wt = 2 * T / diameter
    return Wt, abs(Wt) * math.tan(pressure_angle)


def across(Wt: float, Wr: float, mesh_angle: float) -> complex:
    """Return the force from a mesh that lies at mesh_angle, from +y towards +z."""
    return complex(-Wr, Wt) * cmath.rect(1, mesh_angle)


def gear_force(T: float, diameter: float, pressure_angle: float, mesh_angle: float) -> complex:
    """Return the tooth force of a spur gear whose mesh lies at mesh_angle, from +y towards +z."""
    return across(*tooth_forces(T, diameter, pressure_angle), mesh_angle)


def helical_ratios(normal_angle: float, helix_angle: float) -> tuple[float, float]:
    """Return Wr/Wt and Wa/Wt of a helical gear."""
    return math.tan(normal_angle) / math.cos(helix_angle), math.tan(helix_angle)


def bevel_ratios(pressure_angle: float, cone_angle: float) -> tuple[float, float]:
    """Return Wr/Wt and Wa/Wt of a straight bevel gear."""
    apart = math.tan(pressure_angle)
    return apart * math.cos(cone_angle), apart * math.sin(cone_angle)


def worm_shares(normal_angle: float, lead_angle: float, f: float) -> tuple[float, float, float]:
    """Return a worm's tangential, radial and axial force, each over the force normal to its flank.

    The first is its wheel's thrust, and the last its wheel's tangential force. The friction f is
    negative if the wheel drives.
    """
    normal, sin, cos = math.cos(normal_angle), math.sin(lead_angle), math.cos(lead_angle)
    return normal * sin + f * cos, math.sin(normal_angle), normal * cos - f * sin


def worm_friction(sliding: float) -> float:
    """Return the friction at a sliding speed in m/s. The fit is after Mott, from one source."""
    v = sliding * 60 / 0.3048  # ft/min
    if v <= 10:
        return 0.124 * math.exp(-0.074 * v**0.645)
    return 0.103 * math.exp(-0.110 * v**0.450) + 0.012


def thrust_couple(Fx: float, diameter: float, mesh_angle: float) -> complex:
    """Return the couple xy + i xz of a thrust that acts at the mesh, and not on the axis."""
    return -Fx * diameter / 2 * cmath.rect(1, mesh_angle)


def belt_force(T: float, diameter: float, ratio: float, belt_angle: float) -> complex:
    """Return F1 + F2, from F1 − F2 = 2 T / diameter and F1 / F2 = ratio."""
    return chain_force(T, diameter, belt_angle) * ((ratio + 1) / (ratio - 1))


def chain_force(T: float, diameter: float, chain_angle: float) -> complex:
    """Return the pull of the tight strand. The slack one hangs loose."""
    return cmath.rect(2 * abs(T) / diameter, chain_angle)
