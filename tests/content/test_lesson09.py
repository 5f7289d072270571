import math

import numpy as np
import pytest
import sympy as sp

from shaftlib.workbook import exercise, explorer, picture
from tests.content.kit import driven, problems

EDGES = [0, 40, 100, 210, 275, 315]


def bent(edges, diameters, F, a, E, cells=63_000):
    """Return x, slope and deflection under a downward force, by summing small slices."""
    L = edges[-1]
    x = np.linspace(0, L, cells + 1)
    middle, dx = (x[:-1] + x[1:]) / 2, L / cells
    M = F * np.minimum(middle * (L - a), a * (L - middle)) / L
    d = np.array(diameters)[np.searchsorted(edges, middle) - 1]
    slope = np.r_[0, np.cumsum(M / (E * math.pi * d**4 / 64))] * dx
    y = np.r_[0, np.cumsum(slope[:-1] + slope[1:])] * dx / 2
    return x, slope - y[-1] / L, y - y[-1] * x / L


def test_explorer_plots_the_integrated_shaft():
    verdicts = set()
    for shown, v in driven("09"):
        d = np.array([v[f"d{k}"] for k in range(1, 6)])
        x, slope, y = bent(EDGES, d, 7000, 140, 207e3)
        for line, expected in ((shown._slope, 1e3 * slope), (shown._sag, y)):
            at, drawn = line.get_data()
            assert drawn == pytest.approx(np.interp(at, x, expected), abs=1e-7)
            low, high = line.axes.get_ylim()
            assert low < drawn.min() and drawn.max() < high
        assert shown._outline.get_xy()[:10:2] == pytest.approx(np.c_[EDGES[:-1], d / 2])
        left, right = 1e3 * abs(slope[[0, -1]])
        assert shown._ends.get_text() == f"left {left:.3f}, right {right:.3f}"
        word, _, mass, _ = shown._verdict.get_text().split()
        assert word == ("Passes," if max(left, right) <= 1 else "Fails,")
        weight = 76.5e-6 * math.pi / 4 * d**2 @ np.diff(EDGES)
        assert float(mass) == pytest.approx(weight / 9.80665, abs=0.0051)
        verdicts.add(word)
    assert len(verdicts) == 2


def test_explorer_starts_on_the_published_example():
    slope = explorer("09")._slope.get_ydata()
    assert slope[[0, 28, -1]] == pytest.approx([-1.4260, -0.1466, 1.3120], rel=1e-3)


def test_the_chain_plots_the_expressions_that_it_is_given():
    x = sp.Symbol("x")
    step, ramp = (sp.SingularityFunction(x, 100, n) for n in (0, 1))
    moment, slope, over_I, sag = picture("09.chain", 1000 * x, step, ramp / 1000, -x).figure.axes
    at = moment.lines[0].get_xdata()
    expected = {moment: at, over_I: 1.0 * (at >= 100), slope: np.maximum(at - 100, 0), sag: -at}
    for axes, values in expected.items():
        assert axes.lines[0].get_ydata() == pytest.approx(values)


def base(problem):
    return {name: x.to_base_units().magnitude for name, x in problem.given.items()}


def test_the_other_bearing_against_the_tables():
    F, a, b, EI = sp.symbols("F a b EI")
    L = a + b
    assert exercise("09.1").check(F * a * (L**2 - a**2) / (6 * EI * L))


def test_the_stepped_roll():
    for problem, _ in problems("09.2"):
        g = base(problem)
        edges = [0, g["c"], g["L"] - g["c"], g["L"]]
        _, slope, _ = bent(edges, [g["d"], g["D"], g["d"]], g["F"], g["L"] / 2, g["E"])
        assert problem.answer.value.m_as("rad") == pytest.approx(-slope[0], rel=1e-4)


def test_two_planes():
    for problem, _ in problems("09.3"):
        g = base(problem)
        _, slope, _ = bent([0, g["L"]], [g["d"]], math.hypot(g["Fy"], g["Fz"]), g["a"], g["E"])
        assert problem.answer.value.m_as("rad") == pytest.approx(-slope[0])


def test_the_scaled_shaft_just_meets_its_tightest_limit():
    for problem, _ in problems("09.4"):
        g = problem.given
        stiffer = float(problem.answer.value / g["d"]) ** 4
        margins = [float(limit / (found / stiffer)) for found, limit in g["checks"]]
        assert min(margins) == pytest.approx(g["nd"])


def test_the_size_of_the_left_slope_is_named():
    feedback = exercise("09.1").check("F*a*b*(a + 2*b)/(6*EI*(a + b))")
    assert list(feedback.mistakes) == ["the wrong bearing, with its sign flipped"]
