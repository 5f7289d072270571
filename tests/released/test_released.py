"""What was written against a release keeps working. `freeze.py` made the folders beside this."""

import json
import shutil
from pathlib import Path

import pytest

from tests.released.freeze import checked, figures, interface

RELEASES = sorted(file.parent for file in Path(__file__).parent.glob("*/interface.json"))


def entries(name):
    return [
        pytest.param(folder, key, value, id=f"{folder.name}-{key}")
        for folder in RELEASES
        for key, value in json.loads((folder / name).read_bytes()).items()
    ]


def accepts(now, then):
    """Return whether every call that fitted one list of parameters means the same to another."""

    def by_place(parameters):
        return [name for name, kind, _ in parameters if kind.startswith("POSITIONAL")]

    old, new = ({name: rest for name, *rest in listed} for listed in (then, now))
    kept = all(
        name in new
        and new[name][0] in (kind, "POSITIONAL_OR_KEYWORD")
        and default in (None, new[name][1])
        for name, (kind, default) in old.items()
    )
    added = (new[name] for name in new.keys() - old.keys())
    optional = all(default is not None or kind.startswith("VAR") for kind, default in added)
    return kept and optional and by_place(now)[: len(by_place(then))] == by_place(then)


A, B = ["a", "POSITIONAL_OR_KEYWORD", None], ["b", "POSITIONAL_OR_KEYWORD", "1"]


@pytest.mark.parametrize(
    ("now", "accepted"),
    [
        ([A, B, ["c", "KEYWORD_ONLY", "None"]], True),
        ([A, B, ["c", "KEYWORD_ONLY", None]], False),
        ([A, ["c", A[1], "0"], B], False),
        ([A, ["b", B[1], "2"]], False),
        ([A, ["b", "KEYWORD_ONLY", "1"]], False),
        ([A], False),
    ],
)
def test_what_counts_as_a_break(now, accepted):
    assert accepts(now, [A, B]) is accepted


@pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)
def test_signatures_and_attributes(folder):
    now, then = interface(folder / "designs"), json.loads((folder / "interface.json").read_bytes())
    assert sorted(then.keys() - now.keys()) == []
    calls = {name: old for name, old in then.items() if old is not None}
    assert [n for n, old in calls.items() if now[n] is None or not accepts(now[n], old)] == []


def assert_holds(now, then, where=""):
    """Assert that nothing is lost or changed. A dict may have gained keys."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert_holds(now[key], value, f"{where}/{key}")
    elif isinstance(then, list):
        for k, pair in enumerate(zip(now, then, strict=True)):
            assert_holds(*pair, f"{where}/{k}")
    else:
        assert now == (pytest.approx(then, rel=1e-9) if type(then) is float else then), where


@pytest.mark.parametrize(("folder", "name", "then"), entries("check.json"))
def test_the_figures_and_verdicts_of_check(folder, name, then):
    assert_holds(checked(folder / "designs" / name), then)


@pytest.mark.parametrize(("folder", "name", "then"), entries("exercises.json"))
def test_an_exercise_keeps_its_figures_for_a_seed(folder, name, then):
    for (asked, right), (asked_then, right_then) in zip(figures(name), then, strict=True):
        assert set(asked_then.split()) <= set(asked.split())
        assert_holds(right, right_then)


@pytest.mark.parametrize(("folder", "name", "cells"), entries("lessons.json"))
def test_a_students_copy_of_a_lesson_runs_without_a_warning(folder, name, cells, kernel, tmp_path):
    shutil.copytree(folder / "designs", tmp_path / "designs")
    kernel.start_in(tmp_path)
    assert "".join(map(kernel.run, cells))
