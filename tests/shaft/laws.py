"""What the laws compare: a shaft's results as plain arrays, and changes made to a whole shaft."""

import numpy as np

import shaftlib as sl
from shaftlib.base.errors import quiet
from tests.shaft.examples import m, planes
from tests.shaft.strategies import FRAME, PARTS, PITCH

LISTS = (*FRAME, *PARTS)
BENDING = ("shear", "moment", "slope", "deflection")
# The size of each result, in SI base units, under the strategies' loads. A result that should be
# zero is compared with this, since a relative tolerance would then be none.
USUAL = {"reactions": 1e3, "shear": 1e3, "moment": 1e2, "torque": 1e2}
USUAL |= {"slope": 1e-4, "deflection": 1e-5, "twist": 1e-4, "axial": 1e3, "thrusts": 1e3}


def review(shaft):
    with quiet():
        return sl.review(shaft)


def solved(shaft):
    with quiet():  # it warns if no one bearing is locating
        return shaft.solve()


def probes(shaft):
    """Return two places in each pitch of the grid, which a mirror maps onto one another."""
    return m(np.arange(PITCH / 4, shaft.length.m_as("mm"), PITCH / 2) / 1000)


def statics(shaft):
    """Return the signed reactions and diagrams, from left to right."""
    solution, x = solved(shaft), probes(shaft)
    found = {name: planes(getattr(solution, name), x) for name in BENDING}
    found["reactions"] = np.array([R.y.m_as("N") + 1j * R.z.m_as("N") for R in solution.reactions])
    if sum(bool(bearing.locating) for bearing in shaft.bearings) == 1:
        found["axial"] = solution.axial(x).m_as("N")
        found["thrusts"] = np.array([R.axial.m_as("N") for R in solution.reactions])
    return found | {
        "torque": solution.torque(x).m_as("N*m"),
        "twist": solution.twist(x).m_as("rad"),
    }


def peaks(shaft):
    """Return the size of each diagram's peak. That of the twist depends on which end is left."""
    solution = solved(shaft)
    found = {name: solution.maximum(name).value for name in (*BENDING, "torque")}
    return {name: np.abs([peak.to_base_units().magnitude]) for name, peak in found.items()}


def speeds(shaft):
    """Return the first two critical speeds, both estimates, and the first whirl and twisting."""
    whirl = shaft.whirl("5000 rpm", 1)
    found = [shaft.critical_speeds(), shaft.rayleigh(), shaft.dunkerley()]
    found += [whirl.forward, whirl.backward, shaft.torsional_frequencies(1)]
    return np.hstack([speed.m_as("rad/s") for speed in found])


def usage(shaft, checked=None):
    """Return 1/n of every check of a review, by kind and in order of size, wherever it lies."""
    checked, found = checked or review(shaft), {}
    for section in checked.sections:
        found.setdefault(section.kind, []).append(1 / section.n_least)
    for check in (*checked.stiffness, *checked.joints, *checked.bearings, *checked.rings):
        kind = getattr(check, "kind", type(check).__name__)
        found.setdefault(f"{kind} check", []).append(1 / check.n if check.n else np.inf)
    return {kind: np.sort(values) for kind, values in found.items()}


def assert_same(ours, theirs, tolerance=1e-8):
    assert ours.keys() == theirs.keys()
    for name, values in theirs.items():
        size = max(np.abs(values[np.isfinite(values)]).max(initial=0), USUAL.get(name, 0.1))
        np.testing.assert_allclose(ours[name], values, 0, tolerance * size, err_msg=name)


def assert_same_verdict(changed, shaft):
    """Assert that a change leaves alone the peaks, the critical speeds and the review."""
    assert_same(peaks(changed), peaks(shaft))
    np.testing.assert_allclose(speeds(changed), speeds(shaft), rtol=1e-3)  # as the manual promises
    ours, theirs = review(changed), review(shaft)
    assert_same(usage(changed, ours), usage(shaft, theirs))
    assert ours.passed == theirs.passed
    assert len(ours.unchecked) == len(theirs.unchecked)
    for fatal in (True, False):
        assert len({any(f.fatal is fatal for f in r.layout) for r in (ours, theirs)}) == 1


def edited(shaft, change, **settings):
    """Return a shaft with the fields that `change(part)` gives replaced in every part."""
    lists = {name: [p.replace(**change(p)) for p in getattr(shaft, name)] for name in LISTS}
    return shaft.replace(**lists | settings)


def given(part, *keys):
    """Return those of these fields that a part has."""
    return {key: getattr(part, key) for key in keys if getattr(part, key, None) is not None}


def mirrored(shaft):
    end = shaft.length

    def change(part):
        if isinstance(part, sl.Distributed):
            return {"start": end - part.end, "end": end - part.start}
        turned = {key: -value for key, value in given(part, "xy", "xz", "axial").items()}
        other = {"left": "right", "right": "left"}
        turned |= {key: other[side] for key, side in given(part, "hand", "apex").items()}
        return turned | {key: end - x for key, x in given(part, "x").items()}

    return edited(shaft, change, segments=shaft.segments[::-1])


def turned(shaft, angle):
    cos, sin = np.cos(angle), np.sin(angle)

    def change(part):
        fields = given(part, "mesh_angle", "belt_angle", "chain_angle")
        fields = {key: value + sl.Q(angle, "rad") for key, value in fields.items()}
        for keys in ("y", "z"), ("xy", "xz"):
            if pair := given(part, *keys):
                y, z = pair.values()
                fields |= zip(keys, (y * cos - z * sin, y * sin + z * cos), strict=True)
        return fields

    return edited(shaft, change)


def loaded(shaft, factor):
    """Return a shaft with every load multiplied."""
    keys = ("y", "z", "xy", "xz", "axial", "torque", "value")
    return edited(shaft, lambda part: {k: v * factor for k, v in given(part, *keys).items()})
