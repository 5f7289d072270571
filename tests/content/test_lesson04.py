import math

import nbformat
import numpy as np
import pytest
import sympy as sp

from shaftlib.formulas import power_law_rows
from shaftlib.workbook import course, exercise
from tests.content.kit import driven, message, problems

ROWS = {1.1: (0.95120, -0.23757), 1.5: (0.93836, -0.25759), 2.0: (0.90879, -0.28598)}


def factors(r, D, Sut):
    """Kt and Kf on a 30 mm shaft, with the MPa cubic that the library does not hold."""
    Kt = np.interp(D / 30, list(ROWS), [A * (r / 30) ** b for A, b in ROWS.values()])
    root = 1.24 - 2.25e-3 * Sut + 1.60e-6 * Sut**2 - 4.11e-10 * Sut**3
    return Kt, 1 + (Kt - 1) / (1 + root / math.sqrt(min(r, 4)))


def test_explorer_marks_the_fillet_on_both_curves():
    for shown, v in driven("04"):
        assert not message(shown)
        for i, name in enumerate(("Kt", "Kf")):
            (point,) = shown._points[name].get_xydata()
            assert point[0] == pytest.approx(v["r"] / 30)
            assert f"{name} = {point[1]:.2f}" in shown._answer.get_text()
            # 1 %, because the library lifts a row of the fits where it dips under the one before.
            for x, K in [point, *shown._curves[name].get_xydata()]:
                assert pytest.approx(factors(30 * x, v["D"], v["Sut"])[i], rel=0.01) == K
            assert point[1] == pytest.approx(
                np.interp(point[0], *shown._curves[name].get_data()), rel=0.002
            )


def test_explorer_draws_the_fillet_to_scale():
    for shown, v in driven("04"):
        outline = shown._outline.get_xy()
        fillet = outline[2:22]
        assert outline[:, 1].max() == pytest.approx(v["D"] / 2) == -outline[:, 1].min()
        assert fillet[0, 0] == 0 and fillet[-1, 1] == 15
        assert np.hypot(*(fillet - fillet[-1] - [0, v["r"]]).T) == pytest.approx(v["r"])


def test_neubers_equation_turned_round():
    a, q = sp.symbols("a q")
    assert exercise("04.1").check(a / (1 / q - 1) ** 2)


def test_from_the_chart_to_fatigue():
    for problem, _ in problems("04.2"):
        g, Kf = problem.given, problem.answer.value
        assert ((g["Kt"] - Kf) / (Kf - 1)) ** 2 == pytest.approx(float(g["sqrt_a"] ** 2 / g["r"]))
        # Norton's table spans 0.062 to 0.097 √in for these steels.
        assert 0.06 < g["sqrt_a"].m_as("in**0.5") < 0.1


def test_a_bearings_shoulder():
    for problem, _ in problems("04.3"):
        g = problem.given
        d, root_r = g["d"].m_as("m"), math.sqrt(g["r"].magnitude)
        Kt = 0.938 * (g["r"].m_as("m") / d) ** -0.258
        Kf = (g["sqrt_a"].magnitude + Kt * root_r) / (g["sqrt_a"].magnitude + root_r)
        nominal = g["M"].m_as("N*m") * (d / 2) / (math.pi * d**4 / 64)
        assert problem.answer.value.m_as("Pa") == pytest.approx(Kf * nominal)


def test_a_cross_pin():
    for problem, _ in problems("04.4"):
        g = problem.given
        J = g["eta"] * math.pi * g["d"] ** 4 / 32
        peak = g["Kts"] * g["T"] * g["d"] / 2 / J
        assert problem.answer.value.m_as("Pa") == pytest.approx(peak.m_as("Pa"))


def test_only_the_larger_fillet_lowers_Kf():
    for problem, _ in problems("04.5", seeds=30):
        g = problem.given
        assert g["spacer"] < g["now"] < min(g["sharper"], g["taller"], g["harder"]) - 0.01


@pytest.mark.parametrize("load", ["bending", "torsion"])
def test_the_lesson_prints_the_fit_that_the_library_uses(load):
    cells = nbformat.read(course.notebooks() / "04_notches.ipynb", 4).cells
    (text,) = (cell.source for cell in cells if cell.source.startswith(f"| {load.title()}"))
    ratios, _, A, b = (line.split("|")[2:-1] for line in text.replace("−", "-").splitlines())
    printed = np.array([ratios, A, b], dtype=float).T
    assert printed == pytest.approx(np.array(power_law_rows("shoulder", load)), abs=5e-4)
