"""Lesson 16: other numbers that a student might try, and the figures that its text quotes."""

import math

import shaftlib as sl
from shaftlib.base.errors import quiet

CHANGES = {
    '"radial": "2.5 kN", "speed": "350 rpm"': '"radial": "900 lbf", "speed": "1450 rpm"',
    '"life": "40000 h"': '"life": "2e8 rev"',
    '"axial": "3 kN", "rotating": "outer"': '"axial": "0.5 kN", "rotating": "inner"',
    'radial="16 kN"': 'radial="1000 lbf"',
    'sl.retaining_ring("1 in"': 'sl.retaining_ring("40 mm"',
    'fillet="2.5 mm"': 'fillet="1 mm"',
    'model="6208"': 'model="6207"',
}


def quoted(life_factor, fit, R, roller, felt, over_load, slow, inch_ring, unrated, rated, reducer):
    a1 = {share: float(life_factor.subs(fit | {R: share})) for share in (0.9, 0.95, 0.99)}
    assert [round(a1[0.9], 3), round(a1[0.95], 2), round(a1[0.99], 2)] == [0.993, 0.62, 0.22]
    assert round(a1[0.99] ** (-1 / 3), 2) == 1.66

    # The roller that the exponent of balls would choose.
    mistaken = roller.life.load * (60 * 520 * 40000 / 1e6) ** (1 / 3)
    assert round(mistaken.m_as("kN")) == 150 and roller.model == "NU312"
    assert sl.catalogue_bearing("NU313").C10 < mistaken < sl.catalogue_bearing("NU314").C10

    (first, load), (below, _), (last, _) = felt
    assert (sl.Q("34 kN"), sl.Q("55.9 kN")) == (first.C0, first.C10)
    assert below.C10 < over_load * load < last.C10
    assert [over_load * P < row.C10 for row, P in felt] == [False, False, True]
    assert slow.static_factor < 1 and slow.time > sl.Q("30000 h")
    assert inch_ring.groove_thrust < inch_ring.ring_thrust
    assert round((inch_ring.d - inch_ring.groove_diameter).m_as("in") / 2, 3) == 0.03
    assert round(inch_ring.thickness.m_as("in"), 3) == 0.042

    assert "fatigue" in unrated.summary() and "slope" in unrated.summary() and not unrated.passed
    needs = max(bearing.required for bearing in unrated.bearings)
    assert (round(needs.m_as("lbf"), -2), round(needs.m_as("kN"))) == (10400, 46)
    best = max(sl.catalogue_bearing(f"{series}05").C10 for series in ("62", "63", "NU2", "NU3"))
    assert round(best.m_as("kN")) == 29

    A, B = sorted(rated.bearings, key=lambda bearing: bearing.x)
    assert rated.passed and round(A.reliability * B.reliability, 3) == 0.925
    assert round(float(B.radial / A.radial)) == 5 and round(float(B.time / A.time)) == 2
    assert A.axial.magnitude > 0 == B.axial.magnitude
    steady = dict.fromkeys(["load_cases", "service_factor", "fluctuating_torque", "starts"])
    with quiet():
        all_day = sl.review(reducer.replace(**steady)).bearings[0]
    assert all_day.part.name == "A" and 11500 < all_day.time.m_as("h") < 12000

    # The explorer's goal is met at 98 %, and only in the heavier series.
    goal = {"radial": "3 kN", "axial": "1.5 kN", "speed": "500 rpm", "life": "15000 h"}
    reached = [
        sl.select_bearing(**goal, series=series, least_bore="45 mm").reliability
        for series in ("02", "03")
    ]
    assert [math.floor(100 * share) for share in reached] == [92, 98]
