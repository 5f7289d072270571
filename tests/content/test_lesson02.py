import math

import numpy as np
import pytest

from shaftlib.workbook import exercise
from tests.content.kit import base, driven, problems


def surface(M, T, d, bore=0.0):
    """Mc/I and Tc/J."""
    J = math.pi * (d**4 - bore**4) / 32
    return M * d / J, T * d / 2 / J


def principal(sigma, tau):
    return np.linalg.eigvalsh([[sigma, tau], [tau, 0]])


def von_mises(sigma, tau):
    low, high = principal(sigma, tau)
    return math.sqrt(((high - low) ** 2 + high**2 + low**2) / 2)


def at_notch(v, M, T):
    return surface(2.4e3 * M, 2.1e3 * T, v["d"])


def at_angle(v, degrees):
    sigma, tau = at_notch(v, v["Mm"] + v["Ma"] * math.cos(math.radians(degrees)), v["Tm"])
    return [sigma, tau, von_mises(sigma, tau)]


def test_explorer_follows_the_point_round():
    for shown, v in driven("02"):
        for i, curve in enumerate(shown._curves):
            angles, stress = curve.get_data()
            assert (angles[0], angles[-1]) == (0, 360)
            assert stress == pytest.approx([at_angle(v, x)[i] for x in angles], abs=1e-9)
            low, high = curve.axes.get_ylim()
            assert low < min(stress) and max(stress) < high
        assert shown._now.get_xdata() == [v["angle"]] * 3
        assert shown._now.get_ydata() == pytest.approx(at_angle(v, v["angle"]), abs=1e-9)
        dot = v["d"] / 2 * 1j * np.exp(-1j * math.radians(v["angle"]))
        assert shown._spoke.get_xydata()[1] == pytest.approx([dot.real, dot.imag], abs=1e-9)
        assert shown._section.get_radius() == v["d"] / 2


def test_explorer_states_the_stresses_and_the_yield_factor():
    for shown, v in driven("02"):
        lines = [line.split(" = ")[1].split()[0] for line in shown._verdict.get_text().split("\n")]
        peak = max(shown._curves[2].get_ydata())
        a, m = von_mises(*at_notch(v, v["Ma"], 0)), von_mises(*at_notch(v, v["Mm"], v["Tm"]))
        assert lines[:3] == [f"{x:.0f}" for x in (a, m, peak)]
        assert lines[3] == (f"{420 / peak:.2f}" if peak else "∞")


def test_alternating_stress():
    for problem, _ in problems("02.2"):
        g = base(problem)
        stresses = surface(g["Kf"] * g["M"], g["Kfs"] * (g["T_max"] - g["T_min"]) / 2, g["d"])
        assert problem.answer.value.m_as("Pa") == pytest.approx(von_mises(*stresses))


def test_sizing_against_yield():
    for problem, _ in problems("02.3"):
        g, d = base(problem), problem.answer.value.m_as("m")
        peak = von_mises(*surface(g["Kf"] * g["Ma"], g["Kfs"] * (g["Tm"] + g["Ta"]), d))
        assert g["ny"] * peak == pytest.approx(g["Sy"])


def test_checking_a_tube():
    for problem, _ in problems("02.4"):
        g = base(problem)
        low, high = principal(*surface(g["M"], g["T"], g["d"], g["di"]))
        assert problem.answer.value == pytest.approx(g["Sy"] / (high - low))


def test_a_square_bar_by_summing_over_a_grid():
    y, z = np.meshgrid(*[np.linspace(-0.499, 0.499, 500)] * 2)  # the middles of patches, for s = 1
    stresses = []
    for phi in np.radians(range(0, 91, 5)):
        second_moment = np.mean((y * np.cos(phi) - z * np.sin(phi)) ** 2)
        stresses.append((np.cos(phi) + np.sin(phi)) / 2 / second_moment)
    assert exercise("02.6").check(f"{max(stresses):.5f} * M / s^3")


def test_the_mean_torque_taken_as_the_amplitude_is_named():
    assert "mean torque for amplitude" in exercise("02.2").check("201.1 MPa").mistakes
