"""Lesson 17: other numbers that a student might try, and the figures that its text quotes."""

import numpy as np
import pytest

import shaftlib as sl

CHANGES = {
    '("60 kpsi", 3000)': '("450 MPa", 9000)',
    '("266.5 MPa", 50000)': '("190 MPa", 1e7)',
    "[-2, 1, -3, 5, -1, 3, -4, 4, -2]": "[0, 7, 2, 5, -6]",
    '[1400, 1400, 1400], "N*m"': '[3000, 9000, 3000], "lbf*in"',
    '"700 N*m"': '"900 N*m"',
    '"peak_torque": 4': '"temperature": "200 °C"',
}


def hours(found):
    return found.time.m_as("h")


def quoted(worn, closed, timed, log, shaft, swings, weakest, logged, limited, stated, tried):
    assert round(worn.Se.m_as("kpsi"), 1) == 38.6
    assert closed.ranges.tolist() == [9, 7, 4, 3] and set(closed.counts) == {1}
    level, slowing = timed.values()
    for life in (level, slowing):
        assert life.revolutions / (60 * hours(life)) == pytest.approx(600)
    assert slowing.load < level.load

    assert round(sl.torque(power="20 hp", speed=shaft.speed).m_as("N*m")) == 366
    assert swings == 0 and round(weakest.life, -4) == 400_000 and round(hours(weakest)) == 17
    jam = log.torque > sl.Q("1300 N*m")
    assert jam.sum() == 7 and log.duration == sl.Q("300 s") and len(jam) == 301
    assert round(log.speed[jam].m_as("rpm").mean()) == 358
    assert round(log.torque[jam].m_as("N*m").mean(), -2) == 1400

    shoulder, keyseat = logged.sections[:2]
    assert shoulder.label == weakest.label and round(hours(shoulder), -2) == 800
    assert keyseat.kind == "keyseat" and keyseat.check.n > 1 and keyseat.damage > 0
    calm = sl.History(log.time, np.where(jam, sl.Q("366 N*m"), log.torque), log.speed)
    assert max(s.damage for s in sl.review(shaft, calm).sections) == 0
    assert logged.joints[0].n < 1 and min(b.static_factor for b in logged.bearings) < 1
    assert limited.passed and not limited.unchecked

    assert stated.passed and not any(s.damage for s in stated.sections)
    assert min(stated.bearings, key=hours).part.name == "A"
    assert [(c.load, c.share) for c in shaft.load_cases] == [(1, 0.3), (0.7, 0.5), (0.3, 0.2)]
    wear = [max(b.damage for b in review.bearings) for review in (stated, *tried.values())]
    n = [min(s.n for s in review.sections) for review in (stated, *tried.values())]
    assert min(wear[1:3]) > 1 and wear[3:] == pytest.approx(wear[:1] * 2)
    assert max(n[3:]) < 0.75 * n[0] and min(n[1:3]) > 0.9 * n[0]
