import math

import numpy as np
import pytest

import shaftlib as sl
from tests.content.kit import driven, problems

W = 200e3 / 80 / math.cos(math.radians(20))  # N, on the gear 190 mm into a span of 440 mm


def bearing_slopes(d):
    """By virtual work, on a fine grid, in N and mm."""
    s = np.arange(0.05, 440, 0.1)
    M = W * np.minimum(250 * s, 190 * (440 - s)) / 440
    sizes = np.array([30, d, 60, 46, 35])[np.searchsorted([25, 230, 245, 445], s + 15)]
    bend = M / (207e3 * math.pi * sizes**4 / 64) * 0.1
    return (bend * (1 - s / 440)).sum(), (bend * s / 440).sum()


def test_explorer_shows_the_margins_of_the_shaft_that_it_draws():
    for shown, v in driven("00"):
        d, steel = f"{v['d']} mm", sl.material("1020 CD")
        notches = {250: sl.Keyseat(), 225: sl.Shoulder("60 mm", r="1 mm")}
        expected = [
            sl.check_section(
                sl.Loads(Ma=f"{W * 190 / 440 * arm} N*mm", Tm="200 N*m"), steel, k, d
            ).n
            / 1.5
            for arm, k in notches.items()
        ]
        expected += list(np.divide([0.0008, 0.001], bearing_slopes(v["d"])))
        assert [bar.get_width() for bar in shown._bars] == pytest.approx(expected, rel=1e-4)
        assert max(expected) < 2.6
        assert shown._body.get_xy()[2] == pytest.approx([25, v["d"] / 2])
        assert shown._verdict.get_text().startswith("Passes") == (min(expected) >= 1)


def test_torque():
    for problem, _ in problems("00.1"):
        turns = problem.given["N"] / 60
        work = 2 * math.pi * turns * problem.answer.value.m_as("N*m")
        assert work == pytest.approx(problem.given["P"].m_as("W"))


def test_bending_stress():
    for problem, _ in problems("00.2"):
        c, M = problem.given["d"].m_as("m") / 2, problem.given["M"].m_as("N*m")
        assert problem.answer.value.m_as("Pa") == pytest.approx(M * c / (math.pi * c**4 / 4))


def test_thickening():
    for problem, _ in problems("00.4"):
        g = problem.given
        assert g["n"] * float(problem.answer.value / g["d"]) ** 3 == pytest.approx(g["n_new"])
