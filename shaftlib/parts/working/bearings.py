"""A bearing's life, the rating that it needs and its static check, as hand calculations."""

import math
from typing import NamedTuple

import numpy as np

from shaftlib.base.floats import System, margin
from shaftlib.base.notation import Value, beside, figure
from shaftlib.base.tables import table
from shaftlib.base.units import FORCE, SPEED, TIME, Q, quantity
from shaftlib.base.working import Item, Note, Step, Table
from shaftlib.parts.formulas.bearings import (
    BALL,
    RATING_LIFE,
    Running,
    least_static_factor,
    life_exponent,
    life_factor,
    thrust_factors,
)

SWAPPED = "C0 is far above C10, which is rare for a ball bearing. Are the two swapped?"
LISTED = 12  # loads that a working lists one by one


class Rated(NamedTuple):
    """A bearing at work. A rating, bore or speed that is not known is 0."""

    running: Running
    C10: float
    C0: float
    bore: float
    speed: float  # the mean over time
    system: System

    def force(self, newtons: float) -> Value:
        return quantity(float(newtons), FORCE, self.system)


def swapped(kind: str, C10: float, C0: float) -> bool:
    """Return whether C0 is so far above C10 as only the largest ball bearings' is."""
    return kind == BALL and C0 > 1.5 * C10


def bearing_cautions(at: Rated) -> list[str]:
    """Return where the method does not reach, and what the life alone does not show."""
    running, found = at.running, [SWAPPED] * swapped(at.running.kind, at.C10, at.C0)
    last = table("bearings")["thrust"]["Fa_over_C0"][-1]
    if running.thrusted and (ratio := running.axial.max() / at.C0) > last:
        found.append(
            f"The table of Y ends at Fa/C0 = {last}, and is kept at {beside(ratio, last)}."
        )
    if at.C0 and not running.stands(at.C0, at.bore):
        found.append("Whatever its life, this bearing fails the static check.")
    return found


def _load_steps(at: Rated) -> list[Item]:
    running, loads = at.running, at.running.loads(at.C0)
    a, P = life_exponent(running.kind), at.force(running.load(at.C0))
    steps: list[Item] = [Step("Exponent", "a", a, source="balls" if a == 3 else "rollers: 10/3")]
    if len(loads) > 1:
        columns = zip(running.radial, running.axial, loads, running.shares, strict=True)
        rows = [[*map(at.force, forces), float(share)] for *forces, share in columns]
        if len(rows) <= LISTED:
            steps.append(Table(["Fr", "Fa", "P", "Share f of the revolutions"], rows))
        return [*steps, Step("Mean load", "P", P, source="the a-th root of Σ f Pᵃ")]
    values = {"Fr": at.force(running.radial[0]), "Fa": at.force(running.axial[0])}
    values |= {"V": running.V, "af": running.af}
    load = Fr = "V * Fr" if running.V != 1 else "Fr"
    if running.thrusted:
        ratio = float(running.axial[0] / at.C0)
        e, Y = map(float, thrust_factors(ratio))
        values |= {"C0": at.force(at.C0), "X": table("bearings")["thrust"]["X"], "Y": Y}
        steps += [
            Step("Thrust over static rating", "r", ratio, "Fa / C0", values),
            Step("Thrust counts above this Fa/Fr", "e", e, source="Shigley table 11-1"),
            Step("Factor on the thrust", "Y", Y, source="the same"),
        ]
        load = f"max({Fr}, X * {Fr} + Y * Fa)"
    return [*steps, Step("Equivalent load", "P", P, "af * " * (running.af != 1) + load, values)]


def _factor_step(R: float) -> Step:
    fit = table("bearings")["weibull"]
    if life_factor(R) == 1:
        return Step("Factor for reliability", "a1", 1.0, source="the rating life is that of 90 %")
    formula = "x0 + (theta - x0) * ln(1 / R)**(1 / b)"
    return Step("Factor for reliability", "a1", life_factor(R), formula, fit | {"R": R}, "Weibull")


def _values(at: Rated) -> dict[str, Value]:
    running = at.running
    values = {"C10": at.force(at.C10), "P": at.force(running.load(at.C0)), "LR": RATING_LIFE}
    values["n"] = quantity(at.speed, SPEED, "SI").m_as("rpm") / Q("1 min")
    return values | {"a": life_exponent(running.kind), "a1": life_factor(running.R)}


def life_steps(at: Rated) -> list[Item]:
    """Work from the loads to the life."""
    L = at.running.revolutions(at.C10, at.C0)
    steps, values = [*_load_steps(at), _factor_step(at.running.R)], _values(at) | {"L": L}
    steps.append(Step("Life, revolutions", "L", L, "a1 * LR * (C10 / P)**a", values))
    if at.speed:
        time = quantity(math.tau * L / at.speed, TIME, "SI")
        steps.append(Step("Life", "t", time, "L / n", values, "n in turns a minute"))
    return steps


def required_steps(at: Rated, revolutions: float) -> list[Item]:
    """Work from the loads and the life to the rating needed, and to the reliability reached."""
    running, values = at.running, _values(at) | {"LD": revolutions, "xD": revolutions / RATING_LIFE}
    needed = at.force(running.required(revolutions, at.C0))
    steps = [
        *_load_steps(at),
        _factor_step(running.R),
        Step("Life needed, over the rating life", "xD", values["xD"], "LD / LR", values),
        Step("Rating needed", "C", needed, "P * (xD / a1)**(1 / a)", values),
    ]
    if at.C10:
        R = running.reliability(revolutions, at.C10, at.C0)
        steps.append(Step("Reliability reached", "R", R, source="Weibull, at xD (P/C10)ᵃ"))
    return steps


def static_steps(at: Rated) -> list[Item]:
    """Set the largest load against the static rating."""
    if not at.C0:
        return [Note("With no C0, the static check is not made.")]
    running, rule = at.running, table("bearings")["static"]
    P0, least = running.static_load(), least_static_factor(running.kind)
    source = "the largest radial load"
    if thrusted := running.kind == BALL and bool(np.any(running.peak[1])):
        source = f"the larger of Fr and {rule['X']} Fr + {rule['Y']} Fa"
    values = {"C0": at.force(at.C0), "P0": at.force(P0)}
    steps: list[Item] = [
        Step("Static load", "P0", values["P0"], source=source),
        Step(
            f"Static factor; {figure(least)} is needed", "s0", margin(at.C0, P0), "C0 / P0", values
        ),
    ]
    if thrusted:
        n = running.thrust_factor(at.C0, at.bore)
        steps.append(Step("Thrust allowed, over the thrust", "sa", n, source="at most half of C0"))
    return steps
