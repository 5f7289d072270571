import pytest
import sympy as sp

from shaftlib.workbook import exercise, explorer
from tests.content.kit import base, driven, message, problems, stresses


def test_explorer_sizes_a_shaft_and_checks_the_given_one():
    for shown, v in driven("05"):
        if not (v["Ma"] or v["Mm"] or v["Ta"] or v["Tm"]):
            assert "no load" in message(shown)
            continue
        if v["Sy"] > v["Sut"]:
            assert "Sy above Sut" in message(shown)
            continue
        n, loads = v["n"], [1e3 * v[key] for key in ("Ma", "Mm", "Ta", "Tm")]
        for name, power in (("goodman", 1), ("gerber", 2)):
            d = shown._bars[name].get_height()
            a, m = stresses(*loads, v["Kf"], v["Kfs"], d)
            assert n * a / v["Se"] + (n * m / v["Sut"]) ** power == pytest.approx(1)
            assert shown._points[name].get_xydata()[0] == pytest.approx([m, a])
            x, y = shown._loci[name].get_data()
            assert y / v["Se"] + (x / v["Sut"]) ** power == pytest.approx(1)
            assert shown._sizes[name].get_text() == f"{d:.2f} mm"
        a, m = stresses(*loads, v["Kf"], v["Kfs"], v["d"])
        assert shown._given.get_xydata()[0] == pytest.approx([m, a])
        assert shown._langer.get_xydata().tolist() == [[0, v["Sy"]], [v["Sy"], 0]]
        peak, _ = stresses(sum(loads[:2]), 0, sum(loads[2:]), 0, v["Kf"], v["Kfs"], v["d"])
        x, y = a / v["Se"], m / v["Sut"]
        factors = 1 / (x + y), 2 / (x + (x**2 + 4 * y**2) ** 0.5), v["Sy"] / (a + m), v["Sy"] / peak
        written = [text.get_text() for text in shown._factors.values()]
        assert written == [f"{f:.2f}" if f < 100 else "> 100" for f in factors]


def test_explorer_takes_homework_from_beyond_its_sliders():
    given = {"Ma": 1260, "Mm": 0, "Ta": 0, "Tm": 1100, "Kf": 1.58, "Kfs": 1.39, "d": 1.1}
    shown = explorer("05", units="US", Se=29.3, Sut=105, Sy=82, **given)
    a, m = stresses(1260, 0, 0, 1100, 1.58, 1.39, 1.1)  # psi
    assert shown._factors["Goodman"].get_text() == f"{1 / (a / 29300 + m / 105000):.2f}"
    shown.set(Ma="9 kN*m", Se="600 MPa", Sut="1600 MPa", n=6)
    assert shown._diagram.get_xlim()[1] > 1600 and shown._diagram.get_ylim()[1] > 600
    assert 80 < shown._bars["goodman"].get_height() < shown._chart.get_ylim()[1]
    assert "off the diagram" in shown._remark.get_text()


def test_explorer_starts_on_the_published_example():
    shown, _ = next(driven("05"))
    assert [text.get_text() for text in shown._sizes.values()] == ["27.27 mm", "25.85 mm"]
    assert shown._gap.get_text() == "Goodman +5.5 %"


def test_reading_the_diagram():
    for problem, _ in problems("05.1"):
        g, n = base(problem), problem.answer.value
        assert n * g["sigma_a"] == pytest.approx(g["Se"] * (1 - n * g["sigma_m"] / g["Sut"]))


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
        Ta = (g["T_max"] - g["T_min"]) / 2
        a, m = stresses(g["Ma"], 0, Ta, g["T_min"] + Ta, g["Kf"], g["Kfs"], g["d"])
        assert n * a / g["Se"] + (n * m / g["Sut"]) ** 2 == pytest.approx(1)


@pytest.mark.parametrize(
    ("name", "reply", "slip"),
    [
        ("05.3", "35.51 mm", "Kfs left out"),
        ("05.3", "37.85 mm", "Kf left out"),
        ("05.3", "31.54 mm", "n left out"),
        ("05.4", 1.527, "the locus taken for 1/n"),
    ],
)
def test_slips_worked_by_hand_are_named(name, reply, slip):
    assert exercise(name).check(reply).mistake == slip


def test_soderbergs_diameter_puts_the_point_on_his_line():
    d = exercise("05.6").problem.answer.value
    A, B, n, Se, Sy = sp.symbols("A B n S_e S_y", positive=True)
    assert sp.simplify(16 * n / (sp.pi * d**3) * (A / Se + B / Sy)) == 1
