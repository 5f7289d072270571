import math
import re
from dataclasses import replace

import numpy as np
import pytest

from shaftlib.workbook import exercise, explorer
from tests.content.kit import base, driven, message, problems

XI = (np.arange(84000) + 0.5) / 84000  # the middles of thin slices


def percentages(shown):
    return [float(x) for x in re.findall(r"([\d.]+) %", shown._verdict.get_text())]


def test_explorer_weighs_the_steps_that_it_draws_and_the_taper_inside_them():
    for shown, v in driven("18"):
        assert not message(shown)
        steps, torque = int(v["steps"]), v["torque"]
        taper, stepped = (
            np.cbrt(torque + (1 - torque) * xi) for xi in (XI, np.ceil(XI * steps) / steps)
        )
        masses = [100 * np.mean(d**2) for d in (stepped, taper)]
        assert percentages(shown) == pytest.approx(masses, abs=0.051)
        drawn = np.unique(np.abs(shown._body.get_xy()[:, 1]).round(9))
        assert 2 * drawn[drawn > 0] == pytest.approx(np.unique(stepped))


def test_the_goals_can_be_met():
    assert (
        percentages(explorer("18", steps="4"))[0] > 70 > percentages(explorer("18", steps="5"))[0]
    )
    assert percentages(explorer("18", torque=0.3))[1] > 70


def solved(name):
    for problem, _ in problems(name):
        yield base(replace(problem, given=problem.given | {"answer": problem.answer.value}))


def test_the_pinion_passes_on_the_power():
    for g in solved("18.1"):
        pitch_line = g["omega"] / math.sqrt(g["e"]) * g["dp"] / 2
        assert g["answer"] * pitch_line == pytest.approx(g["P"])


@pytest.mark.parametrize("p", [0.5, 1, 2])
def test_the_mass_under_any_power_of_the_distance(p):
    answer = exercise("18.2").problem.answer.value
    found = float(answer.subs(dict.fromkeys(answer.free_symbols, p)))
    assert found == pytest.approx(np.mean(np.cbrt(XI**p) ** 2), rel=1e-5)


def test_both_notches_are_equally_stressed():
    for g in solved("18.3"):
        assert g["K2"] * g["x"] / g["answer"] ** 3 == pytest.approx(g["K1"] * g["a"] / g["d"] ** 3)


def test_what_one_step_saves():
    for g in solved("18.4"):
        d = np.where(XI * g["L"] < g["x"], np.cbrt(g["x"] / g["L"]), 1)
        assert g["answer"] == pytest.approx(1 - np.mean(d**2), abs=1e-5)
