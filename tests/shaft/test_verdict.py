"""What a verdict says of itself: what it leaves out, and how badly it fails."""

import math
import re

import pytest
from pytest import approx

import shaftlib as sl
from tests.shaft.examples import DENSITY, EI, GRAVITY, D, bar
from tests.shaft.laws import review

ALIGNING = [sl.Bearing(x, "self-aligning ball") for x in (0, "1 m")]


def slow(**parts):
    return bar(speed="10 rpm", design_factor=1.5, **parts).replace(bearings=ALIGNING)


def number(sentence, before):
    return float(re.search(re.escape(before) + r"([\d.]+\d|\d)", sentence)[1])


def test_a_weight_that_matters_is_listed_with_its_n_unless_gravity_is_stated():
    shaft = slow(disks=[sl.Disk("0.5 m", mass="400 kg", name="flywheel")])
    found = review(shaft)
    M = 400 * GRAVITY / 4 + DENSITY * GRAVITY * math.pi * D**2 / 4 / 8
    Se = sl.endurance_limit(shaft.material, "40 mm").Se.m_as("Pa")
    (sentence,) = found.unchecked
    assert number(sentence, "n = ") == approx(Se * math.pi * D**3 / (32 * M), abs=0.005)
    assert found.passed and "flywheel" in sentence
    assert found.summary().startswith("Passes the checks made; 1 thing not checked.")
    assert found.working().items[1].sentence == f"Not checked: {sentence}"
    for stated in (True, False):
        assert not review(shaft.replace(gravity=stated)).unchecked
    assert not review(shaft.replace_part("disk", 1, mass="4 kg")).unchecked


def test_so_is_one_that_only_tilts_a_bearing_too_far():
    disk = sl.Disk("0.5 m", mass="60 kg")
    (sentence,) = review(bar(speed="10 rpm", disks=[disk])).unchecked
    slope = GRAVITY * (60 / 16 + DENSITY * math.pi * D**2 / 4 / 24) / EI
    assert number(sentence, "mm of ") == approx(slope / 0.001, abs=0.005)


def test_each_torque_with_no_joint_is_named():
    found = review(
        slow(
            gears=[sl.Gear("0.2 m", "0.2 m", torque="50 N*m", name="Z1", crowned=True)],
            torques=[sl.Torque("0.4 m", "-20 N*m", name="pump")],
            distributed=[sl.Distributed("0.6 m", "0.9 m", torque="-30 N*m", name="auger")],
            keyseats=[sl.KeyseatAt("0.2 m")],
        )
    )
    key, pump, auger = found.unchecked
    assert "gear Z1" in key and "no key_length. It needs at least 12 mm" in key
    assert "pump" in pump and "20 N·m" in pump and "auger" in auger and "30 N·m" in auger
    assert "3 things not checked" in found.summary()


def test_a_step_in_the_bore_is_listed_or_checked_with_your_own_factors():
    segments = [sl.Segment("0.4 m", "40 mm", "30 mm"), sl.Segment("0.6 m", "40 mm")]
    shaft = slow(forces=[sl.Force("0.5 m", "1 kN")], gravity=False).replace(segments=segments)
    assert "step in the bore at x = 400 mm" in review(shaft).unchecked[0]
    found = review(shaft.replace(shoulders=[sl.ShoulderAt("0.4 m", Kt=2, Kts=1.5)]))
    notch = sl.Notch(Kt=2, Kts=1.5)
    by_hand = sl.check_section(sl.Loads(Ma="200 N*m"), shaft.material, notch, "40 mm", bore="30 mm")
    assert (found.governing.kind, found.governing.n) == ("bore step", approx(by_hand.n))
    assert not found.unchecked
    with pytest.raises(sl.InputError, match=r"step in the bore.*Kt and Kts"):
        shaft.replace(shoulders=[sl.ShoulderAt("0.4 m", "1 mm")])


def test_a_sliver_of_metal_between_a_bar_and_a_tube_fails():
    segments = [sl.Segment("0.5 m", "40 mm"), sl.Segment("0.5 m", "60 mm", "39 mm")]
    found = review(slow(forces=[sl.Force("0.5 m", "1 kN")]).replace(segments=segments))
    stress = 32 * 250 * 0.04 / (math.pi * (0.04**4 - 0.039**4))
    assert not found.passed and found.governing.n_yield == approx(390e6 / stress)


@pytest.mark.parametrize(("span", "listed"), [(80, True), (160, False)])
def test_a_stubby_span_is_listed_with_what_shear_adds(span, listed):
    shaft = slow(forces=[sl.Force("40 mm", "1 kN")], gravity=False)
    found = review(shaft.replace_part("bearing", 2, x=f"{span} mm")).unchecked
    # FL/4κGA over FL³/48EI
    share = 12 * 2 * (1 + shaft.material.poisson) / 0.886 * (40 / span) ** 2 / 16
    assert [number(s, "about ") for s in found] == approx([100 * share] * listed, abs=0.5)


@pytest.mark.parametrize("size", [0.1, 50])
def test_what_shear_adds_does_not_depend_on_the_size(size):
    span = f"{80 * size} mm"
    shaft = slow(gravity=False).replace(
        segments=[sl.Segment(span, f"{40 * size} mm")], bearings=[sl.Bearing(0), sl.Bearing(span)]
    )
    (sentence,) = (s for s in review(shaft).unchecked if "Shear deflection" in s)
    share = 12 * 2 * (1 + shaft.material.poisson) / 0.886 / 2**2 / 16
    assert number(sentence, "about ") == approx(100 * share, abs=0.5)


@pytest.mark.parametrize(("room", "listed"), [(1.03, True), (1.1, False)])
def test_a_longer_one_only_if_that_would_fail_a_limit(room, listed):
    limit = room * 2000 * 0.25**3 / (48 * EI)  # shear adds 5.6 %
    own = {"pressure_angle": "0 deg", "deflection_limit": f"{limit} m", "joint": "integral"}
    shaft = slow(
        gears=[sl.Gear("125 mm", "0.2 m", torque="200 N*m", **own)],
        torques=[sl.Torque("0.5 m", "-200 N*m", joint="splined")],
        gravity=False,
    )
    assert bool(review(shaft.replace_part("bearing", 2, x="250 mm")).unchecked) is listed


def test_a_shear_force_that_would_govern_is_listed():
    shaft = slow(forces=[sl.Force("2 mm", "100 kN")], gravity=False)
    Se = sl.endurance_limit(shaft.material, "40 mm").Se.m_as("Pa")
    tau = 4 / 3 * 99.8e3 / (math.pi * D**2 / 4)
    (sentence,) = review(shaft).unchecked
    assert number(sentence, "n = ") == approx(Se / (3**0.5 * tau), abs=0.005)


def test_a_missing_speed_or_mass_is_listed():
    first = math.pi**2 * math.sqrt(EI / (DENSITY * math.pi * D**2 / 4)) * 30 / math.pi
    (sentence,) = review(bar()).unchecked
    assert first / 2 - 100 < number(sentence, "up to ") <= first / 2
    ends = {"joint": "clamped", "tension_ratio": 2}
    pulleys = [
        sl.Pulley(x, "0.3 m", torque=f"{T} N*m", **ends) for x, T in (("0.4 m", 1), ("0.6 m", -1))
    ]
    shaft = slow(pulleys=pulleys, gravity=False)
    assert "No mass is given" in review(shaft.replace(speed="1450 rpm")).unchecked[0]
    assert not review(shaft).unchecked


@pytest.mark.parametrize(("force", "listed"), [("480 kN", True), ("100 kN", False)])
def test_a_thick_quenched_bar_is_listed_if_it_has_little_in_hand(force, listed):
    shaft = slow(forces=[sl.Force("0.5 m", force)], gravity=False).replace(material="4140 QT 205")
    found = review(shaft.replace_part("segment", 1, d="200 mm"))
    assert found.passed and found.cautions
    assert any("tabulated strength" in sentence for sentence in found.unchecked) is listed


@pytest.mark.parametrize(
    ("parts", "words", "cell"),
    [
        ({"forces": [sl.Force("0.5 m", "3.5 kN")]}, "misses the design factor", "margin"),
        ({"forces": [sl.Force("0.5 m", "5 kN")]}, "will break", "will break"),
        ({"torques": [sl.Torque(0, "3 kN*m"), sl.Torque("1 m", "-3 kN*m")]}, *["will yield"] * 2),
    ],
)
def test_breaking_is_told_from_missing_the_design_factor(parts, words, cell):
    found = review(slow(**parts))
    assert (found.governing.n_least < 1) is (cell != "margin")
    assert words in found.summary() and words in found.findings()[0]
    assert found.section_table().rows[0][-1] == f"FAILS: {cell}"


@pytest.mark.parametrize("criterion", ["soderberg", "elliptic"])
def test_a_steady_load_that_ties_with_fatigue_is_called_yield(criterion):
    torques = [sl.Torque(0, "70 N*m"), sl.Torque("1 m", "-70 N*m")]
    assert review(slow(torques=torques, criterion=criterion)).governing.governs == "yield"


@pytest.mark.parametrize(("force", "first"), [("100 N", False), ("3 kN", True)])
def test_an_assumption_comes_first_only_if_the_verdict_could_turn_on_it(force, first):
    segments = [sl.Segment("0.5 m", "40 mm"), sl.Segment("0.5 m", "50 mm")]
    found = review(slow(forces=[sl.Force("0.5 m", force)], gravity=True).replace(segments=segments))
    assert ("No fillet is given" in found.assumptions[0]) is first
    assert ("Assumptions that could change the verdict" in found.text()) is first


@pytest.mark.parametrize(("push", "listed"), [("1.5 kN", True), ("0.3 kN", False)])
def test_a_direction_that_is_not_given_is_listed_if_another_would_fail(push, listed):
    """The belt pulls 1.8 kN along +y, and the shaft can take about 2.9 kN."""
    pulley = sl.Pulley("0.5 m", "0.2 m", torque="60 N*m", tension_ratio=2, joint="splined")
    rest = {"forces": [sl.Force("0.5 m", f"-{push}")], "gravity": False}
    shaft = slow(pulleys=[pulley], torques=[sl.Torque(0, "-60 N*m", joint="splined")], **rest)
    assert review(shaft).passed and len(review(shaft).unchecked) == listed
    assert all("No belt_angle" in s and "At 180°" in s for s in review(shaft).unchecked)
    assert review(shaft.replace_part("pulley", 1, belt_angle="180 deg")).passed is not listed
    assert not review(shaft.replace_part("pulley", 1, belt_angle="0 deg")).unchecked
