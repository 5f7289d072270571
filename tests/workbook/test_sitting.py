"""A student at work in a real kernel, in lesson 05."""

import json

import nbformat
import pytest

from shaftlib.publish.server import WIDGET_VIEW, drop_widgets
from shaftlib.workbook import course
from shaftlib.workbook.sitting import record as records
from shaftlib.workbook.sitting.record import FILE, Record
from tests.kernel import CellError

CELLS = nbformat.read(course.notebooks() / "05_goodman_gerber.ipynb", 4).cells
CARD = """\
import gc
from shaftlib.workbook.exercises.cards import Card
card = next(x for x in gc.get_objects() if isinstance(x, Card) and x.work is ex._work)"""


def cell(text):
    return next(c for c in CELLS if c.cell_type == "code" and text in c.source)


@pytest.fixture
def run(kernel, tmp_path):
    """Runs a cell, after the lesson's own as far as its loads."""
    kernel.start_in(tmp_path)
    for each in CELLS[: CELLS.index(cell("loads = sl.Loads")) + 1]:
        if each.cell_type == "code" and "picture(" not in each.source:
            kernel.run(each.source, each.id)
    kernel.run("from shaftlib.workbook import exercise")
    return kernel.run


def test_an_overwritten_name_is_told_at_once_and_put_back(run):
    assert "overwritten the lesson's `Se`, `sigma_a`" in run("sigma_a = 55; Se = 228", "mine")
    assert run("mine = 1 / (sigma_a / Se); mine = 2", "other") == ""
    assert "`Se`, `sigma_a`" in run("%restore")
    assert run("print(Se, sigma_a, mine)") == "S_e sigma_a 2\n"
    run("Se = 228", "mine")
    after = cell("goodman_sized =")
    assert "Put back" in run(after.source, after.id) and run("print(Se)") == "S_e\n"


def test_an_undefined_function_counts_as_algebra(run):
    assert "put it back" in run('d = sp.Function("d")(n)', "mine")
    run("%restore")
    own = cell("(n_goodman,)")
    run(own.source.replace("(n_goodman,) =", '(n_goodman,) = [sp.Function("n")(d)] or'), own.id)
    assert "overwritten" in run("n_goodman = 2", "mine")


def test_other_loads_in_a_cell_of_ones_own_are_kept_until_restored(run):
    said = run('loads = sl.Loads(Ma="500 N*m")', "mine")
    assert "will use your `loads`" in said
    check = cell("explain_safety_factor")
    assert "500 N·m" in run(check.source, check.id)
    run("%restore")
    assert "500 N·m" not in run(check.source, check.id)


@pytest.mark.parametrize("with_ids", [True, False])
def test_editing_the_lessons_own_cell_is_no_overwriting(run, with_ids):
    own = cell("loads = sl.Loads")
    said = run(own.source.replace("1.8}", '1.8, "Kfm": 2}'), own.id if with_ids else None)
    assert "your own numbers" in said and "overwritten" not in said
    assert "None of" in run("%restore")


def test_scratch_work_touches_nothing(run):
    assert run('%%scratch\nSe = 3\nshoulder["Kf"] = 9\nnew = 4\ndel loads\nSe * new') == "12"
    with pytest.raises(CellError, match="ZeroDivisionError"):
        run("%%scratch\nSe = 0\n1 / Se")
    assert run("%%scratch\n") == ""
    assert run('print(Se, shoulder["Kf"], "new" in dir(), loads.Ma)') == "S_e 2.2 False 70 N·m\n"


def test_a_symbol_that_became_a_number_is_named(run):
    said = run("%%scratch\nMa = 2900\nex2.check(sp.cbrt(32 * n * Kf * Ma / (sp.pi * Se)))")
    assert "`Ma` is now a number" in said
    said = run("%%scratch\nM_a = 2900\nex2.check(sp.cbrt(32 * n * Kf * M_a / (sp.pi * Se)))")
    assert "`M_a` is now a number" in said


def test_a_verdict_and_a_hint_in_one_cell_both_show_once(run):
    said = run("ex = ex1\nex.check(9)\nquiet = ex.solution()\nex.hint()")
    assert said.count("Not yet") == said.count("Hint.") == 1 and "Answer:" not in said


def test_only_the_lessons_names_get_advice_on_running_it(run):
    with pytest.raises(CellError, match="Run All Above"):
        run("d_gerber")
    with pytest.raises(CellError, match="NameError: name 'mistyped'"):
        run("mistyped")


def test_other_figures_are_a_note_unless_strict_or_published(run):
    assert "no longer the book's" in run('compare({"n": (2.0, "1.5")}, strict=False)')
    with pytest.raises(CellError, match="ProofError"):
        run('compare({"n": (2.0, "1.5")})')
    with pytest.raises(CellError, match="ProofError"):
        run('prove(2 * sp.cbrt(16 * n / sp.pi * (A / Se + B / Sut)), "05.goodman")')
    run('import os; os.environ["SHAFTLIB_AS_PUBLISHED"] = "1"')
    with pytest.raises(CellError, match="ProofError"):
        run('compare({"n": (2.0, "1.5")}, strict=False)')


def test_progress_counts_what_was_solved_unseen(run, tmp_path):
    def standing():
        return run('progress("05")').splitlines()[4].split("|")[2:4]

    assert not (tmp_path / FILE).exists()
    run("ex1.check(1 / (55 / 228 + 90 / 690)); ex1.solution()")
    run(f'ex = exercise("05.3"); ex.check("1 mm")\n{CARD}')
    assert standing() == [" 05.1 ", " 05.3 "]
    run('card.solve(); ex.check("39.7 mm")')
    assert standing() == [" 05.1 ", " 05.3 "]
    assert "Not yet" in run('card.renew(); ex.check("39.7 mm")')
    run('card.answer.value = str(exercise("05.3", seed=1).problem.answer.value)')
    assert standing() == [" 05.1, 05.3 ", " – "]
    assert "Right" in run('exercise("05.3").check("39.7 mm")')  # a seed keeps its numbers


def test_two_kernels_keep_each_others_answers(tmp_path):
    one, other = Record(tmp_path / FILE), Record(tmp_path / FILE)
    one.note("a", answer="1"), other.note("b", answer="2"), one.note("a", right=True)
    assert other.entries() == {"b": {"answer": "2"}, "a": {"answer": "1", "right": True}}


def test_format_1_is_read(tmp_path):
    entry = {"answer": "39.7 mm", "steps": {"A": "360 N*m"}, "status": "right", "right": True}
    stored = {"format": 1, "entries": {"05.3 0 SI shigley11": entry}}
    (tmp_path / FILE).write_text(json.dumps(stored))
    assert Record(tmp_path / FILE).get("05.3 0 SI shigley11") == entry


@pytest.mark.parametrize(
    "damage",
    [b"", b'{"format": 1, "entr', b"\0\xff\0", b"[]", b'{"format": 1, "entries": {"a": 3}}'],
)
def test_a_damaged_record_is_set_aside_and_begun_again(tmp_path, damage):
    (tmp_path / FILE).write_bytes(damage)
    kept = Record(tmp_path / FILE)
    kept.note("b", answer="2")
    assert "could not be read" in kept.warning()
    assert (tmp_path / f"{FILE}.damaged").read_bytes() == damage
    assert Record(tmp_path / FILE).entries() == {"b": {"answer": "2"}}


def test_a_newer_record_is_left_alone(tmp_path):
    (tmp_path / FILE).write_text('{"format": 2}')
    kept = Record(tmp_path / FILE)
    kept.note("b", answer="2")
    assert kept.get("b") and "newer" in kept.warning()
    assert (tmp_path / FILE).read_text() == '{"format": 2}'


def test_a_folder_that_cannot_be_written_costs_only_the_keeping(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    kept = Record(tmp_path / FILE)
    with monkeypatch.context() as patch:
        patch.setattr(records, "write_atomically", refuse)  # permissions do not bind root
        kept.note("a", answer="1")
    assert kept.get("a") == {"answer": "1"} and "until the kernel stops" in kept.warning()
    kept.note("b", answer="2")
    assert list(Record(tmp_path / FILE).entries()) == ["a", "b"] and not kept.warning()


def test_saving_leaves_the_students_own_widgets():
    ours, theirs = (
        {"data": {WIDGET_VIEW: {}, "text/plain": "x"}, "metadata": about}
        for about in ({"shaftlib": {"live": True}}, {})
    )
    drop_widgets({"type": "notebook", "content": {"cells": [{"outputs": [ours, theirs]}, {}]}})
    drop_widgets({"type": "file", "content": "text"})
    assert (list(ours["data"]), list(theirs["data"])) == (
        ["text/plain"],
        [WIDGET_VIEW, "text/plain"],
    )
