"""Python that no lesson has, run on symbols. The browser must get what Python gets from numbers."""

import json
import math
import random

import numpy as np
import pytest
import sympy as sp

from shaftlib import InputError, Q
from shaftlib.base.notation import figure
from shaftlib.publish.book.figures.frames import frames
from shaftlib.publish.book.figures.terms import Script
from shaftlib.publish.book.site import _own
from shaftlib.workbook import sliders
from shaftlib.workbook.exploring import Explorer, Slider, branching


@branching
def banded(x):
    return (x, "low") if x < -1 else (x**2, "middle") if x <= 1 else (1 / x, "high")


@branching
def refusing(x):
    if x > 2:
        raise InputError("too much")
    return x


def guarded(a, b):
    try:
        return [refusing(a) + b]
    except InputError as error:
        return str(error)


CASES = {
    "signs": lambda a, b: [a - (b - 2), -(a**2), (-a) ** 2, 2**-a, a / (b * b + 1) / 3, 3 - a],
    "roots": lambda a, b: [np.sqrt(a**2), abs(a - b), np.cbrt(a * a + 1), math.hypot(a, b)],
    "angles": lambda a, b: [math.tan(math.radians(20 * a)), math.cos(b)],
    "odd root": lambda a, b: [np.cbrt(a), np.cbrt(-8 * b)],
    "extremes": lambda a, b: [max(a, b, 0.5), min(x for x in (a, b)), max([a, b], key=abs)],
    "arrays": lambda a, b: list(np.cumsum(np.sin(a * np.arange(3.0))) * np.float64(2) + b),
    "chain": lambda a, b: [sum(banded(a + k * b)[0] for k in range(12)), banded(a)[1]],
    "text": lambda a, b: f'"{a:.2f}" \\ t1 </script>\n{"up" if a > b else "down"} {banded(b)[1]}',
    "one branch refuses": guarded,
    "truth": lambda a, b: [1 if a and not b - b else 2, 3 if a == b or a != 1 else 4],
}


@pytest.fixture(scope="module")
def run(browser):
    page = browser.new_page()
    for name in ("notation.js", "plots.js"):
        page.add_script_tag(content=_own(".js")[name])
    yield lambda program, values: page.evaluate(f"({program})[''](({json.dumps(values)}))")
    page.close()


@pytest.mark.parametrize("name", CASES)
def test_a_traced_function_gives_what_it_gives_in_python(run, name):
    script, chance = Script(), random.Random(name)
    with script.standing_in():
        result = script.traced(lambda: CASES[name](script.setting("a"), script.setting("b")))
    for _ in range(20):
        values = {"a": chance.uniform(-3, 3), "b": chance.uniform(-3, 3)}
        assert run(script.program({"": result}), values) == pytest.approx(CASES[name](**values))


def test_an_explorer_with_no_closed_form_is_told_what_to_do():
    class Measured(Explorer):
        alt = "A length."
        controls = (Slider("d", "d", "mm", 1, 9, 1, 5),)

        def build(self, page):
            self.words = self.moving(page.text(0, 0, ""))

        def update(self, d):
            self.words.set_text(str(Q(d, "mm").to("in")))

    with pytest.raises(InputError, match=r"Measured\.update has no closed form.*`ahead`"):
        frames(Measured())
    Measured.controls = (Slider("d", "d", "mm", 1, 9, 1, 5, ahead=(2.54, 5)),)
    assert '"0.1 in"' in frames(Measured())


def test_a_plot_with_a_pole_a_step_and_two_units(run):
    x, T = sp.symbols("x T", real=True)
    curves = {"pole": T / (x - 2), "step": T * sp.SingularityFunction(x, 3, 0)}
    plot = sliders(curves, x=(0, 4), T=("0 kN", "1 kN"), unit="N")
    *_, said = run(frames(plot), {"x": 3, "T": 0.3})["shapes"]
    assert said["text"].replace("\xa0", " ") == "At x = 3:  pole = 300 N, step = 300 N"
    *_, said = run(frames(plot), {"x": 2, "T": 0.3})["shapes"]
    assert "pole has no real, finite value" in said["text"]


def test_a_number_is_written_as_the_library_writes_it(run):
    chance = random.Random(1)
    numbers = [0.0, 2.0, 1.0625, -1.1875, 24512.3, 999999.5, 1.2e7, 9.9996e-5, 12345.0]
    numbers += [chance.uniform(-1, 1) * 10 ** chance.randint(-8, 9) for _ in range(300)]
    written = run("{'': all => all.map(x => [figures(x, 4), figures(x, 7)])}", numbers)
    assert written == [[figure(x, 4), figure(x, 7)] for x in numbers]
