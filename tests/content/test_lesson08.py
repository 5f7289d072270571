import math
from pathlib import Path

import numpy as np
import pytest

import shaftlib as sl
from shaftlib.base.errors import quiet
from shaftlib.workbook import evaluate, exercise
from tests.content.kit import driven, problems

DESIGN = Path(__file__).parents[2] / "notebooks" / "designs" / "mixer_shaft.toml"


def test_explorer_agrees_with_a_review_of_the_design_file():
    mixer = sl.load_shaft(DESIGN)
    for shown, v in driven("08"):
        steel = sl.material_from_hardness(v["HB"])
        with quiet():
            review = sl.review(mixer.replace(fillet=f"{v['r']} mm", material=steel))
        for kind, markers in shown._notches.items():
            expected = sorted((s.x.magnitude, s.n) for s in review.sections if s.kind == kind)
            assert markers.get_xydata() == pytest.approx(np.array(expected))
            assert max(markers.get_ydata()) < markers.axes.get_ylim()[1]
        x, n = shown._plain.get_data()
        assert n == pytest.approx(np.minimum(review.plain_n(sl.Q(x, "mm")), 100))
        # The review ranks by yield too, so this shows that the explorer may leave yield out.
        worst = review.governing
        assert shown._ring.get_xydata()[0] == pytest.approx([worst.x.magnitude, worst.n_least])
        verdict = f"The {worst.kind} at {worst.x.magnitude:.0f} mm governs: n = {worst.n:.2f}"
        assert shown._verdict.get_text() == verdict


def test_explorer_line_by_hand():
    shown, _ = next(driven("08"))
    x, n = shown._plain.get_data()
    journal = (x > 30) & (x < 99)
    M = 420e3 / 80 / math.cos(math.radians(20)) / 2 * (x[journal] - 15)
    Se = 3.04 * 442**-0.217 * 1.24 * 30**-0.107 * 442 / 2
    assert n[journal] == pytest.approx(Se * math.pi * 30**3 / (32 * M))


def bending(M, d):
    return (M * (d / 2) / (math.pi * d**4 / 64)).m_as("Pa")


def shear(T, d):
    return (T * (d / 2) / (math.pi * d**4 / 32)).m_as("Pa")


def test_the_stresses_are_equal_at_the_break_even_moment():
    for problem, _ in problems("08.1"):
        g, M = problem.given, sl.Q("100 N*m")
        notched = (1 + g["q"] * (g["Kt"] - 1)) * bending(problem.answer.value * M, g["d"])
        assert notched == pytest.approx(bending(M, g["D"]))


def test_the_chosen_section_uses_the_most_strength():
    for problem, _ in problems("08.2"):
        g, used = problem.given, {}
        Se, Sut, Sy = (S.m_as("Pa") for S in (g["Se"], g["steel"].Sut, g["steel"].Sy))
        for option, (d, M, T, Kf, Kfs) in g["rows"].items():
            a, m = Kf * bending(M, d), math.sqrt(3) * Kfs * shear(T, d)
            used[option] = max(a / Se + m / Sut, math.hypot(a, m) / Sy)
        assert max(used, key=used.get) == problem.answer.value


def test_the_shoulder_carries_no_torque():
    for problem, _ in problems("08.3"):
        g = problem.given
        stress = g["Kf"] * bending(g["W"] * g["x"] / 2, g["d"])
        assert problem.answer.value * stress == pytest.approx(g["Se"].m_as("Pa"))


def test_the_keyseat_in_torsion():
    for problem, _ in problems("08.4"):
        g = problem.given
        stress = (1 + 2 * g["qs"]) * shear(g["T"], g["d"])
        assert problem.answer.value * stress == pytest.approx(g["Sy"].m_as("Pa") / math.sqrt(3))


def test_the_harder_steel():
    loads = sl.Loads(Ma="100 N*m")
    for problem, convention in problems("08.5"):
        g = problem.given
        with quiet():
            soft, hard = (
                sl.check_section(
                    loads, sl.material_from_hardness(HB), sl.Notch(Kt=g["Kt"], q=q), "30 mm",
                    convention=convention,
                ).n
                for HB, q in ((g["H1"], g["q1"]), (g["H2"], g["q2"]))
            )  # fmt: skip
        assert problem.answer.value == pytest.approx(g["n1"] * hard / soft)


def test_at_the_derived_diameter_the_two_sections_are_equally_safe():
    steel, Se = sl.Material("600 MPa", "450 MPa"), "190 MPa"
    data = {"M": "200 N*m", "T": "350 N*m", "Kf": 1.9, "Kfs": 2.4, "Se": Se, "Sy": steel.Sy}
    d2 = evaluate(exercise("08.7").problem.answer.value, d1="35 mm", **data)
    bent = sl.safety_factor(sl.Loads(Ma=data["M"]), steel, "35 mm", Se, Kf=1.9)
    twisted = sl.safety_factor(sl.Loads(Tm=data["T"]), steel, d2, Kfs=2.4, criterion="yield")
    assert twisted == pytest.approx(bent)
