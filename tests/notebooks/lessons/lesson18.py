"""Lesson 18: other numbers that a student might try, and the figures that its text quotes."""

import math

import shaftlib as sl
from shaftlib.base.errors import quiet

CHANGES = {
    'sl.Q("20 hp")': 'sl.Q("12 kW")',
    '"life": "12000 h"': '"life": "5000 h"',
    '"helix_angle": "15 deg"': '"helix_angle": "10 deg"',
    '"1050 CD"': '"1020 CD"',
}


def quoted(shape, xi, tapered, stepped, s, best, staircase, k, chosen, drafted, sized, weakest):
    assert round(math.sqrt(1750 / 85), 2) == 4.54 and round(3 / 85, 3) == 0.035
    pitch = [4 * teeth / math.cos(math.radians(15)) for teeth in (72, 16)]
    assert [round(pitch[0], 1), round(pitch[1], 2)] == [298.2, 66.26]
    assert round(float(shape.subs(xi, 0.5)), 2) == 0.79 and float(tapered) == 0.6
    assert 0.45 < (1 - stepped.subs(s, best)) / 0.4 < 0.5
    assert [round(float(staircase.subs(k, count).doit()), 2) for count in (4, 8)] == [0.71, 0.66]

    assert [round(c.bore.m_as("mm")) for c in chosen.values()] == [30, 40]
    assert not drafted.passed and not any(bearing.passed for bearing in drafted.bearings)
    assert sized.review.summary().startswith("Passes:") and sized.mass < sl.Q("3.6 kg")
    assert [b.model for b in sized.shaft.bearings] == [c.model for c in chosen.values()]
    assert sum("bearing" in why or "is the shoulder" in why for why in sized.governs) == 5
    assert [at.label for at in weakest.values() if at.n_least < 2] == ["shoulder at x = 190 mm"]
    with quiet():
        stronger = sl.resize(sized.shaft.replace(material="4140 QT 425"))
    assert [part.d for part in stronger.shaft.segments] == [part.d for part in sized.shaft.segments]
