"""A review that asks for DIN 743, and the laws that it obeys."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shaftlib as sl
from shaftlib.cli import main
from shaftlib.publish.record import as_record
from tests.helpers import assert_steps_add_up
from tests.shaft import laws
from tests.shaft.laws import assert_same, review
from tests.shaft.strategies import shafts

STEEL = sl.material("C45", d="50 mm")
# 2 kN at the middle of 400 mm, so that M is 1 N·m for each mm from the nearer end.
SHAFT = sl.Shaft(
    "C45",
    [sl.Segment("100 mm", "40 mm"), sl.Segment("300 mm", "50 mm")],
    [sl.Bearing("0 mm"), sl.Bearing("400 mm")],
    forces=[sl.Force("200 mm", y="2 kN")],
    torques=[sl.Torque(f"{x} mm", f"{T} N*m", joint="integral") for x, T in [(9, 90), (390, -90)]],
    keyseats=[sl.KeyseatAt("150 mm")],
    ring_grooves=[sl.RingGrooveAt("300 mm", ring="DIN 471")],
    fillet="2 mm",
    speed="1000 rpm",
    din743=True,
    Rz="10 um",
)
STEP = sl.Shoulder(D="50 mm", r="2 mm")


def section(shaft, kind):
    return next(s for s in review(shaft).din743 if s.kind == kind)


def by_hand(M, notch=STEP, d="40 mm", T=90, Ta=0, **more):
    loads = sl.Loads(Ma=f"{M} N*m", Tm=f"{T} N*m", Ta=f"{Ta} N*m")
    check = sl.din743(loads, STEEL, notch, d, "10 um", **more)
    return pytest.approx((check.n, check.n_yield))


@pytest.mark.parametrize("case", [1, 2])
def test_each_section_is_checked_as_it_would_be_alone(case):
    found = {s.kind: (s.n, s.n_yield) for s in review(SHAFT.replace(overload_case=case)).din743}
    ring = sl.RingGroove(D="50 mm", width="2.15 mm", r="0.2 mm")
    assert found == {
        "shoulder": by_hand(100, case=case),
        "keyseat": by_hand(150, sl.Keyseat(), "50 mm", case=case),
        "ring groove": by_hand(100, ring, "47 mm", case=case),
        "plain": by_hand(200, None, "50 mm", case=1) if case == 1 else by_hand(100, None),
    }


def test_a_pressed_hub_and_two_keys():
    hub = sl.Disk("250 mm", mass="1 kg", joint="clamped", hub_length="40 mm")
    shaft = SHAFT.replace(disks=[hub], keyseats=2 * [sl.KeyseatAt("150 mm")])
    edge, keys = section(shaft, "hub edge"), section(shaft, "keyseat")
    assert (edge.n, edge.n_yield) == by_hand(170, sl.PressedHub(), "50 mm")
    one = section(SHAFT, "keyseat").check.bending.beta
    assert keys.check.bending.beta == pytest.approx(1.15 * one)
    assert_steps_add_up(keys)


def test_the_duty_counts():
    cases = [sl.LoadCase(0.5, "99 %"), sl.LoadCase(2, "1 %")]
    for duty, expected in [
        ({"service_factor": 1.5}, by_hand(150, T=135)),
        ({"peak_torque": 3}, by_hand(100, peak=sl.Loads(Mm="300 N*m", Tm="270 N*m"))),
        ({"load_cases": cases}, by_hand(200, T=180)),
        ({"fluctuating_torque": "20 %"}, by_hand(120, Ta=18)),
        ({"peak_torque": 3, "starts": "1 per hour"}, by_hand(300, T=135, Ta=135)),
    ]:
        found = section(SHAFT.replace(**duty), "shoulder")
        assert (found.n, found.n_yield) == expected
    history = sl.History(sl.Q([0, 1, 2, 3], "s"), sl.Q([180] * 4, "N*m"))
    found = next(s for s in sl.review(SHAFT, history).din743 if s.kind == "shoulder")
    assert (found.n, found.n_yield) == by_hand(200, T=180)


def test_it_must_reach_dins_least_or_the_design_factor():
    least = review(SHAFT).din743[0].n_least
    for S, factor, passes in (1.19, 1, False), (1.21, 1, True), (1.9, 2, False):
        loaded = review(laws.loaded(SHAFT, least / S).replace(design_factor=factor))
        assert loaded.din743[0].passed is passes
        assert passes or (not loaded.passed and "by DIN 743" in loaded.summary())


@pytest.mark.parametrize(
    ("change", "where", "said"),
    [
        ({"holes": [sl.HoleAt("250 mm", "5 mm")]}, "unchecked", "factors for a cross hole"),
        ({"disks": [sl.Disk("50 mm", mass="1 kg", joint="splined")]}, "unchecked", "for a spline"),
        ({"fillet": "0.1 mm"}, "unchecked", "too sharp for DIN"),
        ({"temperature": "200 degC"}, "unchecked", "DIN 743 holds from"),
        ({"speed": "7000 rpm"}, "unchecked", "100 cycles a second"),
        ({"material": sl.Material("310 MPa", "276 MPa", "69 GPa")}, "unchecked", "steel only"),
        ({"material": "1045 CD"}, "cautions", "not one of DIN"),
        ({"din743": False}, "cautions", "Rz is only for DIN 743"),
        ({"din743": False, "overload_case": 2}, "cautions", "overload_case is only"),
        ({"Rz": None}, "assumptions", "Rz = 25 µm"),
    ],
)
def test_nothing_is_passed_in_silence(change, where, said):
    assert said in " ".join(getattr(review(SHAFT.replace(**change)), where))
    assert said not in " ".join(getattr(review(SHAFT), where))


def test_a_slip_in_asking_is_refused():
    for change, said in [
        ({"criterion": "DIN 743"}, "write din743 = true"),
        ({"Rz": 6.3}, "µm"),
        ({"Rz": "6.3 mm"}, "mill scale"),
    ]:
        with pytest.raises(sl.InputError, match=said):
            SHAFT.replace(**change)


def test_only_a_review_that_asks_has_it(tmp_path):
    SHAFT.save(tmp_path / "din.toml")
    asked, unasked = map(
        review, (sl.load_shaft(tmp_path / "din.toml"), SHAFT.replace(din743=False, Rz=None))
    )
    rows = as_record(asked)["din743"]
    assert [row["n"] for row in rows] == pytest.approx([s.n for s in review(SHAFT).din743])
    assert "Sections by DIN 743 (S must reach 1.2)" in str(asked)
    assert "din743" not in as_record(unasked) and "by DIN 743" not in str(unasked)


def test_the_drawing_demands_the_roughness_that_was_checked(tmp_path):
    SHAFT.save(design := tmp_path / "din.toml")
    assert main(["draw", str(design), "--out", str(tmp_path / "din.dxf")]) == 0
    assert b"machined, Rz 10 " in (tmp_path / "din.dxf").read_bytes()


@pytest.mark.parametrize("case", [1, 2])
def test_the_sizer_and_the_cures_answer_to_it(case):
    stiff = [b.replace(slope_limit="0.1 rad") for b in SHAFT.bearings]
    shaft = SHAFT.replace(material="42CrMo4", bearings=stiff, overload_case=case, ring_grooves=[])
    # Only DIN is told how rough it is, so only DIN fails it.
    shaft = shaft.replace(finish="ground", Rz="200 um", keyseats=[])
    for _ in range(4):  # in case 1, S is not in proportion to the load
        shaft = laws.loaded(shaft, review(shaft).din743[0].n_least / 1.15)
    assert review(shaft.replace(din743=False)).passed and not review(shaft).passed
    cure = sl.cures(shaft)[0]
    assert "by DIN 743" in cure.failure and cure.before < 1.2 <= cure.after
    sized = sl.resize(shaft)
    assert sized.passed and review(sized.shaft).din743[0].n_least >= 1.2


@st.composite
def asking(draw, **more):
    case, Rz = draw(st.sampled_from([1, 2])), draw(st.sampled_from([None, "4 um"]))
    return draw(shafts(**more)).replace(din743=True, overload_case=case, Rz=Rz)


def usage(shaft):
    found = {}
    for s in review(shaft).din743:
        found.setdefault(s.kind, []).append(1 / s.n_least if s.n_least else math.inf)
    return {kind: np.sort(values) for kind, values in found.items()}


def assert_no_safer(worse, before, slack=1.0):
    for kind, used in usage(worse).items():
        assert np.all(used * slack >= before[kind] * (1 - 1e-9) - 1e-12), kind


@settings(max_examples=15)
@given(asking(gravity=False))
def test_a_mirror_a_turn_an_order_and_a_unit_change_nothing(shaft):
    def in_inches(part):
        return {key: x.to("in") for key, x in laws.given(part, "x", "r", "length").items()}

    before, backwards = usage(shaft), {n: getattr(shaft, n)[::-1] for n in laws.LISTS[1:]}
    for same in (
        laws.mirrored(shaft),
        laws.turned(shaft, 0.7),
        laws.edited(shaft.replace(**backwards), in_inches),
    ):
        assert_same(usage(same), before)


@settings(max_examples=15)
@given(asking())
def test_a_cut_segment_and_a_zero_load_change_nothing(shaft):
    first, *rest = shaft.segments
    halves = [first.replace(length=first.length / 2)] * 2
    same = shaft.replace(segments=[*halves, *rest], forces=[*shaft.forces, sl.Force("70 mm")])
    assert_same(usage(same), usage(shaft))


@settings(max_examples=15)
@given(asking(gravity=False), st.sampled_from([1.001, 30]))
def test_more_load_a_rougher_surface_or_a_sharper_corner_never_helps(shaft, factor):
    before = usage(shaft)
    assert_no_safer(laws.loaded(shaft, factor), before)
    assert_no_safer(shaft.replace(Rz="100 um"), before)
    sharper = laws.edited(shaft, lambda p: {k: r / 4 for k, r in laws.given(p, "r").items()})
    # DIN's own γF raises the yield limit at a sharper notch, by 15 % at most.
    assert_no_safer(sharper, before, 1.15)
    assert review(sharper).passed <= review(shaft).passed
