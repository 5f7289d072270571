"""A printed figure must not contradict its verdict, and advice must work as printed."""

import re

import pytest

import shaftlib as sl
from shaftlib.base.errors import quiet
from tests.published.designs import design

MISSES = [1.3, 1.02, 1.002, 1.0003, 1.00001]


def review(shaft):
    with quiet():
        return sl.review(shaft)


def printed(pattern, text):
    return re.search(pattern, " ".join(text.split()))[1]


@pytest.fixture(scope="module")
def sound():
    shaft = design("winch_shaft").replace_part("segment", 2, d="45 mm")
    assert review(shaft).passed
    return shaft


@pytest.mark.parametrize("miss", MISSES)
def test_strength(sound, miss):
    needed = round(review(sound).governing.n_least * miss, 6)
    found = review(sound.replace(design_factor=needed))
    assert float(printed(r"n = (\S+) at", found.summary())) < needed
    assert float(printed(r"n = (\S+) where", found.text())) < needed
    assert float(printed(r"weakest first \(n must reach (\S+)\)", found.text())) == needed
    assert min(map(float, found.section_table().cells()[1][7:9])) < needed


@pytest.mark.parametrize("miss", MISSES)
def test_stiffness(sound, miss):
    shaft = sound.scaled(review(sound).scale / miss)
    found = review(shaft)
    assert float(printed(r"is (\S+) times its limit", found.summary())) > 1
    assert float(printed(r"is (\S+) rad against a limit of 0.0008 rad", found.text())) > 0.0008
    assert float(found.stiffness_table().cells()[1][5]) < 1
    assert float(printed(r"n goes from (\S+) to", sl.cures(found).text())) < 1


def test_a_slope_within_its_limit_that_fails_says_why(sound):
    summary = review(sound.replace(stiffness_factor=2)).summary()
    assert summary.endswith("times its limit, on which a factor of 2 is asked.")


@pytest.mark.parametrize("size", [1, 1.001, 1.002, 1.003, 1.004])
@pytest.mark.parametrize("miss", MISSES)
def test_speed(sound, miss, size):
    shaft = sound.scaled(size)
    found = review(shaft.replace(speed=shaft.critical_speeds(1)[0] / 2 * miss))
    assert float(printed(r"speed margin is (\S+)\.", found.summary())) < 2
    assert review(shaft.replace(speed=printed(r"Run below (.*?),", found.text()))).speed.passed


@pytest.mark.parametrize("needed", [1.5 + k / 100 for k in range(8)])
def test_key(sound, needed):
    def keyed(length):
        shaft = sound.replace_part("keyseat", 2, key_length=length)
        return review(shaft.replace(design_factor=needed)).joints[0]

    cure = sl.Q(printed(r"length of at least (\S+ mm)", keyed("5 mm").summary()))
    assert keyed(cure).passed
    short = keyed(cure * needed / keyed(cure).n * 0.9999)
    assert float(printed(r"n = (\S+) against", short.summary())) < needed


def test_a_range_warning_shows_a_value_outside_the_range():
    steel = sl.Material(Sut="470 MPa", Sy="390 MPa")
    with pytest.warns(sl.RangeWarning, match=r"up to 254 mm, and d = 254\.01 mm"):
        sl.endurance_limit(steel, d="254.01 mm")
    with pytest.warns(sl.RangeWarning, match=r"is 1\.501 shaft diameters long"):
        sl.check_key("10 N*m", d="20 mm", length="30.02 mm", material=steel)
