import io

import numpy as np
import pytest
from matplotlib.lines import Line2D
from matplotlib.text import Text
from PIL import Image

from shaftlib.workbook import content, explorer
from shaftlib.workbook.exploring import Slider
from tests.content.kit import driven, message, stops

pytestmark = pytest.mark.parametrize("lesson", content.numbers())


def pixels(shown):
    return np.asarray(Image.open(io.BytesIO(bytes(shown._image.value))))


def frame(shown):
    return [(a.get_xlim(), a.get_ylim(), len(a.get_children())) for a in shown._figure.axes]


def test_every_setting_gives_a_whole_picture_on_fixed_axes(lesson):
    first = None
    for shown, values in driven(lesson):
        first = first or frame(shown)
        assert frame(shown) == first, values
        assert shown._values == pytest.approx(values)
        for artist in [] if message(shown) else shown._artists:
            if isinstance(artist, Line2D):
                assert not np.isinf(artist.get_xydata()).any(), values
            if isinstance(artist, Text) and artist.get_text() and artist.get_visible():
                assert "nan" not in artist.get_text().split(), values
                corners = artist.get_window_extent().get_points()
                assert all(shown._figure.bbox.padded(1).contains(*c) for c in corners), values


def test_every_control_changes_the_picture_and_leaves_no_trace(lesson):
    shown, other = explorer(lesson), explorer(lesson)
    shown._panel(), other._panel()
    start = pixels(shown)
    assert not message(shown)
    for control in shown.controls:
        if isinstance(control, Slider):
            assert control.start in stops(control) and control.high == stops(control)[-1]
        changed = False
        for value in (stops(control)[0], stops(control)[-1]):
            shown._widgets[control.name].value = value
            changed |= not np.array_equal(pixels(shown), start)
        assert changed, control.name
        other.set()
        assert np.array_equal(pixels(other), start)
        shown._widgets[control.name].value = control.start
        assert np.array_equal(pixels(shown), start), control.name
