"""The exercises of lesson 19."""

import math
from functools import partial

import shaftlib as sl
from shaftlib.formulas import din_amplitude
from shaftlib.units import LENGTH, MOMENT, STRESS, Quantity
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

_SLOPE = r"The fatigue line falls with the slope $\psi = \sigma_{WK}/(2S_{ut} - \sigma_{WK})$."
_GOODMAN = r"That is Goodman's slope. DIN's line is flatter: look at the denominator of $\psi$."
_ALLOWED = r"The code allows the smaller of $0.30\,S_y$ and $0.18\,S_{ut}$ in shear."


def _whole(x: Quantity, digits: int = 3) -> Quantity:
    return sl.Q(float(f"{x.magnitude:.{digits}g}"), str(x.units))


def _bar(v: Variant, d: Quantity) -> sl.Material:
    """Return a quenched and tempered steel in a bar of this size, with round strengths."""
    steel = sl.material(v.pick(["C45", "C60", "34CrMo4", "42CrMo4"]), v.units, d=d)
    return sl.Material(_whole(steel.Sut), _whole(steel.Sy))


def fixed_mean(v: Variant) -> Problem:
    steel = _bar(v, sl.Q(v.number(40, 80, 10), "mm"))
    Sut, WK, FK = steel.Sut, _whole(steel.Sut / v.number(3.6, 5, 0.2)), _whole(1.26 * steel.Sy)
    a, m = _whole(WK * v.number(0.3, 0.5, 0.05), 2), _whole(FK * v.number(0.35, 0.55, 0.05), 2)
    psi = float(WK / (2 * Sut - WK))
    numbers = WK.magnitude, FK.magnitude, psi, m.magnitude, a.magnitude
    S, other = (float(din_amplitude(*numbers, case)) / a.magnitude for case in (1, 2))
    v.require(other * (a + psi * m) > 0.999 * WK)  # so that case 2 has one wrong answer, not two
    mistakes = [
        Mistake("case 2 for case 1", other, "Here the mean stress does not grow in an overload."),
        Mistake("Goodman's slope", float(WK * (1 - m / Sut) / a), _GOODMAN),
        Mistake("mean left out", float(WK / a), "The mean stress lowers the allowed amplitude."),
        Mistake("yield line", float((FK - m) / a), "Take the lower of the two lines."),
    ]
    return Problem(
        f"A shaft has a fixed mean stress of $\\sigma_{{mv}} = {as_tex(m)}$, and a nominal bending "
        f"amplitude of {maths(sigma_a=a)}. At this section {maths(Sut=Sut)}, the reversed strength "
        f"is {maths(sigma_WK=WK)}, and the yield limit is {maths(sigma_FK=FK)}. What is its "
        "fatigue safety factor by DIN 743, in overload case 1?",
        Numeric(S, mistakes=mistakes),
        [_SLOPE, "Read both lines at the mean stress, and divide the lower by the amplitude."],
        [
            f"The slope is {maths(psi=psi)}. At this mean the fatigue line allows "
            f"$\\sigma_{{WK}} - \\psi\\sigma_{{mv}} = {as_tex(WK - psi * m)}$, and the yield line "
            f"$\\sigma_{{FK}} - \\sigma_{{mv}} = {as_tex(FK - m)}$.",
            f"The first is the lower, so $S = \\sigma_{{ADK}}/\\sigma_a = {as_tex(S, 3)}$.",
        ],
        {"Sut": Sut, "sigma_WK": WK, "sigma_FK": FK, "sigma_a": a, "sigma_mv": m},
        [
            Step("psi", "sigma_WK / (2 * Sut - sigma_WK)"),
            Step("sigma_ADK", "sigma_WK - psi * sigma_mv", STRESS),
            Step("S", "sigma_ADK / sigma_a"),
        ],
    )


def corner(v: Variant) -> Problem:
    import sympy as sp

    WK, FK, psi = sp.symbols("sigma_WK sigma_FK psi", positive=True)
    mistakes = [
        Mistake("slope's sign", (FK - WK) / (1 + psi), "Both lines fall as the mean grows."),
        Mistake("level fatigue line", FK - WK, "The fatigue line has fallen by then, too."),
        Mistake("amplitude for mean", (WK - psi * FK) / (1 - psi), "That is the corner's height."),
    ]
    return Problem(
        "On a Haigh diagram, DIN 743's fatigue line starts at the amplitude `sigma_WK` and falls "
        "with the slope `psi`. On its yield line, mean plus amplitude is `sigma_FK`. Derive the "
        "mean stress at which the two lines cross.",
        Expression((FK - WK) / (1 - psi), mistakes),
        ["Write each line's amplitude in terms of the mean.", "At the corner the two are equal."],
        [
            r"$\sigma_{WK} - \psi S_m = \sigma_{FK} - S_m$, so "
            r"$S_m = (\sigma_{FK} - \sigma_{WK})/(1 - \psi)$. Beyond that, yield sets the limit.",
            "```python\ncrossing = sp.solve([fatigue_line, yield_line], [Sa, Sm])\n"
            "ex2.check(crossing[Sm])\n```",
        ],
    )


def which_case(v: Variant, fixed: bool = True) -> Problem:
    machine = v.pick(
        [
            "A tie bolt through a hollow rotor keeps the shaft in steady tension. A side load "
            "bends it to and fro as it turns, and an overload is a larger side load.",
            "A spring holds a steady twist in a shaft. A cam adds a swing of torque, and an "
            "overload is a larger swing about the same middle.",
        ]
        if fixed
        else [
            "A spur gear gives a turning shaft its steady torque and its reversed bending. An "
            "overload is more torque through the gear.",
            "A chain drives a conveyor's turning shaft, and both twists and bends it. An overload "
            "is a harder pull on the chain.",
        ]
    )
    options = {
        True: Mistake(
            "mean taken as fixed",
            "Case 1: the mean stress stays fixed, and only the amplitude grows.",
            "What causes the mean stress? Does the overload change that?",
        ),
        False: Mistake(
            "mean taken to grow",
            "Case 2: the mean stress and the amplitude grow in proportion.",
            "That is safe, but ask whether this overload changes the mean stress.",
        ),
    }
    right = options.pop(fixed).value
    answer = v.choice(
        right,
        *options.values(),
        Mistake(
            "cases taken as alike",
            "Either: both give the same safety factor.",
            "They agree only on the locus, or with no mean stress.",
        ),
        Mistake(
            "mean stress left out",
            "Neither: a steady stress plays no part in fatigue.",
            "The locus falls as the mean stress grows.",
        ),
    )
    why = "leaves the mean stress alone" if fixed else "raises the mean and the amplitude alike"
    return Problem(
        f"{machine} Which of DIN 743's overload cases describes that?",
        answer,
        ["Find what causes each stress, and which of those causes the overload changes."],
        [f"This overload {why}. {right}"],
    )


def part_strength(v: Variant) -> Problem:
    d = sl.Q(v.number(30, 70, 5), "mm")
    steel = _bar(v, 1.2 * d)
    r, Rz = v.pick([1, 1.6, 2.5]), v.pick([16, 25, 40])
    # Factors that belong together: those of a real shoulder, rounded.
    like = sl.din743(
        sl.Loads(Ma="1 N*m"), sl.material("C60"), sl.Shoulder(1.2 * d, r=f"{r} mm"), d, f"{Rz} um"
    ).bending
    alpha, K2, KF = (round(x or 1, 2) for x in (like.alpha, like.K2, like.KF))
    n = round(alpha / like.beta, 2)
    K, half = alpha / n / K2 + 1 / KF - 1, 0.5 * steel.Sut
    mistakes = [
        Mistake(
            "roughness multiplied",
            half * K2 * KF * n / alpha,
            "That is Marin's way. DIN adds the roughness to the notch.",
        ),
        Mistake(
            "support left out", half / (alpha / K2 + 1 / KF - 1), r"Use $\beta$, not $\alpha$."
        ),
        Mistake("the 1 left out", half / (K + 1), "A polished, plain specimen must have $K = 1$."),
    ]
    return Problem(
        f"A shoulder is in a bar with {maths(Sut=steel.Sut)}. In bending, DIN 743 gives it the "
        f"stress concentration {maths(alpha=alpha)}, the support factor {maths(n=n)}, the size "
        f"factor {maths(K_2=K2)} and the roughness factor {maths(K_F=KF)}. What fully reversed "
        r"nominal stress $\sigma_{WK}$ can it stand?",
        Numeric(half / K, STRESS, mistakes),
        [
            r"$\beta = \alpha/n$, and $K = \beta/K_2 + 1/K_F - 1$.",
            "A specimen stands $0.5\\,S_{ut}$.",
        ],
        [
            f"$\\beta = \\alpha/n = {as_tex(alpha / n)}$, so "
            f"$K = \\beta/K_2 + 1/K_F - 1 = {as_tex(K)}$.",
            f"Then $\\sigma_{{WK}} = 0.5\\,S_{{ut}}/K = {as_tex(half / K, 3)}$.",
        ],
        {"Sut": steel.Sut, "alpha": alpha, "n": n, "K_2": K2, "K_F": KF},
        [
            Step("beta", "alpha / n"),
            Step("K", "beta / K_2 + 1 / K_F - 1"),
            Step("sigma_WK", "0.5 * Sut / K"),
        ],
    )


def keyed_shaft(v: Variant) -> Problem:
    d = v.quantity(SI=(35, 60, 5, "mm"), US=(1.5, 2.5, 0.25, "in"))
    steel = sl.material(v.pick(["C45", "C60", "34CrMo4", "42CrMo4"]), v.units, d=d)
    Z, unit = math.pi * d**3 / 32, getattr(MOMENT, v.units)
    M = _whole((Z * sl.Q(v.number(35, 60, 5), "MPa")).to(unit), 2)
    T = _whole(M * v.number(3, 5, 0.5), 2)
    loads = sl.Loads(Ma=M, Tm=T)
    check = sl.din743(loads, steel, sl.Keyseat(), d)
    Sut, K, part = _whole(check.Sut), round(check.bending.K, 2), check.bending
    a, m, WK = part.amplitude, check.sigma_mv, Sut / (2 * K)
    psi = float(WK / (2 * Sut - WK))
    reversed_, limit, mean, amplitude = (x.m_as("MPa") for x in (WK, part.FK, m, a))
    S = float(din_amplitude(reversed_, limit, psi, mean, amplitude, 2)) / amplitude
    v.require(S > 1.2)
    mistakes = [
        Mistake("case 1 for case 2", float((WK - psi * m) / a), "Here the mean stress grows too."),
        Mistake("mean left out", float(WK / a), "The steady torque gives a mean stress."),
        Mistake(
            "shear for von Mises",
            float(WK / (a + psi * m / 3**0.5)),
            r"The mean stress is $\sqrt{3}$ times the shear stress.",
        ),
        Mistake("Goodman's slope", float(1 / (a / WK + m / Sut)), _GOODMAN),
    ]
    return Problem(
        f"A keyed shaft of {maths(d=d)} carries the reversed moment {maths(Ma=M)} and the steady "
        f"torque {maths(Tm=T)}. In this bar {maths(Sut=Sut)}, and notch, size and surface together "
        f"give {maths(K=K)} in bending. What is its fatigue safety factor by DIN 743, in overload "
        "case 2? The yield line does not govern.",
        Numeric(S, mistakes=mistakes),
        [
            r"Use nominal stresses, with $\sigma_{mv} = \sqrt{3}\,\tau_m$ and "
            r"$\sigma_{WK} = 0.5\,S_{ut}/K$.",
            _SLOPE,
        ],
        [
            f"The nominal stresses are {maths(sigma_a=a, sigma_mv=m)}. The part has "
            f"{maths(sigma_WK=WK, psi=psi)}.",
            f"So $S = \\sigma_{{WK}}/(\\sigma_a + \\psi\\sigma_{{mv}}) = {as_tex(S, 3)}$.",
        ],
        {"d": d, "Ma": M, "Tm": T, "Sut": Sut, "K": K},
        [
            Step("sigma_a", "32 * Ma / (pi * d**3)", STRESS),
            Step("sigma_mv", "sqrt(3) * 16 * Tm / (pi * d**3)", STRESS),
            Step("sigma_WK", "0.5 * Sut / K", STRESS),
            Step("psi", "sigma_WK / (2 * Sut - sigma_WK)"),
            Step("S", "sigma_WK / (sigma_a + psi * sigma_mv)"),
        ],
    )


def line_shaft(v: Variant) -> Problem:
    steel = sl.material(v.pick(["1020 CD", "1035 CD", "1045 CD", "1050 CD"]), v.units)
    M = v.quantity(SI=(200, 900, 50, "N*m"), US=(2000, 8000, 500, "lbf*in"))
    T, Cm, Ct = _whole(M * v.number(0.8, 1.6, 0.2), 2), v.pick([1.5, 2.0]), v.pick([1.0, 1.5])
    size = partial(sl.asme_code, sl.Loads(Ma=M, Tm=T), steel, Cm=Cm, Ct=Ct, keyway=True)
    sized = size()
    v.require(T != M and Cm != Ct)
    swapped = sized.d * float(((Ct * M) ** 2 + (Cm * T) ** 2) ** 0.5 / sized.Te) ** (1 / 3)
    unshocked = sized.d * float((M**2 + T**2) ** 0.5 / sized.Te) ** (1 / 3)
    mistakes = [
        Mistake("keyway left out", size(keyway=False).d, "A keyway lowers the allowed stress."),
        Mistake("shock factors left out", unshocked, "Each load has its own shock factor."),
        Mistake("shock factors swapped", swapped, "$C_m$ goes with $M$, and $C_t$ with $T$."),
    ]
    larger = Mistake("larger allowed stress", "0.75 * 0.3 * Sy", _ALLOWED)
    return Problem(
        f"A line shaft with a keyway carries {maths(M=M, T=T)}. Its steel has "
        f"{maths(Sut=steel.Sut, Sy=steel.Sy)}. What diameter does the old ASME code ask for, with "
        f"the shock factors {maths(Cm=Cm, Ct=Ct)}? Do not round it up to a stock size.",
        Numeric(sized.d, LENGTH, mistakes, tolerance=0.01),
        [f"{_ALLOWED} A keyway takes off a quarter.", r"$T_e = \sqrt{(C_m M)^2 + (C_t T)^2}$."],
        [sized],
        {"M": M, "T": T, "Cm": Cm, "Ct": Ct, "Sut": steel.Sut, "Sy": steel.Sy},
        [
            Step("tau_all", "0.75 * 0.18 * Sut", STRESS, [larger]),
            Step("T_e", "sqrt((Cm * M)**2 + (Ct * T)**2)", MOMENT),
            Step("d", "(16 * T_e / (pi * tau_all))**(1 / 3)"),
        ],
    )


def old_axle(v: Variant) -> Problem:
    steel = sl.material(v.pick(["1020 CD", "1035 CD", "1045 CD", "1050 CD"]), v.units)
    Se, Kf = _whole(steel.Sut * v.number(0.3, 0.36, 0.02)), v.number(1.6, 2.6, 0.1)
    Cm = v.pick([1.5, 2.0])
    loads = sl.Loads(Ma="500 N*m")  # any moment gives the same answer
    n = float(sl.safety_factor(loads, steel, d=sl.asme_code(loads, steel, Cm=Cm).d, Se=Se, Kf=Kf))
    tau = 0.18 * steel.Sut
    mistakes = [
        Mistake("notch left out", n * Kf, "The code ignores the shoulder, but the steel does not."),
        Mistake("shock factor left out", n / Cm, "The real stress is that of $M$, not of $C_m M$."),
        Mistake("shear for bending stress", 2 * n, "The largest shear is half the bending stress."),
        Mistake("larger allowed stress", n * float(tau / (0.3 * steel.Sy)), _ALLOWED),
    ]
    return Problem(
        f"A turning axle carries bending and no torque. It has no keyway, and just meets the old "
        f"ASME code with {maths(Cm=Cm)}. Its steel has {maths(Sut=steel.Sut, Sy=steel.Sy)}. At its "
        f"shoulder, {maths(Se=Se, Kf=Kf)}. If no shock ever comes, what is its safety factor "
        "against fatigue?",
        Numeric(n, mistakes=mistakes),
        [_ALLOWED, r"With no torque, the code sets $C_m\sigma_a/2 = \tau_{all}$."],
        [
            f"Here $0.18\\,S_{{ut}}$ is the smaller, so {maths(tau_all=tau)}. The nominal "
            f"amplitude is $\\sigma_a = 2\\tau_{{all}}/C_m = {as_tex(2 * tau / Cm)}$.",
            f"So $n = S_e/(K_f\\sigma_a) = {as_tex(n, 3)}$, whatever the moment. The axle meets "
            f"the code, {'and will crack' if n < 1 else 'with little in hand'}.",
        ],
        {"Cm": Cm, "Sut": steel.Sut, "Sy": steel.Sy, "Se": Se, "Kf": Kf},
        [
            Step("tau_all", "0.18 * Sut", STRESS),
            Step("sigma_a", "2 * tau_all / Cm", STRESS),
            Step("n", "Se / (Kf * sigma_a)"),
        ],
    )


EXERCISES = (
    Recipe("A fixed mean stress", fixed_mean),
    Recipe("The corner of the locus", corner),
    Recipe("Which overload case?", which_case, others=[partial(which_case, fixed=False)]),
    Recipe("The strength of a shoulder", part_strength),
    Recipe("A keyed shaft", keyed_shaft),
    Recipe("A line shaft by the old code", line_shaft, units="US"),
    Recipe("An axle that meets the code", old_axle, units="US"),
)
