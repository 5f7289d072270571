"""Lesson 06: other numbers that a student might try, and the figures that its text quotes."""

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import evaluate

CHANGES = {
    'Ma="70 N*m"': 'Ma="1260 lbf*in"',
    'sl.Material(Sut="700 MPa", Sy="560 MPa")': 'sl.material("1018 HR", "US")',
    '"Kf": 2.2': '"Kf": 2.9',
    '"stress": "240 MPa"': '"stress": "20 kpsi"',
}


def quoted(loads, steel, shoulder, sizes, rows, lives, on_mean, relieved, soderberg, swt_locus):
    assert round(1 / evaluate(soderberg, sigma_a=63, sigma_m=50, Se=210, Sy=560).m, 1) == 2.6
    assert abs(on_mean[-1] - evaluate(relieved, Kf=2.2, sa=100, sm=400, Sy=560).m) < 1e-9

    opening = [round(sizes[name].magnitude, 1) for name in ("goodman", "elliptic", "swt")]
    assert opening == [27.3, 25.8, 28.0]
    assert max(sizes.values()) / min(sizes.values()) < 1.09
    assert sl.safety_factor(loads, steel, sizes["goodman"], Kf=2.2, Kfs=1.8, criterion="yield") > 3
    Sa, Sm = sp.symbols("S_a S_m", positive=True)
    assert sp.idiff(swt_locus.lhs - swt_locus.rhs, Sa, Sm).subs(Sm, 0) == -sp.S.Half
    assert [round(K, 9) for K in rows[1][1:3]] == [2.5, 2.0]
    assert rows[0][-1] == sizes["goodman"] and rows[1][-1] / rows[0][-1] < 1.01

    assert round(max(lives.values()) / min(lives.values()), -1) == 10
    assert round(1 / sl.sn_line(steel, "210 MPa").b) == -7

    def enough_for_yield(**amplitudes):
        heavy = sl.Loads(Mm="400 N*m", Tm="400 N*m", **amplitudes)
        d = {
            x: sl.diameter(heavy, steel, criterion=x, **shoulder)
            for x in sizes
            if amplitudes or x != "swt"
        }
        least = sl.diameter(heavy, steel, criterion="yield", **shoulder)
        return [name for name in d if d[name] >= 0.9999 * least]

    assert enough_for_yield(Ma="70 N*m", Ta="45 N*m") == ["goodman", "soderberg"]
    assert "goodman" not in enough_for_yield()
