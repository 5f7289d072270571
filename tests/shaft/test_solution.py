import math

import numpy as np
import pytest
from pytest import approx

import shaftlib as sl
from shaftlib.shaft.statics.beam import Beam
from tests.published.designs import design
from tests.shaft.examples import (
    AREA,
    DENSITY,
    EI,
    GRAVITY,
    D,
    E,
    L,
    along,
    assert_alike,
    bar,
    m,
    planes,
    random_shaft,
)

SEEDS = pytest.mark.parametrize("seed", range(12))
DIAGRAMS = ("shear", "moment", "slope", "deflection")


def lifts(solution):
    return [R.y.m_as("N") for R in solution.reactions]


def test_a_point_load_gives_the_textbook_peak_and_its_place():
    F, b = 1000, 0.3
    solution = bar(forces=[sl.Force(m(L - b), y=f"-{F} N")]).solve()
    assert lifts(solution) == approx([300, 700])
    assert solution.moment("0.7 m", "xy").m_as("N*m") == approx(210)
    peak = solution.maximum("deflection", "xy")
    assert peak.x.m_as("m") == approx(math.sqrt((L**2 - b**2) / 3), rel=1e-9)
    assert peak.value.m_as("m") == approx(-F * b * (L**2 - b**2) ** 1.5 / (9 * 3**0.5 * L * EI))


def test_two_equal_spans_under_a_uniform_load():
    solution = bar((0, 0.5, 1), distributed=[sl.Distributed(0, "1 m", y="-1.6 N/mm")]).solve()
    assert lifts(solution) == approx([300, 1000, 300])
    assert solution.moment("0.5 m", "xy").m_as("N*m") == approx(-1600 * 0.5**2 / 8)


def test_a_middle_bearing_may_pull_down():
    solution = bar((0, 0.4, 0.8), forces=[sl.Force("1 m", "-800 N")]).solve()
    assert lifts(solution) == approx([100, -600, 1300])


@pytest.mark.parametrize("x", [0, 0.2, 0.7, 1])
def test_loads_at_bearings_and_ends_are_counted(x):
    parts = {"forces": [sl.Force(m(x), "-100 N")], "couples": [sl.Couple(m(x), "30 N*m")]}
    solution = bar((0.2, 0.7), **parts).solve()
    right = (100 * (x - 0.2) - 30) / 0.5
    assert lifts(solution) == approx([100 - right, right])
    assert solution.moment(0, side="left") == solution.moment("1 m", side="right") == 0
    assert solution.moment("1 m", "xy").m_as("N*m") == approx(30 if x == 1 else 0)


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"forces": [sl.Force(0, "-1 kN")]}, [1000, 0]),
        ({"forces": [sl.Force("1 m", "-1 kN")]}, [0, 1000]),
        ({"couples": [sl.Couple(0, "200 N*m")]}, [200, -200]),
        ({"couples": [sl.Couple("1 m", "200 N*m")]}, [200, -200]),
    ],
)
def test_a_load_on_a_bearing_at_an_end_is_counted_once(parts, expected):
    assert lifts(bar(**parts).solve()) == approx(expected)


@pytest.mark.parametrize(("x", "couple"), [("0 m", "600 N*m"), ("1 m", "-600 N*m")])
def test_a_couple_at_either_end_gives_the_same_verdict(x, couple):
    shaft = sl.Shaft(
        "1045 CD",
        [sl.Segment("1 m", "40 mm")],
        [sl.Bearing(at, "self-aligning ball") for at in ("0 m", "1 m")],
        forces=[sl.Force("0.5 m", "-7 kN")],
        couples=[sl.Couple(x, couple)],
    )
    checked = sl.review(shaft)
    Se = 3.04 * 630**-0.217 * 1.24 * 40**-0.107 * 315e6
    assert checked.governing.n == approx(Se * math.pi * D**3 / (32 * (7000 / 4 - 600 / 2)))
    assert not checked.passed


@pytest.mark.parametrize("x", [0, 0.2, 1])
def test_masses_are_loads_only_under_gravity(x):
    shaft = bar((0.2, 0.8), disks=[sl.Disk(m(x), mass="10 kg")])
    assert lifts(shaft.solve()) == [0, 0]
    own, right = DENSITY * AREA * L * GRAVITY, 10 * GRAVITY * (x - 0.2) / 0.6
    expected = [own / 2 + 10 * GRAVITY - right, own / 2 + right]
    assert lifts(shaft.replace(gravity=True).solve()) == approx(expected)
    assert shaft.mass.m_as("kg") * GRAVITY == approx(own)


def test_a_jump_gives_the_larger_side_unless_one_is_named():
    solution = bar(forces=[sl.Force("0.7 m", "-1 kN")]).solve()
    shear = [solution.shear("0.7 m", "xy", side).m_as("N") for side in ("left", "right", None)]
    assert shear == approx([300, -700, -700])
    plotted = solution.shear(solution.places(2), "xy").m_as("N")
    assert plotted == approx([300, 300, 300, -700, -700, -700])


def test_a_distributed_torque_ramps_and_twists():
    shaft = bar(
        distributed=[sl.Distributed(0, "0.5 m", torque="-200 N*m")],
        torques=[sl.Torque("1 m", "200 N*m")],
    )
    solution, GJ = shaft.solve(), E / (2 * 1.292) * math.pi * D**4 / 32
    assert solution.torque(["0 m", "125 mm", "1 m"]).m_as("N*m") == approx([0, 50, 200])
    assert solution.twist("1 m").m_as("rad") == approx((100 * 0.5 + 200 * 0.5) / GJ)


def test_a_rounding_imbalance_leaves_no_torque_beyond_the_last_part():
    shaft = bar(torques=[sl.Torque("0.2 m", "-99.5 N*m"), sl.Torque("0.6 m", "100 N*m")])
    assert shaft.solve().torque(m([0.1, 0.4, 0.9])).m_as("N*m") == approx([0, 100, 0], abs=1e-12)


def test_a_pulley_and_a_gear_driven_by_power():
    pulley = sl.Pulley("0.2 m", "200 mm", power="10 kW", tension_ratio=3, belt_angle="90 deg")
    gear = sl.Gear("0.6 m", "100 mm", power="-10 kW")
    belt, mesh = bar(pulleys=[pulley], gears=[gear], speed="25 Hz").point_loads
    assert belt.torque.m_as("N*m") == approx(63.662, rel=1e-5)
    assert (belt.y.m_as("N"), belt.z.m_as("N")) == approx((0, 954.93 + 318.31), rel=1e-5)
    assert (mesh.y.m_as("N"), mesh.z.m_as("N")) == approx((-463.42, -1273.24), rel=1e-5)
    assert "1273 N" in belt.text() and "463.4 N" in mesh.text()


@pytest.mark.parametrize("offset", [1e-3, -1e-3, 1e-13, 1e-7])
def test_a_load_beside_a_step_acts_as_at_the_step(offset):
    def slopes(x):
        shaft = design("stepped_shaft_simplified").replace_part("force", 1, x=f"{x!r} mm")
        return planes(shaft.solve().slope, along(shaft))

    assert_alike(slopes(100 + offset), slopes(100), 1e-5)


def test_two_bearings_a_hair_apart_clamp_the_shaft():
    solution = bar((0, 1e-6), forces=[sl.Force("1 m", "100 N")]).solve()
    assert solution.deflection("1 m", "xy").m_as("m") == approx(100 / (3 * EI), rel=1e-5)


def test_the_most_bearings_lose_no_accuracy():
    """Far from its ends, each span of a long continuous beam acts as if clamped."""
    shaft = sl.Shaft(
        "1020 CD",
        [sl.Segment("2 m", m(D))] * 499,
        [sl.Bearing(m(k / 2)) for k in range(1997)],
        distributed=[sl.Distributed(0, "998 m", "-1 kN/m")],
    )
    solution = shaft.solve()
    assert lifts(solution)[30:-30] == approx([500] * 1937, rel=1e-9)
    assert solution.deflection("900.25 m").m_as("m") == approx(1000 / 2**4 / (384 * EI), rel=1e-9)


@pytest.mark.parametrize("errors", [(1, 0), (1j, 0), (1, -1), (math.nan, 0)])
def test_reactions_that_do_not_balance_the_loads_are_never_returned(monkeypatch, errors):
    solve = Beam.solve

    def faulty(*arguments):
        bent = solve(*arguments)
        return bent._replace(reactions=list(np.add(bent.reactions, errors)))

    monkeypatch.setattr(Beam, "solve", faulty)
    with pytest.raises(ArithmeticError, match="do not balance the loads"):
        bar(forces=[sl.Force("0.3 m", "-100 kN")], gravity=True).solve()


def test_a_sound_solution_balances_when_places_merge():
    load = sl.Distributed(m(0.5 + 0.9e-9), m(0.5 + 5e-9), "1e9 N/m")
    shaft = bar(distributed=[load], forces=[sl.Force("0.5 m"), sl.Force(m(1 - 0.9e-9), "1 MN")])
    assert sum(lifts(shaft.solve())) == approx(-1e6, abs=10)


@SEEDS
def test_each_diagram_is_the_derivative_of_the_next(seed):
    shaft = random_shaft(seed)
    solution, h = shaft.solve(), m(1e-6)
    x = (solution.stations[1:] + solution.stations[:-1]) / 2
    bores = m([shaft.segments[k].bore.m_as("m") for k in np.searchsorted(shaft.edges, x) - 1])
    stiffness = E * math.pi * (shaft.diameter(x) ** 4 - bores**4).m_as("m^4") / 64

    def rate(diagram):
        return (planes(diagram, x + h) - planes(diagram, x - h)) / 2e-6

    assert_alike(rate(solution.deflection), planes(solution.slope, x), 1e-6)
    assert_alike(rate(solution.slope) * stiffness, planes(solution.moment, x), 1e-6)
    assert_alike(rate(solution.moment), planes(solution.shear, x), 1e-6)


@SEEDS
@pytest.mark.parametrize("diagram", [*DIAGRAMS, "torque", "twist"])
def test_a_maximum_is_reached_and_never_exceeded(seed, diagram):
    solution = random_shaft(seed).solve()
    peak, curve = solution.maximum(diagram), getattr(solution, diagram)
    size = abs(peak.value.magnitude)
    assert abs(curve(peak.x).magnitude) == approx(size, rel=1e-9)
    assert np.abs(curve(solution.places(20_000)).magnitude).max() <= size * (1 + 1e-9)


def test_results_take_the_shape_of_x_and_the_units_of_the_shaft():
    solution = design("countershaft_inch").solve()
    assert solution.deflection(m(np.full((2, 3), 0.4))).shape == (2, 3)
    assert str(solution.moment("774.7 mm").units) == "lbf·in"
    assert type(solution.torque("20 in").magnitude) is float
    assert "6750 lbf·in" in solution.text() and "6750" in solution.markdown()


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda s: s.moment("1.2 m"), "x = 1200 mm lies beyond the shaft, which ends at 1000 mm"),
        (lambda s: s.slope(m([0.5, -0.1])), "x = -100 mm lies before the shaft"),
        (lambda s: s.shear(0.5), "x = 0.5 has no unit"),
        (lambda s: s.moment(0, "yz"), 'plane = "yz" is not known'),
        (lambda s: s.torque(0, "up"), 'side = "up" is not known'),
        (lambda s: s.maximum("torque", "xy"), "has no planes"),
    ],
)
def test_bad_questions(ask, message):
    with pytest.raises(sl.InputError, match=message):
        ask(bar().solve())
