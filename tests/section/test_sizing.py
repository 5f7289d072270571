"""Checking a section, and sizing one."""

import dataclasses
import itertools
import math
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shaftlib as sl
from shaftlib.base.errors import quiet
from tests.helpers import assert_steps_add_up

STEEL = sl.Material(Sut="590 MPa", Sy="490 MPa")
LOADS = sl.Loads(Ma="482.4 N*m", Tm="340 N*m")
CONVENTIONS = ["shigley10", "shigley11", "norton"]
CRITERIA = ["goodman", "gerber", "elliptic", "soderberg", "morrow", "swt", "norton", "b106"]
NOTCHES = [
    None,
    sl.Shoulder(D_over_d=1.5, r_over_d=0.02),
    sl.Shoulder(D="400 mm", r="2 mm"),
    sl.Groove(D="400 mm", r_over_d=0.05),
    sl.Keyseat(r="0.5 mm"),
    sl.RingGroove(),
    sl.CrossHole(a="20 mm"),
    sl.CrossHole(a_over_d=0.1),
]


def least(check):
    return min(check.n, check.n_yield)


@settings(max_examples=100)
@given(
    st.tuples(st.floats(-1, 4.3), st.floats(-1, 4.3), st.sampled_from([(1, 1), (1, 0), (0, 1)])),
    st.sampled_from(NOTCHES),
    st.sampled_from(["1006 HR", "1040 CD", "4140 QT 205"]),
    st.fixed_dictionaries(
        {
            "criterion": st.sampled_from(CRITERIA),
            "convention": st.sampled_from(CONVENTIONS),
            "cycles": st.sampled_from([None, 50, 1e3, 1e5, 1e8]),
            "bore": st.sampled_from([None, "10 mm", "60 mm"]),
        }
    ),
)
def test_sizing_ends_safe_and_no_larger_than_it_must(sizes, notch, steel, options):
    M, T, (bends, twists) = sizes
    loads = sl.Loads(Ma=sl.Q(bends * 10**M, "N*m"), Tm=sl.Q(twists * 10**T, "N*m"))
    steel = sl.material(steel)
    with quiet():
        sized = sl.size_section(loads, steel, notch, 2, **options)
        for d in (sized.d, sized.d.to("in"), sized.preferred):
            assert least(sl.check_section(loads, steel, notch, d, **options)) >= 2
    assert least(sized.check) == pytest.approx(2, rel=1e-3)
    by_mode = {"fatigue": sized.check.n, "yield": sized.check.n_yield}
    assert by_mode[sized.governs] == pytest.approx(least(sized.check), rel=1e-9)
    assert len(sized.trials) < 25
    assert_steps_add_up(sized)


@pytest.mark.parametrize("unit", ["N*m", "lbf*in"])
@pytest.mark.parametrize(
    ("convention", "mm"),
    [("shigley11", 7.62), ("shigley11", 51), ("shigley10", 254), ("norton", 8), ("norton", 250)],
)
def test_sizing_at_a_step_of_the_size_factor(convention, mm, unit):
    options = {"material": STEEL, "notch": None, "convention": convention}
    at_step = sl.check_section(sl.Loads(Ma="1 N*m"), d=f"{mm} mm", **options).n / 2
    for share, guess in itertools.product([0.99, 1 - 3e-10, 1, 1.0002, 1.01], ["1 mm", "1 m"]):
        loads = sl.Loads(Ma=sl.Q(at_step * share, "N*m").to(unit))
        with quiet():
            sized = sl.size_section(loads, n=2, guess=guess, **options)
            assert sl.check_section(loads, d=sized.preferred, **options).n >= 2
        assert 2 <= sized.check.n < 2.001
        assert len(sized.trials) < 25


def test_neither_the_units_nor_the_first_guess_change_the_answer():
    notch = sl.Shoulder(D="70 mm", r="1.27 mm")
    SI = sl.size_section(LOADS, STEEL, notch, 2.5)
    US = sl.size_section(
        sl.Loads(Ma=LOADS.Ma.to("lbf*in"), Tm=LOADS.Tm.to("lbf*ft")),
        sl.Material(Sut=STEEL.Sut.to("kpsi"), Sy=STEEL.Sy.to("psi")),
        sl.Shoulder(D=notch.D.to("in"), r="0.05 in"),
        2.5,
        guess="9 in",
    )
    assert US.d.magnitude * 25.4 == pytest.approx(SI.d.magnitude, rel=1e-9)
    assert "kpsi" in str(US)
    assert_steps_add_up(US)


def test_steady_torque_is_sized_by_yield():
    sized = sl.size_section(sl.Loads(Tm="340 N*m"), STEEL, None, 2, bore_ratio=0.5)
    solid = 16 * 2 * 340 * math.sqrt(3) / (math.pi * 490e6)
    assert sized.governs == "yield"
    assert sized.d.m_as("m") == pytest.approx((solid / (1 - 0.5**4)) ** (1 / 3))


@pytest.mark.parametrize("criterion", CRITERIA)
def test_a_section_sized_for_a_life_with_no_margin_has_that_life(criterion):
    loads = sl.Loads(Ma="482.4 N*m", Tm="100 N*m")
    sized = sl.size_section(loads, STEEL, sl.Keyseat(), 1, criterion, cycles=1e5)
    assert sized.check.life == pytest.approx(1e5, rel=1e-6)
    assert_steps_add_up(sized)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"notch": sl.Shoulder(D="30 mm", r="1 mm")}, 'D = "?30 mm.* that is needed'),
        ({"notch": sl.Shoulder(D="30 mm", r="1 mm"), "bore": "35 mm"}, "not above bore"),
        ({"loads": sl.Loads()}, "all zero"),
        ({"loads": sl.Loads(Ma=sl.Q([1, 2], "N*m"))}, "single value"),
        ({"n": 0}, "n = 0"),
        ({"guess": 50}, "guess = 50"),
        ({"criterion": "yield"}, "criterion = "),
        ({"cycles": [1e4, 1e5]}, "single value"),
    ],
)
def test_what_cannot_be_sized(change, words):
    with pytest.raises(sl.InputError, match=words):
        sl.size_section(**{"loads": LOADS, "material": STEEL, "notch": None, "n": 2} | change)


def test_only_the_final_diameter_can_warn():
    assert sl.size_section(LOADS, STEEL, sl.Keyseat(), 2, guess="1 m").cautions == ()
    with pytest.warns(sl.RangeWarning, match="would leave no shoulder"):
        sl.size_section(LOADS, STEEL, sl.Shoulder(D="58 mm", Kt=2.5, Kts=2), 2)


def test_norton_puts_the_static_factors_on_the_mean_loads():
    notch = sl.Notch(Kt=3, Kts=2, q=0.5, qs=0.5)
    nominal = math.sqrt(3) * 16 * 340 / (math.pi * 0.05**3)
    for convention, K in (("norton", 2), ("shigley11", 1.5)):
        check = sl.check_section(LOADS, STEEL, notch, "50 mm", convention=convention)
        assert check.sigma_m.m_as("Pa") == pytest.approx(K * nominal)


def test_b106_drops_the_torque_factor_in_fatigue_but_not_in_yield():
    b106, ellipse = (
        sl.check_section(LOADS, STEEL, sl.Keyseat(), "50 mm", c) for c in ("b106", "elliptic")
    )
    assert b106.n > ellipse.n
    assert b106.n_yield == ellipse.n_yield


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("criterion", CRITERIA)
def test_life_is_finite_just_when_n_is_below_one_and_every_working_adds_up(criterion, convention):
    for mm in (10, 24, 26, 30, 60):
        with quiet():
            check = sl.check_section(
                LOADS, STEEL, sl.Keyseat(), f"{mm} mm", criterion, "ground", 99, convention
            )
        assert (check.life == math.inf) == (check.n >= 1)
        assert (check.life < 1000) == ("Caution" in check.text())
        assert_steps_add_up(check)


def test_no_load():
    check = sl.check_section(sl.Loads(), STEEL, sl.Keyseat(), "25 mm", "gerber")
    assert check.n == check.n_yield == check.life == math.inf
    assert_steps_add_up(check)


def test_a_result_stays_as_it_was():
    first = sl.check_section(LOADS, STEEL, sl.Keyseat(), "50 mm")
    shown = first.text()
    sl.check_section(sl.Loads(Ma="1 lbf*in"), STEEL, sl.RingGroove(), "1 in", convention="norton")
    assert first.text() == shown == pickle.loads(pickle.dumps(first)).text()
    with pytest.raises(dataclasses.FrozenInstanceError):
        first.n = 10


@pytest.mark.parametrize(
    ("d", "size"),
    [("25 mm", "25 mm"), ("25.01 mm", "28 mm"), ("0.03 m", "30 mm"), ("1.01 in", "1.25 in")],
)
def test_preferred_size(d, size):
    assert str(sl.preferred_size(d)) == size


def test_sizes_beyond_the_tables():
    assert str(sl.bearing_bore("1.181 in")) == "30 mm"
    with pytest.warns(sl.RangeWarning, match="end at 300 mm"):
        assert str(sl.preferred_size("301 mm")) == "310 mm"
    with pytest.raises(sl.InputError, match="10 to 150 mm"):
        sl.bearing_bore("151 mm")


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("load", "share"), [("Tm", 3**0.5 / 2), ("Mm", 1)])
def test_a_steady_load_alone_is_sized_whatever_its_sign(load, share, sign):
    sized = sl.size_section(sl.Loads(**{load: f"{340 * sign} N*m"}), STEEL, None, 2)
    assert sized.d.m_as("mm") ** 3 == pytest.approx(2 * 32 * share * 340e3 / (math.pi * 490))
