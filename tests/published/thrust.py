"""The forces of helical, bevel and worm gears and of chains, and axial stress."""

import math

import shaftlib as sl


def _shaft(length, bearings, torque_at, **wheels):
    """Return a bar on two bearings, the first locating, with a coupling to balance its wheels."""
    T = sum(wheel.torque for parts in wheels.values() for wheel in parts)
    held = [sl.Bearing(x, locating=not k) for k, x in enumerate(bearings)]
    bar = [sl.Segment(length, "1 in")]
    return sl.Shaft("1020 CD", bar, held, torques=[sl.Torque(torque_at, -T)], **wheels)


def geared(length, bearings, gear):
    shaft = _shaft(length, bearings, 0, gears=[sl.Gear(**gear)])
    solution, load = shaft.solve(), shaft.point_loads[-1]
    found = {"Fx": load.axial, "Fy": load.y, "Fz": load.z, "Wa": abs(load.axial)}
    found |= {"Wt": abs(load.z), "Wr": abs(load.y), "largest M": solution.maximum("moment").value}
    found["W"] = (load.resultant**2 + load.axial**2) ** 0.5
    for side, R in zip(("left", "right"), solution.reactions, strict=True):
        found |= {f"Rx, {side}": R.axial, f"Ry, {side}": R.y, f"Rz, {side}": R.z}
    return found


def belt_and_chain(pulley, sprocket):
    wheels = {
        "pulleys": [sl.Pulley("1 in", **pulley)],
        "sprockets": [sl.Sprocket("2 in", **sprocket)],
    }
    found = {}
    for load in _shaft("3 in", [0, "3 in"], 0, **wheels).point_loads[1:]:
        found |= {f"{load.kind}, pull": load.resultant}
        found |= {f"{load.kind}, horizontal": load.z, f"{load.kind}, vertical": load.y}
    return found


def shoulder(D, d, r):
    factors = sl.notch_factors(sl.Shoulder(D, r=r), sl.material("1020 CD"), d)
    return {"Kt in tension": factors.Kta, "Kt in bending": factors.Kt}


def pulled(area, F, steel, notch, f):
    """The problem's bar is flat. Under axial load alone, a round one of its area is the same."""
    d = (4 * sl.Q(area) / math.pi) ** 0.5
    check = sl.check_section(sl.Loads(Fa=F, Fm=F), sl.Material(**steel), sl.Notch(**notch), d, f=f)
    return {"Se": check.Se, "σa": check.sigma_a, "n": check.n, "life": check.life}
