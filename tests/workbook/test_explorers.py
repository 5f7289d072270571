"""An explorer's settings, its two systems of units, and its quick text."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import shaftlib as sl
from shaftlib.workbook import explorer
from shaftlib.workbook.drawing.style import styled
from shaftlib.workbook.exploring import Explorer, Menu, Slider
from shaftlib.workbook.exploring.lettering import Typesetter
from tests.content.kit import frame_of, message

LBF_IN = 0.45359237 * 9.80665 * 0.0254


def live(lesson, **settings):
    shown = explorer(lesson, **settings)
    shown._panel()
    return shown, shown._widgets["Ma"]


@pytest.mark.parametrize(
    ("units", "box", "handle"), [(None, "142.4", 140), ("SI", "142.4", 140), ("US", "1260", 1250)]
)
def test_a_setting_between_steps_is_kept_however_it_is_given(units, box, handle):
    given, moved, typed = (
        live("06", Ma="1260 lbf*in", units=units),
        *(live("06", units=units) for _ in range(2)),
    )
    moved[0].set(Ma="1260 lbf*in")
    typed[1].box.value = "1260 lbf in"
    for shown, dial in (given, moved, typed):
        dial.handle.value += 1e-12  # as the browser answers
        assert shown._values["Ma"] == pytest.approx(1260 * LBF_IN, rel=1e-12)
        assert (dial.box.value, dial.handle.value) == (box, pytest.approx(handle))
        assert np.array_equal(frame_of(shown), frame_of(given[0]))


def test_a_bare_number_is_in_the_unit_on_show_and_keeps_its_figures():
    shown, dial = live("06", units="US", Ma=1260)
    assert shown._values["Ma"] == pytest.approx(1260 * LBF_IN)
    dial.box.value = "1234.56"
    assert shown._values["Ma"] == pytest.approx(1234.56 * LBF_IN) and dial.box.value == "1234.56"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("1771", "0 to 1770 lbf·in"), ("3 mm", "cannot be given in lbf·in"), ("", "''"), ("x", "x")],
)
def test_a_number_that_cannot_be_used_is_refused_in_the_figure(text, cause):
    shown, dial = live("06", units="US")
    dial.box.value = text
    assert cause in message(shown).replace('"', "'")
    assert (shown._values["Ma"], dial.box.value) == (70, "619.6")
    dial.box.value = "619.60"
    assert not message(shown)
    dial.box.value = "?"
    dial.box.value = "619.600"  # the value in use, typed again
    assert not message(shown)


def test_a_slider_with_limits_stretches_to_its_setting():
    shown, dial = live("05")
    dial.box.value = "3 kN m"
    assert dial.handle.min == 0 and dial.handle.max > dial.handle.value == 3000
    dial.handle.value += dial.handle.step
    assert shown._values["Ma"] == 3000 + dial.handle.step
    shown.set(Ma=70)
    assert (dial.handle.max, dial.handle.step, dial.handle.value) == (200, 5, 70)
    assert np.array_equal(frame_of(shown), frame_of(live("05")[0]))


class Plain(Explorer):
    alt = "A point."
    controls = (Slider("T", "T", "N·m", 0, 500, 10, 200), Slider("e", "e", "", 0, 1e-11, 1e-12, 0))

    def build(self, figure):
        self.axes = figure.subplots()
        self.axes.set(xlim=(0, 500), xlabel="T (N·m)")

    def update(self, T, e, units=None):
        self.got = T, e, units


def test_an_authors_explorer_gets_its_own_units():
    shown = Plain(units="US", T=1000, e=3e-12)
    assert shown.got[:2] == pytest.approx((1000 * LBF_IN, 3e-12), rel=1e-9, abs=0)
    assert shown.axes.get_xlabel() == "T (lbf·in)"

    class Own(Plain):
        controls = (*Plain.controls, Menu("units", "units", ["old", "new"], "old"))

    assert Own(units="new").got == (200, 0, "new")
    for slip, cause in (
        (lambda: Plain(units="cgs"), "SI, US"),
        (lambda: shown.set(units="SI"), "keeps"),
    ):
        with pytest.raises(sl.InputError, match=cause):
            slip()


def test_keys_and_fits_in_inches_come_from_the_inch_tables():
    key = sl.key_length("6000 lbf*in", "1.75 in", sl.material("1030 HR"), 2)
    written = explorer("11", units="US", d=1.75, T=6000)._answer.get_text()
    assert written == f"0.375 × 0.375 × {key.length.m:g} in"
    fit, shown = sl.fit("2 in", "H7/s6"), explorer("12", units="US", size=2, fit="H7/s6")
    assert shown._limits[1].get_text() == f"{fit.shaft_min.m:.4f} to {fit.shaft_max.m:.4f}"


@pytest.mark.parametrize("text", ["AVAILABLE σ′ = 27.27 N·m, (Tj)", "$x^2$", "e\u0301 b"])
@pytest.mark.parametrize("look", [{}, {"weight": "bold", "size": 13, "color": "red", "alpha": 0.5}])
def test_quick_text_looks_like_matplotlibs(text, look):
    inks = []
    for wrap in (lambda renderer: renderer, Typesetter):
        with styled((4, 0.5)) as figure:
            artist = figure.text(0.9, 0.4, text, ha="right", animated=True, **look)
            figure.canvas.draw()
            artist.draw(wrap(figure.canvas.get_renderer()))
        inks.append(255 - np.asarray(figure.canvas.buffer_rgba(), float)[..., 1])
    theirs, ours = inks
    assert ours.sum() == pytest.approx(theirs.sum(), rel=0.02)
    for axis in (0, 1):
        ends = [np.flatnonzero(ink.max(axis) > 40)[[0, -1]] for ink in inks]
        assert np.abs(ends[0] - ends[1]).max() <= 1


@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_frame_that_was_drawn_ahead_is_the_right_one(units, monkeypatch):
    monkeypatch.setattr("shaftlib.workbook.exploring.explorer._QUICK", 1e9)  # however busy we are
    shown, dial = live("05", units=units)
    fresh, _ = live("05", units=units)

    async def press(dial, way, rest):
        dial.handle.value += way * dial.handle.step
        fresh.set(**{name: f"{shown._values[name]!r} N*m" for name in ("Ma", "Tm")})
        assert np.array_equal(frame_of(shown), frame_of(fresh))
        await asyncio.sleep(rest)

    async def student():
        await press(dial, 1, 0.2)
        with monkeypatch.context() as patch:
            patch.setattr(shown, "update", None)  # this press must need no drawing
            await press(dial, 1, 0)
        assert shown.still().png == fresh.still().png
        await press(dial, 1, 0.2)
        await asyncio.sleep(0.2)
        await press(shown._widgets["Tm"], 1, 0)
        await press(dial, -1, 0)

    with ThreadPoolExecutor() as pool:  # the browser tests leave a loop running in this thread
        pool.submit(asyncio.run, student()).result()
