"""Lesson 04: other numbers that a student might try, and the figures that its text quotes."""

import sympy as sp

import shaftlib as sl

CHANGES = {
    'D="1.25 in", r="0.03 in"': 'D="60 mm", r="0.1 mm"',
    'sl.material("1020 CD", units="US")': 'sl.Material(Sut="1900 MPa", Sy="1700 MPa")',
    '"d": "1.75 in"': '"d": "12 mm"',
}


def Kf(r=0.6, D=45, MPa=560):
    material = sl.Material(Sut=f"{MPa} MPa", Sy="400 MPa")
    return round(sl.notch_factors(sl.Shoulder(D=f"{D} mm", r=f"{r} mm"), material, "30 mm").Kf, 2)


def quoted(Kf_deep, r, roots, keyseat, sharper, prices, gross, fitted):
    assert sp.diff(Kf_deep, r).is_negative
    assert round(roots[100][0] ** 2, 5) == 0.00388
    soft, hard = (25.4 * roots[kpsi][0] ** 2 for kpsi in (60, 200))
    assert (round(soft, 1), round(hard, 2)) == (0.3, 0.01)

    assert sharper.Kf < keyseat.Kf
    assert max(prices, key=lambda name: prices[name].Kfs) == "end-milled keyseat"
    assert max(prices, key=lambda name: prices[name].Kf) == "retaining-ring groove"
    assert min(gross, key=gross.get) == min(fitted, key=fitted.get) == 0.1
    assert max(gross.values()) < 1.05 * gross[0.1]

    assert [Kf(), Kf(r=3), Kf(D=36), Kf(MPa=1120)] == [2.03, 1.56, 1.95, 2.32]
    assert Kf(r=0.3) - Kf(r=2.3) > Kf(r=2.3) - Kf(r=9)
    assert Kf(r=3, MPa=1120) < Kf()  # the goal is within reach
