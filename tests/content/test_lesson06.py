import math

import numpy as np
import pytest
import sympy as sp

from shaftlib.workbook import exercise, picture
from tests.content.kit import base, driven, message, problems, stresses

# Each is 1 on its locus, for Sut = 700 MPa.
LOCI = {
    "soderberg": lambda a, m, Se, Sy: a / Se + m / Sy,
    "goodman": lambda a, m, Se, Sy: a / Se + m / 700,
    "morrow": lambda a, m, Se, Sy: a / Se + m / 1045,
    "gerber": lambda a, m, Se, Sy: a / Se + (m / 700) ** 2,
    "elliptic": lambda a, m, Se, Sy: (a / Se) ** 2 + (m / Sy) ** 2,
    "swt": lambda a, m, Se, Sy: a * (a + m) / Se**2,
}


def test_explorer_puts_each_shaft_halfway_to_its_locus():
    for shown, v in driven("06"):
        Ma, Mm, Ta, Tm = loads = [1e3 * v[key] for key in ("Ma", "Mm", "Ta", "Tm")]
        if not any(loads):
            assert "no load" in message(shown)
            continue
        for name, locus in LOCI.items():
            d, (x, y) = shown._bars[name].get_width(), shown._loci[name].get_data()
            assert locus(y, x, v["Se"], v["Sy"]) == pytest.approx(1)
            assert shown._sizes[name].get_text() == f"{d:.2f}"
            assert d < 60  # clear of the column of figures
            if name == "swt" and not (Ma or Ta):
                assert d == 0
                continue
            a, m = stresses(*loads, 2.2, 1.8, d)
            assert locus(2 * a, 2 * m, v["Se"], v["Sy"]) == pytest.approx(1)
        d = shown._yield_size.get_xdata()[0]
        assert stresses(Ma + Mm, 0, Ta + Tm, 0, 2.2, 1.8, d)[0] == pytest.approx(v["Sy"] / 2)
        assert shown._yield_line.get_xydata().tolist() == [[0, v["Sy"]], [v["Sy"], 0]]
        x, y = shown._load_line.get_xydata()[1]
        assert math.atan2(y, x) == pytest.approx(math.atan2(a, m))


def test_explorer_starts_on_the_published_example():
    shown, _ = next(driven("06"))
    published = {"gerber": "25.85", "elliptic": "25.77", "soderberg": "27.70", "goodman": "27.27"}
    assert {name: shown._sizes[name].get_text() for name in published} == published


def test_a_yielded_notch_keeps_its_amplitude():
    elastic, real, limit, mean = picture("06.notch").figure.axes[0].lines
    later = elastic.get_xdata() > 2
    assert np.ptp(real.get_ydata()[later]) == pytest.approx(np.ptp(elastic.get_ydata()[later]))
    assert max(real.get_ydata()) == pytest.approx(limit.get_ydata()[0])
    assert real.get_ydata()[later].mean() == pytest.approx(mean.get_ydata()[0], rel=0.01)


def test_sizing_by_the_ellipse():
    for problem, _ in problems("06.1"):
        g = base(problem)
        a, m = stresses(g["M"], 0, 0, g["T"], g["Kf"], g["Kfs"], problem.answer.value.m_as("m"))
        assert math.hypot(a / g["Se"], m / g["Sy"]) == pytest.approx(1 / g["n"])


def test_zero_to_peak():
    n, Se, peak = sp.symbols("n Se peak", positive=True)
    (solved,) = sp.solve((n * peak) * (n * peak / 2) - Se**2, peak)
    assert exercise("06.2").check(solved)


def test_static_factors_on_the_mean():
    for problem, _ in problems("06.3"):
        g = base(problem)
        bracket = g["Kf"] * g["M"] / g["Se"] + math.sqrt(0.75) * g["Kts"] * g["T"] / g["Sut"]
        assert 32 * problem.answer.value / math.pi * bracket == pytest.approx(g["d"] ** 3)


def test_life_with_a_mean():
    for problem, _ in problems("06.4"):
        g, N = base(problem), problem.answer.value
        assert g["sigma_a"] / (g["a"] * N ** g["b"]) + g["sigma_m"] / g["Sut"] == pytest.approx(1)
        assert 1e3 < N < 1e6
