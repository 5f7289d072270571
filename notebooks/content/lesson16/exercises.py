"""The exercises of lesson 16."""

import math
from dataclasses import replace
from functools import partial
from itertools import pairwise

import shaftlib as sl
from shaftlib.formulas import life_factor, thrust_factors
from shaftlib.units import FORCE, TIME, Quantity, in_system
from shaftlib.workbook.exercises import (
    Expression,
    Mistake,
    Numeric,
    Problem,
    Recipe,
    Step,
    Variant,
    as_tex,
    maths,
)

# A life goes as the cube of a ratio of loads, which triples the ratio's rounding.
_LIFE_TOLERANCE = 0.03
_COLUMNS = (0.028, 0.042, 0.056, 0.070, 0.084, 0.110, 0.17, 0.28)  # of Fa/C0, in the table of Y
_RATED = "The rating is for $10^6$ revolutions."
_BALLS = "The exponent 3 is for balls. Rollers touch along a line."
_STATIC = "$C_0$ is the limit at rest. Life is reckoned from the other rating."


def _ratings(v: Variant, model: str) -> tuple[Quantity, Quantity]:
    """Return a bearing's C10 and C0, as a catalogue in the variant's units would print them."""
    row, unit = sl.catalogue_bearing(model), "lbf" if v.units == "US" else "kN"
    C10, C0 = (sl.Q(float(f"{C.m_as(unit):.3g}"), unit) for C in (row.C10, row.C0))
    return C10, C0


def life_in_hours(v: Variant) -> Problem:
    C10, C0 = _ratings(v, f"NU{v.pick([2, 3])}{v.pick(range(6, 11)):02}")
    P = v.quantity((3, 12, 0.25, "kN"), (700, 2700, 50, "lbf"))
    n = v.pick([300, 360, 480, 580, 720, 960])
    life = sl.bearing_life(C10=C10, C0=C0, radial=P, speed=f"{n} rpm", kind="cylindrical roller")
    assert life.time is not None
    v.require(4000 < life.time.m_as("h") < 60000)
    balls = Mistake("the exponent of balls", life.time * float(P / C10) ** (1 / 3), _BALLS)
    static = Mistake("C0 for C10", life.time * float(C0 / C10) ** (10 / 3), _STATIC)
    minutes = Mistake("minutes for hours", 60 * life.time, "The speed counts turns in a minute.")
    radians = Mistake("radians for revolutions", "L / omega", "The life counts turns, not radians.")
    slips = [
        replace(balls, value="LR * (C10 / P) ** 3"),
        replace(static, value="LR * (C0 / P) ** (10 / 3)"),
        Mistake("millions for revolutions", "(C10 / P) ** (10 / 3)", _RATED),
    ]
    return Problem(
        f"A cylindrical roller bearing has {maths(C10=C10, C0=C0)}, and its rating life is $10^6$ "
        f"revolutions. It carries a radial load {maths(P=P)} at $n = {n}$ rev/min. How many hours "
        "will nine such bearings in ten last?",
        Numeric(life.time, TIME, [balls, static, minutes], _LIFE_TOLERANCE),
        ["Find the life in revolutions first.", "An hour has $60\\,n$ revolutions."],
        ["Rollers take the exponent 10/3, and $C_0$ plays no part in their life.", life],
        {"C10": C10, "C0": C0, "P": P, "omega": sl.Q(n, "rpm"), "LR": sl.Q(1e6)},
        [
            Step("L", "LR * (C10 / P) ** (10 / 3)", None, slips, _LIFE_TOLERANCE, "In revolutions"),
            Step("t", "2 * pi * L / omega", mistakes=[radians]),
        ],
    )


def life_of_a_pair(v: Variant) -> Problem:
    import sympy as sp

    LA, LB, b = sp.symbols("L_A L_B b", positive=True)
    total = LA**-b + LB**-b
    mistakes = [
        Mistake("the root not taken", 1 / total, "That is $L^b$."),
        Mistake("upside down", total ** (1 / b), "That is $1/L$."),
        Mistake(
            "lives added",
            (LA**b + LB**b) ** (1 / b),
            "That is longer than either life, but the pair stops at its first failure.",
        ),
        Mistake("b taken as 1", LA * LB / (LA + LB), "That holds only for $b = 1$."),
    ]
    return Problem(
        "With $x_0$ neglected, Weibull's law says that a bearing whose 90 % life is $L_A$ survives "
        "a life $L$ with the chance $0.9^{(L/L_A)^b}$. The shaft's other bearing has a 90 % life "
        "of $L_B$, and the same $b$. Derive the life $L$ that the pair reaches with 90 % "
        "reliability, in terms of `LA`, `LB` and `b`.",
        Expression(total ** (-1 / b), mistakes),
        [
            "Both must survive, so multiply the two chances, and set the product to 0.9.",
            "Powers of 0.9 multiply by adding their exponents. What must the sum be?",
        ],
        [
            "The exponents add up to 1: $(L/L_A)^b + (L/L_B)^b = 1$. Take out $L^b$, and then the "
            f"root. With $b = 1.483$, two equal bearings have {2 ** (-1 / 1.483):.2f} of the life "
            "of one."
        ],
    )


def rating_for_a_pair(v: Variant) -> Problem:
    Fr = v.quantity((2, 8, 0.25, "kN"), (450, 1800, 50, "lbf"))
    n, hours = v.pick([300, 480, 720, 960, 1200]), v.pick([8000, 12000, 15000, 20000])
    af, both = v.pick([1.2, 1.3, 1.5]), v.pick([0.9, 0.92, 0.95, 0.96])
    R, LD = math.sqrt(both), 60 * n * hours
    v.require((af * Fr).m_as("kN") * (LD / 1e6 / life_factor(R)) ** (1 / 3) < 100)
    chosen = sl.select_bearing(radial=Fr, life=f"{LD} rev", reliability=R, application_factor=af)
    C10, a1 = chosen.required, life_factor(R)
    each = Mistake(
        "the pair's reliability for each bearing's",
        C10 * (a1 / life_factor(both)) ** (1 / 3),
        "The shaft stops when either bearing fails, so each must do better than the pair.",
    )
    mistakes = [
        each,
        Mistake("application factor left out", C10 / af, "It multiplies the load."),
        Mistake("hours for minutes", C10 / 60 ** (1 / 3), "The speed counts turns in a minute."),
    ]
    rollers = Mistake(
        "the exponent of rollers",
        "af * Fr * (LD / (a1 * LR)) ** 0.3",
        "The exponent 10/3 is for rollers. Balls touch at a point.",
    )
    upside_down = Mistake(
        "life factor upside down",
        "af * Fr * (a1 * LD / LR) ** (1 / 3)",
        "A higher reliability needs a larger rating.",
    )
    return Problem(
        f"Each of a shaft's two ball bearings carries {maths(Fr=Fr)} at $n = {n}$ rev/min, with an "
        f"application factor {maths(af=af)}. The chance that **both** last {hours} hours must be "
        f"{100 * both:g} %. What rating $C_{{10}}$ does each need? {_RATED} Weibull's constants "
        r"are $x_0 = 0.02$, $\theta = 4.459$ and $b = 1.483$.",
        Numeric(C10, FORCE, mistakes),
        [
            "The two reliabilities multiply. What must each be?",
            r"$a_1 = x_0 + (\theta - x_0)[\ln(1/R)]^{1/b}$, and $C_{10} = a_f F_r "
            r"[L_D/(a_1 L_R)]^{1/a}$.",
        ],
        [
            rf"Each bearing needs $R = \sqrt{{{both}}} = {R:.4f}$, for $L_D = 60 \times {n} \times "
            rf"{hours} = {as_tex(float(LD))}$ revolutions.",
            chosen,
        ],
        {"Fr": Fr, "af": af, "omega": sl.Q(n, "rpm"), "t": sl.Q(hours, "h"), "LR": sl.Q(1e6)}
        | {"R_pair": both, "x0": 0.02, "theta": 4.459, "b": 1.483},
        [
            Step(
                "LD",
                "omega * t / (2 * pi)",
                None,
                [replace(mistakes[2], value="omega * t / (120 * pi)")],
            ),
            Step("R", "sqrt(R_pair)", None, [replace(each, value="R_pair")], 0.002),
            Step("a1", "x0 + (theta - x0) * log(1 / R) ** (1 / b)", tolerance=0.03),
            Step("C10", "af * Fr * (LD / (a1 * LR)) ** (1 / 3)", mistakes=[rollers, upside_down]),
        ],
    )


def life_with_thrust(v: Variant) -> Problem:
    C10, C0 = _ratings(v, f"6{v.pick([2, 3])}{v.pick(range(6, 12)):02}")
    Fr = v.quantity((2, 6, 0.25, "kN"), (450, 1350, 50, "lbf"))
    Fa = v.quantity((1, 3, 0.1, "kN"), (220, 680, 20, "lbf"))
    share = float(Fa / C0)
    e, Y = map(float, thrust_factors(share))
    life = sl.bearing_life(C10=C10, C0=C0, radial=Fr, axial=Fa)
    L = life.revolutions
    v.require(_COLUMNS[0] < share < _COLUMNS[-1] and 1.3 * e < Fa / Fr < 1 and 5e7 < L < 2e9)
    rows = " and ".join(
        "$e = {:.2f}$, $Y = {:.2f}$ at $F_a/C_0 = {:g}$".format(*thrust_factors(at), at)
        for at in next(pair for pair in pairwise(_COLUMNS) if share <= pair[1])
    )
    ignored = Mistake("thrust left out", 1e6 * float(C10 / Fr) ** 3, "Compare $F_a/F_r$ with $e$.")
    whole = Mistake(
        "X left out",
        1e6 * float(C10 / (Fr + Y * Fa)) ** 3,
        "Once the thrust counts, only part of the radial load does.",
    )
    resultant = Mistake(
        "the resultant for the equivalent load",
        "sqrt(Fr**2 + Fa**2)",
        "A thrust wedges the balls, so the two loads do not add as vectors.",
    )
    slips = [replace(ignored, value="Fr"), replace(whole, value="Fr + Y * Fa"), resultant]
    millions = Mistake("millions for revolutions", L / 1e6, _RATED)
    return Problem(
        f"A deep-groove ball bearing with {maths(C10=C10, C0=C0)} carries {maths(Fr=Fr, Fa=Fa)}, "
        f"and its inner ring turns. Its table gives $X = 0.56$, with {rows}. {_RATED} Interpolate, "
        "and find its life in revolutions at 90 % reliability.",
        Numeric(L, None, [ignored, whole, millions], _LIFE_TOLERANCE),
        ["$F_a/C_0$ gives $e$ and $Y$.", "If $F_a/F_r$ is above $e$, then $P = X F_r + Y F_a$."],
        [f"$F_a/F_r = {float(Fa / Fr):.2f}$ is above $e$, so the thrust counts.", life],
        {"C10": C10, "C0": C0, "Fr": Fr, "Fa": Fa, "X": 0.56, "LR": sl.Q(1e6)},
        [
            Step("Y", Y),
            Step("P", "X * Fr + Y * Fa", FORCE, slips),
            Step(
                "L",
                "LR * (C10 / P) ** 3",
                mistakes=[Mistake("C0 for C10", "LR * (C0 / P) ** 3", _STATIC)],
            ),
        ],
    )


def static_factor(v: Variant) -> Problem:
    C10, C0 = _ratings(v, f"6{v.pick([2, 3])}{v.pick(range(6, 12)):02}")
    Fr = v.quantity((4, 16, 0.5, "kN"), (900, 3600, 100, "lbf"))
    Fa = v.quantity((2, 12, 0.5, "kN"), (500, 2700, 100, "lbf"))
    rest = sl.bearing_life(C10=C10, C0=C0, radial=Fr, axial=Fa)
    s0, mixed = rest.static_factor, 0.6 * Fr + 0.5 * Fa
    assert s0 is not None
    v.require(1.1 < s0 < 3 and Fa < C0 / 2)
    smaller = Mistake(
        "the smaller of the two loads",
        float(C0 / min(Fr, mixed)),
        "$P_0$ is the larger of $F_r$ and $0.6\\,F_r + 0.5\\,F_a$. Work out both.",
    )
    dynamic = Mistake("C10 for C0", s0 * float(C10 / C0), "Which rating is the limit at rest?")
    return Problem(
        f"A hoist holds its load at rest. The drum's deep-groove ball bearing, with "
        f"{maths(C10=C10, C0=C0)}, then carries {maths(Fr=Fr, Fa=Fa)}. What is its static safety "
        "factor $s_0$? The static factors are 0.6 on the radial load and 0.5 on the thrust.",
        Numeric(s0, None, [smaller, dynamic]),
        ["The static load $P_0$ is never less than $F_r$.", "$s_0 = C_0/P_0$."],
        [
            rf"$0.6\,F_r + 0.5\,F_a = {as_tex(mixed)}$. The larger of that and $F_r$ is "
            f"{maths(P0=max(Fr, mixed))}, and $s_0 = C_0/P_0$."
        ],
        {"C10": C10, "C0": C0, "Fr": Fr, "Fa": Fa},
        [
            Step(
                "P0",
                "max(Fr, 0.6 * Fr + 0.5 * Fa)",
                FORCE,
                [replace(smaller, value="min(Fr, 0.6 * Fr + 0.5 * Fa)")],
            ),
            Step("s0", "C0 / P0"),
        ],
    )


def thrust_of_a_ring(v: Variant) -> Problem:
    # Only these sizes of the inch series have been checked against their data sheets.
    size = v.pick(["1 in", "1.062 in", "1.375 in", "3.125 in"])
    Sy = v.quantity((250, 900, 10, "MPa"), (36, 130, 2, "kpsi"))
    ring = sl.retaining_ring(size, sl.Material(Sut=1.2 * Sy, Sy=Sy))
    unit = "in" if v.units == "US" else "mm"
    d, dg, s = (
        sl.Q(round(x.m_as(unit), 3), unit) for x in (ring.d, ring.groove_diameter, ring.thickness)
    )
    Ss = sl.Q("150 kpsi" if v.units == "US" else "1034 MPa")
    groove, own = (in_system(F, FORCE, v.units) for F in (ring.groove_thrust, ring.ring_thrust))
    stronger = Mistake(
        "the stronger of the two", max(groove, own), "The groove and the ring carry the same force."
    )
    depth = Mistake(
        "the difference of diameters for the depth",
        "pi * d * (d - dg) * Sy / 2",
        "A groove takes its depth off both sides of the diameter.",
    )
    return Problem(
        f"A shaft with {maths(5, d=d, Sy=Sy)} has a groove of diameter {maths(5, dg=dg)}. Its "
        f"retaining ring has a thickness {maths(s=s)} and a shear strength {maths(Ss=Ss)}. Take a "
        "safety factor of 2 on the yield of the groove's wall, and of 4 on the shear of the ring, "
        "and reckon both areas on the circumference $\\pi d$. What thrust may the joint carry?",
        Numeric(min(groove, own), FORCE, [stronger], 0.04),  # the exact annulus is 3 % smaller
        [
            "The wall is a strip as long as the circumference, and as high as the groove is deep.",
            "The ring shears on a strip of that length, and of its own thickness.",
        ],
        [
            rf"The depth is $t_g = (d - d_g)/2 = {as_tex((d - dg) / 2)}$. The groove holds "
            rf"$\pi d\,t_g S_y/2 = {as_tex(groove, 3)}$, and the ring $\pi d\,s\,S_s/4 = "
            rf"{as_tex(own, 3)}$. The weaker sets the limit."
        ],
        {"d": d, "dg": dg, "s": s, "Sy": Sy, "Ss": Ss},
        [
            Step("F_groove", "pi * d * ((d - dg) / 2) * Sy / 2", FORCE, [depth], 0.04),
            Step("F_ring", "pi * d * s * Ss / 4", FORCE),
            Step("F", "min(F_groove, F_ring)"),
        ],
    )


def path_of_a_thrust(v: Variant, pushed: str = "left", cover: str = "left") -> Problem:
    Fa = v.quantity((1, 4, 0.25, "kN"), (200, 900, 50, "lbf"))
    other = {"left": "right", "right": "left"}
    on_shaft = {"left": "retaining ring", "right": "shaft's shoulder"}
    in_housing = {cover: "cover", other[cover]: "housing's shoulder"}

    def option(inner: str, outer: str) -> str:
        return f"The {on_shaft[inner]} and the {in_housing[outer]}."

    behind = other[pushed]
    leaves = f"Imagine the shaft moving to the {pushed}. Which of its parts runs into the bearing?"
    stops = f"The bearing is pushed to the {pushed} too. On which side must it be stopped?"
    answer = v.choice(
        option(behind, pushed),
        Mistake("the wrong side of the inner ring", option(pushed, pushed), leaves),
        Mistake("the wrong side of the outer ring", option(behind, behind), stops),
        Mistake("the path of the opposite thrust", option(pushed, behind), leaves),
    )
    return Problem(
        "The inner ring of a locating ball bearing has a retaining ring on its left, and the "
        f"shaft's shoulder on its right. Its outer ring has a cover on its {cover}, and the "
        f"housing's shoulder on its {other[cover]}. A gear pushes the shaft to the **{pushed}** "
        f"with {maths(Fa=Fa)}. Which two parts carry that thrust?",
        answer,
        ["Faces that touch can push, but cannot pull."],
        [
            f"The shaft can push the inner ring to the {pushed} only from the {behind}, with the "
            f"{on_shaft[behind]}. The balls pass that on to the outer ring, which is stopped on "
            f"its {pushed} by the {in_housing[pushed]}. A thrust always crosses a bearing "
            "diagonally."
        ],
    )


EXERCISES = (
    Recipe("A life in hours", life_in_hours),
    Recipe("The life of a pair", life_of_a_pair),
    Recipe("A rating for two bearings", rating_for_a_pair, units="US"),
    Recipe("A life under thrust", life_with_thrust),
    Recipe("A hoist at rest", static_factor),
    Recipe(
        "The path of a thrust",
        path_of_a_thrust,
        others=[
            partial(path_of_a_thrust, pushed="right"),
            partial(path_of_a_thrust, cover="right"),
            partial(path_of_a_thrust, pushed="right", cover="right"),
        ],
    ),
    Recipe("What a ring holds", thrust_of_a_ring, units="US"),
)
