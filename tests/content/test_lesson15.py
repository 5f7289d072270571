import math

import numpy as np
import pytest
import sympy as sp

from shaftlib.workbook import exercise, picture
from shaftlib.workbook.exercises.showing import recipes, variant
from tests.content.kit import base, driven, message, problems


def flank_force(T, dp, phi, psi, hand):
    """Return the force at the top of a gear, square to both the helix and the tooth's profile."""
    helix = np.array([math.cos(psi), 0, hand * math.sin(psi)])
    across = np.cross(helix, [0, 1, 0])
    normal = np.cross(helix, np.array([0, math.cos(phi), 0]) + math.sin(phi) * across)
    return normal * (2 * T / dp) / normal[2]


def moments(force, radius, a, L):
    """Return (Mxy, Mxz) left and right of a force at (a, radius, 0), from its moment vector."""
    turning = np.cross([a, radius, 0], force)
    far = np.array([-turning[2], turning[1]]) / L
    return (-force[1:] - far) * a, far * (L - a)


def goodman(d, Ma, Tm, Fa, Fm, Se, Sut, Kf=1, Kfs=1, Kfa=1, kc=1):
    area, inertia = math.pi * d**2 / 4, math.pi * d**4 / 64
    swing = Kf * Ma * d / 2 / inertia + Kfa * Fa / area / kc
    steady = math.hypot(Kfa * Fm / area, math.sqrt(3) * Kfs * Tm * d / 2 / (2 * inertia))
    return 1 / (swing / Se + steady / Sut)


def test_explorer_draws_the_moments_of_a_force_square_to_the_flank():
    for shown, v in driven("15"):
        assert not message(shown)
        dp, a, hand = v["dp"] / 1e3, v["a"] / 1e3, {"right": 1, "left": -1}[v["hand"]]
        force = flank_force(200, dp, math.radians(20), math.radians(v["psi"]), hand)
        real, centred = (np.array(moments(force, arm, a, 0.2)) for arm in (dp / 2, 0))
        curves = {
            shown._plane: real[:, 0],
            shown._whole: np.hypot(*real.T),
            shown._plain: np.hypot(*centred.T),
        }
        low, high = shown._plane.axes.get_ylim()
        for line, sides in curves.items():
            assert list(line.get_xdata()) == [0, v["a"], v["a"], 200]
            assert line.get_ydata() == pytest.approx([0, *sides, 0])
            assert low < min(sides) and max(sides) < high
        plain, whole = max(curves[shown._plain]), max(curves[shown._whole])
        counted = [(plain, 0), (plain, force[0]), (whole, 0), (whole, force[0])]
        for bar, text, (M, F) in zip(shown._bars, shown._figures, counted, strict=True):
            n = goodman(0.03, M, 200, 0, F, 200e6, 600e6)
            assert bar.get_xdata()[1] == pytest.approx(n) and text.get_text() == f"{n:.2f}"


def test_the_wedge_shows_a_right_hand_falling_to_the_right_and_pushed_left():
    for axes, hand in zip(picture("15.wedge").figure.axes, (1, -1), strict=True):
        flank = np.subtract(*axes.patches[-1].get_xy()[:2])
        push = np.subtract(axes.texts[0].xy, axes.texts[0].xyann)
        assert np.sign(flank[1] / flank[0]) == np.sign(push[0]) == -hand and push[1] < 0
        assert abs(flank @ push) < 0.01 * np.hypot(*flank) * np.hypot(*push)


def solved(name):
    for problem, _ in problems(name):
        value = problem.answer.value
        yield base(problem), value.to_base_units().m if hasattr(value, "units") else value, problem


def test_a_helical_pinion():
    for g, Wr, _ in solved("15.1"):
        force = flank_force(g["P"] / g["omega"], g["dp"], g["phi_n"], g["psi"], 1)
        assert Wr == pytest.approx(-force[1])


def test_a_driving_right_hand_gear_advances_like_a_screw():
    recipe, seen = recipes("15")["15.2"], set()
    for make in (recipe.make, *recipe.others):
        for seed in range(20):
            problem = variant(type(recipe)(recipe.title, make), seed).problem
            words = problem.question
            spin = 1 if "downwards" in words else -1  # the spin vector, along x
            way = spin * (("right-hand" in words) - ("left-hand" in words))
            way *= 1 if "gear drives" in words else -1
            assert {1: "right", -1: "left", 0: "neither"}[way] in problem.answer.value
            seen.add(words)
    assert len(seen) == 12


def test_a_worm_gives_out_the_work_that_its_efficiency_allows():
    for g, Wa, _ in solved("15.3"):
        normal, slope = math.cos(g["phi_n"]), math.tan(g["lambda_"])
        efficiency = (normal - g["f"] * slope) / (normal + g["f"] / slope)
        assert Wa * math.pi * g["dp"] * slope == pytest.approx(efficiency * 2 * math.pi * g["T"])


def test_thrusts_that_cancel():
    d1, d2, psi1 = sp.symbols("d_1 d_2 psi_1", positive=True)
    lead = sp.pi * d1 / sp.tan(psi1)  # two screws of one lead make one thrust from one torque
    assert exercise("15.4").check(sp.pi * d2 / lead)


def test_both_sides_of_a_bevel_gear():
    for g, largest, problem in solved("15.5"):
        away = 1 if "to its left" in problem.question else -1
        parting = 2 * g["T"] / g["dp"] * math.tan(g["phi"])
        force = parting * np.array([away * math.sin(g["gamma"]), -math.cos(g["gamma"]), 0])
        sides = moments(force, g["dp"] / 2, g["a"], g["L"])
        assert largest == pytest.approx(max(abs(side[0]) for side in sides))


def test_a_thrust_that_pulses():
    factors = set()
    for g, n, _ in solved("15.6"):
        assert n == pytest.approx(goodman(**g))
        factors.add(g["kc"])
    assert factors == {0.85, 0.7}


def test_size_with_a_thrust():
    for g, d, _ in solved("15.7"):
        assert g.pop("n") == pytest.approx(goodman(d, Fa=0, **g))
