"""What gears, pulleys and the other parts put on the shaft. A force is the number y + iz."""

from typing import NamedTuple

from shaftlib.base.floats import GRAVITY
from shaftlib.parts.formulas.wheels import belt_force, gear_force
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.records import Body, Gear, Placed, Pulley, Torque, Wheel

from .curves import cleaned


class Applied(NamedTuple):
    """One part's load."""

    part: Placed
    force: complex = 0j
    couple: complex = 0j
    torque: float = 0.0
    weight: float = 0.0  # already counted in the force


def torque_of(part: Wheel | Torque, speed: float | None) -> float:
    """Return the torque that a part puts on the shaft."""
    if part.power is not None and speed:
        return part.power / speed
    return (part.value if isinstance(part, Torque) else part.torque) or 0.0


def applied_loads(model: Model) -> list[Applied]:
    """Return the load of every part that acts at a point."""
    loads = [Applied(part, complex(part.y, part.z)) for part in model.forces]
    loads += [Applied(part, couple=complex(part.xy, part.xz)) for part in model.couples]
    loads += [Applied(part, torque=torque_of(part, model.speed)) for part in model.torques]
    for part in (*model.gears, *model.pulleys, *(model.disks if model.gravity else ())):
        loads.append(_from_body(part, model))
    return loads


def _from_body(part: Body, model: Model) -> Applied:
    T, force = torque_of(part, model.speed) if isinstance(part, Wheel) else 0.0, 0j
    if isinstance(part, Gear):
        force = gear_force(T, part.pitch_diameter, part.pressure_angle, part.mesh_angle)
    elif isinstance(part, Pulley):
        force = belt_force(T, part.diameter, part.tension_ratio, part.belt_angle)
    weight = part.kilograms * GRAVITY if model.gravity else 0.0
    return Applied(part, cleaned(force, abs(force)) - weight, torque=T, weight=weight)


def torque_totals(model: Model) -> tuple[float, float]:
    """Return the sums of the positive and of the negative torques, which are nearly equal."""
    driving: tuple[Wheel | Torque, ...] = (*model.gears, *model.pulleys, *model.torques)
    torques = [torque_of(part, model.speed) for part in driving]
    torques += [part.torque for part in model.distributed]
    return sum([T for T in torques if T > 0], 0.0), sum([-T for T in torques if T < 0], 0.0)
