"""Slopes and deflections of the worked shafts."""

import math

import shaftlib as sl
from shaftlib.base.errors import quiet
from tests.published.designs import design, resized


def _review(shaft):
    with quiet():
        return sl.review(shaft)


def bent(name, places, scale=1, diameters=None):
    shaft = design(name).scaled(scale)
    return _figures(resized(shaft, diameters) if diameters else shaft, places)


def _figures(shaft, places):
    review = _review(shaft)
    solution, found = review.solution, {"scale for every limit": review.scale}
    for name, x in places.items():
        found |= {f"slope at {name}": solution.slope(x)}
        found |= {f"slope at {name}, before rounding": solution.slope(x)}
        found |= {f"deflection at {name}": solution.deflection(x)}
        found |= {f"{p} slope at {name}": solution.slope(x, p) for p in ("xy", "xz")}
        for check in review.stiffness:
            if abs(check.x - sl.Q(x)) < sl.Q("0.001 mm"):
                found[f"n, {check.kind} at {name}"] = check.n
                found[f"scale for the {check.kind} at {name}"] = check.scale
    return found


def roll(places):
    """The source gives sizes only, and EI times the slope at the bearings."""
    shaft = design("conveyor_roll_simplified")
    EI = shaft.material.E * math.pi * shaft.segments[0].d ** 4 / 64
    found = {name: abs(value) for name, value in _figures(shaft, places).items()}
    return found | {f"EI × {n}": EI * v.magnitude for n, v in found.items() if n[0] == "x"}


def uniform(places, force):
    """The gear, with its torque raised until it gives this force."""
    shaft = design("uniform_gear_shaft")
    torque = shaft.torques[0].value * sl.Q(force) / shaft.point_loads[0].resultant
    gear, motor = shaft.gears[0].replace(torque=-torque), shaft.torques[0].replace(value=torque)
    return _figures(shaft.replace(gears=[gear], torques=[motor]), places)


def largest_load():
    shaft = design("stepped_shaft_simplified")
    review = _review(shaft)
    return {"largest load": abs(shaft.forces[0].y) * review.stiffness[0].n, "scale": review.scale}
