"""The laws that every shaft obeys, in its solution, its critical speeds and its review."""

import cmath
import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import shaftlib as sl
from shaftlib.shaft.design.shaft import LISTS
from tests.shaft import laws
from tests.shaft.examples import DENSITY, GRAVITY, m, planes
from tests.shaft.laws import (
    assert_same,
    assert_same_verdict,
    review,
    solved,
    speeds,
    statics,
    usage,
)
from tests.shaft.strategies import LOADS, loads, places, shafts

NOTCHES = ("shoulders", "keyseats", "grooves", "ring_grooves", "holes")


def test_the_strategies_know_every_kind_of_part():
    assert set(laws.LISTS) == set(LISTS.values())


def test_the_strategies_often_put_things_together():
    seen = Counter()

    @settings(max_examples=100)
    @given(shafts())
    def count(shaft):
        def at(*names):
            return {round(p.x.m_as("mm")) for name in names for p in getattr(shaft, name)}

        *inner, end = np.round(shaft.edges.m_as("mm"))[1:]
        both = at("bearings") & at("forces", "couples", "gears", "pulleys")
        meetings = {"left": {0}, "right": {end}, "step": set(inner), "notch": at(*NOTCHES[1:])}
        seen.update(name for name, where in meetings.items() if both & where)

    count()
    assert min(seen[name] for name in ("left", "right", "step", "notch")) >= 10, seen


@given(shafts())
def test_forces_and_moments_balance(shaft):
    forces = [(p.x, p.y, p.z) for p in (*solved(shaft).reactions, *shaft.point_loads)]
    forces += [
        ((p.start + p.end) / 2, p.y * (p.end - p.start), p.z * (p.end - p.start))
        for p in shaft.distributed
    ]
    for left, s in zip(shaft.edges, shaft.segments if shaft.gravity else (), strict=False):
        volume = (math.pi / 4 * (s.d**2 - s.bore**2) * s.length).m_as("m^3")
        forces.append((left + s.length / 2, sl.Q(-DENSITY * GRAVITY * volume, "N"), sl.Q("0 N")))
    x = np.array([at.m_as("m") for at, _, _ in forces])
    F = np.array([complex(y.m_as("N"), z.m_as("N")) for _, y, z in forces])
    couples = sum(complex(p.xy.m_as("N*m"), p.xz.m_as("N*m")) for p in shaft.point_loads)
    assert abs(F.sum()) < 1e-7 and abs(F @ x + couples) < 1e-7
    assert (
        abs(sum(p.axial.m_as("N") for p in (*solved(shaft).reactions, *shaft.point_loads))) < 1e-7
    )


@given(shafts(LOADS, gravity=False), st.data())
def test_plain_loads_superpose(shaft, data):
    more = data.draw(loads(places(shaft)))
    both = shaft.replace(**{name: [*getattr(shaft, name), *more[name]] for name in more})
    one, other = statics(shaft), statics(shaft.replace(**more))
    assert_same({name: one[name] + other[name] for name in one}, statics(both))


@given(shafts(), st.data())
def test_deflections_are_reciprocal(shaft, data):
    bare = sl.Shaft(shaft.material, shaft.segments, shaft.bearings)
    bare = bare.replace(shear_deflection=shaft.shear_deflection)
    a, b = data.draw(places(shaft)), data.draw(places(shaft))

    def under(read, x, **load):
        return planes(getattr(bare.replace(**load).solve(), read), x).real

    def force(x):
        return {"forces": [sl.Force(x, "1 N")]}

    def couple(x):
        return {"couples": [sl.Couple(x, "1 N*m")]}

    delta = shaft.influence_coefficients([a, b]).m_as("m/N")
    for one, other in [
        (under("deflection", a, **force(b)), under("deflection", b, **force(a))),
        (under("slope", a, **force(b)), under("deflection", b, **couple(a))),
        (under("slope", a, **couple(b)), under("slope", b, **couple(a))),
        (under("deflection", a, **force(b)), delta[0, 1]),
        (delta[0, 1], delta[1, 0]),
    ]:
        assert one == pytest.approx(other, rel=1e-9, abs=1e-17)


@given(shafts())
def test_a_mirror_image_changes_nothing(shaft):
    image = laws.mirrored(shaft)
    seen = {name: values[::-1] for name, values in statics(image).items()}
    seen |= {name: -seen[name] for name in seen.keys() & {"shear", "slope", "torque", "thrusts"}}
    seen["twist"] -= solved(image).twist(image.length).m_as("rad")
    assert_same(seen, statics(shaft))
    assert_same_verdict(image, shaft)


@given(shafts(), st.data())
def test_the_order_of_parts_changes_nothing(shaft, data):
    lists = {name: data.draw(st.permutations(getattr(shaft, name))) for name in laws.LISTS[1:]}
    shuffled = shaft.replace(**lists)
    assert_same(statics(shuffled), statics(shaft))
    assert_same_verdict(shuffled, shaft)


@given(shafts(), st.data())
def test_a_segment_cut_in_two_changes_nothing(shaft, data):
    k = data.draw(st.integers(0, len(shaft.segments) - 1))
    whole = shaft.segments[k]
    first = sl.Q(data.draw(st.sampled_from(range(50, round(whole.length.m_as("mm")), 50))), "mm")
    halves = whole.replace(length=first), whole.replace(length=whole.length - first)
    cut = shaft.replace(segments=[*shaft.segments[:k], *halves, *shaft.segments[k + 1 :]])
    assert_same(statics(cut), statics(shaft))
    assert_same_verdict(cut, shaft)


@given(shafts(), st.data())
def test_a_zero_load_changes_nothing(shaft, data):
    x = places(shaft) | st.just("70 mm")
    idle = {
        "forces": sl.Force(data.draw(x)),
        "couples": sl.Couple(data.draw(x)),
        "torques": sl.Torque(data.draw(x), 0),
        "distributed": sl.Distributed("30 mm", shaft.length),
        "disks": sl.Disk(data.draw(x), mass=0),
        "pulleys": sl.Pulley(data.draw(x), "200 mm", torque=0, tension_ratio=2),
    }
    more = shaft.replace(**{name: [*getattr(shaft, name), part] for name, part in idle.items()})
    assert_same(statics(more), statics(shaft))
    assert_same_verdict(more, shaft)


@given(shafts(gravity=False), st.sampled_from([0.7, math.pi / 2, math.pi, -2.0]))
def test_a_turn_about_the_axis_changes_nothing(shaft, angle):
    turned = laws.turned(shaft, angle)
    back = {
        name: values
        if name in ("torque", "twist", "axial", "thrusts")
        else values * cmath.rect(1, -angle)
        for name, values in statics(turned).items()
    }
    assert_same(back, statics(shaft))
    assert_same_verdict(turned, shaft)


@given(shafts(), st.sampled_from(["in", "ft", "m"]))
def test_other_units_change_nothing(shaft, length):
    # The first diameter's system picks the tables of keys and fits.
    tabled = any(k.key_length for k in shaft.keyseats)
    tabled |= any(w.fit for w in (*shaft.gears, *shaft.pulleys, *shaft.sprockets, *shaft.torques))
    others = [length, "lbf", "lbf*ft", "lbf/in", "lb", "rad", "lbf*in*s^2"]
    keys = "x start end length d bore r a y z xy xz value torque mass key_length mesh_angle axial"

    def change(part):
        fields = laws.given(part, *keys.split(), "belt_angle", "pitch_diameter", "diameter")
        fields |= laws.given(part, "stiffness", "polar_inertia", "diametral_inertia")
        if tabled and part is shaft.segments[0]:
            del fields["d"]
        return {
            key: value.to(next(unit for unit in others if value.is_compatible_with(unit)))
            for key, value in fields.items()
        }

    retyped = laws.edited(shaft, change)
    assert_same(statics(retyped), statics(shaft))
    assert_same_verdict(retyped, shaft)


def jumps(shaft, name, part, key):
    """Return whether moving this part is one of the true jumps that docs/shafts.md lists."""

    def at(*names, off=0):
        others = [p for name in names for p in getattr(shaft, name) if p is not part]
        return any(abs(abs(p.x.m_as("mm") - x) - off) < 1e-6 for p in others)

    x, drives = getattr(part, key).m_as("mm"), ("torques", "gears", "pulleys", "sprockets")
    if any(load.axial.magnitude for load in shaft.point_loads):
        drives += ("forces", "bearings")  # the axial force jumps there
        if name in ("forces", "bearings") and at("disks", "ring_grooves"):
            return True
    step = bool(np.isclose(shaft.edges.m_as("mm")[1:-1], x).any())
    if (name == "disks" and at("keyseats", "holes", *drives)) or (name != "forces" and at("disks")):
        return True
    if name in NOTCHES:
        key_end = name == "keyseats" and part.key_length and part.key_length.m_as("mm") / 2
        return step or at("couples", *drives) or (key_end and at(*drives, off=key_end))
    keys = [seat for seat in shaft.keyseats if seat.key_length]
    ends = [m(0), shaft.length, *(k.x + way * k.key_length / 2 for k in keys for way in (1, -1))]
    at_an_end = np.isclose([end.m_as("mm") for end in ends], x).any()
    return name in ("couples", *drives) and (step or at_an_end or at("couples", *drives, *NOTCHES))


@given(shafts(), st.data(), st.sampled_from([1e-5, -1e-5, 1e-7, -1e-7, 1e-9, -1e-12]))
def test_a_move_by_a_hair_changes_results_by_a_hair(shaft, data, hair):
    name = data.draw(st.sampled_from([n for n in ("bearings", *laws.PARTS) if getattr(shaft, n)]))
    number = data.draw(st.integers(1, len(getattr(shaft, name))))
    part = getattr(shaft, name)[number - 1]
    key = data.draw(st.sampled_from(["start", "end"])) if name == "distributed" else "x"
    x = getattr(part, key).m_as("m")
    hair *= 1 if 0 <= x + hair <= shaft.length.m_as("m") else -1
    moved = shaft.replace_part(name, number, **{key: m(x + hair)})
    tolerance = 1e-8 + 1e3 * abs(hair)  # a hundred times the hair's share of a pitch
    assert_same(statics(moved), statics(shaft), tolerance)
    np.testing.assert_allclose(speeds(moved), speeds(shaft), rtol=1e-3 + tolerance)
    if not jumps(shaft, name, part, key):
        assert_same(usage(moved), usage(shaft), tolerance)


def with_bearings(shaft, change):
    return shaft.replace(
        bearings=[b.replace(stiffness=change(b.stiffness)) for b in shaft.bearings]
    )


@settings(max_examples=25)
@given(shafts())
def test_a_very_stiff_bearing_is_a_rigid_one(shaft):
    stiff = with_bearings(shaft, lambda k: k or "1e22 N/m")
    assert_same(statics(stiff), statics(shaft))
    assert_same(usage(stiff), usage(shaft), 1e-7)
    exact = [0, 1, 4, 5, 6]  # the hand estimates take a mass on a springy bearing into account
    np.testing.assert_allclose(speeds(stiff)[exact], speeds(shaft)[exact], rtol=1e-3)


@settings(max_examples=25)
@given(shafts())
def test_softer_bearings_and_more_spin_move_the_frequencies_one_way(shaft):
    whirl = shaft.whirl(sl.Q([0, 3000, 30000], "rpm"))
    forward, backward = whirl.forward.m_as("rad/s"), whirl.backward.m_as("rad/s")
    assert forward[0] == pytest.approx(backward[0])
    assert np.all(np.diff(forward, axis=0) > 0) and np.all(np.diff(backward, axis=0) < 0)
    softer = with_bearings(shaft, lambda k: k / 2 if k else "50 kN/mm")
    assert np.all(softer.critical_speeds() < shaft.critical_speeds() * 1.001)


def assert_no_safer(worse, shaft):
    """Assert that no check of a review has gained."""
    after, before = usage(worse), usage(shaft)
    for kind, used in before.items():
        assert np.all(after[kind] >= used * (1 - 1e-9) - 1e-12), kind
    assert review(worse).passed <= review(shaft).passed


@given(shafts(gravity=False), st.sampled_from([1.001, 1.5, 30]))
def test_larger_loads_never_raise_n(shaft, factor):
    assert_no_safer(laws.loaded(shaft, factor), shaft)


@given(shafts(), st.sampled_from([20, 3, 1, 0.1, 0.01]), st.sampled_from([0.98, 0.5, 0.03]))
def test_a_sharper_corner_never_raises_n(shaft, blunt, share):
    def with_radii(factor):
        def change(part):
            return {key: r * factor for key, r in laws.given(part, "r").items()}

        return laws.edited(shaft, change, fillet=shaft.fillet and shaft.fillet * factor)

    assume(shaft.fillet or any(laws.given(p, "r") for n in NOTCHES for p in getattr(shaft, n)))
    assert_no_safer(with_radii(blunt * share), with_radii(blunt))


@given(shafts(), st.integers(0, 2))
def test_a_rougher_finish_never_raises_n(shaft, k):
    smooth, rough = ["ground", "machined", "hot-rolled", "as-forged"][k : k + 2]
    assert_no_safer(shaft.replace(finish=rough), shaft.replace(finish=smooth))


@given(shafts(), st.integers(0, 2))
def test_a_higher_reliability_never_raises_n(shaft, k):
    low, high = [0.5, 0.9, 0.901, 0.999999][k : k + 2]
    assert_no_safer(shaft.replace(reliability=high), shaft.replace(reliability=low))
