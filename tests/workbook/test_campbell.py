"""The Campbell diagram, on example 5.9.1 of Friswell and others."""

import math

import pytest

import shaftlib as sl
from shaftlib.workbook import campbell
from shaftlib.workbook.drawing.screens import NARROW, screen
from tests.lettering import clashes, lettering

RPM = 30 / math.pi


def disk(x, outside):
    m = 7810 * math.pi / 4 * (outside**2 - 0.05**2) * 0.07
    Ip = m * (outside**2 + 0.05**2) / 8
    polar, diametral = (f"{each} kg*m^2" for each in (Ip, Ip / 2 + m * 0.07**2 / 12))
    return sl.Disk(x, mass=f"{m} kg", polar_inertia=polar, diametral_inertia=diametral)


@pytest.fixture(scope="module")
def rotor():
    steel = sl.Material(Sut="470 MPa", Sy="390 MPa", E="211 GPa", density="7810 kg/m^3")
    bearings = [sl.Bearing(x, stiffness="1 MN/m") for x in ("0 m", "1.5 m")]
    disks = [disk("0.5 m", 0.28), disk("1 m", 0.35)]
    return sl.Shaft(steel, [sl.Segment("1.5 m", "50 mm")], bearings, disks=disks)


def key(picture):
    return [text.get_text() for text in picture.figure.legends[0].texts]


def test_the_curves_are_the_published_ones_and_the_dots_their_crossings(rotor):
    picture = campbell(rotor, "4000 rpm")
    *curves, once, critical, backward = picture.figure.axes[0].lines
    ends = [line.get_ydata()[k] / RPM for k in (0, -1) for line in curves]
    assert ends == pytest.approx([86.66, 274.31] * 2 + [87.8, 294.71, 85.39, 251.78], rel=5e-4)
    assert list(once.get_xdata()) == list(once.get_ydata())
    # By finite elements, with the whirl in step with the spin.
    assert critical.get_xdata() / RPM == pytest.approx([86.904, 288.62], rel=5e-4)
    for k, speed in enumerate(backward.get_xdata()):
        assert rotor.whirl(f"{speed} rpm").backward[k].m_as("rpm") == pytest.approx(speed, rel=5e-4)
    assert "critical: 830, 2760" in key(picture) and "forward whirl at 830, 2760" in picture.alt
    assert "runs at" not in picture.alt and not picture.figure.axes[0].collections


def test_a_running_speed_is_marked_even_if_nothing_crosses(rotor):
    picture = campbell(rotor.replace(speed="400 rpm"), "10 Hz", count=1)
    assert key(picture) == ["forward whirl", "backward whirl", "once a turn", "running: 400"]
    assert picture.figure.axes[0].collections[0].get_segments()[0][:, 0] == pytest.approx(400)
    assert "up to 600 rev/min" in picture.alt and "forward whirl nowhere" in picture.alt


@pytest.mark.parametrize("narrow", [False, True])
def test_many_modes_leave_the_lettering_clear(rotor, narrow):
    with screen(narrow):
        page = campbell(rotor.replace(speed="5000 rpm"), "60000 rpm", count=6).figure
    assert page.get_figwidth() <= (NARROW if narrow else 9)
    assert clashes(lettering(page)) == []
    assert page.axes[0].bbox.width > page.bbox.width / 2


def test_what_it_refuses(rotor):
    for given, words in (
        (("fan.toml", "10 Hz"), "is not a shaft"),
        ((rotor, "0 rpm"), "top_speed"),
        ((rotor, 4000), "top_speed"),
        ((rotor, "10 Hz", 0), "count"),
    ):
        with pytest.raises(sl.InputError, match=words):
            campbell(*given)


def test_the_speed_of_every_load_case_is_marked(rotor):
    cases = [sl.LoadCase(1, 0.5), sl.LoadCase(1, 0.5, "900 rpm")]
    shaft = rotor.replace(speed="1500 rpm", load_cases=cases)
    assert "The shaft runs at 900, 1500 rev/min." in campbell(shaft, "3000 rpm").alt
