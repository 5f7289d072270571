"""Quantities that the user has worked out, in our registry or in their own."""

import math
import operator

import pint
import pytest
from pytest import approx

import shaftlib as sl
from shaftlib import Q
from shaftlib.base import units
from shaftlib.workbook.exercises.answers import Numeric
from tests.shaft.examples import bar

THEIRS = pint.UnitRegistry()
EI = Q("200 GPa") * Q("1e5 mm^4")


@pytest.mark.parametrize(
    ("value", "kind", "expected"),
    [
        (Q("10 kW") / Q("1500 rpm"), units.TORQUE, 200 / math.pi),
        (Q("10 kW") / Q("25 Hz"), units.TORQUE, 200 / math.pi),
        (Q("10 kW") / Q("100 rad/s"), units.TORQUE, 100),
        (10 * THEIRS.kW / (1500 * THEIRS.rpm), units.TORQUE, 200 / math.pi),
        (Q("10 kW") / Q("1500 rpm") / Q("50 mm"), units.FORCE, 4000 / math.pi),
        (Q("100 N*m") * Q("1500 rpm"), units.POWER, 5000 * math.pi),
        (Q("2 kg") * Q("1 mm") * Q("3000 rpm") ** 2, units.FORCE, 20 * math.pi**2),
        (Q("0.002 rad") * Q("300 mm"), units.LENGTH, 6e-4),
        ((Q("27 N*m") / Q("1 MPa")) ** (1 / 3), units.LENGTH, 0.03),
        ((Q("10 kW") / Q("10 rad/s") / Q("1000 MPa")) ** (1 / 3), units.LENGTH, 0.01),
        ((Q("3 N*m") ** 2 + Q("4000 N*mm") ** 2) ** 0.5, units.MOMENT, 5),
        (Q("1 kN") * Q("2 m") ** 2 / (16 * EI), units.ANGLE, 0.0125),
    ],
    ids=str,
)
def test_what_arithmetic_leaves_is_read_as_an_argument_and_as_an_answer(value, kind, expected):
    assert units.si(value, kind) == approx(expected)
    assert Numeric(Q(expected, kind.inside), kind).judge(value)


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        ((16 * Q("15 kW") / Q("1450 rpm") / (math.pi * Q("40 MPa"))) ** (1 / 3), "mm", 23.256),
        (Q("2 kN") * Q("30 mm"), "Nm", 60),
        (Q("3 MPa"), "N/mm2", 3),
        (Q("25 Hz"), "U/min", 1500),
        (Q("735.5 W"), "PS", 1),
    ],
    ids=str,
)
def test_it_converts_where_pint_alone_would_not(value, unit, expected):
    assert value.m_as(unit) == value.to(unit).magnitude == approx(expected, rel=1e-4)


@pytest.mark.parametrize("unit", ["Nm", "kg", "nonsense", "°C"])
def test_a_conversion_that_makes_no_sense_is_still_refused(unit):
    with pytest.raises(pint.PintError):
        Q("1 mm").to(unit)


def test_power_over_a_speed_that_may_lack_its_2_pi_is_not_taken_in_silence():
    with pytest.warns(sl.RangeWarning, match="holds no 2π"):
        sl.Loads(Tm=15 * THEIRS.kW / (1450 / THEIRS.min))
    with pytest.raises(sl.InputError, match="speed in rpm or rad/s"):
        sl.Loads(Tm=15 * THEIRS.kW / (math.tau * 25 * THEIRS.Hz))


def test_power_over_speed_shows_as_a_torque_in_its_own_system():
    assert f"{sl.Loads(Tm=Q('10 kW') / Q('1500 rpm')).Tm:.2f}" == "63.66 N·m"
    assert f"{sl.Loads(Tm=Q('1 hp') / Q('1 rpm')).Tm:.0f}" == "63025 lbf·in"


def test_a_shaft_of_computed_values_is_saved_and_loaded(tmp_path):
    T, d = Q("10 kW") / Q("1500 rpm"), (Q("64 N*m") / Q("1 MPa")) ** (1 / 3)
    shaft = bar(torques=[sl.Torque(0, T), sl.Torque("1 m", -T)]).replace_part("segment", 1, d=d)
    shaft.save(tmp_path / "a.toml")
    again = sl.load_shaft(tmp_path / "a.toml")
    assert again == shaft and again.diameter(0).m_as("mm") == approx(40)
    assert again.solve().torque("0.5 m").m_as("N*m") == approx(-200 / math.pi)


def test_a_speed_times_a_time_is_so_many_cycles_and_no_other_number():
    line = {"material": sl.material("1045 CD"), "Se": "200 MPa"}
    cycles = Q("1000 rpm") * Q("2 h")
    assert sl.fatigue_strength(cycles, **line) / sl.fatigue_strength(120e3, **line) == approx(1)
    with pytest.raises(sl.InputError, match="a plain number is needed"):
        units.number(cycles, "n")
    assert units.number(Q("100 rad/s") ** 2 * Q("1 mm") / Q("10 m/s^2"), "n") == approx(1)


@pytest.mark.parametrize(
    ("value", "kind", "cure"),
    [
        ((Q("1e6 N/m") / Q("1 kg")) ** 0.5, units.SPEED, r'Q\("1 rad"\).*Q\("1 rev"\)'),
        (Q("1 mm") / Q("500 mm"), units.ANGLE, r'Q\("1 rad"\)'),
        (Q("20 %"), units.ANGLE, "an angle is needed"),
        ("70 N*m/rad", units.TORQUE, "a torque is needed"),
    ],
    ids=str,
)
def test_what_could_mean_two_things_is_refused(value, kind, cure):
    with pytest.raises(sl.InputError, match=cure):
        units.si(value, kind)


@pytest.mark.parametrize("combine", [operator.mul, operator.truediv, operator.add, operator.lt])
def test_mixing_registries_gives_the_cure_which_works(combine):
    ours, theirs = sl.preferred_size("27 mm"), 2 * THEIRS.cm
    for pair in (ours, theirs), (theirs, ours):
        with pytest.raises(ValueError, match=r"Write sl\.Q\(yours\)"):
            combine(*pair)
    assert combine(ours, Q(theirs)) == combine(Q("28 mm"), Q("2 cm"))


def test_the_errors_of_other_registries_are_left_alone():
    with pytest.raises(ValueError, match="different registries"):
        2 * THEIRS.cm * pint.Quantity("1 m")


@pytest.mark.parametrize(
    "speed",
    [(1500 * THEIRS.rpm).to("Hz"), (1500 * THEIRS.rpm).to("1/min"), Q("1500 rpm").to("1/min")],
    ids=str,
)
def test_a_speed_in_which_pint_counted_radians_is_warned_of(speed):
    with pytest.warns(sl.RangeWarning, match="2π times too high"):
        sl.torque("10 kW", speed)


@pytest.mark.parametrize("speed", [25 * THEIRS.Hz, 1450 / 60 * THEIRS.Hz, 1450 / THEIRS.minute])
def test_a_speed_that_was_typed_is_not(speed):
    turns = speed.m_as("1/s")
    assert sl.torque("1 kW", speed).m_as("N*m") == approx(1000 / (math.tau * turns))
