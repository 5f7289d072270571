"""Static factors and notch sensitivity. The charts' readings are in tests/published."""

import math
from pathlib import Path

import numpy as np
import pytest

import shaftlib as sl
from shaftlib.base.errors import quiet
from tests.helpers import assert_steps_add_up

STEEL = sl.material("1020 CD")


def factors(notch, material=STEEL, d="25 mm", **options):
    return sl.notch_factors(notch, material, d, **options)


@pytest.mark.parametrize(
    ("shape", "ratio", "name", "A", "b"),
    [
        (sl.Shoulder, 1.5, "Kt", 0.93836, -0.25759),
        (sl.Shoulder, 1.1, "Kt", 0.95120, -0.23757),
        (sl.Shoulder, 2.0, "Kt", 0.90879, -0.28598),
        (sl.Shoulder, 1.09, "Kts", 0.90337, -0.12692),
        (sl.Shoulder, 2.0, "Kts", 0.86331, -0.23865),
        (sl.Groove, 1.01, "Kt", 0.99393, -0.15238),
        (sl.Groove, 2.0, "Kt", 0.93619, -0.33066),
        (sl.Groove, 1.3, "Kts", 0.89460, -0.23267),
        (sl.Groove, 1e9, "Kts", 0.88126, -0.25204),
    ],
)
def test_a_row_of_the_table_gives_that_row(shape, ratio, name, A, b):
    for notch in (shape(D_over_d=ratio, r_over_d=0.04), shape(D=f"{25 * ratio} mm", r="1 mm")):
        assert getattr(factors(notch), name) == pytest.approx(A * 0.04**b)


@pytest.mark.parametrize(("r_over_d", "Kt", "Kts"), [(0.02, 2.7, 2.2), (0.1, 1.7, 1.5)])
def test_the_fits_agree_with_shigleys_first_estimates(r_over_d, Kt, Kts):
    found = factors(sl.Shoulder(D_over_d=1.5, r_over_d=r_over_d))
    assert (found.Kt, found.Kts) == pytest.approx((Kt, Kts), rel=0.08)


@pytest.mark.parametrize("shape", [sl.Shoulder, sl.Groove])
def test_a_deeper_or_sharper_notch_is_never_milder(shape):
    with quiet():
        grid = [
            [factors(shape(D_over_d=D, r_over_d=r)) for r in np.geomspace(0.5, 0.003, 8)]
            for D in 1 + np.geomspace(0.003, 8, 25)
        ]
    K = np.array([[(f.Kt, f.Kts) for f in row] for row in grid])
    assert K.min() >= 1
    assert np.diff(K, axis=0).min() >= -1e-12
    assert np.diff(K, axis=1).min() >= -1e-12


@pytest.mark.parametrize("convention", ["shigley11", "norton"])
@pytest.mark.parametrize(("d", "Sut"), [("6 mm", 340), ("40 mm", 630), ("300 mm", 1400)])
@pytest.mark.parametrize(
    "notch",
    [
        lambda r: sl.Shoulder(D_over_d=1.05, r_over_d=r),
        lambda r: sl.Shoulder(D_over_d=1.6, r_over_d=r),
        lambda r: sl.Groove(D_over_d=1.1, r_over_d=r),
        lambda r: sl.RingGroove(r_over_d=r),
        lambda r: sl.CrossHole(a_over_d=0.1, r_over_d=r),
    ],
)
def test_a_sharper_corner_never_lowers_a_fatigue_factor(notch, d, Sut, convention):
    steel = sl.Material(f"{Sut} MPa", "300 MPa")
    with quiet():
        found = [factors(notch(r), steel, d, convention=convention) for r in np.geomspace(2, 1e-6)]
    assert np.diff([(f.Kf, f.Kfs) for f in found], axis=0).min() >= -1e-9
    assert_steps_add_up(found[0])
    assert_steps_add_up(found[-1])


def test_below_its_peak_a_shoulders_factor_stays_there():
    r = np.geomspace(1e-5, 0.1, 20_000)  # in inches, at d = 1 in, by Norton's fit and his table
    peak = np.max(1 + (0.93836 * r**-0.25759 - 1) / (1 + 0.062 / np.sqrt(r)))
    notch, steel = sl.Shoulder(D="1.5 in", r="1e-5 in"), sl.Material("100 kpsi", "80 kpsi")
    with pytest.warns(sl.RangeWarning, match="start at r/d = 0.01"):
        assert factors(notch, steel, "1 in", convention="norton").Kf == pytest.approx(peak)


def test_the_readme_claims_only_what_holds_of_the_fits():
    readme = (Path(__file__).parents[2] / "README.md").read_text("utf-8")
    Kts = factors(sl.Shoulder(D_over_d=1.3, r_over_d=0.02)).Kts
    short = round(100 * (1 - Kts / 2.30))  # against another reading of the same chart
    (claim,) = (line for line in readme.splitlines() if "within 8 %" in line)
    assert short > 8 and f"{short} % below" in claim


@pytest.mark.parametrize(
    ("notch", "words"),
    [
        (sl.Shoulder(D_over_d=1.05, r_over_d=0.05), "starts at D/d = 1.09"),
        (sl.Shoulder(D_over_d=2.5, r_over_d=0.05), "ends at D/d = 2"),
        (sl.Shoulder(D_over_d=1.5, r_over_d=0.4), "end at r/d = 0.3"),
        (sl.Groove(D_over_d=1.5, r_over_d=0.005), "start at r/d = 0.01"),
        (sl.Keyseat(r_over_d=0.005), "true ones are higher. Only q falls, so Kf is too low"),
        (sl.CrossHole(a_over_d=0.35), "ends at a/d = 0.3"),
    ],
)
def test_leaving_a_fit_warns_and_shows_in_the_working(notch, words):
    with pytest.warns(sl.RangeWarning, match=words):
        found = factors(notch)
    assert words in " ".join(found.text().split())
    assert_steps_add_up(found)


def test_table_7_1():
    found = [factors(n) for n in (sl.Keyseat(), sl.Keyseat("Sled Runner"), sl.RingGroove())]
    assert [(f.Kt, f.Kts) for f in found] == [(2.14, 3), (1.7, 3), (5, 3)]
    assert "borrowed" in found[1].text()
    assert (found[2].q, found[2].Kf) == (1, 5)


def test_a_hole_across_a_tube():
    assert factors(sl.CrossHole("2.5 mm"), bore="20 mm").Kt == pytest.approx(2.85, abs=0.005)


def test_readings_override_the_fits():
    found = factors(sl.Shoulder(D="30 mm", r="1 mm", Kt=2.7, Kts=2.2, q=0.8, qs=0))
    assert (found.Kf, found.Kfs) == pytest.approx((2.36, 1))
    assert (factors(None).Kf, factors(sl.Notch(Kt=2)).Kf) == (1, 2)


@pytest.mark.parametrize("convention", ["shigley10", "shigley11", "norton"])
@pytest.mark.parametrize(
    ("Sut", "r", "q", "qs"),
    [
        ("175 kpsi", "0.058 in", 0.90, 0.92),
        ("560 MPa", "1.07 mm", 0.72, 0.77),
        ("68 kpsi", "0.01 in", 0.51, 0.57),
        ("440 MPa", "2 mm", 0.73, 0.78),
    ],
)
def test_every_convention_reads_the_sensitivity_charts(convention, Sut, r, q, qs):
    notch = sl.Notch(Kt=2, Kts=2, r=r)
    found = factors(notch, sl.Material(Sut, Sut), d="1 in", convention=convention)
    assert (found.q, found.qs) == pytest.approx((q, qs), abs=0.02)
    assert_steps_add_up(found)


def test_nortons_table_is_entered_20_kpsi_higher_for_torsion():
    steel = sl.Material("100 kpsi", "80 kpsi")
    found = factors(sl.Notch(r="0.25 in"), steel, convention="norton")
    assert (found.q, found.qs) == pytest.approx((1 / (1 + 0.062 / 0.5), 1 / (1 + 0.049 / 0.5)))


@pytest.mark.parametrize(
    ("notch", "inches"),
    [
        (sl.Shoulder(D="2.4 in", r="0.09 in"), 0.09),
        (sl.Shoulder(D_over_d=1.2, r_over_d=0.05), 0.1),
        (sl.Groove(D="2.4 in", r="0.09 in"), 0.09),
        (sl.RingGroove(r="0.01 in", Kt=4.3), 0.01),
        (sl.RingGroove(r="0.01 in"), 0.4 / 25.4),
        (sl.Keyseat(), 0.04),
        (sl.CrossHole("0.25 in"), 0.125),
        (sl.CrossHole(a_over_d=0.1), 0.1),
    ],
)
def test_each_notch_is_as_sensitive_as_its_own_radius(notch, inches):
    found = factors(notch, sl.Material("100 kpsi", "80 kpsi"), d="2 in", convention="norton")
    assert found.q == pytest.approx(1 / (1 + 0.062 / math.sqrt(inches)))  # Norton's table 6-6


@pytest.mark.parametrize("convention", ["shigley11", "norton"])
def test_sensitivity_rises_with_strength_and_never_passes_one(convention):
    steels = [sl.Material(f"{kpsi} kpsi", "10 kpsi") for kpsi in range(20, 300, 5)]
    with pytest.warns(sl.RangeWarning, match="Neuber"):
        found = [factors(sl.Keyseat(), steel, convention=convention) for steel in steels]
    q = np.array([(f.q, f.qs) for f in found])
    assert q.min() > 0
    assert np.diff(q, axis=0).min() >= 0
    assert list(q[(260 - 20) // 5]) == [1, 1] == list(q[-1])


def test_the_charts_of_q_end_at_4_mm():
    assert factors(sl.Notch(r="9 mm")).q == factors(sl.Notch(r="4 mm")).q


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: sl.Shoulder(D="25 mm", r="1 mm"), "larger diameter"),
        (lambda: sl.Shoulder(D="30 mm"), "needs r"),
        (lambda: sl.Shoulder(D="30 mm", r=0), "r = 0"),
        (lambda: sl.Groove(D=30, r="1 mm"), "D = 30 has no unit"),
        (lambda: sl.Groove(D_over_d=0.8, r="1 mm"), "D_over_d = 0.8"),
        (lambda: sl.Keyseat(r="1 mm", r_over_d=0.02), "both given"),
        (lambda: sl.CrossHole("25 mm"), "smaller than d"),
        (lambda: sl.Notch(Kt=0.9), "Kt = 0.9"),
        (lambda: sl.Notch(q=80), "q = 80"),
        (lambda: sl.Notch(Kts=math.nan), "Kts = nan"),
        (lambda: sl.Keyseat, "notch = "),
    ],
)
def test_impossible_notches(make, words):
    with pytest.raises(sl.InputError, match=words):
        factors(make())
