"""Lesson 19: other numbers that a student might try, and the figures that its text quotes."""

import pytest

import shaftlib as sl

CHANGES = {
    'sl.Keyseat(), d="50 mm", case=1': 'sl.PressedHub(), d="2 in", case=2',
    "Ct=2, keyway=True": "Ct=1.2, keyway=False",
    'sl.material("C45", d="50 mm")': 'sl.material("1045 CD", "US")',
    'sl.Shoulder(D="50 mm", r="1 mm")': 'sl.Groove(D="44 mm", r="0.05 mm")',
    'Rz="10 um"))': 'Rz="500 µin", overload_case=1))',
}


def quoted(section, shigley, norton, din, old, to_din, to_norton, from_old, real_Cm, both):
    part = din.bending
    assert max(shigley.n, norton.n) < 1 < old.margin and din.n > 1.2
    assert [round(x.m_as("MPa")) for x in (din.Sut, din.sigma_mv, part.FK)] == [610, 110, 538]
    assert [round(x, 3) for x in (part.beta, part.K2, part.KF)] == [2.085, 0.888, 0.893]
    assert (round(part.K, 2), round(part.amplitude.m_as("MPa"), 1)) == (2.47, 79.6)

    # Each walk ends on the other method's own answer, so nothing is left unexplained.
    start, notch, size, _, surface, _, end = to_din.values()
    assert (start, end) == pytest.approx((shigley.n, din.n))
    assert notch < start and end - surface > surface - size > 3 * abs(size - start)
    first, kinder, last = to_norton.values()
    assert last == pytest.approx(norton.n) and first < last < kinder
    assert norton.endurance.surface > shigley.endurance.surface
    hidden = from_old["hidden factor out"] / old.margin
    assert round(real_Cm, 1) == 4.2 and 1.5 < 1.5 * hidden < real_Cm

    blunt = (*section[:2], sl.Shoulder(D="50 mm", r="4 mm"), section[3])
    assert round(sl.check_section(*blunt).n, 1) == 1.1
    assert sl.check_section(*blunt, criterion="norton", convention="norton").n > 1

    assert both.sections[0].x != both.din743[0].x
    assert "start and stop" in str(both.din743[0])
