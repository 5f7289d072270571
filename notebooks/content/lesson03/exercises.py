"""The exercises of lesson 03."""

import math
from typing import Any

import shaftlib as sl
from shaftlib.units import STRESS, Quantity
from shaftlib.workbook.exercises import (
    Expression,
    Mistake,
    Numeric,
    Problem,
    Recipe,
    Variant,
    maths,
)

STEELS = ["1020 CD", "1030 CD", "1035 CD", "1040 CD", "1045 CD", "1050 CD"]


def another_threshold(v: Variant) -> Problem:
    import sympy as sp

    w, h = sp.symbols("w h", positive=True)

    def de(strips: str, core: str) -> Any:
        return sp.sqrt(sp.Rational(strips) * w * h / (sp.pi / 4 * (1 - sp.Rational(core) ** 2)))

    right = de("0.1", "0.9")
    mistakes = [
        Mistake(
            "ring left at 95 %", de("0.1", "0.95"), "The threshold applies to both sections alike."
        ),
        Mistake("the result for 95 %", de("0.05", "0.95"), "Work out both areas again for 90 %."),
        Mistake("one face only", de("0.05", "0.9"), "In reversed bending both faces are pulled."),
        Mistake("d² for d", right**2, "That is an area. One step remains."),
    ]
    return Problem(
        "Suppose that the size effect were judged by the area above 90 % of the peak stress, not "
        "95 %. Find the equivalent diameter of a rectangular bar in reversed bending, in terms of "
        "its width `w` and depth `h`. Keep four digits in any number.",
        Expression(right.evalf(4), mistakes),
        [
            "Find the area above 90 % for a rotating round bar, and for the rectangle.",
            r"The ring's diameters are $0.9\,d_e$ and $d_e$. Each strip is $0.05\,h$ deep.",
        ],
        [
            r"The ring is $\frac{\pi}{4}(1 - 0.9^2)\,d_e^2 = 0.1492\,d_e^2$ and the strips are "
            r"$0.1\,wh$, so $d_e = 0.8186\sqrt{wh}$. With 95 % it was $0.808\sqrt{wh}$. Both areas "
            "nearly double, so the arbitrary threshold hardly matters."
        ],
    )


def a_real_shaft(v: Variant) -> Problem:
    steel, percent = sl.material(v.pick(STEELS), v.units), v.pick([90, 95, 99, 99.9])
    d = v.quantity((20, 90, 5, "mm"), (0.75, 3.5, 0.25, "in"))

    def limit(steel: Any = steel, convention: str = v.convention, **given: Any) -> Any:
        return sl.endurance_limit(steel, d, reliability=percent, convention=convention, **given)

    right = limit()
    other = limit(convention="shigley10" if v.convention == "shigley11" else "shigley11")
    mistakes = [
        Mistake("Se′ for Se", right.Se_prime, "That is a small, polished specimen's limit."),
        Mistake(
            "the other edition's constants",
            limit(ka=other.surface).Se,
            f"Check which columns of the surface table are those of {v.textbook.rstrip('.')}.",
        ),
        Mistake("size factor left out", limit(kb=1).Se, "This shaft is no 7.62 mm specimen."),
        Mistake("reliability left out", limit(ke=1).Se, "Half of all shafts fall short of that."),
        Mistake("Sut for Se′", 2 * right.Se, "The factors multiply $S'_e$, not $S_{ut}$."),
    ]
    return Problem(
        f"A mixer's shaft is machined to {maths(d=d)} from {steel.name} steel, with "
        f"{maths(Sut=steel.Sut, Sy=steel.Sy)}. It rotates under bending at room temperature. Find "
        f"its endurance limit $S_e$ for {percent:g} % reliability, with the constants of "
        f"{v.textbook.rstrip('.')}.",
        Numeric(right.Se, STRESS, mistakes, tolerance=0.015),
        [
            "Start from $S'_e$, and decide which of the five factors differ from 1.",
            "You need $k_a$, $k_b$ and $k_e$. Each fit is tied to a unit: check which.",
        ],
        ["Bending at room temperature leaves $k_c = k_d = 1$.", right],
        {"Sut": steel.Sut, "d": d, "percent": percent},
    )


def _part(v: Variant) -> tuple[Any, float, Quantity]:
    """Return a steel, its f, and an endurance limit that a shaft of it might have."""
    steel = sl.material(v.pick(STEELS), v.units)
    Se = sl.Q(round(steel.Sut.magnitude * v.number(0.22, 0.34, 0.01)), str(steel.Sut.units))
    return steel, round(sl.sn_line(steel, Se, convention=v.convention).f, 2), Se


def a_short_life(v: Variant) -> Problem:
    (steel, f, Se), N = _part(v), v.number(10_000, 80_000, 5000)
    start, decades = f * steel.Sut, math.log10(N / 1e3)
    line, Sf = sl.sn_line(steel, Se, f, v.convention), sl.fatigue_strength(N, steel, Se, f)
    mistakes = [
        Mistake(
            "f left out",
            sl.fatigue_strength(N, steel, Se, f=1),
            "The line starts below the tensile strength.",
        ),
        Mistake(
            "straight line on linear axes",
            start + (Se - start) * (N - 1e3) / (1e6 - 1e3),
            r"The line is straight in $\log S_f$ against $\log N$.",
        ),
        Mistake(
            "straight line on semi-log axes",
            start + (Se - start) * decades / 3,
            "The stress axis is logarithmic too.",
        ),
        Mistake(
            "ln for log",
            line.a * N ** (line.b * math.log(10)),
            "The 3 in $b$ counts decades, so the logarithm is to base 10.",
        ),
    ]
    cycles = f"{N:,.0f}".replace(",", " ")
    return Problem(
        f"The shaft of a sluice gate will turn only {cycles} times in its life. It has "
        f"{maths(Sut=steel.Sut, f=f, Se=Se)}. What fully reversed stress would just last so long?",
        Numeric(Sf, STRESS, mistakes, tolerance=0.01),
        ["Find $a$ and $b$ from the two ends of the line. Keep four digits in $b$."],
        [
            line,
            f"Then $S_f = aN^b$ gives {maths(Sf=Sf)}, which is {float(Sf / Se):.1f} times $S_e$. "
            "Designing this shaft for infinite life would waste that.",
        ],
        {"Sut": steel.Sut, "f": f, "Se": Se, "N": N},
    )


def an_overload(v: Variant) -> Problem:
    steel, f, Se = _part(v)
    stress = sl.Q(round(Se.magnitude * v.number(1.15, 1.5, 0.05)), str(Se.units))
    v.require(stress < 0.49 * steel.Sut and 2 * stress < f * steel.Sut)
    N = sl.life(stress, steel, Se, f)
    mistakes = [
        Mistake(
            "range for amplitude",
            sl.life(2 * stress, steel, Se, f),
            "The S-N line is drawn for the amplitude, which is half the swing.",
        ),
        Mistake("Se′ for Se", math.inf, "A specimen would last for ever. This is the shaft."),
        Mistake("f left out", sl.life(stress, steel, Se, 1), "Where is the line at 1000 cycles?"),
    ]
    return Problem(
        "A misaligned bearing makes the stress in a fan shaft swing between "
        f"{maths(sigma_min=-stress)} and {maths(sigma_max=stress)} on every turn. The steel has "
        f"{maths(Sut=steel.Sut, Se_prime=steel.Sut / 2, f=f)}, and the shaft {maths(Se=Se)}. "
        'How many cycles will it last? Answer `"inf"` if it lasts for ever.',
        Numeric(N, mistakes=mistakes, tolerance=0.04),
        [
            "Find the amplitude, and see on which side of the endurance limit it lies.",
            r"$N = (\sigma_a/a)^{1/b}$. It is sensitive to rounding, so keep four digits.",
        ],
        [
            f"The amplitude is {maths(sigma_a=stress)}, above $S_e$, so the life is finite.",
            sl.sn_line(steel, Se, f, v.convention),
            rf"$N = (\sigma_a/a)^{{1/b}}$ gives {maths(3, N=N)}: at 1500 rev/min, about "
            f"{N / 1500:.0f} minutes.",
        ],
        {"Sut": steel.Sut, "f": f, "Se": Se, "stress": stress},
    )


def spend_the_money(v: Variant) -> Problem:
    Sut = v.quantity((560, 800, 20, "MPa"), (80, 115, 5, "kpsi"))

    def Se(strength: Quantity, finish: str) -> Quantity:
        steel = sl.Material(Sut=strength, Sy=strength)
        return sl.endurance_limit(steel, finish=finish, convention=v.convention, kb=1).Se

    now = Se(Sut, "as-forged")
    machined, stronger = float(Se(Sut, "machined") / now), float(Se(1.5 * Sut, "as-forged") / now)
    answer = v.choice(
        "Machine the surface where it cracks, and keep the steel.",
        Mistake(
            "Se taken as proportional to Sut",
            "Keep the surface, and heat-treat the steel to 1.5 times its tensile strength.",
            "$S'_e$ rises by half. What happens to $k_a$ on a forged surface?",
        ),
        Mistake(
            "Sy for Sut",
            "Change to a steel with the same tensile strength and a much higher yield strength.",
            "Look for $S_y$ in Marin's equation.",
        ),
        Mistake(
            "reliability taken as a remedy",
            "Raise the reliability in the calculation from 50 % to 99.9 %, and keep the part.",
            "That changes what you may count on, and does nothing to the shaft.",
        ),
    )
    return Problem(
        f"As-forged shafts with {maths(Sut=Sut)} are cracking after some months. Their endurance "
        f"limit must rise by 40 %. By the constants of {v.textbook}, which change achieves that?",
        answer,
        ["Work out $k_a S'_e$ before and after each change."],
        [
            f"Machining multiplies $S_e$ by {machined:.2f}. Heat treatment multiplies it by only "
            f"{stronger:.2f}, because $k_a$ falls nearly as fast as $S'_e$ rises. A strong steel "
            "is worth its price only under a good surface."
        ],
        {"machined": machined, "stronger": stronger},
    )


EXERCISES = (
    Recipe("Why 95 %?", another_threshold),
    Recipe("A mixer's shaft", a_real_shaft),
    Recipe("A sluice gate", a_short_life, units="US"),
    Recipe("A misaligned fan", an_overload),
    Recipe("One change", spend_the_money),
)
