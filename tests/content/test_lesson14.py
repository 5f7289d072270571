import math

import pytest

import shaftlib as sl
from shaftlib.base.errors import quiet
from shaftlib.workbook import exercise
from tests.content.kit import driven, problems


def demands(L, share, T, Sut):
    """The three diameters, from the whole-shaft solver and Goodman's line."""
    steel = sl.Material(Sut=f"{Sut} kpsi", Sy="40 kpsi", E="30 Mpsi")
    x, end = f"{share * L} in", f"{L} in"
    solved = sl.Shaft(
        steel,
        [sl.Segment(end, "1 in")],
        [sl.Bearing(0), sl.Bearing(end)],
        gears=[sl.Gear(x, "4 in", torque=f"{T} lbf*in")],
        torques=[sl.Torque(end, f"{-T} lbf*in")],
    ).solve()
    left, gear, right = solved.slope([0, x, end]).magnitude
    shares = 32 * 1.9 * solved.moment(x).magnitude * 68 / 24.5 + 16 * math.sqrt(3) * 2.6 * T
    return {
        "fatigue": (1.5 * shares / (math.pi * 1e3 * Sut)) ** (1 / 3),
        "bearing slope": max(left / 0.001, right / 0.0008) ** 0.25,
        "gear slope": (gear / 0.0005) ** 0.25,
    }


def test_explorer_plots_what_each_requirement_asks():
    for shown, v in driven("14"):
        for name, curve in shown._curves.items():
            for share, d in curve.get_xydata()[[7, 70]]:
                assert d == pytest.approx(demands(**v | {"share": share})[name])
            assert curve.get_ydata().max() < 3.6  # below the legend
        needed = demands(**v)
        governs = max(needed, key=needed.get)
        assert shown._point.get_xydata()[0] == pytest.approx([v["share"], needed[governs]])
        assert shown._verdict.get_text().lower().startswith(governs)
        assert shown._body.get_xy()[1] == pytest.approx([v["L"] + 0.5, needed[governs] / 2])


def test_what_the_lesson_says_of_the_explorer():
    start = demands(11, 0.82, 2500, 68)
    assert max(start, key=start.get) == "gear slope"
    assert all(d < start[name] for name, d in demands(8, 0.82, 2500, 68).items())
    middle = demands(11, 0.5, 2500, 68)
    assert max(middle, key=middle.get) == "fatigue"
    assert max(demands(9, 0.9, 2500, 68).values()) < 1.4 < max(start.values())
    assert max(demands(11, 0.82, 2500, 136).values()) == pytest.approx(max(start.values()))
    for share in (0.1, 0.3, 0.5, 0.82, 0.9):
        short, long = (demands(L, share, 2500, 68) for L in (6, 22))
        assert max(short, key=short.get) == "fatigue" != max(long, key=long.get)


def test_crossover():
    for problem, _ in problems("14.1"):
        g, d = problem.given, 0.04
        L = problem.answer.value * d
        F = 4 / L * g["Se"].m_as("Pa") / (g["n"] * g["Kf"]) * math.pi * d**3 / 32
        EI = g["E"].m_as("Pa") * math.pi * d**4 / 64
        assert pytest.approx(g["theta_all"]) == F * L**2 / (16 * EI)


def test_moment_at_the_gear():
    for problem, _ in problems("14.2"):
        T, D, a, b, _ = problem.given.values()
        with quiet():
            solved = sl.Shaft(
                "1020 CD",
                [sl.Segment(a + b, "40 mm")],
                [sl.Bearing(0), sl.Bearing(a + b)],
                gears=[sl.Gear(a, D, torque=T)],
                torques=[sl.Torque(0, -T)],
            ).solve()
        assert float(problem.answer.value / solved.moment(a)) == pytest.approx(1)


def test_the_larger_demand_is_just_met():
    for problem, _ in problems("14.3"):
        g = problem.given
        s = float(problem.answer.value / g["d"])
        assert min(g["n"] * s**3 / 1.5, 0.001 * s**4 / g["theta"]) == pytest.approx(1)


def test_a_roll_of_that_slenderness_meets_both_limits_at_once():
    answer, d = exercise("14.5").problem.answer.value, 40
    numbers = {"E": 207e3, "theta_all": 0.001, "n": 2, "K_f": 1.8, "S_e": 180}
    L = d * float(answer.subs({symbol: numbers[symbol.name] for symbol in answer.free_symbols}))
    w = 8 / L**2 * 180 / (2 * 1.8) * math.pi * d**3 / 32
    assert w * L**3 / (24 * 207e3 * math.pi * d**4 / 64) == pytest.approx(0.001)
