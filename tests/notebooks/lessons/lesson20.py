"""Lesson 20: other numbers that a student might try, and the figures that its text quotes."""

import math

import pytest

import shaftlib as sl

CHANGES = {
    'stiffness="100 kN/mm"': 'stiffness="3e5 lbf/in"',
    "holzer(500,": "holzer(520,",
    'whirl("4000 rpm")': 'whirl("1000 rpm")',
    "sp.Rational(1, 3)": "sp.Rational(1, 5)",
    'speed="15000 rpm"': 'speed="8000 rpm"',
}


def quoted(gearbox, sheared, rows, needed, forward, third, slow, holzer, train, peak, verdict):
    bare = gearbox.replace(disks=[]).critical_speeds()[0].m_as("rpm")
    speeds, sags = ([row[k].magnitude for row in rows] for k in (1, 2))
    assert [round(x, -3) for x in (bare, speeds[0], speeds[2])] == [190000, 76000, 45000]
    assert round(1 - speeds[2] / speeds[0], 1) == 0.4 and round(sags[2] / sags[0], 1) == 2.7
    assert round(sags[1] / sags[0] - 1, 2) == 0.14
    assert round(16 * (sags[1] / sags[0] - 1), 1) == 2.2
    just = sheared.replace(bearings=[sl.Bearing(b.x, stiffness=needed) for b in sheared.bearings])
    assert just.critical_speeds()[0].m_as("rpm") == pytest.approx(2 * 15000, rel=0.01)

    assert forward.subs(third) == 2 and slow == pytest.approx(math.sqrt(3) - 1)
    assert holzer(500, *train)[-1][-1] > 0 > holzer(520, *train)[-1][-1]
    damped = {s: 0.02 if s.name == "zeta" else 1 for s in peak.free_symbols}
    assert float(peak.subs(damped)) == pytest.approx(25)

    assert verdict.passed and verdict.torsion.passed and not verdict.unchecked
    assert verdict.speed.margin < 1 and round(verdict.speed.separation, 2) == 0.81
    assert round(verdict.shaft.mass.m_as("kg") + 18) == 21
    assert not sl.review(verdict.shaft.replace(speed="3600 rpm")).speed.passed
