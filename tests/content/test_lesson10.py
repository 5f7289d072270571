import math

import numpy as np
import pytest

from shaftlib.workbook import evaluate, exercise, explorer
from tests.content.kit import driven, problems

RPM = 30 / math.pi


def ritz(m, a, d, x, L=0.6, terms=80):
    """Return two speeds and shapes of a steel bar with a point mass, from a series of sines."""
    k = np.arange(1, terms + 1) * math.pi / L
    line = 76.5e3 / 9.80665 * math.pi * d**2 / 4
    soft = (207e9 * math.pi * d**4 / 64 * k**4 * L / 2) ** -0.5
    mass = line * L / 2 * np.eye(terms) + m * np.outer(np.sin(k * a), np.sin(k * a))
    values, vectors = np.linalg.eigh(soft[:, None] * mass * soft)
    shapes = (np.sin(np.outer(x, k)) @ (soft[:, None] * vectors[:, :-3:-1])).T
    return values[:-3:-1] ** -0.5, [y / abs(y).max() * np.sign(y[1]) for y in shapes]


def test_explorer_plots_the_modes_and_speeds_of_a_sine_series():
    for shown, v in driven("10"):
        x = shown._shapes[0].get_xdata()
        speeds, shapes = ritz(v["m"], v["x"] / 1e3, v["d"] / 1e3, x / 1e3)
        for k in range(2):
            (rpm,) = shown._points[k].get_ydata()
            assert rpm == pytest.approx(RPM * speeds[k], rel=1e-3)
            assert float(shown._labels[k].get_text()) == pytest.approx(rpm, abs=5)
            low, high = shown._points[k].axes.get_ylim()
            assert low < rpm < high / 1.4  # with room for its label
            assert shown._shapes[k].get_ydata() == pytest.approx(shapes[k], abs=0.005)
            assert x[shown._shapes[k].get_markevery()] == [v["x"]]


def test_explorer_without_a_disk_is_the_published_bar():
    first, second = (point.get_ydata()[0] / RPM for point in explorer("10", m=0)._points)
    assert (first, second) == pytest.approx((883, 4 * 883), rel=1e-3)


def base(problem):
    return {name: x.to_base_units().magnitude for name, x in problem.given.items()}


def test_one_disk_is_a_mass_on_a_spring():
    for problem, _ in problems("10.1"):
        g = base(problem)
        stiffness = 3 * math.pi * g["E"] * g["d"] ** 4 / (4 * g["L"] ** 3)
        assert problem.answer.value.m_as("rad/s") ** 2 * g["w"] / g["g"] == pytest.approx(stiffness)


def test_the_longest_tube_whirls_at_twice_its_running_speed():
    for problem, _ in problems("10.2"):
        g, L = base(problem), problem.answer.value.m_as("m")
        second = math.pi * (g["d"] ** 4 - g["di"] ** 4) / 64
        area = math.pi * (g["d"] ** 2 - g["di"] ** 2) / 4
        omega = (math.pi / L) ** 2 * g["c"] * math.sqrt(second / area)
        assert omega * RPM == pytest.approx(2 * problem.given["omega"].m_as("rpm"))


def test_dunkerley_adds_the_squares_of_the_periods():
    for problem, _ in problems("10.3"):
        periods = [60 / speed.m_as("rpm") for speed in problem.given.values()]
        assert 60 / problem.answer.value.m_as("rpm") == pytest.approx(math.hypot(*periods))


def test_rayleigh_lies_just_above_the_first_root():
    for problem, _ in problems("10.4"):
        g, omega = base(problem), problem.answer.value.m_as("rad/s")
        delta = np.array([[g["delta_11"], g["delta_12"]], [g["delta_12"], g["delta_22"]]])
        w = np.array([g["w1"], g["w2"]])
        y, stiffness, mass = delta @ w, np.linalg.inv(delta), np.diag(w / g["g"])
        assert omega**2 == pytest.approx(y @ stiffness @ y / (y @ mass @ y))
        assert 1 <= omega * max(np.linalg.eigvals(delta @ mass)) ** 0.5 < 1.01


def test_a_disk_anywhere_is_a_heavy_disk_on_the_series_of_sines():
    formula, EI = exercise("10.6").problem.answer.value, 207e9 * math.pi * 0.025**4 / 64
    omega = evaluate(formula, m=1e5, a=0.17, b=0.43, EI=EI)
    assert float(omega) == pytest.approx(ritz(1e5, 0.17, 0.025, np.array([0, 0.1]))[0][0], rel=1e-4)


def test_the_drawn_rotor_lies_just_below_the_series_of_sines():
    for problem, _ in problems("10.7"):
        g = base(problem)
        k, area = np.arange(1, 41) * math.pi / g["L"], math.pi * g["d"] ** 2 / 4
        soft = (207e9 * area * g["d"] ** 2 / 16 * k**4 * g["L"] / 2) ** -0.5
        mass = g["rho"] * area * g["L"] / 2 * np.eye(len(k))
        for w, x in ((g["w1"], g["a"]), (g["w2"], g["L"] - g["c"])):
            mass += w / g["g"] * np.outer(np.sin(k * x), np.sin(k * x))
        exact = np.linalg.eigvalsh(soft[:, None] * mass * soft)[-1] ** -0.5
        assert 0.99 < problem.answer.value.m_as("rad/s") / exact < 1


@pytest.mark.parametrize(
    ("name", "reply", "slip"),
    [
        ("10.1", "5.011 rad/s", "g in the wrong unit"),
        ("10.2", "0.7585 m", "the bore's square subtracted"),
    ],
)
def test_a_slip_worked_by_hand_is_named(name, reply, slip):
    assert slip in exercise(name).check(reply).mistakes


def test_the_explorer_starts_where_the_lesson_says():
    assert explorer("10")._shapes[0].get_markevery() == [20]  # the points are 10 mm apart
