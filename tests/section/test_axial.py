"""Axial force at a section, against Shigley's eqs. 6-55 and 6-56 written out in stresses."""

import math

import numpy as np
import pytest

import shaftlib as sl
from tests.helpers import assert_steps_add_up

STEEL = sl.Material(Sut="700 MPa", Sy="560 MPa")
LOADS = sl.Loads("70 N*m", "20 N*m", "15 N*m", "90 N*m", Fa="6 kN", Fm="-25 kN")
NOTCH = sl.Notch(Kt=2.0, Kts=1.6, Kta=2.4, q=0.8, qs=0.9)
CRITERIA = ["goodman", "gerber", "elliptic", "soderberg", "morrow", "swt", "norton"]


@pytest.mark.parametrize(
    ("convention", "kc"), [("shigley11", 0.85), ("shigley10", 0.85), ("norton", 0.7)]
)
@pytest.mark.parametrize("bore", [0, 18])
def test_stresses_and_safety_factors(convention, kc, bore):
    area, Z = math.pi * (30**2 - bore**2) / 4, math.pi * (30**4 - bore**4) / (32 * 30)
    Kf, Kfs, Kfa = 1.8, 1.54, 2.12
    Km, Ksm, Kam = (2.0, 1.6, 2.4) if convention == "norton" else (Kf, Kfs, Kfa)
    bent, pulled, twisted = Kf * 70e3 / Z, Kfa * 6e3 / area, Kfs * 15e3 / (2 * Z)
    steady, wound = Km * 20e3 / Z + Kam * 25e3 / area, Ksm * 90e3 / (2 * Z)
    alternating = math.hypot(bent + pulled / kc, 3**0.5 * twisted)
    mean = math.hypot(steady, 3**0.5 * wound)
    peak = math.hypot(bent + pulled + steady, 3**0.5 * (twisted + wound))
    check = sl.check_section(
        LOADS, STEEL, NOTCH, "30 mm", convention=convention, bore=f"{bore} mm", Se="200 MPa"
    )
    assert check.n == pytest.approx(1 / (alternating / 200 + mean / 700))
    assert check.n_yield == pytest.approx(560 / peak)
    assert_steps_add_up(check)
    factors = {"Kfm": Km, "Kfsm": Ksm, "Kfa": Kfa, "Kfam": Kam, "convention": convention}
    n = sl.safety_factor(LOADS, STEEL, "30 mm", "200 MPa", Kf, Kfs, bore=f"{bore} mm", **factors)
    assert n == pytest.approx(check.n)


@pytest.mark.parametrize("criterion", [*CRITERIA, "yield", "yield-mss"])
@pytest.mark.parametrize("hollow", [{}, {"bore": "25 mm"}, {"bore_ratio": 0.7}])
@pytest.mark.parametrize("loads", [LOADS, sl.Loads(Fa="40 kN", Fm="90 kN")])
def test_a_diameter_gives_back_its_safety_factor(criterion, hollow, loads):
    given = {"Se": "200 MPa", "Kf": 1.8, "Kfa": 2.1, "criterion": criterion, **hollow}
    d = sl.diameter(loads, STEEL, [1, 2.5], **given)
    assert sl.safety_factor(loads, STEEL, d, **given) == pytest.approx([1, 2.5], rel=1e-12)
    assert_steps_add_up(sl.explain_diameter(loads, STEEL, 2, **given))


def test_a_tie_is_sized_by_its_area():
    sized = sl.size_section(sl.Loads(Fm="100 kN"), STEEL, None, 2)
    assert sized.d.m_as("mm") == pytest.approx(math.sqrt(4 * 2 * 100e3 / (math.pi * 560)))
    forces = sl.Q([0, 100], "kN")
    d = sl.diameter(sl.Loads(Fm=forces), STEEL, 2, criterion="yield")
    assert d.m_as("mm") == pytest.approx([0, sized.d.m_as("mm")])
    assert sl.size_section(sl.Loads(Fm="9000 lbf"), STEEL, None, 2).d.units == sl.Q("1 in").units


def test_sizing_follows_the_notch():
    shoulder = sl.Shoulder(D_over_d=1.3, r_over_d=0.05)
    sized = sl.size_section(LOADS, STEEL, shoulder, 2)
    assert sl.check_section(LOADS, STEEL, shoulder, sized.d).n == pytest.approx(2)
    assert_steps_add_up(sized)


@pytest.mark.parametrize(
    ("notch", "Kta", "within"),
    [
        (sl.Shoulder(D_over_d=1.5, r_over_d=0.02), 3.0, 0.01),  # Shigley's table 7-1
        (sl.Shoulder(D_over_d=1.5, r_over_d=0.1), 1.9, 0.01),
        (sl.RingGroove(), 5.0, 0),
        (sl.Shoulder(D_over_d=1.1, r_over_d=0.05), 1.81, 0.03),  # Pilkey's polynomials
        (sl.Groove(D_over_d=1.1, r_over_d=0.05), 2.52, 0.03),
        (sl.Groove(D_over_d=1.5, r_over_d=0.1), 2.31, 0.03),
        (sl.Keyseat(Kt=2.5), 2.5, 0),
        (sl.Shoulder(Kt=2.2, Kts=1.5), 2.2, 0),
        (sl.Keyseat(Kta=2.9), 2.9, 0),
    ],
)
def test_the_factor_in_tension(notch, Kta, within):
    factors = sl.notch_factors(notch, STEEL, "40 mm", axial=True)
    assert factors.Kta == pytest.approx(Kta, rel=within + 1e-12)
    assert factors.Kfa == pytest.approx(1 + factors.q * (factors.Kta - 1))
    assert sl.notch_factors(notch, STEEL, "40 mm").Kfa == factors.Kfa
    assert_steps_add_up(factors)


@pytest.mark.parametrize("bore", [0, 4, 24])
def test_a_cross_hole_in_tension_has_three_on_the_net_area(bore):
    y, z = np.meshgrid(*[np.linspace(-20, 20, 2000)] * 2)
    metal = (np.hypot(y, z) < 20) & (np.hypot(y, z) >= bore / 2)
    net = (metal & (abs(y) > 4)).sum() / metal.sum()
    factors = sl.notch_factors(sl.CrossHole("8 mm"), STEEL, "40 mm", bore=f"{bore} mm")
    assert factors.Kta == pytest.approx(3 / net, rel=2e-3)


def test_b106_takes_no_alternating_force():
    with pytest.raises(sl.InputError, match="Fa is not zero"):
        sl.check_section(sl.Loads(Ma="9 N*m", Fa="1 kN"), STEEL, None, "20 mm", "b106")
