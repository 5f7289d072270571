"""A problem that gives Kf, Kfs and Se outright."""

import math

import pytest
from pytest import approx

import shaftlib as sl
from tests.helpers import assert_steps_add_up
from tests.shaft.examples import bar

# Shigley's problem 7-1, whose Goodman diameter for n = 2 is 27.27 mm.
LOADS = sl.Loads(Ma="70 N*m", Mm="55 N*m", Ta="45 N*m", Tm="35 N*m")
STEEL, SE = sl.Material(Sut="700 MPa", Sy="560 MPa"), "210 MPa"


@pytest.mark.parametrize("kind", [sl.Notch, sl.Shoulder, sl.Keyseat, sl.RingGroove])
@pytest.mark.parametrize("more", [{}, {"r": "0.1 mm"}, {"Kt": 2.5, "Kts": 1.8}])
def test_they_are_used_as_they_are(kind, more):
    notch = kind(Kf=2.2, Kfs=1.8, **more)
    check = sl.check_section(LOADS, STEEL, notch, "27.27 mm", Se=SE)
    assert (check.Kf, check.Kfs, check.n) == (2.2, 1.8, approx(2, abs=0.001))
    assert check.text().count("[given]") == 3 + 2 * ("Kt" in more) and "Marin" not in check.text()
    assert_steps_add_up(check)
    assert sl.size_section(LOADS, STEEL, notch, 2, Se=SE).d.m_as("mm") == approx(27.27, abs=0.005)


def test_a_factor_that_is_not_given_is_still_found():
    found = sl.notch_factors(sl.Keyseat(Kf=1.6), sl.material("1018 CD"), "50 mm")
    assert (found.Kf, found.Kfs) == (1.6, approx(2.4, abs=0.05))  # Shigley's problem 7-21


def test_a_whole_shaft_takes_them_too(tmp_path):
    shaft = bar(forces=[sl.Force("0.5 m", "1 kN")], keyseats=[sl.KeyseatAt("0.5 m", Kf=2, Kfs=3)])
    shaft.save(tmp_path / "a.toml")
    found = sl.review(sl.load_shaft(tmp_path / "a.toml"))
    assert found.governing.n_yield == approx(390e6 / (2 * 32 * 250 / (math.pi * 0.04**3)))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sl.Notch(Kf=2, q=0.8), "Kf and q are both given"),
        (lambda: sl.KeyseatAt(0, Kfs=2, qs=0.8), "Kfs and qs are both given"),
        (lambda: sl.Notch(Kf=2, Kt=1.8), "Kf = 2 is above Kt = 1.8"),
        (lambda: sl.Notch(Kf=0.5), "Kf = 0.5 must be at least 1"),
        (lambda: sl.check_section(LOADS, STEEL, None, "1 in", Se="800 MPa"), "above Sut"),
        (lambda: sl.check_section(LOADS, STEEL, None, "1 in", Se=SE, kb=0.9), "Se and kb"),
        (lambda: sl.size_section(LOADS, STEEL, None, 2, Se=SE, finish="ground"), "Se and finish"),
        (lambda: sl.size_section(LOADS, STEEL, None, 2, Se=SE, reliability=0.9), "and reliability"),
    ],
)
def test_what_contradicts_them_is_refused(call, words):
    with pytest.raises(sl.InputError, match=words):
        call()
