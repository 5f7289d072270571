"""The exercises of lesson 17."""

import math
from dataclasses import replace
from functools import partial

import shaftlib as sl
from shaftlib.units import FORCE, STRESS, TIME, Quantity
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

_LINE = r"Turn the line round: $N = (\sigma/a)^{1/b}$. Keep four digits."


def _rounded(x: float, digits: int = 3) -> int:
    return round(float(f"{x:.{digits}g}"))


def _part(v: Variant) -> tuple[sl.Material, Quantity, float]:
    """Return a steel, and the a and b of a shaft of it. They are round, so that they are exact."""
    steel = sl.material(v.pick(["1035 CD", "1040 CD", "1045 CD", "1050 CD"]), v.units)
    b = v.pick([-0.12, -0.125, -0.13, -0.135, -0.14, -0.145])
    a = _rounded(0.85 * steel.Sut.magnitude / 1e3**b)
    return steel, sl.Q(a, str(steel.Sut.units)), b


def _above(Se: Quantity, factor: float) -> Quantity:
    return sl.Q(round(Se.magnitude * factor), str(Se.units))


def remaining_life(v: Variant) -> Problem:
    steel, a, b = _part(v)
    Se, f = a * 1e6**b, float(a * 1e3**b / steel.Sut)
    first, second = _above(Se, v.number(1.4, 1.7, 0.05)), _above(Se, v.number(1.1, 1.3, 0.05))
    N1, N2 = (float(sl.life(stress, steel, Se, f)) for stress in (first, second))
    n1 = _rounded(N1 * v.pick([0.2, 0.25, 0.3, 0.4, 0.6]), 2)
    worn = sl.cumulative_damage([(first, n1)], steel, Se, f)
    n2 = worn.remaining(second)
    mistakes = [
        Mistake(
            "cycles subtracted for shares",
            N2 - n1,
            "A cycle at the higher stress costs more than one at the lower. Add shares of life.",
        ),
        Mistake("share used for share left", worn.damage * N2, "$D$ is the share that is gone."),
        Mistake("life left at the first stress", N1 - n1, "The stress has changed since."),
    ]
    return Problem(
        f"A hoist's shaft has the S-N line $S_f = aN^b$, with {maths(a=a, b=b)}, down to "
        f"{maths(Se=Se)}. It has run for {maths(n_1=n1)} cycles at a fully reversed "
        f"{maths(sigma_1=first)}. By Miner's rule, how many more will it last at "
        f"{maths(sigma_2=second)}?",
        Numeric(n2, mistakes=mistakes, tolerance=0.03),
        [_LINE, "The first block used the share $D = n_1/N_1$. The second may have the rest."],
        [
            f"A new shaft would last {maths(N_1=N1)} cycles at the first stress, and "
            f"{maths(N_2=N2)} at the second.",
            f"The first block used {maths(D=worn.damage)} of the life, so "
            f"$n_2 = (1 - D)\\,N_2 = {as_tex(n2, 3)}$.",
        ],
        {"a": a, "b": b, "n_1": n1, "sigma_1": first, "sigma_2": second},
        [
            Step("N_1", "(sigma_1 / a)**(1 / b)", tolerance=0.03),
            Step("D", "n_1 / N_1", tolerance=0.03),
            Step("N_2", "(sigma_2 / a)**(1 / b)", tolerance=0.03),
            Step("n_2", "(1 - D) * N_2"),
        ],
    )


def mixed_duty(v: Variant) -> Problem:
    import sympy as sp

    u, N1, N2 = sp.symbols("u N_1 N_2", positive=True)
    each = u / N1 + (1 - u) / N2
    mistakes = [
        Mistake("lives averaged", u * N1 + (1 - u) * N2, "Damage adds up, and lives do not."),
        Mistake("damage for life", each, "That is the damage of one average cycle."),
        Mistake("shares exchanged", 1 / (u / N2 + (1 - u) / N1), "Which stress has the share $u$?"),
        Mistake("second stress left out", N1 / u, "The other cycles do damage too."),
    ]
    return Problem(
        "A shaft runs at two stresses by turns. The share `u` of its cycles is at a stress whose "
        "life is `N1`, and the rest at one whose life is `N2`. By Miner's rule, derive the total "
        "number of cycles $N$ that it lasts.",
        Expression(1 / each, mistakes),
        ["Of $N$ cycles, $uN$ are at the first stress.", "Set the sum of the damage to 1."],
        [
            r"$uN/N_1 + (1 - u)N/N_2 = 1$, so $1/N = u/N_1 + (1 - u)/N_2$. The shorter life "
            "weighs the most: a rare overload can decide the whole.",
            '```python\nu, N = sp.symbols("u N", positive=True)\n'
            "mixed = miner.subs({n1: u * N, n2: (1 - u) * N})\nex2.check(sp.solve(mixed, N))\n```",
        ],
    )


def turned_line(v: Variant) -> Problem:
    _, a, b = _part(v)
    top, Se = _above(a * 1e3**b, 1), a * 1e6**b
    first, second = _above(Se, v.number(1.5, 1.8, 0.05)), _above(Se, v.number(1.1, 1.25, 0.05))
    N1 = _rounded(1e3 * float(first / top) ** (1 / b))
    N2 = _rounded(1e3 * float(second / top) ** (1 / b))
    n1 = _rounded(N1 * v.pick([0.3, 0.4, 0.55, 0.6]), 2)
    v.require(N1 - n1 > 4000)
    slope = math.log10(first / top) / math.log10((N1 - n1) / 1e3)
    n2, by_miner = 1e3 * float(second / top) ** (1 / slope), (1 - n1 / N1) * N2
    spent = Mistake(
        "cycles used for cycles left",
        1e3 * float(second / top) ** (math.log10(n1 / 1e3) / math.log10(first / top)),
        "The new line passes through the life that is left at the first stress.",
    )
    mistakes = [
        Mistake("Miner for Manson", by_miner, "That keeps the slope. Manson's line turns."),
        spent,
        Mistake("damage left out", N2, "That is the life of a new shaft."),
    ]
    return Problem(
        f"A press's shaft has the fatigue strength $S_{{1000}} = {as_tex(top)}$ at 1000 cycles. "
        f"New, it would last {maths(N_1=N1)} cycles at a fully reversed {maths(sigma_1=first)}, or "
        f"{maths(N_2=N2)} at {maths(sigma_2=second)}. It runs for {maths(n_1=n1)} cycles at the "
        "first stress. By Manson's rule, how many will it then last at the second?",
        Numeric(n2, mistakes=mistakes, tolerance=0.04),
        [
            r"The new line joins $(1000,\ S_{1000})$ to $(N_1 - n_1,\ \sigma_1)$ on log axes.",
            r"With its slope $b_M$, $n_2 = 1000\,(\sigma_2/S_{1000})^{1/b_M}$. Keep four digits.",
        ],
        [
            f"At the first stress, ${as_tex(N1 - n1)}$ cycles are left. So $b_M = "
            rf"\log(\sigma_1/S_{{1000}})/\log[(N_1 - n_1)/1000] = {slope:.4f}$.",
            rf"$n_2 = 1000\,(\sigma_2/S_{{1000}})^{{1/b_M}} = {as_tex(n2, 3)}$. Miner's rule "
            f"promises more, ${as_tex(by_miner, 3)}$, as it always does when the high stress is "
            "first.",
        ],
        {"S_1000": top, "N_1": N1, "N_2": N2, "n_1": n1, "sigma_1": first, "sigma_2": second},
        [
            Step("N_left", "N_1 - n_1", mistakes=[replace(spent, value="n_1")]),
            Step("b_M", "log10(sigma_1 / S_1000) / log10(N_left / 1000)"),
            Step("n_2", "1000 * (sigma_2 / S_1000)**(1 / b_M)"),
        ],
    )


def which_order(v: Variant, second: str = "lower") -> Problem:
    percent = v.pick([30, 40, 60, 70])
    rest = f"{100 - percent} % of a new shaft's life at the second stress."
    options = {
        "lower": Mistake(
            "Manson's line taken to lie left of Miner's",
            f"Less than {rest}",
            "The two lines cross at the first stress. Which lies further left at the second?",
        ),
        "higher": Mistake(
            "Manson's line taken to lie right of Miner's",
            f"More than {rest}",
            "The two lines cross at the first stress. Which lies further right at the second?",
        ),
    }
    right = options.pop(second).value
    answer = v.choice(
        right,
        *options.values(),
        Mistake("Miner for Manson", f"Exactly {rest}", "That needs a line that keeps its slope."),
        Mistake(
            "damage left out",
            "All of a new shaft's life at the second stress.",
            "A change of stress does not heal the steel.",
        ),
    )
    return Problem(
        f"A shaft uses {percent} % of its life at one stress. It then runs at a {second} one. Both "
        "lie between the endurance limit and the strength at 1000 cycles. By Manson's rule, "
        "how much longer will it last?",
        answer,
        ["Sketch both damaged lines. Miner's is parallel to the new one, and Manson's steeper."],
        [
            f"Miner's line leaves {100 - percent} % at every stress. Manson's crosses it at the "
            f"first stress, and is steeper. So at a {second} stress it leaves "
            f"{'less' if second == 'lower' else 'more'}."
        ],
    )


def count_the_cycles(v: Variant) -> Problem:
    step = v.quantity((20, 30, 10, "MPa"), (3, 4, 1, "kpsi"))
    # Each cycle lies within the one before it, so the middle one joins no two neighbours.
    ranges = (9, 12), (-9, -6), (6, 8), (-5, -2), (3, 5), (-1, 1)
    top, bottom, peak, valley, high, low = (v.number(*ends, 1) * step for ends in ranges)
    history = [top, valley, high, low, peak, bottom, top][:: v.pick([1, -1])]
    cycles = sl.rainflow(sl.Q([x.magnitude for x in history], str(step.units)), repeating=True)
    swing = cycles.ranges[1]
    paired = "That joins two neighbours. Take the smallest cycle out first, and see what is left."
    mistakes = [
        Mistake("range for amplitude", swing, "That is the whole swing, from valley to peak."),
        Mistake("neighbours paired", (high - valley) / 2, paired),
        Mistake("neighbours paired", (peak - low) / 2, paired),
    ]
    listed = ", ".join(f"${x.magnitude:g}$" for x in history)
    return Problem(
        f"The stress in a rocker shaft, which does not turn, passes through {listed} "
        f"{step.units:~P}, and then repeats. A rainflow count finds three cycles. What is the "
        "amplitude of the second largest?",
        Numeric(cycles.amplitudes[1], STRESS, mistakes),
        [
            "Sketch it. A range that is no larger than those on both sides of it is a whole cycle.",
            "Rub out that cycle's two points, and look again.",
        ],
        [
            f"The swing between ${as_tex(low)}$ and ${as_tex(high)}$ closes first. Without it, "
            f"${as_tex(valley)}$ and ${as_tex(peak)}$ are neighbours, and close next. The "
            "amplitude is half of that range.",
            cycles,
        ],
        {f"sigma_{k}": x for k, x in enumerate(history, 1)},
        [
            Step("R_1", cycles.ranges[2], STRESS, label="Smallest range"),
            Step("R_2", swing, STRESS, label="Next range"),
            Step("sigma_a", "R_2 / 2"),
        ],
    )


def mean_load(v: Variant) -> Problem:
    light = v.quantity((1.5, 3, 0.25, "kN"), (300, 700, 50, "lbf"))
    heavy, percent = v.pick([2, 2.4, 3]) * light, v.pick([20, 25, 30, 40])
    slow, fast = (sl.Q(v.number(*ends, 50), "rpm") for ends in ((200, 450), (900, 1500)))
    t = percent / 100
    P = sl.bearing_life(
        C10=20 * heavy, radial=[heavy, light], speed=[slow, fast], shares=[t, 1 - t]
    )
    load, u = P.load.to(light.units), float(t * slow / (t * slow + (1 - t) * fast))

    def mean(share: float, power: float) -> Quantity:
        return light * (share * float(heavy / light) ** power + 1 - share) ** (1 / power)

    by_time = Mistake(
        "time for revolutions", mean(t, 3), "A bearing is worn by its turns, and the speeds differ."
    )
    mistakes = [
        by_time,
        Mistake("loads averaged", mean(u, 1), "Damage does not grow in proportion to the load."),
    ]
    rollers = Mistake(
        "a roller's exponent", "(u_1 * P_1**(10/3) + (1 - u_1) * P_2**(10/3))**0.3", "Balls take 3."
    )
    return Problem(
        f"A ball bearing in a lathe carries {maths(P_1=heavy)} at ${as_tex(slow)}$ for {percent} % "
        f"of the time, and {maths(P_2=light)} at ${as_tex(fast)}$ for the rest. What steady load "
        "would give it the same life in revolutions?",
        Numeric(load, FORCE, mistakes, tolerance=0.015),
        ["Find each load's share of the revolutions.", "Average the cubes of the loads."],
        [
            f"The heavy load has {percent} % of the time, but of the revolutions only $u_1 = "
            rf"t_1\omega_1/(t_1\omega_1 + t_2\omega_2) = {u:.4f}$.",
            rf"$P = [u_1P_1^3 + (1 - u_1)P_2^3]^{{1/3}} = {as_tex(load)}$.",
        ],
        {"P_1": heavy, "P_2": light, "t_1": t, "t_2": 1 - t, "omega_1": slow, "omega_2": fast},
        [
            Step(
                "u_1",
                "t_1 * omega_1 / (t_1 * omega_1 + t_2 * omega_2)",
                mistakes=[replace(by_time, value="t_1")],
                tolerance=0.03,
            ),
            Step("P", "(u_1 * P_1**3 + (1 - u_1) * P_2**3)**(1/3)", mistakes=[rollers]),
        ],
    )


def hours_between_jams(v: Variant) -> Problem:
    steel, a, b = _part(v)
    Se, f = a * 1e6**b, float(a * 1e3**b / steel.Sut)
    usual, jam = _above(Se, v.number(0.3, 0.45, 0.05)), _above(Se, v.number(1.15, 1.4, 0.05))
    rpm, seconds = v.pick([120, 180, 240, 300]), v.pick([3, 4, 5, 6])
    minutes = v.pick([15, 20, 30, 40])
    N, turns, gap = float(sl.life(jam, steel, Se, f)), rpm * seconds / 60, sl.Q(minutes, "min")
    life = (N / turns * gap).to("h")
    once = Mistake(
        "one cycle for each jam",
        life * turns,
        "The torque swings once in a jam, but the bending reverses on every turn.",
    )
    mistakes = [
        once,
        Mistake(
            "every turn taken as overloaded",
            sl.Q(N / rpm / 60, "h"),
            "Between the jams the stress is below $S_e$.",
        ),
    ]
    return Problem(
        f"A shredder's shaft turns at {rpm} rev/min, with an equivalent reversed stress of "
        f"${as_tex(usual)}$. Once every {minutes} minutes a jam raises that to {maths(sigma=jam)} "
        f"for {seconds} s, at the same speed. The S-N line $S_f = aN^b$ has {maths(a=a, b=b)}, "
        f"down to {maths(Se=Se)}. By Miner's rule, how many hours will the shaft run? Count "
        "only the turns.",
        Numeric(life, TIME, mistakes, tolerance=0.03),
        [_LINE, "How many turns does the shaft make in one jam?"],
        [
            f"The usual stress is below $S_e$, and does no damage. At the jam's, {maths(N=N)}.",
            f"One jam lasts {turns:g} turns, so the shaft stands ${as_tex(N / turns)}$ of them. At "
            f"one in {minutes} minutes, that takes ${as_tex(life, 3)}$.",
        ],
        {"a": a, "b": b, "sigma": jam, "t_gap": gap, "omega": sl.Q(rpm, "rpm")}
        | {"t_jam": sl.Q(seconds, "s")},
        [
            Step("N", "(sigma / a)**(1 / b)", tolerance=0.03),
            Step("n_jam", turns, mistakes=[replace(once, value=1)], label="Turns in a jam"),
            Step("t", "N / n_jam * t_gap"),
        ],
    )


EXERCISES = (
    Recipe("The life that is left", remaining_life),
    Recipe("A mixed duty", mixed_duty),
    Recipe("Manson's line", turned_line, units="US"),
    Recipe("A change of stress", which_order, others=[partial(which_order, second="higher")]),
    Recipe("Count the cycles", count_the_cycles),
    Recipe("A lathe's bearing", mean_load, units="US"),
    Recipe("A shredder that jams", hours_between_jams),
)
