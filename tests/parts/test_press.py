import math

import numpy as np
import pytest

import shaftlib as sl
from shaftlib import fit, fits_for_torque, press_fit
from tests.helpers import assert_steps_add_up

SHAFT = sl.Material(Sut="470 MPa", Sy="390 MPa")
HUB = sl.Material(Sut="800 MPa", Sy="600 MPa")
PARTS = {"d": "35 mm", "hub_diameter": "60 mm", "length": "50 mm", "friction": 0.15}
PARTS |= {"shaft": SHAFT, "hub": HUB}


def joint(interference="H7/s6", **changes):
    return press_fit(interference=interference, **PARTS | changes)


def by_displacements(bore, d, outer, delta, shaft, hub):
    """Solve for u = a r + b/r in both parts, in mm and MPa, and return their stress fields."""

    def stresses(part, r):
        E, nu = part.E.m_as("MPa"), part.poisson
        a, b = E / (1 - nu) + 0 * r, E / (1 + nu) / r**2
        return np.array([a, -b]), np.array([a, b])  # radial and hoop, for each of a and b

    r = d / 2
    conditions = [
        [*(stresses(shaft, bore / 2)[0] if bore else (0, 1)), 0, 0],
        [0, 0, *stresses(hub, outer / 2)[0]],
        [*stresses(shaft, r)[0], *-stresses(hub, r)[0]],
        [-r, -1 / r, r, 1 / r],
    ]
    constants = np.linalg.solve(conditions, [0, 0, 0, delta / 2])
    inside = constants[:2] @ np.array(stresses(shaft, np.linspace(bore / 2 or r / 9, r)))
    return inside, constants[2:] @ np.array(stresses(hub, np.linspace(r, outer / 2)))


@pytest.mark.parametrize("seed", range(24))
def test_against_the_displacement_solution(seed):
    rng = np.random.default_rng(seed)
    d = rng.uniform(10, 200)
    bore, outer, delta = d * rng.uniform([0.05, 1.05, 1e-4], [0.9, 4, 2e-3]) * [seed % 2, 1, 1]
    shaft, hub = (
        sl.Material("900 MPa", Sy, E=f"{rng.uniform(60, 220)} GPa", poisson=rng.uniform(0.2, 0.4))
        for Sy in ("300 MPa", "500 MPa")
    )
    hub = hub if seed % 3 else sl.Material("900 MPa", "500 MPa", E=shaft.E, poisson=shaft.poisson)
    sizes = {"d": d, "hub_diameter": outer, "bore": bore, "interference": delta}
    unit = "in" if seed % 4 < 2 else "mm"
    ours = joint(shaft=shaft, hub=hub, **{k: sl.Q(x, "mm").to(unit) for k, x in sizes.items()})

    inside, outside = by_displacements(bore, d, outer, delta, shaft, hub)
    worst = [np.sqrt(sr**2 - sr * st + st**2).max() for sr, st in (inside, outside)]
    p = -outside[0, 0]
    stresses = ours.pressure, ours.shaft_hoop, ours.hub_hoop, ours.shaft_stress, ours.hub_stress
    assert [s.m_as("MPa") for s in stresses] == pytest.approx(
        [p, inside[1, -1], outside[1, 0], *worst]
    )
    factors = 300 / worst[0], 500 / worst[1]
    assert (ours.n_shaft, ours.n_hub, ours.n) == pytest.approx((*factors, min(factors)))
    assert ours.axial_force.m_as("N") == pytest.approx(0.15 * p * math.pi * d * 50)
    assert ours.torque.m_as("N*mm") == pytest.approx(math.pi / 2 * 0.15 * p * 50 * d**2)
    assert_steps_add_up(ours)


@pytest.mark.parametrize("given", ["H7/s6", "medium drive", fit("35 mm", "H7/s6")])
def test_a_fit_is_stressed_at_its_tightest_and_grips_at_its_loosest(given):
    both, tight, loose = joint(given), joint("0.059 mm"), joint("18 µm")
    assert (both.n_hub, both.heating.m) == pytest.approx((tight.n_hub, tight.heating.m))
    assert both.torque.m == pytest.approx(loose.torque.m)
    assert both.axial_force.m == pytest.approx(loose.axial_force.m)
    assert_steps_add_up(both)


def test_a_transition_fit_promises_no_grip():
    loose = joint("H7/n6")
    assert (loose.torque.m, loose.interference.m) == (0, pytest.approx(0.033))
    assert "carries no torque" in loose.text()
    assert_steps_add_up(loose)


def test_no_interference():
    assert (joint(0).n, joint(0).torque.m) == (math.inf, 0)
    assert_steps_add_up(joint(0))


def test_yielding_is_pointed_out():
    assert "The hub yields" in joint("0.12 mm").text()
    assert "The shaft yields" in joint("0.12 mm", bore="28 mm").text()
    assert "yields" not in joint().text()


def test_heating_is_a_difference_of_temperature_and_uses_the_hubs_expansion():
    hub = sl.Material("800 MPa", "600 MPa", expansion="20e-6 /K")
    assert joint("0.07 mm", hub=hub).heating.m_as("K") == pytest.approx(100)
    eased = joint("0.07 mm", hub=hub, assembly_clearance="0.035 mm", d=sl.Q("35 mm").to("in"))
    assert (eased.heating.m, eased.heating.m_as("K")) == pytest.approx((270, 150))
    assert_steps_add_up(eased)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hub_diameter": "35 mm"}, "hub_diameter = .* above d"),
        ({"bore": "35 mm"}, "bore = .* below"),
        ({"bore": "-1 mm"}, "bore = "),
        ({"interference": "-0.02 mm"}, "interference = .* negative"),
        ({"interference": "59 mm"}, "Is the unit right"),
        ({"interference": 0.059}, "interference = 0.059 has no unit"),
        ({"interference": "H7/z6"}, 'interference = "H7/z6"'),
        ({"interference": "sliding"}, "clearance fit"),
        ({"interference": fit("40 mm", "H7/s6")}, "a fit for 40 mm"),
        ({"friction": 15}, "friction = 15"),
        ({"friction": -0.1}, "friction = -0.1"),
        ({"length": 0}, "length = 0"),
        ({"hub": "steel"}, "hub = "),
        ({"shaft": None}, "shaft = "),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(sl.InputError, match=message):
        joint(**changes)


# Scaled from problem 7-42 to a friction of 0.15, p6, s6 and u6 carry 28, 507 and 985 N·m, and
# their hubs have factors of 2.74, 1.95 and 1.51.
@pytest.mark.parametrize(
    ("torque", "factors", "expected"),
    [
        ("20 N*m", {}, ("H7/p6", "H7/s6", "H7/u6")),
        ("500 N*m", {}, ("H7/s6", "H7/u6")),
        ("-520 N*m", {}, ("H7/u6",)),
        ("300 N*m", {"n_slip": 2}, ("H7/u6",)),
        ("300 N*m", {"n_yield": 1.6}, ("H7/s6",)),
        ("600 N*m", {"n_yield": 1.6}, ()),
        ("1000 N*m", {}, ()),
    ],
)
def test_choosing_a_fit(torque, factors, expected):
    choice = fits_for_torque(torque, **PARTS, **factors)
    assert choice.fits == expected
    assert choice.candidates["H7/s6"] == joint()
    assert ("No preferred fit" in choice.markdown()) == (not expected)


def test_a_transition_fit_is_shown_as_loose_and_not_as_just_touching():
    rows = fits_for_torque("300 N*m", **PARTS).markdown().splitlines()
    assert [row[2:7] for row in rows if "can be loose" in row] == ["H7/k6", "H7/n6"]
    assert "H7/k6 can be loose" in joint("H7/k6").markdown()
    assert "can be loose" not in joint().markdown()


def test_choosing_for_a_hollow_shaft():
    assert fits_for_torque("500 N*m", **PARTS, bore="20 mm").fits == ("H7/u6",)
