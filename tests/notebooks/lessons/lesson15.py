"""Lesson 15: other numbers that a student might try, and the figures that its text quotes."""

import math

import pytest

import shaftlib as sl
from shaftlib.workbook import explorer

CHANGES = {
    '"hand": "right"': '"hand": "left"',
    '"1 hp", "1800 rpm"': '"3 kW", "1450 rpm"',
    '"apex": "right"': '"apex": "left"',
    '"f": 0.022': '"f": 0.1',
    '"Fm": "60 kN"': '"Fm": "9000 lbf"',
    'Fa="14 kN", Fm="14 kN"': 'Fa="5 kN", Fm="5 kN"',
}


def quoted(motor, solution, load, by_hand, chain, angled, shoulder, steel, bar, trials, sized):
    assert round(chain.m_as("lbf")) == 815
    assert round(18 / (12 * math.cos(math.radians(30))), 3) == 1.732
    assert by_hand.m_as("lbf") == pytest.approx(solution.reactions[1].y.m_as("lbf"))
    assert round(solution.moment("13 in").m_as("lbf*in"), 1) == 20.2
    peak = solution.maximum("moment")
    assert (round(peak.value.m_as("lbf*in")), round(peak.x.m_as("in"), 6)) == (125, 10)
    # With no couple, the overhang is a plain lever.
    assert round(3 * load.resultant.m_as("lbf")) == 132
    assert round(0.3 * load.y.m_as("lbf"), 1) == -5.1
    assert all(solution.axial(x).m < 0 for x in ("1 in", "12 in"))
    A, B = motor.bearings
    at_B = motor.replace(bearings=[A.replace(locating=False), B.replace(locating=True)]).solve()
    assert at_B.axial("9 in").m == 0 > at_B.axial("12 in").m
    rollers = [sl.Bearing(bearing.x, "cylindrical roller") for bearing in (A, B)]
    assert "no bearing to take it" in sl.review(motor.replace(bearings=rollers)).summary()

    assert round(math.degrees(math.atan(3.88 / 1.3)), 2) == 71.48
    gear = angled.shaft.point_loads[0]
    assert (round(gear.y.m_as("lbf")), round(gear.xy.m_as("lbf*in"))) == (-104, 1205)
    assert angled.moment(gear.x, "xy", "left").m > 0 > angled.moment(gear.x, "xy", "right").m

    assert round(shoulder.Kt, 2) == 1.36 and shoulder.Kta > shoulder.Kt
    assert steel.Sut == sl.Q("590 MPa") and bar.n < 1
    assert round(math.pi * 15.554**2 / 4) == 190
    assert round(100 * float(sized / trials[1] - 1)) == 19
    assert trials[-1].m_as("mm") == pytest.approx(sized.m_as("mm"), abs=0.05)

    # The explorer's goal needs the other hand.
    def both(dp, hand):
        shown = explorer("15", dp=dp, hand=hand)
        shown.still()
        return shown._bars[-1].get_xdata()[1]

    assert both(150, "right") < 3 < both(160, "right") and both(240, "left") < 3
