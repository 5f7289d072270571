import math

import pytest
import sympy as sp

from shaftlib.workbook import exercise
from tests.content.kit import driven, message, problems

YIELD = {"1020 HR": 210, "1030 HR": 260, "1018 CD": 370, "1035 CD": 460, "1050 CD": 580}
SECTIONS = [(44, 12, 8), (50, 14, 9), (58, 16, 10), (65, 18, 11)]
LENGTHS = [6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90]
LENGTHS += [100, 110, 125, 140, 160]


def test_explorer_draws_the_lengths_at_which_each_stress_is_half_its_strength():
    for shown, v in driven("11"):
        assert not message(shown)
        d, key, shaft = v["d"], YIELD[v["key"]], YIELD[v["shaft"]]
        w, h = next(row[1:] for row in SECTIONS if d <= row[0])
        (T, shear), (_, crushing) = (
            line.get_xydata()[1] for line in (shown._shear, shown._crushing)
        )
        F = 1e3 * T / (d / 2)
        assert F / (w * shear) == pytest.approx(key / math.sqrt(3) / 2)
        assert F / (h / 2 * crushing) == pytest.approx(min(key, shaft) / 2)
        length = next(x for x in LENGTHS if x >= crushing * v["T"] / T - 1e-9)
        assert list(shown._chosen.get_xydata()[0]) == [v["T"], length]
        assert (shown._key.get_width(), shown._key.get_height()) == (length, h)
        assert (shown._shaft.get_height(), shown._limit.get_ydata()[0]) == (d, 1.5 * d)
        assert shown._answer.get_text() == f"{w} × {h} × {length} mm"
        assert ("shaft" in shown._reason.get_text()) == (shaft < key)
        assert bool(shown._warning.get_text()) == (length > 1.5 * d)


def solved(name):
    for problem, _ in problems(name):
        given = problem.given | {"answer": problem.answer.value}
        yield {k: x.to_base_units().m if hasattr(x, "units") else x for k, x in given.items()}


def test_length_for_shear():
    for g in solved("11.1"):
        torque_at_yield = 0.57735 * g["Sy"] * g["w"] * g["answer"] * g["d"] / 2
        assert torque_at_yield == pytest.approx(g["n"] * g["T"], rel=1e-5)


def test_the_balanced_key():
    assert exercise("11.2").check(2 * 0.5774 * sp.Symbol("w"))


def test_three_steels():
    for g in solved("11.3"):
        crushes, shears = g["S_hub"] * g["h"] / 2, g["Sy"] * g["w"] / math.sqrt(3)
        assert min(crushes, shears) * g["answer"] * g["d"] / 2 == pytest.approx(g["n"] * g["T"])


def test_a_pulsating_torque():
    for g in solved("11.5"):
        low, high = (
            g["answer"] * g[T] / (g["d"] / 2 * g["w"] * g["l"]) for T in ("T_min", "T_max")
        )
        assert (high - low) / g["Se"] + (high + low) / g["Sut"] == pytest.approx(2 / math.sqrt(3))


def test_a_shear_pin():
    T, d, n, Sy, pin = sp.symbols("T d n S_y d_p", positive=True)
    torque_at_yield = 2 * (0.57735 * Sy * sp.pi * pin**2 / 4) * d / 2
    assert exercise("11.6").check(sp.solve(torque_at_yield - n * T, pin))
