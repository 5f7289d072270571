import pytest
import sympy as sp

from shaftlib.workbook import exercise
from tests.content.kit import base, driven, message, problems, stresses


def test_explorer_puts_each_shaft_halfway_to_its_locus():
    for shown, v in driven("05"):
        if not (v["Ma"] or v["Mm"] or v["Ta"] or v["Tm"]):
            assert "no load" in message(shown)
            continue
        for name, power in (("goodman", 1), ("gerber", 2)):
            d = shown._bars[name].get_height()
            loads = (1e3 * v[key] for key in ("Ma", "Mm", "Ta", "Tm"))
            a, m = stresses(*loads, 2.2, 1.8, d)
            assert 2 * a / v["Se"] + (2 * m / v["Sut"]) ** power == pytest.approx(1)
            assert shown._points[name].get_xydata()[0] == pytest.approx([m, a])
            x, y = shown._loci[name].get_data()
            assert y / v["Se"] + (x / v["Sut"]) ** power == pytest.approx(1)
            assert shown._sizes[name].get_text() == f"{d:.2f} mm"
            assert d < 55  # clear of the line of text above the bars
        assert shown._load_line.get_xydata()[1] == pytest.approx([2 * m, 2 * a])


def test_explorer_starts_on_the_published_example():
    shown, _ = next(driven("05"))
    assert [text.get_text() for text in shown._sizes.values()] == ["27.27 mm", "25.85 mm"]
    assert shown._gap.get_text() == "Goodman +5.5 %"


def test_reading_the_diagram():
    for problem, _ in problems("05.1"):
        g, n = base(problem), problem.answer.value
        assert n * g["a"] == pytest.approx(g["Se"] * (1 - n * g["m"] / g["Sut"]))


def test_the_axle_in_other_forms():
    n, Kf, Ma, Se = sp.symbols("n Kf Ma Se")
    assert exercise("05.2").check(2 * (4 * n * Kf * Ma / (3.1416 * Se)) ** (1 / 3))


def test_sizing_by_goodman():
    for problem, _ in problems("05.3"):
        g = base(problem)
        a, m = stresses(g["M"], 0, 0, g["T"], g["Kf"], g["Kfs"], problem.answer.value.m_as("m"))
        assert a / g["Se"] + m / g["Sut"] == pytest.approx(1 / g["n"])


def test_checking_by_gerber():
    for problem, _ in problems("05.4"):
        g, n = base(problem), problem.answer.value
        Ta = (g["high"] - g["low"]) / 2
        a, m = stresses(g["M"], 0, Ta, g["low"] + Ta, g["Kf"], g["Kfs"], g["d"])
        assert n * a / g["Se"] + (n * m / g["Sut"]) ** 2 == pytest.approx(1)
