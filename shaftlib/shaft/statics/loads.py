"""What gears, pulleys and the other parts put on the shaft. A force across it is y + iz."""

import math
from typing import NamedTuple

from shaftlib.base.floats import GRAVITY
from shaftlib.parts.formulas import wheels
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.records import (
    Bearing,
    Body,
    Couple,
    Distributed,
    Force,
    Gear,
    Placed,
    Pulley,
    Sprocket,
    Torque,
    Wheel,
)

from .curves import cleaned

HANDS = {"right": 1, "left": -1, "double": 0}


class Applied(NamedTuple):
    """One part's load."""

    part: Placed
    force: complex = 0j
    couple: complex = 0j
    torque: float = 0.0
    weight: float = 0.0  # already counted in the force
    axial: float = 0.0


def torque_of(part: Wheel | Torque | Distributed, model: Model) -> float:
    """Return the torque that a part puts on the shaft."""
    if (power := getattr(part, "power", None)) is not None and model.speed:
        return model.load * power / (model.speed if model.rotation == "+x" else -model.speed)
    return model.load * ((part.value if isinstance(part, Torque) else part.torque) or 0.0)


def following(part: Force | Couple | Distributed, model: Model) -> float:
    """Return the factor on a plain load. It grows with the torque, but keeps its direction."""
    return 1.0 if part.steady else abs(model.load)


def applied_loads(model: Model) -> list[Applied]:
    """Return the load of every part that acts at a point."""
    loads = []
    for force in model.forces:
        k = following(force, model)
        loads.append(Applied(force, k * complex(force.y, force.z), axial=k * force.axial))
    loads += [Applied(c, couple=following(c, model) * complex(c.xy, c.xz)) for c in model.couples]
    loads += [Applied(part, torque=torque_of(part, model)) for part in model.torques]
    for part in (*model.wheels, *(model.disks if model.gravity else ())):
        loads.append(_from_body(part, model))
    return loads


def mesh_friction(gear: Gear, model: Model) -> float:
    """Return the friction of a worm's mesh. It is negative if a power shows the wheel to drive."""
    f, worm = gear.mesh_friction, gear.kind == "worm"
    if f is None:
        rim = (model.speed or 0.0) * gear.pitch_diameter / 2
        f = wheels.worm_friction(rim / (math.cos if worm else math.sin)(gear.lead))
    return -f if gear.power and (gear.power > 0) == worm else f


def tooth_forces(gear: Gear, model: Model) -> tuple[float, float, float]:
    """Return Wt, signed as the torque is; Wr, towards the axis; and the thrust, along +x."""
    phi = gear.pressure_angle
    Wt, Wr = wheels.tooth_forces(torque_of(gear, model), gear.pitch_diameter, phi)
    if gear.kind == "spur":
        return Wt, Wr, 0.0
    if gear.kind == "bevel":
        radial, axial = wheels.bevel_ratios(phi, gear.cone_angle or 0.0)
        return Wt, abs(Wt) * radial, abs(Wt) * axial * (1 if gear.apex == "left" else -1)
    if gear.kind == "helical":
        radial, axial = wheels.helical_ratios(phi, gear.helix_angle or 0.0)
    else:
        shares = wheels.worm_shares(phi, gear.lead, mesh_friction(gear, model))
        tangential, radial, axial = shares if gear.kind == "worm" else shares[::-1]
        radial, axial = radial / tangential, axial / tangential
    return Wt, abs(Wt) * radial, -HANDS[gear.hand or ""] * Wt * axial + 0.0


def _from_body(part: Body, model: Model) -> Applied:
    T = torque_of(part, model) if isinstance(part, Wheel) else 0.0
    force, couple, Fx = 0j, 0j, 0.0
    if isinstance(part, Gear):
        Wt, Wr, Fx = tooth_forces(part, model)
        force = wheels.across(Wt, Wr, part.mesh_angle)
        if Fx:
            couple = wheels.thrust_couple(Fx, part.pitch_diameter, part.mesh_angle)
            couple = cleaned(couple, abs(couple))
    elif isinstance(part, Pulley):
        # A belt is tightened for the rated torque, and does not slacken under less.
        tight = T if abs(model.load) >= 1 else torque_of(part, model.under(1.0))
        force = wheels.belt_force(tight, part.diameter, part.tension_ratio, part.belt_angle)
    elif isinstance(part, Sprocket):
        force = wheels.chain_force(T, part.pitch_diameter, part.chain_angle)
    weight = part.kilograms * GRAVITY if model.gravity else 0.0
    return Applied(part, cleaned(force, abs(force)) - weight, couple, T, weight, Fx)


def torque_totals(model: Model) -> tuple[float, float]:
    """Return the sums of the positive and of the negative torques, which are nearly equal."""
    driving: tuple[Wheel | Torque | Distributed, ...]
    driving = (*model.wheels, *model.torques, *model.distributed)
    torques = [torque_of(part, model) for part in driving]
    return sum([T for T in torques if T > 0], 0.0), sum([-T for T in torques if T < 0], 0.0)


def thrust_takers(model: Model) -> list[Bearing]:
    """Return the bearings that may take the thrust: the locating ones, or else all that could."""
    bearings = sorted(model.bearings, key=lambda bearing: bearing.x)
    able = [b for b in bearings if b.locating is None and b.kind != "cylindrical roller"]
    return [bearing for bearing in bearings if bearing.locating] or able
