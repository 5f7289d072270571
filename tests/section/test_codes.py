"""DIN 743 and the old ASME code on one section, beyond the published examples."""

import math
from itertools import pairwise

import pytest

import shaftlib as sl
from shaftlib.base.errors import quiet
from tests.helpers import assert_steps_add_up

STEEL = sl.material("42CrMo4")
LOADS = sl.Loads(Ma="300 N*m", Tm="500 N*m")
EVERY = sl.Loads(Ma="200 N*m", Mm="90 N*m", Ta="80 N*m", Tm="400 N*m", Fa="3 kN", Fm="9 kN")
STEP = sl.Shoulder(D="50 mm", r="2 mm")
NOTCHES = [
    None,
    STEP,
    sl.Shoulder(D="80 mm", r="2 mm", Kt=3),
    sl.Groove(D="44 mm", r="1 mm"),
    sl.Keyseat(),
    sl.PressedHub(),
    sl.RingGroove(D="42.5 mm", width="1 mm", r="0.2 mm"),
    sl.Notch(Kf=2, Kfs=1.5),
]
Z = math.pi * 40**3 / 32e3  # N·m for each MPa
K2 = 1 - 0.2 * math.log(40 / 7.5, 20)
SUT, SY = 1100 * (1 - 0.26 * math.log10(2.5)), 900 * (1 - 0.34 * math.log10(2.5))  # at 40 mm


def din(loads=LOADS, material=STEEL, notch=STEP, **more):
    return sl.din743(loads, material, notch, **{"d": "40 mm", "Rz": "6.3 um"} | more)


@pytest.mark.parametrize("notch", NOTCHES)
@pytest.mark.parametrize(("case", "bore"), [(1, None), (2, "15 mm")])
def test_the_working_adds_up(notch, case, bore):
    inch = {"d": sl.Q("40 mm").to("in"), "material": sl.material("S235", "US")}
    heavy = sl.Loads(Ma="10 N*m", Tm="6 kN*m")
    with quiet():
        for loads, more in (EVERY, {}), (LOADS, inch), (heavy, {}):
            check = din(loads, notch=notch, case=case, bore=bore, **more)
            assert_steps_add_up(check)
            assert "no certified check" in " ".join(str(check).split())


def test_a_polished_plain_bar_has_the_closed_form():
    WK, a, mean = 0.5 * SUT * K2, 300 / Z, 3**0.5 * 500 / (2 * Z)
    psi = WK / (2 * SUT - WK)
    one, two = (din(notch=None, Rz="1 um", case=case) for case in (1, 2))
    assert (one.n, two.n) == pytest.approx([(WK - psi * mean) / a, WK / (a + psi * mean)])
    assert two.n_yield == pytest.approx(1.2 * SY / math.hypot(a, mean))


def test_a_tube_under_axial_load_has_the_closed_form():
    stress = 50e3 / (math.pi / 4 * (40**2 - 20**2))
    check = din(sl.Loads(Fa="50 kN"), notch=None, Rz="1 um", bore="20 mm")
    assert (check.n, check.n_yield) == pytest.approx([0.4 * SUT / stress, SY / stress])
    assert (check.bending.FK / check.torsion.FK).m == pytest.approx(1.1 * 3**0.5)


def test_a_press_fit_and_a_groove_have_their_formulas():
    hub = din(notch=sl.PressedHub(), Rz=None)  # at the specimen's own size
    beta = 2.7 * (SUT / 1000) ** 0.43
    assert (hub.bending.beta, hub.torsion.beta) == pytest.approx([beta, 0.65 * beta])
    # Peterson's charts, as Norton fits them, are an independent source.
    for notch in sl.Groove(D="48 mm", r="4 mm"), sl.Shoulder(D="48 mm", r="4 mm"):
        ours, chart = din(notch=notch), sl.notch_factors(notch, STEEL, d="40 mm")
        assert (ours.bending.alpha, ours.torsion.alpha) == pytest.approx(
            [chart.Kt, chart.Kts], 0.07
        )
    assert sl.check_section(LOADS, STEEL, sl.PressedHub(), "40 mm").Kf == 2


def test_the_rule_for_size_acts_once():
    sized = sl.material("42CrMo4", d="50 mm")
    for check in din(), din(material=sized), din(material=sized, d_eff="50 mm"):
        assert check.Sut.m_as("MPa") == pytest.approx(1100 * (1 - 0.26 * math.log10(50 / 16)))
    with pytest.warns(sl.RangeWarning, match="K1"):
        assert din(material=sl.Material(sized.Sut, sized.Sy)).n == pytest.approx(din().n)
    assert din(d_eff="100 mm").n < din().n


@pytest.mark.parametrize("Rz", ["6.3 µm", "6.3 μm", "0.0063 mm", "248 microinches", "248 µin"])
def test_a_roughness_may_be_in_any_unit(Rz):
    assert din(Rz=Rz).n == pytest.approx(din().n, 1e-4)


def test_a_given_factor_counts_only_if_it_is_worse():
    with quiet():
        better, worse = (din(notch=sl.Keyseat(Kf=Kf)) for Kf in (1.2, 4))
        bare = din(notch=sl.Notch(Kt=3, q=0.5))
    assert better.n == din(notch=sl.Keyseat()).n and "none does" in better.cautions[0]
    assert (worse.bending.beta, bare.bending.beta, bare.axial.beta) == (4, 2, 2)


def test_a_peak_never_lowers_a_load():
    start = din(peak=sl.Loads(Tm="1500 N*m"))
    assert start.n == din().n
    assert start.n_yield == din(sl.Loads(Ma="300 N*m", Tm="1500 N*m")).n_yield


def test_no_amplitude_and_no_room_for_one():
    assert "no load alternates" in str(din(sl.Loads()))
    steady = din(sl.Loads(Tm="20 kN*m"))
    assert steady.n == math.inf and steady.n_yield < 1 and "misses" in steady.summary()
    with pytest.warns(sl.RangeWarning, match="allows no amplitude"):
        assert din(sl.Loads(Ma="1 N*m", Tm="20 kN*m"), case=1).n == 0


@pytest.mark.parametrize("steel", ["S235", "34CrNiMo6"])
def test_a_sharper_corner_is_never_better_in_fatigue(steel):
    with quiet():
        for kind in sl.Shoulder, sl.Groove, sl.RingGroove:
            notches = (kind(D="46 mm", r=f"{r} mm") for r in (3, 1, 0.3, 0.1, 1e-2, 1e-6))
            n = [din(material=sl.material(steel), notch=notch).n for notch in notches]
            assert all(blunt >= sharp for blunt, sharp in pairwise(n))


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"material": sl.material("1045 CD")}, "not one of DIN"),
        ({"material": sl.material("16MnCr5")}, "no hard layer"),
        ({"material": sl.material("S235"), "notch": sl.Keyseat()}, "taken at 400"),
        ({"notch": sl.Shoulder(D="50 mm", r="0.1 mm")}, "too sharp"),
        ({"notch": sl.Shoulder(D="40.5 mm", r="0.2 mm")}, "d/D = 0.98"),
        ({"notch": sl.RingGroove(D="42.5 mm")}, "no width"),
        ({"bore": "30 mm"}, "solid bar"),
        ({"Rz": "6.3 uin"}, "taken as 1 µm"),
        ({"d_eff": "20 mm"}, "below d"),
        ({"d_eff": "600 mm"}, "ends at 500 mm"),
        ({"loads": sl.Loads(Ma="300 N*m", Fm="-9 kN")}, "counts as tension"),
        ({"peak": sl.Loads(Tm="100 N*m")}, "peak T is below"),
    ],
)
def test_what_is_doubtful_is_warned_of(given, said):
    with pytest.warns(sl.RangeWarning, match=said):
        assert len(din(**given).cautions) == 1


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"Rz": None}, "Rz is needed"),
        ({"Rz": 6.3}, "no unit.*µm"),
        ({"Rz": "6.3 mm"}, "mill scale"),
        ({"Ra": "1.6 um"}, "several times Ra"),
        ({"case": 3}, "must be 1"),
        ({"notch": sl.CrossHole("5 mm")}, "cross hole"),
        ({"notch": sl.RingGroove()}, "depth"),
        ({"notch": sl.RingGroove(D="40 mm")}, "not above"),
        ({"material": sl.Material("310 MPa", "276 MPa", E="69 GPa")}, "steel only"),
        ({"material": sl.Material("68000 MPa", "57000 MPa")}, "steel only"),
        ({"material": sl.material("1045 CD"), "d_eff": "60 mm"}, "no rule for size"),
        ({"material": sl.material("C45", d="80 mm"), "d_eff": "60 mm"}, "size once"),
        ({"peak": 2}, "peak = 2"),
    ],
)
def test_what_cannot_be_checked_is_refused(given, said):
    with pytest.raises(sl.InputError, match=said):
        din(**given)


@pytest.mark.parametrize("Fm", [0, "20 kN", "-20 kN"])
@pytest.mark.parametrize("bore", [None, "1 in"])
def test_the_old_code_checks_what_it_sizes(Fm, bore):
    loads, more = sl.Loads(Ma="300 N*m", Tm="500 N*m", Fm=Fm), {"bore": bore, "span": "2 m"}
    sized = sl.asme_code(loads, STEEL, keyway=True, **more)
    plain = sl.asme_code(loads, STEEL, sized.d, **more)
    assert plain.margin == pytest.approx(4 / 3)
    assert_steps_add_up(sized)
    assert_steps_add_up(plain)


def test_the_old_code_has_eulers_column_and_the_steel_of_its_bar():
    check = sl.asme_code(sl.Loads(Fm="-10 kN"), STEEL, "40 mm", span="2 m")
    alpha = SY * 200**2 / (math.pi**2 * 207e3)
    assert check.stress.m_as("MPa") == pytest.approx(alpha * 10e3 / (math.pi * 400) / 2, 1e-3)
    assert check.allowable.m_as("MPa") == pytest.approx(0.18 * SUT)


def test_the_old_code_refuses_and_warns():
    for loads, more, said in [
        (sl.Loads(), {}, "Every load is zero"),
        (sl.Loads(Fm="-1 kN"), {}, "span"),
        (LOADS, {"Kt": 2}, "shock factors are Cm"),
        (LOADS, {"keyway": "no"}, "True or False"),
        (LOADS, {"allowable": "8000 MPa"}, "yields"),
    ]:
        with pytest.raises(sl.InputError, match=said):
            sl.asme_code(loads, STEEL, **more)
    for loads, more, said in (LOADS, {"Cm": 1}, "at rest"), (EVERY, {}, "torque alternates"):
        with pytest.warns(sl.RangeWarning, match=said):
            sl.asme_code(loads, STEEL, **more)
