import math

import numpy as np
import pytest
import sympy as sp

from shaftlib.workbook import exercise
from tests.content.kit import driven, message, problems

# The coefficients for kpsi and inches, which the library does not hold.
OLDER = {
    "ground": (1.34, -0.085),
    "machined": (2.70, -0.265),
    "hot-rolled": (14.4, -0.718),
    "as-forged": (39.9, -0.995),
}
NEWER = {
    "ground": (1.21, -0.067),
    "machined": (2.00, -0.217),
    "hot-rolled": (11.0, -0.650),
    "as-forged": (12.7, -0.758),
}
KE = {50: 1, 90: 0.897, 95: 0.868, 99: 0.814, 99.9: 0.753, 99.99: 0.702}
KPSI = 6.894757


def stages(Sut, mm, finish, percent, convention):
    """The endurance limit in MPa after each of Marin's factors."""
    a, b = (NEWER if convention == "shigley11" else OLDER)[finish]
    inches = mm / 25.4
    if convention == "norton":
        kb = 1 if inches <= 0.3 else 0.869 * inches**-0.097
    elif convention == "shigley11" and inches < 0.3:
        kb = 1
    else:
        kb = 0.879 * inches**-0.107 if inches <= 2 else 0.91 * inches**-0.157
    return np.cumprod([Sut / 2, a * (Sut / KPSI) ** b, kb, KE[percent]])


def test_explorer_applies_each_factor_in_turn():
    for shown, v in driven("03"):
        assert not message(shown)
        percent = float(v["reliability"].removesuffix(" %"))
        heights = [bar.get_height() for bar in shown._bars]
        expected = stages(v["Sut"], v["d"], v["finish"], percent, v["convention"])
        assert heights == pytest.approx(expected, rel=0.005)
        assert [text.get_text() for text in shown._figures] == [f"{x:.0f}" for x in heights]
        assert shown._answer.get_text().startswith(f"Se = {heights[-1]:.0f} MPa")

        kpsi = v["Sut"] / KPSI
        f = 0.9
        if v["convention"] != "norton" and kpsi > 70:
            f = 1.06 - 2.8e-3 * kpsi + 6.9e-6 * kpsi**2  # both editions follow this within 1 %
        for line, Se in ((shown._specimen, heights[0]), (shown._shaft, heights[-1])):
            (N, start), *level = line.get_xydata().tolist()
            assert (N, start) == pytest.approx((1e3, f * v["Sut"]), rel=0.01)
            assert level == [[1e6, Se], [1e8, Se]]
            assert line.axes.get_ylim()[0] < Se < start < line.axes.get_ylim()[1]


def test_the_other_threshold_by_hand():
    w, h = sp.symbols("w h")
    assert exercise("03.1").check(sp.sqrt(0.1 * w * h / 0.1492))
    unchanged = exercise("03.1").check(0.808 * sp.sqrt(w * h))
    assert not unchanged and "the result for 95 %" in str(unchanged)


def test_a_mixers_shaft():
    for problem, convention in problems("03.2"):
        g = problem.given
        Se = stages(g["Sut"].m_as("MPa"), g["d"].m_as("mm"), "machined", g["percent"], convention)
        assert problem.answer.value.m_as("MPa") == pytest.approx(Se[-1], rel=0.005)


@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_step_for_kb_tells_shigleys_two_fits_apart(units):
    thin, thick, limit = (1.24, 1.51, 51) if units == "SI" else (0.879, 0.91, 2)
    sizes = set()
    for seed in range(40):
        made = exercise("03.2", seed, units)
        sizes.add(d := made.problem.given["d"].magnitude)
        below, above = round(thin * d**-0.107, 3), round(thick * d**-0.157, 3)
        assert made.check(kb=above if d > limit else below).status == "unanswered"
        if d > limit:
            verdict = made.check(made.problem.answer.value, kb=below)
            assert verdict.step == "kb" and "the size fit for up to 51 mm" in verdict.mistakes
    assert min(sizes) < limit < max(sizes)


def test_an_answer_from_the_wrong_size_fit_is_sent_to_that_step():
    assert "`kb`" in exercise("03.2").check("128.1 MPa").advice


def assert_on_the_line(given, N, stress):
    start = given["f"] * given["Sut"]
    fallen = math.log(start / stress) / math.log(start / given["Se"])
    assert 0 < fallen < 1
    assert math.log10(N) == pytest.approx(3 + 3 * fallen)


def test_a_sluice_gate():
    for problem, _ in problems("03.3"):
        assert_on_the_line(problem.given, problem.given["N"], problem.answer.value)


def test_a_misaligned_fan():
    for problem, _ in problems("03.4"):
        assert_on_the_line(problem.given, problem.answer.value, problem.given["sigma_max"])
        assert problem.given["sigma_max"] < problem.given["Sut"] / 2  # a specimen would survive


def test_only_machining_gains_40_percent():
    for problem, _ in problems("03.5", seeds=30):
        assert problem.given["stronger"] < 1.4 < problem.given["machined"]


def test_slips_in_the_reliability_factor_are_named():
    ex = exercise("03.2")
    assert list(ex.check(ke=0.999).mistakes) == ["the reliability for ke"]
    assert list(ex.check(ke=0.814).mistakes) == ["the wrong row of the reliability table"]
