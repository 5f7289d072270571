"""What the tests of every lesson share."""

import base64
import io
import math
import random

import numpy as np
from PIL import Image

from shaftlib.workbook import explorer
from shaftlib.workbook.exercises.showing import variant
from shaftlib.workbook.exploring import Slider

CONVENTIONS = ("shigley11", "shigley10", "norton")


def stops(control):
    """Return every value that a control can take."""
    if not isinstance(control, Slider):
        return list(control.options)
    count = round((control.high - control.low) / control.step)
    return [round(control.low + i * control.step, 10) for i in range(count + 1)]


def settings(controls, randoms=12):
    """Return the start, each slider's ends, each menu entry, both corners, and seeded others."""
    start, chance = {c.name: c.start for c in controls}, random.Random(1)
    cases = [start]
    for c in controls:
        ends = (c.low, c.high) if isinstance(c, Slider) else c.options
        cases += [start | {c.name: value} for value in ends]
    cases += [{c.name: stops(c)[end] for c in controls} for end in (0, -1)]
    return cases + [{c.name: chance.choice(stops(c)) for c in controls} for _ in range(randoms)]


def driven(lesson):
    """Yield a lesson's explorer and its values, moved through its real widgets to each setting."""
    shown = explorer(lesson)
    shown._panel()
    for values in settings(shown.controls):
        # The last control's own callback draws the picture, so that each setting is drawn once.
        changed = [name for name in values if values[name] != shown._values[name]]
        for name in changed:
            if name != changed[-1]:
                shown._values[name] = values[name]
            shown._widgets[name].value = values[name]
        yield shown, values


def frame_of(shown):
    """Return the pixels that an explorer last sent to the browser."""
    encoded = bytes(shown._image.value).removeprefix(b"data:image/png;base64,")
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(encoded))))


def message(shown):
    """Return the message that stands in place of an explorer's picture, if there is one."""
    return shown._message.get_text()


def problems(name, seeds=12):
    """Yield an exercise's variants with their conventions, in both systems of units."""
    for seed in range(seeds):
        convention = CONVENTIONS[seed % 3]
        yield variant(name, seed, ("SI", "US")[seed % 2], convention).problem, convention


def stresses(Ma, Mm, Ta, Tm, Kf, Kfs, d):
    """Von Mises stresses from Mc/I and Tc/J, with no use of A and B."""
    bending, shear = Kf * 32 / (math.pi * d**3), Kfs * 16 / (math.pi * d**3)
    return [math.hypot(bending * M, math.sqrt(3) * shear * T) for M, T in ((Ma, Ta), (Mm, Tm))]


def base(problem):
    """Return a problem's data as floats in SI base units."""
    return {
        name: x.to_base_units().magnitude if hasattr(x, "units") else x
        for name, x in problem.given.items()
    }
