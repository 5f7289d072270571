"""The exercises of lesson 18."""

import math
from dataclasses import replace

import shaftlib as sl
from shaftlib.units import FORCE, LENGTH, SPEED, TORQUE, in_system
from shaftlib.workbook.exercises import (
    Expression,
    Mistake,
    Numeric,
    Problem,
    Recipe,
    Step,
    Variant,
    maths,
)


def pinion_force(v: Variant) -> Problem:
    P = v.quantity((4, 30, 1, "kW"), (5, 40, 1, "hp"))
    speed, m = sl.Q(v.pick([970, 1160, 1450, 1750]), "rpm"), v.pick([3, 3.5, 4, 4.5, 5])
    dp = v.quantity((60, 100, 2, "mm"), (2.5, 4, 0.25, "in"))
    Wt = in_system(2 * sl.torque(P, speed / m) / dp, FORCE, v.units)
    mistakes = [
        Mistake("the motor's torque", Wt / m, "The countershaft turns more slowly than the motor."),
        Mistake(
            "the output's torque", Wt * m, "Only one stage lies between motor and countershaft."
        ),
        Mistake("diameter for radius", Wt / 2, "The tooth force acts at the pitch radius."),
    ]
    speeds = [replace(mistakes[0], value="omega"), replace(mistakes[1], value="omega / e")]
    return Problem(
        f"A reducer takes in {maths(P=P)} at {speed.magnitude:g} rev/min. Its two stages have the "
        f"same ratio, and together {maths(e=m**2)}. The pinion on its countershaft has a pitch "
        f"diameter of {dp}. With no losses, what tangential force acts on that pinion?",
        Numeric(Wt, FORCE, mistakes),
        [r"Each stage has the ratio $\sqrt{e}$.", r"$T = P/\omega$, in rad/s, and $W_t = 2T/d_p$."],
        [
            f"One stage has a ratio of {m:g}, so the countershaft turns at "
            f"{speed.magnitude / m:.1f} rev/min and carries {maths(T=sl.torque(P, speed / m))}. "
            f"Over the pitch radius, {maths(Wt=Wt)}."
        ],
        {"P": P, "omega": speed, "e": m**2, "dp": dp},
        [
            Step("omega_c", "omega / sqrt(e)", SPEED, speeds, label="The countershaft's speed"),
            Step("T", "P / omega_c", TORQUE, label="Its torque"),
            Step("Wt", "2 * T / dp", mistakes=[replace(mistakes[2], value="T / dp")]),
        ],
    )


def any_power(v: Variant) -> Problem:
    import sympy as sp

    p = sp.Symbol("p", positive=True)
    mistakes = [
        Mistake("diameter for area", 3 / (p + 3), "Mass goes with the square of the diameter."),
        Mistake("square root for cube root", 1 / (p + 1), r"Bending stress goes as $1/d^3$."),
        Mistake("cube root left out", 1 / (2 * p + 1), "It is $d^3$ that follows the moment."),
    ]
    return Problem(
        r"Along a stretch of shaft, the bending moment is $M_{max}\,\xi^p$, where $\xi$ runs from "
        "0 to 1. Under a load that is spread along an overhang, $p = 2$. Derive the mass of the "
        "fully stressed shaft, over that of the uniform one that is as strong. Answer in "
        "terms of `p`.",
        Expression(3 / (2 * p + 3), mistakes),
        [r"$d/d_{max}$ is the cube root of $M/M_{max}$.", r"Average $(d/d_{max})^2$ over $\xi$."],
        [
            r"$d/d_{max} = \xi^{p/3}$, and $\int_0^1 \xi^{2p/3}\,d\xi = 3/(2p + 3)$. That is 3/5 "
            "for a point load, and 3/7 for the overhang."
        ],
    )


def further_along(v: Variant) -> Problem:
    d = v.quantity((36, 70, 2, "mm"), (1.5, 2.75, 0.125, "in"))
    a = v.quantity((200, 400, 20, "mm"), (8, 16, 1, "in"))
    x = v.quantity((20, 100, 10, "mm"), (1, 4, 0.5, "in"))
    K1, K2 = v.number(1.5, 1.8, 0.1), v.number(2.1, 2.6, 0.1)
    share = float(x / a)
    mistakes = [
        Mistake("notch factors left out", d * share ** (1 / 3), "The two notches differ."),
        Mistake(
            "notch factors swapped", d * (share * K1 / K2) ** (1 / 3), "A worse notch needs more."
        ),
        Mistake(
            "square root for cube root", d * (share * K2 / K1) ** 0.5, "Stress goes as $1/d^3$."
        ),
    ]
    needed = d * (share * K2 / K1) ** (1 / 3)
    notches = [replace(mistakes[0], value="x / a"), replace(mistakes[1], value="x * K1 / (a * K2)")]
    return Problem(
        f"A gear lies {a} from a bearing, with no load between them and no torque there. Its "
        f"seat needs {maths(d=d)}, with a fatigue notch factor of {K1:g}. What diameter does a "
        f"shoulder {x} from the bearing need, if its factor is {K2:g}? Take the endurance limit "
        "as the same at both.",
        Numeric(needed, LENGTH, mistakes, tolerance=0.01),
        [
            "The moment grows in proportion to the distance from the bearing.",
            "$d^3$ follows $K_f M$.",
        ],
        [
            f"$K_f M$ is {share * K2 / K1:.3f} of that at the gear, and its cube root gives "
            f"{maths(d=needed)}."
        ],
        {"d": d, "a": a, "x": x, "K1": K1, "K2": K2},
        [
            Step("r", "x * K2 / (a * K1)", None, notches, label="$K_f M$, over that at the gear"),
            Step("d2", "d * r ** (1 / 3)", mistakes=[replace(mistakes[2], value="d * r ** 0.5")]),
        ],
    )


def one_step(v: Variant) -> Problem:
    L = v.quantity((200, 500, 20, "mm"), (8, 20, 1, "in"))
    x = v.quantity((60, 260, 10, "mm"), (2.5, 10, 0.5, "in"))
    s = float(x / L)
    v.require(0.2 < s < 0.7)
    saved = s * (1 - s ** (2 / 3))
    mistakes = [
        Mistake("diameter for area", s * (1 - math.cbrt(s)), "Mass goes with the square of d."),
        Mistake("the whole length thinned", saved / s, "Only part of the length is turned down."),
        Mistake("what is left, not what is saved", 1 - saved, "The question asks for the saving."),
    ]
    return Problem(
        f"A uniform shaft is just strong enough in bending under a load that lies {L} from each "
        f"bearing. Its first {x} from each bearing are then turned down as far as strength "
        "allows. Neglect the new notches. What fraction of the mass is saved?",
        Numeric(saved, mistakes=mistakes),
        ["The thin part must carry the moment at its inner end.", "Compare the two areas."],
        [
            rf"With $s = {s:.3f}$ of the length thinned to $s^{{1/3}}$, "
            rf"$s\,(1 - s^{{2/3}}) = {saved:.3f}$ is saved."
        ],
        {"L": L, "x": x},
        [
            Step("s", "x / L", label="The share of the length that is thinned"),
            Step(
                "r",
                "s ** (2 / 3)",
                None,
                [replace(mistakes[0], value="s ** (1 / 3)")],
                label="Its area, over the thick part's",
            ),
            Step(
                "f",
                "s * (1 - r)",
                mistakes=[
                    replace(mistakes[1], value="1 - r"),
                    replace(mistakes[2], value="1 - s * (1 - r)"),
                ],
            ),
        ],
    )


EXERCISES = (
    Recipe("From power to force", pinion_force),
    Recipe("Another moment diagram", any_power),
    Recipe("Further along the shaft", further_along, units="US"),
    Recipe("What one step saves", one_step),
)
