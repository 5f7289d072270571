import itertools

import pressfit
import pytest

import shaftlib as sl
from shaftlib import fit, preferred_fits
from shaftlib.base.tables import table
from tests.helpers import assert_steps_add_up

ENDS = [3, 6, 10, 18, 24, 30, 40, 50, 65, 80, 100, 120, 140, 160, 180, 200, 225, 250, 280, 315, 355]
GRADES = range(6, 12)


def limits(f):
    return f.hole_min.m, f.hole_max.m, f.shaft_min.m, f.shaft_max.m


@pytest.mark.parametrize("letter", "cdfghknpsu")
def test_every_metric_cell_agrees_with_pressfit(letter):
    sizes = [*ENDS, *(end + 0.001 for end in ENDS), 1, 400]
    for size, grade, hole in itertools.product(sizes, GRADES, GRADES):
        symbol = f"H{hole}/{letter}{grade}"
        ours, theirs = fit(f"{size} mm", symbol), pressfit.fit(symbol, size)
        assert limits(ours) == (*theirs.hole_limits_mm, *theirs.shaft_limits_mm), (size, symbol)
        clearances = round(ours.clearance_min.m * 1000), round(ours.clearance_max.m * 1000)
        assert (clearances, ours.kind) == (theirs.clearance_um, theirs.kind), (size, symbol)


@pytest.mark.parametrize("name", ["tolerances", "deviations"])
def test_the_inch_tables_are_the_metric_ones_converted(name):
    for metric, inch in zip(table("fits")["SI"][name], table("fits")["US"][name], strict=True):
        assert inch[0] == pytest.approx(metric[0] / 25)
        assert inch[1:] == [round(microns / 2.54) for microns in metric[1:]]


@pytest.mark.parametrize(
    ("d", "IT7"),
    [
        *[("3 mm", 0.010), ("30 mm", 0.021), ("50 mm", 0.025), ("0.05 m", 0.025), ("3 cm", 0.021)],
        *[("50.8 mm", 0.030), ("2 in", 0.0010), ("2.001 in", 0.0012), ("0.1 ft", 0.0008)],
        *[("0.12 in", 0.0004), ("7.2 in", 0.0016), ("12.6 in", 0.0020), ("16 in", 0.0022)],
    ],
)
def test_a_band_includes_its_end_in_its_own_system(d, IT7):
    assert fit(d, "H7/h6").hole_tolerance.m == IT7


def test_k_depends_on_its_grade():
    assert fit("35 mm", "H7/k7").shaft_min == sl.Q("35.002 mm")
    assert fit("35 mm", "H7/k8").shaft_min == sl.Q("35 mm")


@pytest.mark.parametrize(
    "typed", ["h7/s6", "H7/S6", " H7 / s6 ", "H7s6", "H7-s6", "Medium Drive", "medium-drive fit"]
)
def test_spellings(typed):
    assert fit("35 mm", typed) == fit("35 mm", "H7/s6")


def test_the_ten_preferred_fits():
    for symbol, name in preferred_fits().items():
        assert pressfit.fit(symbol, 35).meaning.startswith(f"{name} fit")
        assert fit("35 mm", symbol if "transition" in name else name).symbol == symbol
    kinds = [fit("35 mm", symbol).kind for symbol in preferred_fits()]
    assert kinds == ["clearance"] * 5 + ["transition"] * 2 + ["interference"] * 3
    assert fit("35 mm", "H8/s7").name == ""
    preferred_fits().clear()
    assert len(preferred_fits()) == 10


@pytest.mark.parametrize("symbol", preferred_fits())
@pytest.mark.parametrize("d", ["2 mm", "35 mm", "1 1/32 in"])
def test_working(d, symbol):
    assert_steps_add_up(fit(d, symbol))


def test_the_working_keeps_every_digit():
    assert "= 355.426 mm" in fit("355 mm", "force").text()
    assert "= 15.0185 in" in fit("15 in", "force").text()
    assert "1.2480 in  1.2490 in" in fit("1.25 in", "H8/f7").text()
    assert "converted" in fit("1.25 in", "H8/f7").text()


@pytest.mark.parametrize(
    ("measured", "hole", "shaft"),
    [
        ({"shaft": "35.043 mm"}, None, "within limits"),
        ({"shaft": "0.035059 m"}, None, "within limits"),
        ({"shaft": "1.38 in"}, None, "within limits"),
        ({"shaft": "35.0591 mm"}, None, "oversize"),
        ({"hole": "34.999 mm"}, "undersize", None),
        ({"hole": "35.026 mm", "shaft": "35.05 mm"}, "oversize", "within limits"),
    ],
)
def test_inspection(measured, hole, shaft):
    found = fit("35 mm", "H7/s6").inspect(**measured)
    assert (found.hole, found.shaft) == (hole, shaft)
    assert bool(found) is found.passed is ({hole, shaft} <= {None, "within limits"})
    assert (hole or shaft) in found.markdown()


@pytest.mark.parametrize(
    ("d", "symbol", "message"),
    [
        ("401 mm", "H7/s6", "up to 400 mm"),
        ("16.1 in", "H7/s6", "up to 16 in"),
        ("0.1 mm", "H11/c11", "too small"),
        ("-5 mm", "H7/s6", "greater than zero"),
        (35, "H7/s6", "has no unit"),
        (sl.Q([20, 30], "mm"), "H7/s6", "single value"),
        ("35 mm", "H7/m6", "c, d, f, g, h, k, n, p, s, u"),
        ("35 mm", "H7/js6", "c, d, f, g, h, k, n, p, s, u"),
        ("35 mm", "H5/s6", "IT6 to IT11"),
        ("35 mm", "H7/s12", "IT6 to IT11"),
        ("35 mm", "S7/h6", "hole basis"),
        ("35 mm", "h6/S7", "hole basis"),
        ("35 mm", "H7", "is not a fit"),
        ("35 mm", "", "is not a fit"),
        ("35 mm", None, "is not a fit"),
        ("35 mm", "slidng", 'Did you mean "sliding"'),
        ("35 mm", "locational transition", '"H7/k6" or "H7/n6"'),
    ],
)
def test_bad_input(d, symbol, message):
    with pytest.raises(sl.InputError, match=message):
        fit(d, symbol)


def test_inspection_needs_a_size():
    with pytest.raises(sl.InputError, match="measured size"):
        fit("35 mm", "H7/s6").inspect()
