import re

import numpy as np
import pytest
from matplotlib.lines import Line2D
from matplotlib.text import Text

from shaftlib.workbook import content, explorer
from shaftlib.workbook.exploring import Slider
from tests.content.kit import driven, frame_of, message, stops
from tests.lettering import clashes, lettering

pytestmark = pytest.mark.parametrize("lesson", content.numbers())


def limits(shown):
    return [(a.get_xlim(), a.get_ylim(), len(a.get_children())) for a in shown._figure.axes]


def test_every_setting_gives_a_whole_picture_on_fixed_axes(lesson):
    first = None
    for shown, values in driven(lesson):
        first = first or limits(shown)
        assert limits(shown) == first, values
        assert shown._values == pytest.approx(values)
        for artist in [] if message(shown) else shown._artists:
            if isinstance(artist, Line2D):
                assert not np.isinf(artist.get_xydata()).any(), values
            if isinstance(artist, Text) and artist.get_text() and artist.get_visible():
                assert "nan" not in artist.get_text().split(), values
                corners = artist.get_window_extent().get_points()
                assert all(shown._figure.bbox.padded(1).contains(*c) for c in corners), values
        assert message(shown) or clashes(lettering(shown._figure)) == [], values


def test_every_control_changes_the_picture_and_leaves_no_trace(lesson):
    shown, other = explorer(lesson), explorer(lesson)
    shown._panel(), other._panel()
    start = frame_of(shown)
    assert not message(shown)
    for control in shown.controls:
        if isinstance(control, Slider):
            assert control.start in stops(control) and control.high == stops(control)[-1]
        changed = False
        for value in (stops(control)[0], stops(control)[-1]):
            shown._widgets[control.name].value = value
            changed |= not np.array_equal(frame_of(shown), start)
        assert changed, control.name
        other.set()
        assert np.array_equal(frame_of(other), start)
        shown._widgets[control.name].value = control.start
        assert np.array_equal(frame_of(shown), start), control.name


# By definition: 1 in = 25.4 mm, 1 lbm = 0.45359237 kg, and 1 lbf is its weight at 9.80665 m/s².
LBF = 0.45359237 * 9.80665
IN_SI = {"in": 25.4, "lbf·in": LBF * 0.0254, "kpsi": LBF / 0.64516, "lbm": 0.45359237}
IN_SI |= {"mm": 1, "µm": 1e-3, "N·m": 1, "MPa": 1, "kg": 1, "kN": 1e3, "lbf": LBF}
IN_SI |= {"N/mm": 1, "lbf/in": LBF / 25.4}
FOREIGN = {"US": "mm|µm|N·m|MPa|kg|kN", "SI": "in|lbf·in|kpsi|lbm|lbf"}
AMOUNT = rf"(-?[\d.]+) ({'|'.join(sorted(IN_SI, key=len, reverse=True))})\b"


def words(shown):
    return [text.get_text() for text in shown._figure.findobj(Text) if text.get_visible()]


@pytest.mark.parametrize("system", FOREIGN)
def test_it_shows_one_system_with_round_steps(lesson, system):
    shown = explorer(lesson, units=system)
    shown._panel()
    dials = [shown._widgets[c.name] for c in shown.controls if isinstance(c, Slider)]
    assert clashes(lettering(shown._figure)) == []
    for text in words(shown) + [dial.handle.description for dial in dials]:
        assert not re.search(rf"(\d |\()({FOREIGN[system]})\b", text)
    for dial in dials:
        handle, own = dial.handle, dial.slider
        assert f"{handle.step:e}".partition("e")[0].strip("0.") in ("1", "2", "5", "2.5")
        assert handle.min / handle.step == pytest.approx(round(handle.min / handle.step))
        scale = IN_SI.get(handle.tooltip.split()[-1], 1) / IN_SI.get(own.unit, 1)
        assert float(dial.box.value) * scale == pytest.approx(own.start, rel=5e-4)
        for end in (handle.max, handle.min):
            handle.value = end
            assert own.low <= shown._values[own.name] <= own.high
            assert float(dial.box.value) == pytest.approx(end)
            assert shown._values[own.name] == pytest.approx(end * scale)
            assert not message(shown) or lesson == "05"  # whose Sy can pass Sut
        dial.value = own.start


def test_both_systems_say_the_same(lesson):
    si, us = (explorer(lesson, units=system) for system in ("SI", "US"))
    for axes, other in zip(si._figure.axes, us._figure.axes, strict=True):
        for pair in ((axes.xaxis, other.xaxis), (axes.yaxis, other.yaxis)):
            scales = []
            for axis in pair:
                if unit := re.search(rf"\(({'|'.join(IN_SI)})\)", axis.get_label_text()):
                    ticks = zip(axis.get_majorticklocs(), axis.get_majorticklabels(), strict=True)
                    read = [float(t.get_text().replace("−", "-")) / x for x, t in ticks if x]
                    scales += [IN_SI[unit[1]] * each for each in read]
            assert scales == pytest.approx(scales[:1] * len(scales))
    if lesson not in ("11", "12"):  # keys and fits have tables of their own in inches
        amounts = (re.findall(AMOUNT, " ".join(words(shown))) for shown in (si, us))
        a, b = ([float(x) * IN_SI[unit] for x, unit in found] for found in amounts)
        assert a == pytest.approx(b, rel=0.01)
