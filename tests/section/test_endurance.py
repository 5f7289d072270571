"""Marin's factors and the S-N line. US coefficients are the printed ones, not our SI ones."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shaftlib as sl
from tests.helpers import assert_steps_add_up

CONVENTIONS = ["shigley10", "shigley11", "norton"]


def steel(Sut):
    return sl.Material(Sut=Sut, Sy=0.7 * sl.Q(Sut))


def limit(Sut="100 kpsi", d="1 in", **options):
    result = sl.endurance_limit(steel(Sut), d, **options)
    assert_steps_add_up(result)
    return result


@pytest.mark.parametrize(
    ("finish", "older", "newer"),
    [
        ("ground", (1.34, -0.085), (1.21, -0.067)),
        ("machined", (2.70, -0.265), (2.00, -0.217)),
        ("hot-rolled", (14.4, -0.718), (11.0, -0.650)),
        ("as-forged", (39.9, -0.995), (12.7, -0.758)),
    ],
)
def test_surface(finish, older, newer):
    for convention, (a, b) in zip(CONVENTIONS, (older, newer, older), strict=True):
        for kpsi in (60, 180):
            ka = limit(f"{kpsi} kpsi", finish=finish, convention=convention).surface
            assert ka == pytest.approx(a * kpsi**b, rel=0.0025)


def test_caps():
    assert limit("200 MPa", finish="ground", convention="norton").surface == 1
    assert limit("1700 MPa").Se_prime.m_as("MPa") == pytest.approx(700)


@pytest.mark.parametrize(
    ("inches", "expected"),
    [
        (0.2, (0.879 * 0.2**-0.107, 1, 1)),
        (2, (0.879 * 2**-0.107, 0.879 * 2**-0.107, 0.869 * 2**-0.097)),
        (5, (0.91 * 5**-0.157, 0.91 * 5**-0.157, 0.869 * 5**-0.097)),
        (10, (0.91 * 10**-0.157, 0.91 * 10**-0.157, 0.6)),
    ],
)
def test_size(inches, expected):
    kb = [limit(d=f"{inches} in", convention=convention).size for convention in CONVENTIONS]
    assert kb == pytest.approx(expected, rel=0.0025)


@pytest.mark.parametrize(
    ("d", "line"), [("30 mm", "kb = 1.24 d^(-0.107)"), ("80 mm", "kb = 1.51 d^(-0.157)")]
)
def test_the_working_shows_the_size_formula_that_applies(d, line):
    assert line in limit("700 MPa", d, convention="shigley10").text()


def test_size_beyond_the_fit_warns_at_the_callers_line_and_is_safe():
    with pytest.warns(sl.RangeWarning, match=r"kb = 0\.6 is used") as caught:
        result = limit(d="300 mm")
    assert result.size == 0.6 < 1.51 * 300**-0.157
    assert caught[0].filename == __file__
    assert "Caution" in result.markdown()
    with pytest.warns(sl.RangeWarning, match="from 2.79"):
        assert limit(d="1 mm", convention="shigley10").size == pytest.approx(1.24 * 2.79**-0.107)


def test_load():
    for loading, expected in {"axial": [0.85, 0.85, 0.7], "torsion": [0.59, 0.59, 1]}.items():
        assert [limit(loading=loading, convention=c).load for c in CONVENTIONS] == expected
    assert limit(loading="axial").size == limit(d=None, loading="axial").size == 1


@pytest.mark.parametrize(
    ("convention", "temperature", "kd"),
    [
        ("shigley11", "200 °C", 1.024),
        ("shigley11", "392 °F", 1.024),
        ("shigley10", "300 °C", 0.977),
        ("norton", "450 °C", 1),
        ("norton", "500 °C", 0.71),
        ("norton", "68 °F", 1),
    ],
)
def test_temperature(convention, temperature, kd):
    found = limit(temperature=temperature, convention=convention).temperature
    assert found == pytest.approx(kd, abs=0.0005)


def test_temperature_follows_table_6_4():
    ratios = {20: 1, 100: 1.02, 200: 1.02, 300: 0.975, 400: 0.9, 500: 0.768}
    kd = [limit(temperature=f"{T} °C", convention="shigley10").temperature for T in ratios]
    assert kd == pytest.approx(list(ratios.values()), rel=0.01)


def test_temperature_beyond_the_fit():
    with pytest.warns(sl.RangeWarning, match="brittle"):
        assert limit(temperature="-40 °C").temperature == 1
    with pytest.warns(sl.RangeWarning, match="creep"):
        assert limit(temperature="550 °C").temperature == pytest.approx(0.672, abs=0.01)


@pytest.mark.parametrize(
    ("reliability", "ke"),
    [
        *((R, 0.897) for R in (0.9, 90, "90 %", "90%", "0,9", "90 percent")),
        *((50, 1), (95, 0.868), (99, 0.814), (99.9, 0.753), (0.9999, 0.702), (99.9999, 0.620)),
    ],
)
def test_reliability(reliability, ke):
    assert limit(reliability=reliability).reliability == pytest.approx(ke, abs=0.0005)


@pytest.mark.parametrize(
    "bad",
    [
        *({"reliability": R} for R in (1, 100, 0.1, 10, "0.9 %", "9000 %", math.nan)),
        *({"temperature": T} for T in (200, "700 °C", "-300 °C")),
        *({"d": None}, {"ka": 0}, {"kb": 85}, {"finish": "shiny"}, {"loading": "shear"}),
    ],
    ids=str,
)
def test_bad_input_is_named(bad):
    with pytest.raises(sl.InputError, match=f"^{next(iter(bad))} "):
        limit(**bad)


def test_factors_given_outright():
    Se = limit(d=None, ka=0.9, kb=0.8, kc=0.7, kd=0.6, ke=0.5).Se
    assert Se.magnitude == pytest.approx(0.9 * 0.8 * 0.7 * 0.6 * 0.5 * 50)


@pytest.mark.parametrize(
    ("kpsi", "older", "newer"),
    [(60, 0.9, 0.9), (70, 0.899, 0.898), (100, 0.844, 0.849), (150, 0.798, 0.795)],
)
def test_fraction_at_a_thousand_cycles(kpsi, older, newer):
    lines = [sl.sn_line(steel(f"{kpsi} kpsi"), "20 kpsi", convention=c) for c in CONVENTIONS]
    assert lines[0].f == pytest.approx(older, abs=0.0005)
    # The 11th edition's kpsi and MPa quadratics are rounded separately, and differ by this much.
    assert lines[1].f == pytest.approx(newer, abs=0.005)
    assert lines[2].f == 0.9
    for line in lines:
        assert_steps_add_up(line)


def test_fraction_at_the_ends_and_in_the_books_example():
    def f(Sut, **options):
        return sl.sn_line(steel(Sut), "20 kpsi", **options).f

    assert f("105 kpsi", convention="shigley10") == pytest.approx(0.837, abs=0.0005)
    in_kpsi = 250 / 200 * 2000 ** (-math.log10(250 / 100) / math.log10(2e6))
    assert f("200 kpsi", convention="shigley10") == pytest.approx(in_kpsi, abs=0.0005)
    assert f("200 kpsi") == pytest.approx(0.776, abs=0.005)
    assert f("100 kpsi", convention="norton", loading="axial") == 0.75
    with pytest.warns(sl.RangeWarning, match="f = 0.75"):
        assert f("220 kpsi") == 0.75


@pytest.mark.parametrize("convention", ["shigley10", "shigley11"])
def test_a_rougher_finish_gains_only_on_a_very_soft_steel_and_little(convention):
    def gain(MPa):
        ka = [
            sl.endurance_limit(steel(f"{MPa} MPa"), "1 in", finish, convention=convention).surface
            for finish in ("ground", "machined", "hot-rolled", "as-forged")
        ]
        return max(rough / smooth for smooth, rough in itertools.combinations(ka, 2))

    assert max(map(gain, range(360, 2000, 40))) <= 1
    assert 1 < gain(300) < 1.08  # the softest steel of the tables


LINE = {"material": steel("600 MPa"), "Se": "200 MPa", "f": 0.85}


def test_the_line_is_straight_on_log_axes():
    Sf = sl.fatigue_strength([1e3, 10**4.5, 1e6, 1e9, math.inf], **LINE).m_as("MPa")
    assert Sf == pytest.approx([510, math.sqrt(510 * 200), 200, 200, 200])
    for typed in ("10^5", "1e5 cycles", "100 000"):
        assert sl.fatigue_strength(typed, **LINE) == sl.fatigue_strength(1e5, **LINE)


@pytest.mark.filterwarnings("ignore:The peak stress is above Sy")
@given(st.floats(1001, 999_999))
def test_life_and_strength_are_inverses(cycles):
    assert sl.life(sl.fatigue_strength(cycles, **LINE).to("psi"), **LINE) == pytest.approx(cycles)


@pytest.mark.filterwarnings("ignore:The peak stress is above Sy")
def test_life_at_the_ends_of_the_line():
    with pytest.warns(sl.RangeWarning, match="1000 cycles"):
        N = sl.life(sl.Q([0, 200, 510, math.sqrt(510 * 600), 600, 601], "MPa"), **LINE)
    assert list(N) == pytest.approx([np.inf, np.inf, 1000, math.sqrt(1000), 1, 0])


@pytest.mark.parametrize(
    ("criterion", "mean", "MPa"),
    [
        ("goodman", 300, 200),
        ("gerber", 300, 400 / 3),
        ("soderberg", 210, 200),
        ("elliptic", 252, 125),
        ("morrow", 315, 150),
        ("swt", 300, 200),
        ("gerber", -300, 100),
        ("goodman", 600, math.inf),
    ],
)
def test_reversed_stress(criterion, mean, MPa):
    found = sl.reversed_stress("100 MPa", f"{mean} MPa", LINE["material"], criterion)
    assert found.m_as("MPa") == pytest.approx(MPa)


@pytest.mark.parametrize("bad", [{"cycles": 0.5}, {"f": 85}, {"Se": "550 MPa"}], ids=str)
def test_a_bad_line(bad):
    with pytest.raises(sl.InputError, match=f"^{next(iter(bad))} = "):
        sl.fatigue_strength(**{"cycles": 1e4} | LINE | bad)
