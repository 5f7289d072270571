"""The part of the slider benchmarks that runs inside a kernel."""

import json
import statistics
import time

import ipywidgets
import matplotlib.pyplot as plt
import numpy as np
import psutil
from IPython.display import display

from shaftlib.base.errors import quiet
from shaftlib.workbook import explorer
from shaftlib.workbook.drawing.style import _SETTINGS
from shaftlib.workbook.exploring import Slider
from tests.content.kit import frame_of, stops


def whole_figure(kind, values):
    """Draw an explorer's figure afresh with pyplot, as a function under `interact` would."""

    def still(artist):
        artist.set_in_layout(False)
        return artist

    shown = object.__new__(kind)
    shown.moving = still
    figure = plt.figure(figsize=kind.size, dpi=100, layout="constrained")
    shown.build(figure)
    with quiet():
        shown.update(**values)
    return figure


def plain_widget(c):
    if isinstance(c, Slider):
        return ipywidgets.FloatSlider(c.start, min=c.low, max=c.high, step=c.step)
    return c.widget(c.start)


def baseline(lesson):
    """Return the same figure and controls through ipywidgets.interact's own machinery."""
    ours = explorer(lesson)
    ours._panel()
    with plt.rc_context(_SETTINGS):
        figure = whole_figure(type(ours), ours._values)
        figure.canvas.draw()
    theirs = np.array(figure.canvas.buffer_rgba(), int)
    plt.close(figure)
    differing = np.abs(theirs - frame_of(ours)).max(axis=2) > 40
    assert differing.mean() < 0.02, f"lesson {lesson}: the pictures differ"

    def draw(**values):
        with plt.rc_context(_SETTINGS):
            whole_figure(type(ours), values)
            plt.show()

    return ipywidgets.interactive(draw, **{c.name: plain_widget(c) for c in ours.controls})


def first_slider(shown):
    return next(control for control in shown.controls if isinstance(control, Slider))


def time_updates(lesson):
    """Print the median ms of an update, ours and the baseline's, over the first slider's stops."""
    ours, theirs = explorer(lesson), baseline(lesson)
    display(ours, theirs)
    control = first_slider(ours)
    handle = ours._widgets[control.name].handle
    sliders = handle, theirs.kwargs_widgets[ours.controls.index(control)]
    values = sorted(stops(control), key=lambda value: abs(value - control.start))[1:13]
    times = [], []
    for value in values:
        for slider, record in zip(sliders, times, strict=True):
            start = time.perf_counter()
            slider.value = value
            record.append(1e3 * (time.perf_counter() - start))
    print("RESULT", json.dumps([statistics.median(record[1:]) for record in times]))


def watch_memory(lesson):
    """Print the kernel's MB after a thousand moves, and before them."""
    shown = explorer(lesson)
    display(shown)
    control = first_slider(shown)
    values, sizes = stops(control), []
    for moves in (100, 1000):
        for i in range(moves):
            shown._widgets[control.name].handle.value = values[i % len(values)]
        sizes.insert(0, psutil.Process().memory_info().rss / 1e6)
    print("RESULT", json.dumps(sizes))
