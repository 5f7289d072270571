import math
import re
from itertools import pairwise

import nbformat
import pytest
import sympy as sp

import shaftlib as sl
from shaftlib.base.errors import quiet
from shaftlib.workbook import course, exercise, explorer
from tests.content.kit import base, driven, message, problems

STEEL = sl.Material(Sut="590 MPa", Sy="490 MPa")


def test_explorer_agrees_with_the_library_whose_formulas_it_does_not_use():
    for shown, v in driven("17"):
        assert not message(shown)
        first, second = f"{v['first']} MPa", f"{v['second']} MPa"
        N1, N2 = (sl.life(stress, STEEL, "200 MPa", 0.9) for stress in (first, second))
        assert shown._block.get_xdata() == pytest.approx([(1 - v["used"]) * N1, N1])
        for k, rule in enumerate(("miner", "manson")):
            worn = sl.cumulative_damage([(first, v["used"] * N1)], STEEL, "200 MPa", 0.9, rule)
            n2, bar = worn.remaining(second), shown._seconds[k]
            assert shown._dots[k].get_xydata()[0] == pytest.approx([n2, v["second"]])
            assert shown._lines[k].get_ydata()[-1] == pytest.approx(worn.Se.m_as("MPa"))
            assert (bar.get_x(), bar.get_width()) == pytest.approx((v["used"], n2 / N2))
            assert v["used"] + n2 / N2 < bar.axes.get_xlim()[1]
            assert worn.Se.m_as("MPa") > shown._block.axes.get_ylim()[0]


def test_explorer_gives_the_published_lives_of_problem_6_29():
    shown = explorer("17", first=266.5, second=315, used=50_000 / 131_200)
    lives = [dot.get_xdata()[0] for dot in shown._dots]
    assert lives == pytest.approx([24_880, 27_950], rel=1e-3)


def test_both_of_the_explorers_goals_can_be_met_but_not_at_the_start():
    def total(**values):
        return 0.5 + explorer("17", **values)._seconds[1].get_width()

    assert total(first=360, second=210) < 0.75 < total() < 1.2 < total(first=210, second=360)


def test_the_lesson_quotes_its_files_as_they_are():
    folder = course.notebooks()
    cells = nbformat.read(folder / "17_varying_loads.ipynb", 4).cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    log, design = (
        (folder / "designs" / name).read_text(encoding="utf-8")
        for name in ("conveyor_log.csv", "reducer_helical.toml")
    )
    assert log.startswith(re.search(r"(?s)```text\n(.*?)```", prose)[1])
    lines = re.findall(r"(?m)^\| `(\w+ = .*?)`", prose)
    assert len(lines) == 6 and set(lines) <= set(design.splitlines())
    assert re.search(r"(?s)```toml\n(.*?)```", prose)[1] in design


def life(g, stress):
    return 10 ** ((math.log10(g[stress]) - math.log10(g["a"])) / g["b"])


def test_the_life_that_is_left():
    for problem, _ in problems("17.1"):
        g = base(problem)
        shares = g["n_1"] / life(g, "sigma_1"), problem.answer.value / life(g, "sigma_2")
        assert sum(shares) == pytest.approx(1) and min(shares) > 0.1


def test_a_mixed_duty():
    u, N1, N2 = sp.symbols("u N_1 N_2")
    assert exercise("17.2").check(N1 * N2 / (u * N2 + N1 - u * N1))


def test_mansons_line():
    for problem, _ in problems("17.3"):
        g = base(problem)
        top = sl.Q(g["S_1000"], "Pa")
        steel = sl.Material(Sut=top / 0.85, Sy=top)
        Se = top * (g["sigma_1"] / g["S_1000"]) ** (3 / math.log10(g["N_1"] / 1e3))
        first, second = problem.given["sigma_1"], problem.given["sigma_2"]
        with quiet():
            worn = sl.cumulative_damage([(first, g["n_1"])], steel, Se, 0.85, "manson")
        assert problem.answer.value == pytest.approx(worn.remaining(second))


def test_count_the_cycles():
    for problem, _ in problems("17.5"):
        points, ranges = list(base(problem).values()), []
        # The four-point method, which is not the standard's: take out each enclosed range.
        while len(points) > 3:
            gaps = [abs(x - y) for x, y in pairwise(points)]
            k = next(k for k in range(1, len(gaps) - 1) if gaps[k - 1] >= gaps[k] <= gaps[k + 1])
            ranges.append(gaps[k])
            del points[k : k + 2]
        assert len(ranges) == 2 and max(ranges) < max(points) - min(points)
        assert problem.answer.value.m_as("Pa") == pytest.approx(max(ranges) / 2)


def test_a_lathes_bearing():
    for problem, _ in problems("17.6"):
        g, P = base(problem), problem.answer.value.m_as("N")
        turns = {g[f"P_{k}"]: g[f"t_{k}"] * g[f"omega_{k}"] for k in (1, 2)}
        damage = sum(n * load**3 for load, n in turns.items())
        assert sum(turns.values()) * P**3 == pytest.approx(damage)


def test_a_shredder_that_jams():
    for problem, _ in problems("17.7"):
        g = base(problem)
        jams = problem.answer.value.m_as("s") / g["t_gap"]
        assert jams * g["t_jam"] * g["omega"] / math.tau == pytest.approx(life(g, "sigma"))
