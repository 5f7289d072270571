"""Quantities as people type them."""

import copy
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pint
import pytest

import shaftlib as sl
from shaftlib.base import units
from shaftlib.base.errors import quiet
from shaftlib.base.units import (
    ANGLE,
    EXPANSION,
    FORCE,
    LENGTH,
    MASS,
    MOMENT,
    POWER,
    SPEED,
    STRESS,
    TEMPERATURE,
)
from tests.shaft.examples import bar

INCH, POUND = 0.0254, 0.45359237  # by definition
LBF = POUND * 9.80665
PSI = LBF / INCH**2

TYPED = [
    (LENGTH, 1.25 * INCH, ["1 1/4 in", '1-1/4"', "1¼ in", "1 ¼″", "1 1⁄4 IN", "5/4in", "1.25 in."]),
    (LENGTH, 2 * INCH, ['2"', "2”", "2''", "2 inches", "2000 thou", "+2 in", "2. in"]),
    (LENGTH, -1.25 * INCH, ["-1 1/4 in", '−1-1/4"']),
    (LENGTH, 0.0015, ["1,5 mm", "1,50 mm", ".15 cm", "0,001500 m", "1500 µm", "1500 μm"]),
    (LENGTH, 0.025, ["25mm", "Ø25 mm", "⌀ 25 mm", "25 mm Ø", " 25\u00a0MM\n", "25 millimetres"]),
    (FORCE, -3000, ["−3 kN", "–3 KN", "- 3 kN", "-3e3 N", "-3×10³ N", "-3 x 10^3 N", "-3'000 N"]),
    (FORCE, 1500.5, ["1,500.5 N", "1.500,5 N", "1 500,5 N", "1\u202f500.5 N"]),
    (FORCE, 1000, ["10^3 N", "10³ N", "100 daN", "0.001 MN", "1e6 mN"]),
    (FORCE, 600 * LBF, ["600 lb", "600 lbs", "600 LBF", "600 pounds", "600 lb_f", "0.6 kips"]),
    (MASS, 600 * POUND, ["600 lb", "600 lbs", "600 lbm"]),
    (MOMENT, 70, ["70 Nm", "70 N-m", "70 N·m", "70 N.m", "70 N m", "70 NM", "70 N M", "7e4 Nmm"]),
    (MOMENT, 3000, ["3 kNm", "3 kN⋅m", "3 newton kilometers", "3e6 mNm", "0.003 MNm"]),
    (MOMENT, 1500 * LBF * INCH, ["1500 in-lb", "125 ft-lbs", "1500 lb.-in.", "1.5 kip·in"]),
    (STRESS, 24500 * PSI, ["24 500 psi", "24.5 ksi", "24.5 KPSI", "24500 lb/in²", "0.0245 Mpsi"]),
    (STRESS, 1234567, ["1,234,567 Pa", "1.234.567 Pa", "1 234 567 Pa"]),
    (STRESS, 560e6, ["560 Mpa", "560 mpa", "560 N/mm2", "560 N mm⁻²", "560 N/(mm*mm)"]),
    (SPEED, 40 * math.pi, ["1200 RPM", "1200 rev/min", "1200 1/min", "20 Hz", "1200 min⁻¹"]),
    (SPEED, 40 * math.pi, ["1200 r/min", "1200 r.p.m.", "1200 rev per min", "0.02 kHz", "20 1/s"]),
    (POWER, 275 * 12 * INCH * LBF, ["½ HP", "1/2 hp", "0,5 bhp"]),
    (SPEED, 40 * math.pi, ["1200 U/min", "1200 Upm", "1200 tr/mn", "1200 giri/min", "1200 t/min"]),
    (
        SPEED,
        40 * math.pi,
        ["1200 obr/min", "1200 ot./min", "1200 об/мин", "1200 d/dk", "20 r.p.s."],
    ),
    (POWER, 75 * 9.80665, ["1 PS", "1 CV", "1 ch", "1 pk", "1 л.с.", "75 kgf-m/sec"]),
    (SPEED, 125, ["125 rd/s", "125 rad/sec"]),
    (POWER, 7500, ["7.5 KW", "7.5 k.W.", "7500 Watts", "7,5 кВт"]),
    (POWER, 550 * 12 * INCH * LBF, ["1 H.P.", "1 B.H.P"]),
    (MOMENT, 98.0665, ["10 kg-m", "10 kgm", "1000 kg.cm", "10 kpm", "10 mkg", "1000 kgf-cm"]),
    (MOMENT, 70, ["7 daNm", "7 m.daN", "7 kNcm", "70 Н·м", "70000 N-mm"]),
    (STRESS, 98.0665e6, ["10 kg/mm2", "1000 kg/cm²", "10 kp/mm2", "1000 kg/sq.cm"]),
    (STRESS, 560e6, ["560 MN/m2", "56 daN/mm²", "56 hbar", "560 Nmm-2", "560 N/sq mm", "560 МПа"]),
    (LENGTH, 1.5, ["1.5 mtr", "1.5 Metres", "1500 мм", "150 cms"]),
    (MASS, 2000, ["2 t", "2 tonnes", "2000 Kgs"]),
    (ANGLE, math.pi / 9, ["20 Grad", "20 degrés", "20 gradi"]),
    (ANGLE, math.pi / 9, ["20°", "20 deg", "20º", "20 Degrees"]),
    (TEMPERATURE, (550 + 459.67) / 1.8, ["550 °F", "550F", "550 deg F", "550 ℉"]),
    (TEMPERATURE, 273.15, ["0 °C", "32 °F", "273.15 K"]),
    (EXPANSION, 10.8e-6, ["10.8e-6 /K", "10.8e-6 1/°C", "6e-6 /°F", "6e-6 in/in/°F"]),
]


@pytest.mark.parametrize(
    ("text", "kind", "expected"), [(t, kind, x) for kind, x, texts in TYPED for t in texts]
)
def test_reads_what_was_meant(text, kind, expected):
    assert units.si(text, kind) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        *("", "mm", "nan mm", "inf mm", "1e999 mm", "1/0 in", "1.2.3 mm", "1,23,456 mm", "--1 mm"),
        *("20-25 mm", "2*3 mm", "1+1 mm", "2**3 mm", "25 mm + 1 in", "9**9**9 mm", "25 5 mm"),
        *("1 5/4 in", "1 000/3 in", "1'6\"", "1 ft 6 in", "20°3'", "1Ø5 mm", "1Ø mm", "2 - 1 /s"),
        *("25 pin", "25 mmm", "70 nm", "3 dB", "1 N/m*s", "1 __class__", "1 " + "g^9*" * 20 + "g"),
    ],
)
def test_refuses_what_it_could_only_guess(text):
    with pytest.raises(sl.InputError, match=r"^quantity = "):
        sl.Q(text)


@pytest.mark.parametrize("text", ["12.000 N", "-250.000 Nmm", "1.475 U/min", "1.450 min⁻¹"])
def test_a_point_that_may_mark_thousands_is_warned_of(text):
    with pytest.warns(sl.RangeWarning, match=f'write "{text.replace(".", "")}"'):
        assert sl.Q(text).magnitude == float(text.split()[0])


def test_so_it_is_in_a_count_of_cycles_and_in_a_review():
    with pytest.warns(sl.RangeWarning) as caught:
        sl.fatigue_strength("50.000", sl.material("1045 CD"), "200 MPa")
    assert 'write "50000 cycles"' in str(caught[0].message)
    with quiet():  # as the command line loads a file
        found = sl.review(bar(forces=[sl.Force("0.500 m", "12.000 N")], name="1.000 N"))
    assert [line[:26] for line in found.cautions] == ['"12.000 N" is read as 12 N']


def test_a_comma_before_three_digits_offers_both_readings():
    with pytest.raises(sl.InputError, match=r'"1500 N" or "1\.5 N"'):
        sl.Q("1,500 N")


@pytest.mark.parametrize(
    ("value", "kind", "words"),
    [
        (25, LENGTH, "x = 25 has no unit, but a length is needed"),
        ("25", LENGTH, "has no unit"),
        (20, ANGLE, "has no unit, but an angle"),
        (0, TEMPERATURE, "has no unit"),
        ("70 N", MOMENT, 'x = "70 N" is a force, but a bending moment is needed, such as "70 N'),
        ("125 ft/lb", MOMENT, "a bending moment is needed"),
        ("600 kg", FORCE, "is a mass"),
        ("600 kg", FORCE, "write kgf"),
        ("20 grad", ANGLE, 'ambiguous: write "deg"'),
        ("1,20,000 N-mm", MOMENT, "write 120000"),
        ("-25 mm", LENGTH, "greater than zero"),
        (0, LENGTH, "greater than zero"),
        ("1e40 m", LENGTH, "too large"),
        ("1e-40 m", LENGTH, "too small"),
        (sl.Q(math.nan, "mm"), LENGTH, "not a finite number"),
        (sl.Q([math.inf, -math.inf], "mm"), LENGTH, "not a finite number"),
        (sl.Q([1e308], "km"), LENGTH, "too large"),
        (sl.Q([1, 2], "mm"), LENGTH, "a single value"),
        (sl.Q("200 °C") - sl.Q("20 °C"), TEMPERATURE, "is a difference"),
        ((sl.Q("1e6 N/m") / sl.Q("1 kg")) ** 0.5, SPEED, "rad/s"),
        (["20 mm", "25 mm"], LENGTH, "give the numbers one unit"),
        ([sl.Q("20 mm"), sl.Q("1 in")], LENGTH, "give the numbers one unit"),
        *((odd, LENGTH, "not a number") for odd in (None, True, 1j, b"25", {}, [], [[1], [1, 2]])),
        pytest.param(10**5000, LENGTH, "not a number", id="huge"),
    ],
)
def test_an_error_names_the_argument_and_what_is_wanted(value, kind, words):
    with pytest.raises(sl.InputError, match=r"^x ") as raised:
        units.si(value, kind, "x", "positive")
    assert words in str(raised.value)


def test_an_error_repeats_no_control_characters():
    with pytest.raises(sl.InputError) as raised:
        sl.Q("25 \x1b[2Jmm\ud800")
    assert str(raised.value).isprintable()


def test_bare_zero_is_allowed():
    assert units.si(0, MOMENT) == units.si("0", LENGTH) == 0


@pytest.mark.parametrize("x", [2, 2.0, "2", np.int8(2), np.array(2.0), Fraction(2), Decimal(2)])
def test_plain_numbers_of_any_type(x):
    assert units.number(x, "n") == 2
    assert type(units.number(x, "n")) is float


@pytest.mark.parametrize("unit", ["1/4 in", "000 mm", "mm" * 200, 5])
def test_a_unit_argument_holds_only_a_unit(unit):
    with pytest.raises(sl.InputError, match=r"^unit = "):
        sl.Q(5, unit)


def test_hertz_counts_turns():
    assert sl.Q("125.66 rad/s").m_as("Hz") == pytest.approx(20, abs=0.001)
    assert sl.Q("20 Hz").m_as("rev/min") == pytest.approx(1200)
    assert sl.torque("10 kW", "25 Hz").m_as("N*m") == pytest.approx(63.66, abs=0.005)
    assert sl.torque("½ hp", "400 rpm").magnitude == pytest.approx(78.78, abs=0.005)


def test_quantities_of_another_registry():
    other = pint.UnitRegistry()
    assert units.si(2 * other.inch, LENGTH) == pytest.approx(2 * INCH)
    assert units.si(3 * other.kN * other.dm, MOMENT) == pytest.approx(300)
    assert units.si(other.Quantity(100, "degC"), TEMPERATURE) == pytest.approx(373.15)
    for speed in (20 * other.Hz, 1200 * other.rpm, 1200 / other.minute):
        assert units.si(speed, SPEED) == pytest.approx(40 * math.pi)
    assert units.si_array(np.array([1, 2]) * other.mm, LENGTH) == pytest.approx([1e-3, 2e-3])
    assert other.Quantity("1 Hz").m_as("rad/s") == 1  # ours leaves it alone
    with pytest.raises(sl.InputError, match="is a mass"):
        units.si(600 * other.lb, FORCE)


def test_copies_keep_their_meaning():
    speed = sl.Q("0.02 kHz")
    for twin in (copy.deepcopy(speed), pickle.loads(pickle.dumps(speed))):
        assert twin == speed
        assert twin.m_as("rpm") == pytest.approx(1200)


def test_a_quantity_pickled_by_the_first_release_loads():
    stored = b"cshaftlib.units\n_unpickled\np0\n(F20.0\n(dp1\nVhertz\np2\nI1\nstp3\nRp4\n."
    assert pickle.loads(stored).m_as("rpm") == pytest.approx(1200)


def test_the_system_is_that_of_the_first_value_that_shows_one():
    assert units.system_of(None, "0 mm", "20 Hz", "68 kpsi", "1 mm") == "US"
    assert units.system_of(sl.Q([0, 1], "ft"), "1 mm") == "US"
    assert units.system_of("1 PS", "1 in") == units.system_of(0) == "SI"


def test_formatting():
    d = sl.Q("20.123456789 mm")
    assert (str(d), f"{d:.1f}", f"{d:>12}") == ("20.1235 mm", "20.1 mm", "  20.1235 mm")
