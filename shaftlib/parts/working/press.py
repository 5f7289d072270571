"""A press fit as a hand calculation."""

import math
from collections.abc import Sequence

from shaftlib.base.floats import System
from shaftlib.base.notation import Value
from shaftlib.base.units import EXPANSION, FORCE, LENGTH, MODULUS, STRESS, TORQUE, Kind, quantity
from shaftlib.base.working import Step, Working, remarks
from shaftlib.parts.formulas.fits import Limits
from shaftlib.parts.formulas.press import Press

RISE = Kind("a rise in temperature", "K", "K", "delta_degF", '"150 K"')


def _given(joint: Press, system: System) -> dict[str, Value]:
    shaft, hub = joint.shaft, joint.hub
    by_kind = {
        LENGTH: {
            "d_i": joint.di,
            "d": joint.d,
            "d_o": joint.do,
            "l": joint.length,
            "c": joint.clearance,
        },
        MODULUS: {"E_i": shaft.E, "E_o": hub.E, "E": hub.E},
        STRESS: {"S_y_i": shaft.Sy, "S_y_o": hub.Sy},
        EXPANSION: {"alpha": hub.expansion},
    }
    known: dict[str, Value] = {"nu_i": shaft.poisson, "nu_o": hub.poisson, "f": joint.friction}
    for kind, values in by_kind.items():
        known |= {name: quantity(x, kind, system) for name, x in values.items()}
    return known


def press_working(
    joint: Press, fit: Limits | None, system: System, cautions: Sequence[str]
) -> Working:
    """Write down the pressure, the stresses in the hub and the shaft, and the grip."""
    known, steps = _given(joint, system), list[Step]()

    def step(
        label: str, name: str, x: float, kind: Kind | None, formula: str = "", source: str = ""
    ) -> None:
        known[name] = x if kind is None else quantity(x, kind, system)
        steps.append(Step(label, name, known[name], formula, known, source))

    p, shaft, hub = joint.pressure(joint.delta), joint.shaft, joint.hub
    origin = f"the largest of {fit.symbol}" if fit else "given"
    step("Diametral interference", "delta", joint.delta, LENGTH, source=origin)
    step("Hub's wall", "C_o", joint.Co, None, "(d_o**2 + d**2) / (d_o**2 - d**2)", "Lamé")
    wall = ("(d**2 + d_i**2) / (d**2 - d_i**2)", "Lamé") if joint.di else ("", "solid")
    step("Shaft's wall", "C_i", joint.Ci, None, *wall)
    if math.isclose(hub.E, shaft.E, rel_tol=1e-15) and hub.poisson == shaft.poisson:
        step("Pressure", "p", p, STRESS, "E * delta / (d * (C_o + C_i))", "same E and ν")
    else:
        pressure = "delta / (d * ((C_o + nu_o) / E_o + (C_i - nu_i) / E_i))"
        step("Pressure", "p", p, STRESS, pressure, "o: hub; i: shaft")

    (shaft_hoop, hub_hoop), (in_shaft, in_hub) = joint.hoop_stresses(), joint.stresses()
    n_shaft, n_hub = joint.factors()
    step("Hub, hoop stress", "sigma_t_o", hub_hoop, STRESS, "C_o * p", "the radial stress is -p")
    von_mises = "sqrt(sigma_t_o**2 + sigma_t_o * p + p**2)"
    step("Hub, von Mises", "sigma_o_prime", in_hub, STRESS, von_mises, "at its bore")
    step("Hub, against yield", "n_o", n_hub, None, "S_y_o / sigma_o_prime" * (p > 0))
    step("Shaft, hoop stress", "sigma_t_i", shaft_hoop, STRESS, "-(C_i * p)", "at its surface")
    worst = ("(C_i + 1) * p", "at its bore") if joint.di else ("p", "throughout")
    step("Shaft, von Mises", "sigma_i_prime", in_shaft, STRESS, *worst)
    step("Shaft, against yield", "n_i", n_shaft, None, "S_y_i / sigma_i_prime" * (p > 0))

    if fit:
        loose = fit.kind == "transition"
        origin = f"{fit.symbol} can be loose" if loose else f"the smallest of {fit.symbol}"
        p_min = joint.pressure(joint.delta_min)
        step("Least interference", "delta_min", joint.delta_min, LENGTH, source=origin)
        step("Least pressure", "p_min", p_min, STRESS, "p * delta_min / delta")
    grip = f"pi * f * {'p_min' if fit else 'p'} * d * l"
    step("Axial capacity", "F", joint.axial_force(), FORCE, grip, "friction")
    step("Torque capacity", "T", joint.torque(), TORQUE, "F * d / 2")
    rise = "(delta + c) / (alpha * d)", "c: clearance for assembly"
    step("Heating of the hub", "T_rise", joint.heating(), RISE, *rise)

    notes = ["The pressure is taken as even; it peaks at the hub's ends, a notch in fatigue."]
    if fit and joint.delta_min == 0:
        notes.append("The loosest pair of parts has no interference, and so carries no torque.")
    if min(n_shaft, n_hub) < 1:
        notes.append(
            f"The {'hub' if n_hub < n_shaft else 'shaft'} yields, so the real pressure is below "
            "this elastic one."
        )
    return Working("Press fit", [*steps, *remarks(notes, cautions)])
