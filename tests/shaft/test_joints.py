"""How a torque gets into the shaft, and the notches that this makes."""

import math

import numpy as np
import pytest
from pytest import approx

import shaftlib as sl
from tests.helpers import assert_steps_add_up
from tests.shaft.examples import DENSITY, D, E, bar, m
from tests.shaft.laws import review

STEEL, Sy = sl.material("1020 CD"), 390e6
PRESSED = {"fit": "H7/s6", "hub_diameter": "80 mm", "hub_length": "40 mm"}


def driven(x=0.3, **hub):
    """A coupling that drives to the right, where the torque comes off through a spline."""
    out = sl.Torque("0.9 m", "-200 N*m", joint="splined")
    return {"torques": [sl.Torque(m(x), "200 N*m", name="coupling", **hub), out]}


def of(checks, kind):
    return [check for check in checks if check.kind == kind]


@pytest.mark.parametrize("length", [None, "30 mm"])
@pytest.mark.parametrize("x", [0.23, 0.28, 0.299, 0.3, 0.301, 0.33])
def test_a_keyseat_gets_its_hubs_torque_on_either_side(x, length):
    found = review(bar(keyseats=[sl.KeyseatAt(m(x), key_length=length)], **driven()))
    by_hand = sl.check_section(sl.Loads(Tm="200 N*m"), STEEL, sl.Keyseat(), "40 mm")
    assert of(found.sections, "keyseat")[0].n_yield == approx(by_hand.n_yield)
    assert [key.torque.m_as("N*m") for key in found.joints] == approx([200] * bool(length))
    assert not any("no joint" in sentence for sentence in found.unchecked)


@pytest.mark.parametrize(
    "parts",
    [
        driven(hub_length="30 mm"),
        driven() | {"bearings": [sl.Bearing("0.29 m"), sl.Bearing("1 m")]},
        driven() | {"segments": [sl.Segment("0.28 m", "36 mm"), sl.Segment("0.72 m", "40 mm")]},
        driven() | {"disks": [sl.Disk("0.26 m", mass="1 kg")]},
    ],
)
def test_a_keyseat_that_cannot_be_under_a_hub_is_not_its_joint(parts):
    found = review(bar().replace(keyseats=[sl.KeyseatAt("0.26 m", key_length="20 mm")], **parts))
    assert any("The coupling at x = 300 mm has no joint" in s for s in found.unchecked)


@pytest.mark.parametrize(("x", "M"), [(0.2, 500 * 0.225), (0.49, 250), (0.8, 500 * 0.225)])
def test_a_keyseat_takes_the_largest_moment_along_its_key(x, M):
    seat = sl.KeyseatAt(m(x), key_length="50 mm")
    found = review(bar(forces=[sl.Force("0.5 m", "1 kN")], keyseats=[seat]))
    (section,) = of(found.sections, "keyseat")
    assert (section.x.m_as("m"), section.loads.Ma.m_as("N*m")) == approx((x, M))


def test_and_finds_a_peak_between_stations():
    load, seat = sl.Distributed(0, "1 m", "2 N/mm"), sl.KeyseatAt("0.48 m", key_length="60 mm")
    (section,) = of(review(bar(distributed=[load], keyseats=[seat])).sections, "keyseat")
    assert section.loads.Ma.m_as("N*m") == approx(2000 / 8) and "x = 500 mm" in section.text()


def test_only_the_key_inside_its_hub_counts():
    seat = sl.KeyseatAt("0.31 m", key_length="40 mm")  # 290 to 330 mm, in a hub that ends at 315
    (key,) = review(bar(keyseats=[seat], **driven(hub_length="30 mm"))).joints
    assert key.n == approx(Sy * 0.004 * 0.025 / (2 * 200 / D)) and "Only 25 mm" in key.text()


@pytest.mark.parametrize(
    ("hub", "Kf"), [(PRESSED, 2), (PRESSED | {"hub_Kf": 1.6}, 1.6), ({"joint": "clamped"}, 2)]
)
def test_the_edges_of_a_tight_hub_are_notches(hub, Kf):
    parts = driven(**{"hub_length": "40 mm"} | hub)
    edges = of(review(bar(forces=[sl.Force("0.5 m", "1 kN")], **parts)).sections, "hub edge")
    for edge, x, T in zip(edges, (0.32, 0.28), (200, 0), strict=True):
        loads = sl.Loads(Ma=f"{500 * x} N*m", Tm=f"{T} N*m")
        Se = sl.endurance_limit(STEEL, "40 mm").Se
        assert (edge.x.m_as("m"), edge.n) == approx(
            (x, sl.safety_factor(loads, STEEL, "40 mm", Se, Kf))
        )
        assert_steps_add_up(edge)


@pytest.mark.parametrize("fit", ["H7/h6", "H7/k6"])
def test_those_of_a_looser_one_are_not(fit):
    assert not of(review(bar(**driven(**PRESSED | {"fit": fit}))).sections, "hub edge")


@pytest.mark.parametrize(("x", "length"), [(0.3, "40 mm"), (0.015, "35 mm")])
def test_a_plain_torques_fit_grips_where_it_is_on_the_shaft(x, length):
    found = review(bar(speed="10 rpm", **driven(x, **PRESSED)))
    alone = sl.press_fit("40 mm", "80 mm", "H7/s6", length, 0.15, STEEL, STEEL)
    assert found.joints[0].check.torque.m_as("N*m") == approx(alone.torque.m_as("N*m"))
    assert not found.unchecked


def test_a_fit_on_a_disk_carries_the_torque_at_its_place():
    fan = sl.Disk("0.3 m", mass="5 kg", fit="H7/g6")
    (fit,) = review(bar(disks=[fan], **driven())).joints
    assert (fit.torque.m_as("N*m"), fit.passed) == (approx(200), False)


@pytest.mark.parametrize("x", [0.3, 0.29, 0.315])
def test_a_pin_is_in_double_shear(x):
    hole = sl.HoleAt(m(x), "6 mm", pin_material="1006 HR")
    found = review(bar(holes=[hole], **driven()))
    (pin,), tau = found.joints, 2 * 200 / D / (2 * math.pi * 0.003**2)
    assert (pin.kind, pin.governs, pin.n) == ("pin", "shear", approx(170e6 / 3**0.5 / tau))
    assert of(found.sections, "hole")[0].loads.Tm.m_as("N*m") == approx(200)
    assert_steps_add_up(pin)
    advised = pin.summary().partition("at least ")[2].rstrip(".")
    assert review(bar(holes=[hole.replace(a=advised)], **driven())).joints[0].n == approx(1, 0.01)


def test_a_pin_crushes_a_tube_or_a_thin_hub():
    def pin(bore, outside):
        parts = driven(hub_length="40 mm", hub_diameter=outside)
        shaft = bar(holes=[sl.HoleAt("0.3 m", "10 mm")], **parts)
        return review(shaft.replace_part("segment", 1, bore=bore)).joints[0]

    # The torque of both sides' pressure, summed in strips, when its peak is Sy.
    r = np.linspace(0.018, 0.02, 1001)
    in_tube, in_hub = pin("36 mm", "80 mm"), pin(0, "43 mm")
    assert in_tube.governs == "crushing"
    assert in_tube.n == approx(2 * np.trapezoid(Sy * r / 0.02 * 0.01 * r, r) / 200)
    assert in_hub.governs == "hub crushing"
    assert in_hub.n == approx(2 * Sy * 0.01 * 0.0015 * 0.02075 / 200)
    assert_steps_add_up(in_hub)


@pytest.mark.parametrize(
    "parts",
    [
        driven(**PRESSED),
        driven(joint="splined"),
        driven() | {"keyseats": [sl.KeyseatAt("0.3 m", key_length="40 mm")]},
    ],
)
def test_an_oil_hole_under_a_joined_hub_is_no_pin(parts):
    assert not of(review(bar(holes=[sl.HoleAt("0.3 m", "1 mm")], **parts)).joints, "pin")


@pytest.mark.parametrize("joint", ["integral", "Spline", "clamped"])
def test_a_declared_joint_is_an_assumption(joint, tmp_path):
    shaft = bar(speed="10 rpm", **driven(joint=joint))
    found, declared = review(shaft), shaft.torques[0].joint
    assert not found.unchecked
    assert any("coupling" in s and f"declared {declared}" in s for s in found.assumptions)
    shaft.save(tmp_path / "a.toml")
    assert sl.load_shaft(tmp_path / "a.toml") == shaft


@pytest.mark.parametrize(
    ("hub", "cause"),
    [
        ({"joint": "keyed"}, "give a keyseat"),
        ({"joint": "glued"}, "splined"),
        ({"joint": "integral", "fit": "H7/k6"}, "has no fit"),
        ({"fit": "H7/s6"}, "torque 1: .* hub_diameter and hub_length"),
        (PRESSED | {"hub_diameter": "30 mm"}, "torque 1: hub_diameter = 30 mm"),
        ({"hub_length": "9 mm", "hub_Kf": 0.5}, "hub_Kf"),
    ],
)
def test_a_joint_that_cannot_be_meant_is_refused(hub, cause):
    with pytest.raises(sl.InputError, match=cause):
        bar(**driven(**hub))


def test_the_hub_length_that_is_advised_just_grips():
    (short,) = review(bar(**driven(**PRESSED | {"hub_length": "5 mm"}))).joints
    advised = short.summary().partition("at least ")[2].partition(" of hub")[0]
    (mended,) = review(bar(**driven(**PRESSED | {"hub_length": advised}))).joints
    assert not short.passed and mended.passed and mended.n == approx(1, 0.01)


@pytest.mark.parametrize(("x", "listed"), [(0.3, True), (0.32, False), (0.4, False)])
def test_a_fit_that_needs_the_length_over_a_groove_is_listed(x, listed):
    """The fit needs 55 % of its 40 mm. A groove 8 mm deep with r = 13 mm is 24 mm wide."""
    whole = sl.press_fit("40 mm", "80 mm", "H7/s6", "40 mm", 0.15, STEEL, STEEL).torque
    rules = {"design_factor": 0.55 * whole.m_as("N*m") / 200}
    shaft = bar(grooves=[sl.GrooveAt(m(x), "24 mm", "13 mm")], **rules, **driven(**PRESSED))
    said = [sentence for sentence in review(shaft).unchecked if "of groove" in sentence]
    assert ["24 mm" in sentence for sentence in said] == [True] * listed


@pytest.mark.parametrize(
    ("friction", "needed", "listed"), [(0.6, 0.22, True), (0.6, 0.18, False), (0.25, 0.22, False)]
)
def test_a_high_friction_is_listed_only_if_the_fit_needs_it(friction, needed, listed):
    grip = sl.press_fit("40 mm", "80 mm", "H7/s6", "40 mm", needed, STEEL, STEEL).torque
    torques = [sl.Torque("0.3 m", grip, friction=friction, **PRESSED), sl.Torque("0.9 m", -grip)]
    found = review(bar(torques=torques))
    assert found.joints[0].passed
    assert any("rests on friction" in sentence for sentence in found.unchecked) is listed


def test_a_spinning_hub_loses_interference_as_a_rotating_disk_does():
    def growth(hoop):  # of the diameter, where there is no radial stress
        return D * hoop * DENSITY * 1300**2 / (4 * E)

    a, b, nu = D / 2, 0.1, STEEL.poisson
    lost = growth((3 + nu) * b**2 + (1 - nu) * a**2) - growth((1 - nu) * a**2)
    shaft = bar(speed="1300 rad/s", **driven(**PRESSED | {"hub_diameter": m(2 * b)}))
    (sentence,) = (s for s in review(shaft).unchecked if "may let go" in s)
    share = float(sentence.partition("about ")[2].partition(" %")[0])
    assert share == approx(100 * lost / 18e-6, abs=5)  # 40 H7/s6 has 18 µm at the least
