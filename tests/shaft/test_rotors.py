"""Springy bearings, shear, whirl, torsion and unbalance, against closed forms and against ROSS."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import shaftlib as sl
from tests.shaft.examples import AREA, DENSITY, EI, D, E, L, bar, m, planes, random_shaft, rotor

ROTORS = json.loads((Path(__file__).parents[2] / "tools" / "rotors.json").read_text())
POISSON = 0.292
G = E / (2 * (1 + POISSON))
KGA = 6 * (1 + POISSON) / (7 + 6 * POISSON) * G * AREA
GJ = G * math.pi * D**4 / 32


def rad(speed):
    return speed.m_as("rad/s")


def sprung(shaft, *stiffnesses):
    pairs = zip(shaft.bearings, stiffnesses, strict=True)
    return shaft.replace(bearings=[b.replace(stiffness=k and f"{k} N/m") for b, k in pairs])


def flywheel(x, J):
    return sl.Torque(m(x), 0, polar_inertia=f"{J} kg*m^2")


@pytest.mark.parametrize("seed", range(50))
def test_frequencies_agree_with_ross(seed):
    stored = ROTORS[seed]
    shaft = rotor(stored)
    whirl = shaft.whirl(f"{stored['spin']} rad/s", count=3)
    assert rad(whirl.forward) == approx(stored["forward"], rel=1e-3)
    assert rad(whirl.backward) == approx(stored["backward"], rel=1e-3)
    assert rad(shaft.torsional_frequencies()) == approx(stored["torsional"], rel=1e-3)
    # A Campbell diagram is solved in fewer shapes.
    diagram = shaft.whirl(sl.Q(np.arange(8) * stored["spin"], "rad/s"), count=3)
    assert rad(diagram.forward[1]) == approx(stored["forward"], rel=1e-3)
    assert rad(diagram.backward[1]) == approx(stored["backward"], rel=1e-3)


@pytest.mark.parametrize("seed", range(0, 50, 5))
def test_a_critical_speed_is_where_the_forward_whirl_keeps_step(seed):
    shaft = rotor(ROTORS[seed])
    speeds = shaft.critical_speeds()
    assert rad(shaft.whirl(speeds).forward).diagonal() == approx(rad(speeds), rel=1e-3)


@pytest.mark.parametrize("seed", range(0, 50, 5))
def test_a_campbell_diagram_ends_at_the_full_solution(seed):
    shaft, speeds = rotor(ROTORS[seed]), sl.Q(np.linspace(0, 20000, 9), "rad/s")
    diagram, full = shaft.whirl(speeds), shaft.whirl(speeds[-1])
    assert rad(diagram.forward[-1]) == approx(rad(full.forward), rel=4e-6)
    assert rad(diagram.backward[-1]) == approx(rad(full.backward), rel=4e-6)


def test_a_long_diagram_is_listed_at_every_tenth_of_its_range():
    table, note = bar().whirl(sl.Q(np.arange(101) * 60, "rpm")).working().items
    assert [row[0].magnitude for row in table.rows] == approx(range(0, 6001, 600))
    assert "11 of the 101 speeds" in note.sentence


def test_a_load_between_two_unlike_springs_with_shear():
    shaft = sprung(bar(forces=[sl.Force("0.3 m", "-1 kN")], shear_deflection=True), 2e6, 5e7)
    solution, a, b = shaft.solve(), 0.3, 0.7
    assert solution.deflection([0, "1 m"], "xy").m_as("m") == approx([-700 / 2e6, -300 / 5e7])
    delta = a**2 * b**2 / (3 * EI) + a * b / KGA + b**2 / 2e6 + a**2 / 5e7
    assert solution.deflection("0.3 m", "xy").m_as("m") == approx(-1000 * delta)
    # Shear slides the sections past one another, and tilts none.
    tilt = -1000 * a * b * (1 + b) / (6 * EI) + 700 / 2e6 - 300 / 5e7
    assert solution.slope(0, "xy").m_as("rad") == approx(tilt)
    disk = shaft.replace(disks=[sl.Disk("0.3 m", mass="9 kg")])
    for speed in disk.critical_speeds(1, False)[0], disk.rayleigh(False), disk.dunkerley(False):
        assert rad(speed) == approx((9 * delta) ** -0.5)


@pytest.mark.parametrize("k", [1e5, 3e7, None])
def test_a_springy_middle_bearing_under_a_spread_load_with_shear(k):
    shaft = bar((0, 0.5, 1), distributed=[sl.Distributed(0, "1 m", "-2 N/mm")])
    solution = sprung(shaft, None, k, None).replace(shear_deflection=True).solve()
    sag = 2000 * (5 / (384 * EI) + 1 / (8 * KGA))
    R = sag / (1 / (48 * EI) + 1 / (4 * KGA) + (1 / k if k else 0))
    assert solution.reactions[1].y.m_as("N") == approx(R)
    x = 0.2
    v = -2000 * (x * (1 - 2 * x**2 + x**3) / (24 * EI) + x * (1 - x) / (2 * KGA))
    v += R * (x * (3 - 4 * x**2) / (48 * EI) + x / (2 * KGA))
    assert solution.deflection(m(x), "xy").m_as("m") == approx(v)


@pytest.mark.parametrize("seed", range(6))
def test_each_spring_gives_by_its_own_load(seed):
    shaft = random_shaft(seed).replace(shear_deflection=True)
    stiffnesses = [3e6, 8e7, 1e5, 2e9][: len(shaft.bearings)]
    solution = sprung(shaft, *stiffnesses).solve()
    for R, k in zip(solution.reactions, stiffnesses, strict=True):
        assert k * planes(solution.deflection, R.x) == approx(-complex(R.y.m, R.z.m))


def test_a_thin_tube_shears_by_cowpers_coefficient():
    tube = bar(forces=[sl.Force("0.5 m", "1 kN")]).replace_part("segment", 1, bore="39.96 mm")
    extra = [t.solve().deflection("0.5 m") for t in (tube.replace(shear_deflection=True), tube)]
    kappa, area = 2 * (1 + POISSON) / (4 + 3 * POISSON), math.pi / 4 * (D**2 - 0.03996**2)
    assert (extra[0] - extra[1]).m_as("m") == approx(250 / (kappa * G * area), rel=1e-5)


@pytest.mark.parametrize("length", [0.1, 0.3, 2.0])
@pytest.mark.parametrize("spin", [0, 4000])
def test_a_spinning_timoshenko_beam(length, spin):
    shaft = sl.Shaft(
        "1020 CD", [sl.Segment(m(length), m(D))], [sl.Bearing(0), sl.Bearing(m(length))]
    )
    whirl, rotary = shaft.whirl(f"{spin} rad/s"), DENSITY * EI / E
    for mode in (0, 1):
        k = (mode + 1) * math.pi / length
        moving = np.poly1d([-DENSITY * AREA, 0, KGA * k**2])
        tilting = np.poly1d([-rotary, 2 * rotary * spin, EI * k**2 + KGA])
        _, backward, forward, _ = np.sort((moving * tilting - (KGA * k) ** 2).roots)
        assert rad(whirl.forward[mode]) == approx(forward, rel=1e-3)
        assert rad(whirl.backward[mode]) == approx(-backward, rel=1e-3)


def test_a_disk_at_mid_span_tilts_without_moving():
    disk = sl.Disk(
        "0.5 m", mass="20 kg", polar_inertia="0.1 kg*m^2", diametral_inertia="0.4 kg*m^2"
    )
    speeds = bar(disks=[disk]).critical_speeds(5, shaft_mass=False)
    assert rad(speeds) == approx([(48 * EI / 20) ** 0.5, (12 * EI / 0.3) ** 0.5])
    x = np.array([0.1, 0.25, 0.5, 0.75])
    shape = np.array([0.1 * 0.96, 0.25 * 0.75, 0, -0.25 * 0.75]) * 27**0.5  # x (1 − 4x²)
    assert speeds.mode_shape(m(x), 2) == approx(shape, abs=1e-9)
    thin = bar(disks=[disk.replace(diametral_inertia=None)])
    assert len(thin.critical_speeds(5, shaft_mass=False)) == 1
    assert rad(thin.whirl(0, shaft_mass=False).forward[1]) == approx(
        (0.05 * (1 / (12 * EI) + 1 / KGA)) ** -0.5
    )


def test_a_mass_on_a_springy_bearing_bounces():
    shaft = sprung(bar(disks=[sl.Disk(0, mass="5 kg")]), 2e6, None)
    for speed in shaft.critical_speeds(1, False)[0], shaft.rayleigh(False), shaft.dunkerley(False):
        assert rad(speed) == approx((2e6 / 5) ** 0.5)


def test_rayleigh_does_not_turn_the_weights_round_on_soft_bearings():
    shaft = sprung(bar((0.2, 0.8)), 1e4, 1e4)
    assert rad(shaft.rayleigh()) == approx((2e4 / (DENSITY * AREA)) ** 0.5, rel=1e-3)


def test_a_bare_shaft_twists_as_a_rod():
    modes = np.arange(1, 21)
    assert rad(bar().torsional_frequencies(20)) == approx(
        modes * math.pi * (G / DENSITY) ** 0.5 / L
    )


def test_two_disks_on_a_stepped_shaft_twist_against_each_other():
    shaft = bar(torques=[flywheel(0.1, 0.3), flywheel(0.9, 1.2), flywheel(0.9, 0.8)])
    shaft = shaft.replace(segments=[sl.Segment("0.4 m", m(D)), sl.Segment("0.6 m", m(D / 2))])
    found = shaft.torsional_frequencies(3, shaft_mass=False)
    k = GJ / (0.3 + 16 * 0.5)
    assert rad(found) == approx([(k * 2.3 / 0.6) ** 0.5])
    rows = found.working().items[2].rows
    assert [row[2] for row in rows] == approx([1, -0.3 / 2])
    assert [row[3].m_as("N*m") for row in rows] == approx([k * 1.15, 0])


def test_many_like_disks_have_crowded_frequencies_and_none_is_missed():
    shaft = bar(torques=[flywheel(k / 20, 0.5) for k in range(21)])
    expected = 2 * (20 * GJ / 0.5) ** 0.5 * np.sin(np.arange(1, 21) * math.pi / 42)
    assert rad(shaft.torsional_frequencies(20, shaft_mass=False)) == approx(expected)


def test_a_coupled_machine_counts_in_torsion_alone():
    coupled = bar(torques=[flywheel(1, 5)], shear_deflection=True)
    assert rad(coupled.whirl("1e4 rpm").forward) == approx(rad(bar().whirl("1e4 rpm").forward))


@pytest.mark.parametrize(
    ("ratio", "damping", "radius", "lag"),
    [(0.5, 0, 1 / 3, 0), (1, 0.05, 10, 90), (3, 0, 9 / 8, 180), (2, 0.75, 4 / 18**0.5, 135)],
)
def test_one_unbalanced_disk(ratio, damping, radius, lag):
    whirl = sl.unbalance_response(
        "0.002 in", speed=f"{25 * ratio} Hz", critical="1500 rpm", damping=damping
    )
    assert (whirl.radius.magnitude, whirl.lag.magnitude) == approx((0.002 * radius, lag))


@pytest.mark.parametrize("grade", [2.5, "2.5", "G2.5", "g 2,5", "2.5 mm/s", "0.0025 m/s"])
def test_a_balance_grade(grade):
    allowed = sl.permissible_unbalance(grade, mass="40 kg", speed="6000 rpm")
    U = 9549 * 2.5 * 40 / 6000  # the balancer's rule, in g·mm
    assert allowed.unbalance.m_as("g*mm") == approx(U, rel=1e-4)
    assert allowed.eccentricity.m_as("um") == approx(U / 40, rel=1e-4)
    assert allowed.force.m_as("N") == approx(U * 1e-6 * (200 * math.pi) ** 2, rel=1e-4)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sl.Bearing(0, stiffness="200 kN"), "is a force, but a stiffness"),
        (lambda: sl.Bearing(0, stiffness="0 N/m"), "greater than zero"),
        (lambda: sl.Bearing(0, k="1e8 N/m"), "stiffness"),
        (lambda: sl.Disk(0, mass="1 kg", polar_inertia="3 mm^4"), "a moment of inertia is needed"),
        (
            lambda: sl.Disk(0, mass=0, polar_inertia="3 kg*m^2", diametral_inertia="1 kg*m^2"),
            "over twice",
        ),
        (lambda: sprung(bar((0, 5e-5, 1)), 1e6, None, None), "too near bearing 1"),
        (lambda: bar().whirl("-5 rpm"), "must not be negative"),
        (lambda: bar().whirl(sl.Q(np.ones(1001), "rpm")), "may have 1000"),
        (lambda: bar().whirl(0, shaft_mass=False), "no mass"),
        (lambda: bar(torques=[flywheel(0, 1)]).torsional_frequencies(1, False), "two places"),
        (
            lambda: bar(disks=[sl.Disk(m(k / 700), mass="1 g") for k in range(700)]).whirl(0),
            "freedoms",
        ),
        (lambda: sl.Torque(0, 0, polar_inertia="8 lbf*ft^2"), "GD² is four times"),
        (lambda: sl.Torque(0, 0, WK2="8 lb*ft^2"), "a quarter of GD²"),
        (lambda: bar(stiffness="9 kN/mm"), "goes with that bearing"),
        (lambda: bar(separation=0.3), "speed is needed"),
        (lambda: bar(speed="9 rpm", separation=30), "a share of a critical speed"),
        (lambda: bar(speed="9 rpm", damping=0.03), "balance_grade is needed"),
        (lambda: bar(speed="9 rpm", balance_grade=6300), "coarsest"),
        (lambda: sl.unbalance_response("1 mm", speed="1 Hz", critical="60 rpm"), "only damping"),
        (lambda: sl.unbalance_response("1 mm", speed="1 Hz", critical="2 Hz", damping=5), "share"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(sl.InputError, match=words):
        call()
