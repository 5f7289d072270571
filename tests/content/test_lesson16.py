import math
import re
from dataclasses import replace

import numpy as np
import pytest

from shaftlib.workbook import exercise, explorer
from shaftlib.workbook.exercises.showing import recipes, variant
from tests.content.kit import base, driven, message, problems

# Shigley's table 11-1; and from 20 to 80 mm, his table 11-2 and Mott's 14-3, in kN.
SHARES = [0.014, 0.021, 0.028, 0.042, 0.056, 0.070, 0.084, 0.110, 0.17, 0.28, 0.42, 0.56]
YS = [2.30, 2.15, 1.99, 1.85, 1.71, 1.63, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00]
C10 = {
    "02": [12.7, 14.0, 19.5, 25.5, 30.7, 33.2, 35.1, 43.6, 47.5, 55.9, 61.8, 66.3, 70.2],
    "03": [15.9, 22.5, 28.1, 33.2, 41.0, 52.7, 61.8, 71.5, 81.9, 92.3, 104, 114, 124],
}
C0 = {
    "02": [6.20, 6.95, 10.0, 13.7, 16.6, 18.6, 19.6, 25.0, 28.0, 34.0, 37.5, 40.5, 45.0],
    "03": [7.80, 11.6, 16.0, 19.0, 24.0, 31.5, 38.0, 45.0, 52.0, 60.0, 68.0, 76.5, 86.5],
}


def surviving(x):
    return np.exp(-(((x - 0.02) / 4.439) ** 1.483))


def test_explorer_draws_the_ratings_at_which_the_share_asked_for_survives():
    for shown, v in driven("16"):
        assert not message(shown)
        series = v["series"][:2]
        (bores, has), (_, needs) = shown._has.get_xydata().T, shown._needs.get_xydata().T
        assert has == pytest.approx(C10[series]) and list(bores) == list(range(20, 81, 5))
        Y = np.interp(v["Fa"] / np.array(C0[series]), SHARES, YS)
        P = np.maximum(v["Fr"], 0.56 * v["Fr"] + Y * v["Fa"])
        x = v["t"] * 60 * 500 / (1e6 * (needs / P) ** 3)
        if v["R"] == 90:
            assert x == pytest.approx(1)
        else:
            assert surviving(x) == pytest.approx(v["R"] / 100)
        assert needs.max() < 130, "the line would run into the words"
        serving = np.flatnonzero(has >= needs)
        if not serving.size:
            assert "None" in shown._answer.get_text()
            continue
        k = serving[0]
        assert list(shown._ring.get_xydata()[0]) == [bores[k], has[k]]
        assert f"The 6{series[1]}{k + 4:02} " in shown._answer.get_text()
        # The explorer makes no static check, so none may be needed within its ranges.
        assert max(v["Fr"], 0.6 * v["Fr"] + 0.5 * v["Fa"], 2 * v["Fa"]) < C0[series][k]


def test_the_prediction_holds_in_the_explorer():
    assert (np.diff(explorer("16", Fa=3)._needs.get_ydata()) > 0).all()


def solved(name):
    for problem, _ in problems(name):
        yield base(replace(problem, given=problem.given | {"answer": problem.answer.value}))


def test_a_life_in_hours():
    for g in solved("16.1"):
        millions = g["answer"] * g["omega"] / math.tau / 1e6
        assert g["P"] * millions**0.3 == pytest.approx(g["C10"])


def test_the_life_of_a_pair():
    answer = exercise("16.2").problem.answer.value
    L = float(answer.subs({s: {"L_A": 3, "L_B": 7, "b": 1.5}[s.name] for s in answer.free_symbols}))
    assert pytest.approx(0.9) == 0.9 ** ((L / 3) ** 1.5) * 0.9 ** ((L / 7) ** 1.5)
    assert exercise("16.2").check("LA LB / (LA^b + LB^b)^(1/b)")


def test_a_rating_for_two_bearings():
    for g in solved("16.3"):
        x = g["t"] * g["omega"] / math.tau / (1e6 * (g["answer"] / (g["af"] * g["Fr"])) ** 3)
        assert surviving(x) ** 2 == pytest.approx(g["R_pair"])


def test_a_life_under_thrust_follows_from_the_columns_in_its_question():
    for problem, _ in problems("16.4"):
        g = base(problem)
        found = re.findall(r"e = ([\d.]+).*?Y = ([\d.]+).*?C_0 = ([\d.]+)", problem.question)
        es, Ys, shares = np.array(found, float).T
        share = g["Fa"] / g["C0"]
        assert shares[0] <= share <= shares[1] and g["Fa"] / g["Fr"] > es[1]
        assert list(Ys) == [YS[SHARES.index(at)] for at in shares]
        P = 0.56 * g["Fr"] + np.interp(share, shares, Ys) * g["Fa"]
        assert problem.answer.value == pytest.approx(1e6 * (g["C10"] / P) ** 3)


def test_a_hoist_at_rest_is_governed_by_either_load():
    radial = set()
    for g in solved("16.5"):
        radial.add(governs := g["Fa"] < 0.8 * g["Fr"])  # where 0.6 Fr + 0.5 Fa passes Fr
        P0 = g["Fr"] if governs else 0.6 * g["Fr"] + 0.5 * g["Fa"]
        assert g["answer"] * P0 == pytest.approx(g["C0"])
    assert radial == {True, False}


def test_the_path_of_a_thrust():
    recipe = recipes("16")["16.6"]
    found = {}
    for make in (recipe.make, *recipe.others):
        problem = variant(replace(recipe, make=make)).problem
        sides = re.search(r"cover on its (\w+).*\*\*(\w+)\*\*", problem.question).groups()
        found[sides] = problem.answer.value
    assert found == {  # by the side of the cover, and the way of the thrust
        ("left", "left"): "The shaft's shoulder and the cover.",
        ("left", "right"): "The retaining ring and the housing's shoulder.",
        ("right", "left"): "The shaft's shoulder and the housing's shoulder.",
        ("right", "right"): "The retaining ring and the cover.",
    }


def test_what_a_ring_holds():
    weaker = set()
    for g in solved("16.7"):
        along = g["answer"] / (math.pi * g["d"])
        used = [2 * along / ((g["d"] - g["dg"]) / 2) / g["Sy"], 4 * along / g["s"] / g["Ss"]]
        assert max(used) == pytest.approx(1, rel=1e-3)  # the question's millimetres are rounded
        weaker.add(np.argmax(used))
    assert weaker == {0, 1}
