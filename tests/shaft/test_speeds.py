import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

import shaftlib as sl
from tests.published.designs import design
from tests.shaft.examples import AREA, DENSITY, EI, D, E, along, bar, m, random_shaft
from tests.shaft.laws import edited
from tests.shaft.laws import given as keys
from tests.shaft.strategies import shafts

WAVE = math.sqrt(EI / (DENSITY * AREA))  # ω = (β l)² WAVE / l²


def finite_elements(shaft, count):
    """The speeds from cubic beam elements of 10 mm with consistent masses."""
    x = np.arange(round(shaft.length.m_as("cm")) + 1) / 100
    K, M, h = np.zeros((2 * len(x),) * 2), np.zeros((2 * len(x),) * 2), 0.01
    size = np.outer([1, h, 1, h], [1, h, 1, h])
    k = size * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] / h**3
    mass = size * [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    for i, (a, b) in enumerate(pairwise(x)):
        segment = shaft.segments[np.searchsorted(shaft.edges.m_as("m"), (a + b) / 2) - 1]
        d, bore, at = segment.d.m_as("m"), segment.bore.m_as("m"), slice(2 * i, 2 * i + 4)
        K[at, at] += E * math.pi * (d**4 - bore**4) / 64 * k
        M[at, at] += DENSITY * math.pi * (d**2 - bore**2) / 4 * h / 420 * mass
    for body in (*shaft.disks, *shaft.gears, *shaft.pulleys, *shaft.sprockets):
        M[(2 * round(body.x.m_as("cm")),) * 2] += body.mass.m_as("kg") if body.mass else 0
        if body.polar_inertia:  # in forward whirl, at the speed of the spin
            tilting = (body.diametral_inertia or body.polar_inertia / 2) - body.polar_inertia
            M[(2 * round(body.x.m_as("cm")) + 1,) * 2] += tilting.m_as("kg*m^2")
    held = {2 * round(b.x.m_as("cm")): b.stiffness for b in shaft.bearings}
    for i, spring in held.items():
        K[i, i] += spring.m_as("N/m") if spring else 0
    free = np.delete(np.arange(len(K)), np.array([i for i in held if not held[i]], int))
    values = np.linalg.eigvals(np.linalg.solve(K[np.ix_(free, free)], M[np.ix_(free, free)]))
    return np.sort(values.real)[::-1][:count] ** -0.5


@pytest.mark.parametrize("count", [1, 2, 5, 20])
def test_a_uniform_shaft(count):
    speeds, modes = bar().critical_speeds(count), np.arange(1, count + 1)
    assert speeds.m_as("rad/s") == approx((modes * math.pi) ** 2 * WAVE, rel=1e-3)
    x = np.linspace(0, 1, 101)
    for mode in modes[:5]:
        shape = speeds.mode_shape(m(x), mode)
        assert abs(shape) == approx(abs(np.sin(mode * math.pi * x)), abs=5e-3)
    assert speeds.mode_shape("0.5 m") == approx(1, abs=1e-6)


def test_two_like_cantilevers_give_one_speed_twice():
    speeds = bar((0.5 - 5e-7, 0.5 + 5e-7)).critical_speeds(4).m_as("rad/s")
    roots = np.array([1.875104, 1.875104, 4.694091, 4.694091])
    assert speeds == approx((roots / 0.5) ** 2 * WAVE, rel=1e-3)


@pytest.mark.parametrize("pieces", [10, 25, 100])
def test_a_cantilever_in_short_pieces(pieces):
    segments = [sl.Segment(m(1 / pieces), m(D))] * pieces
    shaft = sl.Shaft("1020 CD", segments, [sl.Bearing(0), sl.Bearing(m(1e-6))])
    assert shaft.critical_speeds(1)[0].m_as("rad/s") == approx(1.875104**2 * WAVE, rel=1e-3)


def test_many_like_spans_whirl_as_one_does():
    shaft = sl.Shaft(
        "1020 CD", [sl.Segment("1 m", m(D))] * 40, [sl.Bearing(m(x)) for x in range(41)]
    )
    assert shaft.critical_speeds()[0].m_as("rad/s") == approx(math.pi**2 * WAVE, rel=1e-3)


@pytest.mark.parametrize("seed", range(18))
def test_random_shafts_against_finite_elements(seed):
    shaft, count = random_shaft(seed), 1 + seed % 4
    if seed % 5 == 0:
        shaft = shaft.replace(disks=[])
    ours = shaft.critical_speeds(count).m_as("rad/s")
    assert ours == approx(finite_elements(shaft, count), rel=1e-3)


@given(shafts())
def test_shafts_whose_parts_meet_against_finite_elements(shaft):
    shaft = shaft.replace(shear_deflection=False)
    assert shaft.critical_speeds().m_as("rad/s") == approx(finite_elements(shaft, 2), rel=1e-3)
    points = edited(
        shaft, lambda part: dict.fromkeys(keys(part, "polar_inertia", "diametral_inertia"))
    )
    assert shaft.dunkerley() / 1.001 <= points.critical_speeds()[0] <= shaft.rayleigh() * 1.001


@pytest.mark.parametrize("seed", range(18))
@pytest.mark.parametrize("own", [True, False])
def test_the_estimates_bracket_the_first_speed(seed, own):
    shaft = random_shaft(seed)
    exact = shaft.critical_speeds(shaft_mass=own)[0]
    assert shaft.dunkerley(own) <= exact * (1 + 1e-9)
    assert shaft.rayleigh(own) >= exact * (1 - 1e-9)


def test_one_disk_gives_one_speed_by_every_method():
    shaft = bar(disks=[sl.Disk("0.5 m", mass="30 kg"), sl.Disk(0, mass="1000 kg")])
    expected = math.sqrt(48 * EI / 30)
    assert shaft.critical_speeds(shaft_mass=False).m_as("rad/s") == approx([expected])
    for estimate in shaft.rayleigh(False), shaft.dunkerley(False):
        assert estimate.m_as("rad/s") == approx(expected)


def test_rayleigh_turns_the_weights_round_on_an_overhang():
    shaft = bar((0, 0.7), disks=[sl.Disk("0.35 m", mass="20 kg"), sl.Disk("1 m", mass="8 kg")])
    assert 1 < shaft.rayleigh() / shaft.critical_speeds()[0] < 1.02


def test_the_masses_of_gears_and_pulleys_count():
    gear = sl.Gear("0.5 m", "0.2 m", torque=0, mass="10 kg")
    pulley = sl.Pulley("0.5 m", "0.2 m", torque=0, tension_ratio=2, weight="196.133 N")
    speeds = bar(gears=[gear], pulleys=[pulley]).critical_speeds(shaft_mass=False)
    assert speeds.m_as("rad/s") == approx([math.sqrt(48 * EI / 30)])


@pytest.mark.parametrize("offset", [1e-3, 1e-6, 1e-13])
def test_close_stations_do_no_harm(offset):
    def speeds(x):
        disks = [sl.Disk("9 in", mass="5 kg"), sl.Disk(f"{x!r} mm", mass="5 kg")]
        return design("stepped_rotor").replace(disks=disks).critical_speeds().m_as("rad/s")

    assert speeds(228.6 + offset) == approx(speeds(228.6), rel=1e-5)


def test_mode_shapes_are_orthogonal_through_the_masses():
    shaft = design("two_disk_shaft")
    speeds = shaft.critical_speeds(shaft_mass=False)
    first, second = (speeds.mode_shape(["7 in", "20 in"], mode) for mode in (1, 2))
    assert first * second @ [35, 55] == approx(0, abs=1e-9)
    assert speeds.mode_shape(along(shaft, 2001), 2).max() == approx(1, abs=1e-5)


def test_speeds_act_as_quantities_and_show_their_working():
    shaft = design("stepped_rotor")
    first, second = shaft.critical_speeds()
    estimate = shaft.rayleigh(shaft_mass=False)
    assert shaft.dunkerley() < first < estimate < second
    assert estimate.to("Hz").magnitude == approx(6149 / math.tau, rel=1e-3)
    assert str(2 * estimate).endswith("rad/s") and f"{estimate:.2g}" == "6.2×10³ rad/s"
    assert shaft.replace(speed=estimate).speed == estimate
    for result in shaft.critical_speeds(), estimate, shaft.rayleigh(), shaft.dunkerley():
        for shown in result.text(), result._repr_markdown_():
            assert "rad/s" in shown and "rev/min" in shown


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda s: s.critical_speeds(shaft_mass=False), "no mass away from its bearings"),
        (lambda s: s.rayleigh(False), "no mass away"),
        (lambda s: s.dunkerley(False), "no mass away"),
        (lambda s: s.critical_speeds(0), "count = 0 must be a whole number from 1 to 20"),
        (lambda s: s.critical_speeds(2, "no"), 'shaft_mass = "no"'),
        (lambda s: s.rayleigh(lumps=2.5), "lumps = 2.5 must be a whole number"),
        (lambda s: s.rayleigh(False, lumps=2), "needs shaft_mass"),
        (lambda s: s.critical_speeds().mode_shape(0, 3), "mode = 3 must be .* from 1 to 2"),
        (lambda s: s.influence_coefficients(), "x is needed"),
    ],
)
def test_bad_questions(ask, message):
    with pytest.raises(sl.InputError, match=message):
        ask(bar())
