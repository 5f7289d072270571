import math

import numpy as np
import pytest
import sympy as sp

from shaftlib.workbook import exercise
from tests.content.kit import driven, message, problems


def pressure(E, delta, d, outer, bore=0):
    """Shigley's closed form for one material, which has no wall factors in it."""
    return E * delta / (2 * d**3) * (outer**2 - d**2) * (d**2 - bore**2) / (outer**2 - bore**2)


def test_explorer_draws_stresses_that_meet_their_boundary_conditions():
    for shown, v in driven("13"):
        assert not message(shown)
        p = pressure(207, v["delta"], 35, v["hub"], v["bore"])
        (r, radial), hoop = shown._radial.get_data(), shown._hoop.get_ydata()
        mises, split = shown._mises.get_ydata(), np.argmin(np.diff(r)) + 1
        assert 2 * r[[0, split, -1]] == pytest.approx([v["bore"], 35, v["hub"]], abs=1e-6)
        ends = [0 if v["bore"] else -p, -p, -p, 0]
        assert radial[[0, split - 1, split, -1]] == pytest.approx(ends, abs=1e-9)
        assert 2 * mises**2 == pytest.approx((hoop - radial) ** 2 + hoop**2 + radial**2)
        assert max(mises) < 720
        parts = (slice(split), 390, -1), (slice(split, None), 600, 1)
        for (part, Sy, sign), text in zip(parts, shown._factors, strict=True):
            # Half a ring is held against the pressure by its hoop stress.
            assert np.trapezoid(hoop[part], r[part]) == pytest.approx(sign * p * 17.5, rel=2e-3)
            assert np.ptp(hoop[part] + radial[part]) < 1e-9
            assert text.get_text().endswith(f"n = {Sy / max(mises[part]):.2f}")
        for outer, T in [*shown._curve.get_xydata(), *shown._point.get_xydata()]:
            there = pressure(207, v["delta"], 35, outer, v["bore"])
            friction = 1e3 * T / 17.5
            assert friction == pytest.approx(0.15 * there * math.pi * 35 * 50)
        assert shown._point.get_xdata()[0] == v["hub"]
        assert shown._answer.get_text().startswith(f"p = {p:.0f} MPa, T = {T:.0f} N·m")


def solved(name):
    for problem, _ in problems(name):
        given = problem.given | {"answer": problem.answer.value}
        g = {k: x.to_base_units().m if hasattr(x, "units") else x for k, x in given.items()}
        yield g, *(pressure(g["E"], g[k], g["d"], g["do"]) for k in ("delta_min", "delta_max"))


def test_the_pressure():
    for g, _, greatest in solved("13.1"):
        assert g["answer"] == pytest.approx(greatest)


def test_a_pin_in_a_plate():
    E, delta, d = sp.symbols("E delta d")
    assert exercise("13.2").check(pressure(E, delta, d, 1000 * d))


def test_the_hub_against_yield():
    for g, _, greatest in solved("13.3"):
        k = (g["d"] / g["do"]) ** 2
        assert g["Sy"] / g["answer"] == pytest.approx(greatest * math.sqrt(3 + k**2) / (1 - k))


def test_the_torque():
    for g, least, _ in solved("13.4"):
        expected = math.pi / 2 * g["f"] * least * g["l"] * g["d"] ** 2
        assert g["answer"] == pytest.approx(expected)


def test_the_interference_needed_carries_the_torque():
    answer = exercise("13.6").problem.answer.value
    numbers = {"T": 5e5, "C_o": 5 / 3, "E": 207e3, "d": 40, "f": 0.15, "ell": 50}  # a hub of 2 d
    delta = float(answer.subs({symbol: numbers[symbol.name] for symbol in answer.free_symbols}))
    assert 0.15 * pressure(207e3, delta, 40, 80) * math.pi * 40 * 50 * 20 == pytest.approx(5e5)


@pytest.mark.parametrize(
    ("name", "reply", "slip"),
    [
        ("13.3", 1.258, "maximum shear for von Mises"),
        ("13.4", "5.343e4 lbf*in", "mean interference"),
    ],
)
def test_a_slip_worked_by_hand_is_named(name, reply, slip):
    assert slip in exercise(name).check(reply).mistakes
