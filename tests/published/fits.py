"""Limits and fits, and the press fit that they make."""

import shaftlib as sl


def limits(d, name, measured=None):
    fit = sl.fit(d, name)
    return {
        "symbol": fit.symbol,
        "hole, smallest": fit.hole_min,
        "hole, largest": fit.hole_max,
        "shaft, smallest": fit.shaft_min,
        "shaft, largest": fit.shaft_max,
        "measured shaft": measured and fit.inspect(shaft=measured).shaft,
    }


def press(shaft_Sy, hub_Sy, **given):
    shaft, hub = (sl.Material(Sut=Sy, Sy=Sy) for Sy in (shaft_Sy, hub_Sy))
    joint = sl.press_fit(shaft=shaft, hub=hub, **given)
    return {
        "interference, least": joint.interference_min,
        "interference, greatest": joint.interference,
        "pressure, least": joint.pressure_min,
        "pressure, greatest": joint.pressure,
        "shaft, hoop stress": joint.shaft_hoop,
        "shaft, von Mises": joint.shaft_stress,
        "shaft, n": joint.n_shaft,
        "hub, hoop stress": joint.hub_hoop,
        "hub, von Mises": joint.hub_stress,
        "hub, n": joint.n_hub,
        "torque": joint.torque,
    }
