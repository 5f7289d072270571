import dataclasses
import math

import numpy as np
import pytest

import shaftlib as sl
from shaftlib import check_key, key_fatigue, key_length, key_section
from shaftlib.base.errors import quiet
from tests.helpers import assert_steps_add_up

STEEL = sl.Material(Sut="500 MPa", Sy="400 MPa")
SOFT = sl.Material(Sut="300 MPa", Sy="200 MPa")
HARD = sl.Material(Sut="900 MPa", Sy="800 MPa")


@pytest.mark.parametrize(
    ("d", "shape", "expected"),
    [
        ("7/16 in", None, (3 / 32, 3 / 32, 3 / 64)),
        ("0.44 in", None, (1 / 8, 1 / 8, 1 / 16)),
        ("1 3/8 in", "square", (5 / 16, 5 / 16, 5 / 32)),
        ("1.376 in", "Rectangular", (3 / 8, 1 / 4, 1 / 8)),
        ("2 3/4 in", "flat", (5 / 8, 7 / 16, 7 / 32)),
        ("6.5 in", None, (1.5, 1.5, 0.75)),
        ("8 mm", None, (2, 2, 1.2)),
        ("22 mm", "square", (6, 6, 3.5)),
        ("3 cm", None, (8, 7, 4)),
        ("30.01 mm", None, (10, 8, 5)),
        ("50 mm", None, (14, 9, 5.5)),
        ("50 mm", "square", (14, 14, 7)),
        ("0.11 m", None, (28, 16, 10)),
        ("200 mm", None, (45, 25, 15)),
    ],
)
def test_standard_sections(d, shape, expected):
    key = key_section(d, shape)
    assert (key.width.m, key.height.m, key.depth.m) == expected
    assert key.width.units == sl.Q("1 in" if "in" in d else "1 mm").units


@pytest.mark.parametrize(("low", "high", "unit"), [(6.01, 200, "mm"), (0.32, 6.5, "in")])
def test_keys_grow_with_the_shaft_and_are_near_a_quarter_of_it(low, high, unit):
    sizes = np.linspace(low, high, 400)
    keys = [key_section(sl.Q(d, unit)) for d in sizes]
    w, h, t = np.array([(key.width.m, key.height.m, key.depth.m) for key in keys]).T
    assert np.all(np.diff([w, h, t]) >= 0)
    assert np.all((w > 0.2 * sizes) & (w < 0.42 * sizes) & (t < h) & (h <= w))


def test_each_row_names_its_own_source():
    assert "Shigley" in key_section("3.25 in").text()
    assert "Shigley" not in key_section("3.3 in").text()


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"width": "14 mm"}, (14, 9)),
        ({"width": "15 mm"}, (15, 15)),
        ({"width": "0.5 in"}, (12.7, 12.7)),
        ({"height": "12 mm"}, (14, 12)),
        ({"shape": "square"}, (14, 14)),
    ],
)
def test_a_partly_given_section(given, expected):
    key = key_length("100 N*m", "50 mm", STEEL, 2, **given)
    assert (key.width.m, key.height.m) == expected


def test_lengths_by_hand():
    key = key_length("200 N*m", "40 mm", STEEL, 2)  # 10 kN on 12 × 8 mm
    assert key.force.m_as("kN") == pytest.approx(10)
    assert key.shear.m_as("mm") == pytest.approx(20_000 / (12 * 230.94), rel=1e-5)
    assert key.crushing.m_as("mm") == pytest.approx(12.5)
    assert (key.length, key.governs) == (sl.Q("14 mm"), "crushing")


@pytest.mark.parametrize(
    ("shaft", "hub", "weakest", "crushing"),
    [(HARD, HARD, "key", 12.5), (SOFT, HARD, "shaft", 25), (None, SOFT, "hub", 25)],
)
def test_the_weakest_part_crushes_but_only_the_key_shears(shaft, hub, weakest, crushing):
    key = key_length("200 N*m", "40 mm", STEEL, 2, shaft_material=shaft, hub_material=hub)
    assert (key.weakest, key.crushing.m) == (weakest, pytest.approx(crushing))
    assert key.shear == key_length("200 N*m", "40 mm", STEEL, 2).shear


def test_a_narrow_key_shears_first():
    key = key_length("200 N*m", "40 mm", STEEL, 2, width="4 mm", height="8 mm")
    assert (key.governs, key.length) == ("shear", sl.Q("22 mm"))
    assert check_key("200 N*m", "40 mm", "22 mm", STEEL, "4 mm", "8 mm").governs == "shear"


def test_a_length_that_is_standard_stays():
    steel = sl.Material(Sut="60 kpsi", Sy="40 kpsi")
    assert key_length("1250 lbf*in", "1 in", steel, 1.5).length == sl.Q("0.75 in")
    assert key_length("400 N*m", "40 mm", STEEL, 2).length == sl.Q("25 mm")
    assert key_length("401 N*m", "40 mm", STEEL, 2).length == sl.Q("28 mm")


def test_long_keys_are_warned_of():
    assert not check_key("200 N*m", "40 mm", "60 mm", STEEL).cautions
    for make in (
        lambda: key_length("1000 N*m", "40 mm", STEEL, 2),
        lambda: check_key("200 N*m", "40 mm", "63 mm", STEEL),
        lambda: key_fatigue(0, "200 N*m", "40 mm", length="63 mm", material=STEEL),
    ):
        with pytest.warns(sl.RangeWarning, match="1.5[78] shaft diameters"):
            assert "Caution" in make().text()


def test_beyond_the_standard_lengths():
    with pytest.warns(sl.RangeWarning) as caught:
        key = key_length("6500 N*m", "40 mm", STEEL, 2)  # needs 406.25 mm
    assert key.length == sl.Q("410 mm")
    assert "end at 400 mm" in str(caught[0].message)


def test_no_torque_and_its_sense():
    assert key_length(0, "1 in", STEEL, 2).length == sl.Q("1/8 in")
    assert check_key(0, "40 mm", "20 mm", STEEL).n == math.inf
    assert key_fatigue(0, 0, "40 mm", length="20 mm", material=STEEL).n == math.inf
    forward, back = (check_key(T, "40 mm", "20 mm", STEEL) for T in ("90 N*m", "-90 N*m"))
    assert forward.n == back.n


@pytest.mark.parametrize("seed", range(20))
def test_sizing_and_checking_are_inverses_in_either_system(seed):
    T, d, n = np.random.default_rng(seed).uniform([10, 15, 1], [900, 150, 4])
    T, d = sl.Q(T, "N*m"), sl.Q(d, "mm")
    with quiet():
        key = key_length(T, d, STEEL, n, hub_material=SOFT)
        same = {"width": key.width, "height": key.height, "hub_material": SOFT}
        checks = [
            check_key(T.to("lbf*in"), d.to("in"), length, STEEL, **same)
            for length in (key.shear, key.crushing, key.length)
        ]
    assert (checks[0].n_shear, checks[1].n_crushing) == pytest.approx((n, n))
    assert checks[2].n >= n
    assert_steps_add_up(key)
    assert_steps_add_up(checks[2])


def fatigue(low, high, **given):
    given = {"d": "40 mm", "length": "25 mm", "material": STEEL} | given
    return key_fatigue(sl.Q(low, "N*m"), sl.Q(high, "N*m"), **given)


def test_fatigue_at_its_limits():
    stress = 10_000 / (12 * 25) * 3**0.5  # MPa, at 200 N·m
    steady, reversing = fatigue(200, 200), fatigue(-200, 200)
    assert (steady.n, steady.n_alternating) == (pytest.approx(500 / stress), math.inf)
    assert (reversing.n, reversing.n_mean) == (pytest.approx(reversing.Se.m / stress), math.inf)
    static = check_key("200 N*m", "40 mm", "25 mm", STEEL).n_shear
    assert (steady.n_yield, fatigue(-200, 50).n_yield) == pytest.approx((static, static))
    assert fatigue(-200, -50).n == fatigue(50, 200).n


def test_fatigue_does_not_count_shear_twice():
    assert fatigue(0, 200, convention="shigley10").endurance.load == 1


@pytest.mark.parametrize("convention", ["shigley11", "shigley10", "norton"])
@pytest.mark.parametrize("torques", [(0, 0), (0, 200), (-200, 50), (200, 200)])
def test_fatigue_working(convention, torques):
    for d in ("40 mm", "1.5 in"):
        assert_steps_add_up(fatigue(*torques, d=d, convention=convention, reliability="99 %"))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: key_section("6 mm"), "over 6 up to 200 mm"),
        (lambda: key_section("201 mm"), "over 6 up to 200 mm"),
        (lambda: key_section("7 in"), "over 0.3125 up to 6.5 in"),
        (lambda: key_section("4 in", "rectangular"), "no rectangular key"),
        (lambda: key_section("3/8 in", "rectangular"), "no rectangular key"),
        (lambda: key_section("1 in", "sqare"), 'Did you mean "square"'),
        (lambda: key_section(25), "d = 25 has no unit"),
        (lambda: key_length("70 N", "1 in", STEEL, 2), "torque = .* is a force"),
        (lambda: key_length("70 Nm", "1 in", STEEL, 0), "n = 0"),
        (lambda: key_length("70 Nm", "1 in", "1020 CD", 2), "material = "),
        (lambda: key_length("70 Nm", "1 in", STEEL, 2, hub_material="iron"), "hub_material = "),
        (lambda: key_length("70 Nm", "1 in", STEEL, 2, width="6 in"), "width = .* less than"),
        (lambda: key_length("70 Nm", "1 in", STEEL, 2, height="-6 mm"), "height = "),
        (lambda: key_length("70 Nm", "1 in", STEEL, 2, "6 mm", shape="square"), "omit width"),
        (lambda: check_key("70 Nm", "1 in", "0 mm", STEEL), "length = "),
        (lambda: fatigue(200, 100), "swapped"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(sl.InputError, match=message):
        make()


def test_a_given_section_needs_no_table():
    assert key_length("1 kN*m", "300 mm", STEEL, 3, "70 mm", "20 mm").crushing.m == pytest.approx(5)


def test_results_are_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        key_length("70 Nm", "1 in", STEEL, 2).length = sl.Q("1 in")
