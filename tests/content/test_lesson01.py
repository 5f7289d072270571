import math

import numpy as np
import pytest
import sympy as sp

import shaftlib as sl
from shaftlib.workbook import exercise
from tests.content.kit import driven, problems


def roll(xg, alpha):
    """The same shaft for the library's beam solver, which the explorer does not use."""
    strip = sl.Distributed("1.75 in", "9.75 in", "-30 lbf/in", "-12 lbf/in", "-192 lbf*in")
    gear = sl.Gear(f"{xg} in", "3 in", torque="192 lbf*in", mesh_angle=f"{alpha} deg")
    bar, bearings = [sl.Segment("17 in", "1 in")], [sl.Bearing(0), sl.Bearing("11.5 in")]
    return sl.Shaft("1020 CD", bar, bearings, distributed=[strip], gears=[gear]).solve()


def test_explorer_plots_the_moments_of_the_roll():
    for shown, v in driven("01"):
        solution = roll(**v)
        for line, plane in ((shown._xy, "xy"), (shown._xz, "xz"), (shown._resultant, None)):
            x, M = line.get_data()
            assert pytest.approx(solution.moment(sl.Q(x, "in"), plane).magnitude, abs=1e-6) == M
            low, high = line.axes.get_ylim()
            assert low < M.min() and M.max() < 0.78 * high  # below the two lines of text
        peak = solution.maximum("moment")
        x, M = shown._peak.get_xydata()[0]
        assert x == pytest.approx(peak.x.magnitude, abs=0.01)
        assert pytest.approx(peak.value.magnitude, rel=1e-5) == M
        overhung = 128 / math.cos(math.radians(20)) * (v["xg"] - 11.5)
        assert shown._at_bearing.get_text().endswith(f" {overhung:.0f} lbf·in")


def test_explorer_draws_the_tooth_force_from_the_mesh():
    for shown, v in driven("01"):
        (load,) = roll(**v).shaft.point_loads
        tail, tip = np.array(shown._force._posA_posB)
        alpha = math.radians(v["alpha"])
        assert tail == pytest.approx([1.5 * math.sin(alpha), 1.5 * math.cos(alpha)])
        assert 75 * (tip - tail) == pytest.approx([load.z.magnitude, load.y.magnitude], abs=1e-6)


def test_explorer_starts_on_the_published_example():
    shown, _ = next(driven("01"))
    assert shown._largest.get_text() == "largest M: 516 lbf·in at 6.14 in"
    assert shown._at_bearing.get_text() == "at the right bearing: 375 lbf·in"


def test_gear_force_delivers_the_power():
    for problem, _ in problems("01.1"):
        g = problem.given
        pitch_line_speed = math.pi * g["dp"].m_as("m") * g["omega"].m_as("rpm") / 60
        tangential = problem.answer.value.m_as("N") * math.cos(g["phi"].m_as("rad"))
        assert tangential * pitch_line_speed == pytest.approx(g["P"].m_as("W"))


def test_belt_tensions_deliver_the_torque():
    for problem, _ in problems("01.2"):
        g = problem.given
        tight, slack = np.linalg.solve([[1, 1], [1, -g["k"]]], [problem.answer.value.m_as("N"), 0])
        assert (tight - slack) * g["dp"].m_as("m") / 2 == pytest.approx(g["T"].m_as("N*m"))


def test_the_moment_by_integration():
    x, xa, xg, F, R1, w = sp.symbols("x xa xg F R1 w")
    S = sp.SingularityFunction
    loading = R1 * S(x, 0, -1) + F * S(x, xg, -1) + w * S(x, xa, 0)
    assert exercise("01.3").check(sp.integrate(loading, x, x))
    always_open = R1 * x + F * (x - xg) + w * S(x, xa, 2) / 2
    assert not exercise("01.3").check(always_open)


def solved(L, length, **loads):
    bar, bearings = [sl.Segment(length, "30 mm")], [sl.Bearing(0), sl.Bearing(L)]
    return sl.Shaft("1020 CD", bar, bearings, **loads).solve()


def test_two_planes():
    for problem, _ in problems("01.4"):
        g = problem.given
        end = g["L"] + g["c"]
        forces = [sl.Force(g["a"], y=-g["W"]), sl.Force(end, z=g["F"])]
        M = solved(g["L"], end, forces=forces).moment(g["a"])
        assert problem.answer.value.m_as("N*m") == pytest.approx(M.m_as("N*m"))


def test_the_drum():
    for problem, _ in problems("01.5"):
        L, b, w = (problem.given[name] for name in "Lbw")
        drum = sl.Distributed((L - b) / 2, (L + b) / 2, y=w)
        M = solved(L, L, distributed=[drum]).maximum("moment").value
        assert problem.answer.value.m_as("N*m") == pytest.approx(M.m_as("N*m"))


def test_round_brackets_and_downward_loads_are_named():
    x, xa, xg, F, R1, w = sp.symbols("x x_a x_g F R_1 w")
    gear, drum = F * sp.SingularityFunction(x, xg, 1), w * sp.SingularityFunction(x, xa, 2) / 2
    ex = exercise("01.3")
    assert "loads taken as downward" in ex.check(R1 * x - gear - drum).mistakes
    assert "ordinary brackets" in ex.check(R1 * x + F * (x - xg) + w * (x - xa) ** 2 / 2).mistakes


def test_a_step_whose_sign_is_open_takes_either():
    assert exercise("01.4").check(Rz="-682.4 N", Mxz="-156.9 N*m").status == "unanswered"
