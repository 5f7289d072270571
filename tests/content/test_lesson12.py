import re

import pressfit
import pytest
from shaftlib.workbook.content.lesson12.explorer import SYMBOLS

from shaftlib.workbook import exercise
from tests.content.kit import driven, message, problems


def test_explorer_draws_the_zones_of_the_pressfit_package():
    for shown, v in driven("12"):
        assert not message(shown)
        fit = pressfit.fit(v["fit"], v["size"])
        drawn = [y for zone in shown._zones for y in zone.get_bbox().intervaly]
        zones = [fit.hole_ei_um, fit.hole_es_um, fit.shaft_ei_um, fit.shaft_es_um]
        assert drawn == pytest.approx(zones, abs=1e-6)
        assert min(drawn) > -350 and max(drawn) < 205  # on the axes, and below the text
        written = [tuple(map(float, text.get_text().split(" to "))) for text in shown._limits]
        assert written == [fit.hole_limits_mm, fit.shaft_limits_mm]
        assert shown._verdict.get_text() == "{} fit: {} to {} µm".format(
            fit.kind, *fit.clearance_um
        )
        for symbol, bar in zip(SYMBOLS, shown._bars, strict=True):
            expected = pressfit.fit(symbol, v["size"]).clearance_um
            assert bar.get_bbox().intervalx == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("12.1", lambda D, Delta_D, Delta_d, delta_F: D - abs(delta_F) - Delta_d),
        ("12.2", lambda D, Delta_D, Delta_d, delta_F: Delta_D + Delta_d + abs(delta_F)),
        ("12.3", lambda D, Delta_D, Delta_d, delta_F: delta_F - Delta_D),
    ],
)
def test_answers_follow_from_the_table_entries_in_the_question(name, formula):
    for problem, _ in problems(name):
        assert problem.answer.value.m == pytest.approx(formula(**problem.given).m)
        assert problem.answer.value.m > 0
        assert f"{problem.given['delta_F'].m:g}" in problem.question


def test_only_an_oversize_shaft_is_ground():
    seen = set()
    for problem, _ in problems("12.4"):
        g = problem.given
        over = g["size"] > g["low"] + g["shaft"]
        assert over or g["size"] < g["low"]
        assert ("grind it" in problem.answer.value) == over
        seen.add(over)
    assert seen == {True, False}


def test_the_zone_placed_for_the_extremes_of_a_drive_fit_is_that_of_its_letter():
    # At 35 mm, H7/s6 has zones 25 and 16 µm wide, and grips by 18 to 59 µm.
    answer = exercise("12.6").problem.answer.value
    numbers = {"delta_1": 18, "delta_2": 59, "k": 25 / 16}
    deviation = answer.subs({symbol: numbers[symbol.name] for symbol in answer.free_symbols})
    assert float(deviation) == pytest.approx(pressfit.fit("H7/s6", 35).shaft_ei_um)


def test_a_size_at_the_edge_takes_the_smaller_of_the_two_tolerances():
    for problem, _ in problems("12.7", 40):
        _, ours, _, edge, other, *_ = map(
            float, re.findall(r"(?:IT|\$)(\d[\d.]*)", problem.question)
        )
        assert ours < other and problem.answer.value.m == pytest.approx(edge + ours)


@pytest.mark.parametrize(
    ("clearance", "smallest", "slips"),
    [
        (0.039, 0, {"the deviation's sign wrong", "tolerance on the wrong side"}),
        (0.064, -0.025, {"deviation left out", "largest paired with largest"}),
    ],
)
def test_every_slip_that_fits_is_listed_when_two_table_entries_are_equal(
    clearance, smallest, slips
):
    asked = exercise("12.2")
    assert slips <= set(asked.check(f"{clearance} mm").mistakes)
    d_min = f"{asked.problem.given['D'].m + smallest} mm"
    assert slips <= set(asked.check(d_min=d_min).mistakes)
