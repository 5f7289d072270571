"""The files that describe the project agree with one another, and the docs' examples run."""

import doctest
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import nbformat
import pytest
import yaml
from nbformat.v4 import new_code_cell, new_notebook, new_output
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from shaftlib.workbook import course
from tests.course import CHAPTERS
from tools.newest import releases

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
DOCS = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_conda_gets_the_same_dependencies():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    listed = {line.replace("matplotlib-base", "matplotlib") for line in conda + pip["pip"]}
    assert listed == {
        *PROJECT["dependencies"],
        f"python{PROJECT['requires-python']}",
        "mdbook>=0.5",
        "pip",
        "-e .",
    }


def test_every_dependency_is_pinned_within_its_range():
    pins = releases((ROOT / "constraints.txt").read_text())
    for group in (PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()):
        for wanted in map(Requirement, group):
            versions = [version for name, version in pins if name == canonicalize_name(wanted.name)]
            assert versions, wanted
            assert all(version in wanted.specifier for version in versions), wanted


def test_the_summary_lists_every_lesson_in_order():
    assert [lesson.name for lesson in course.lessons()] == CHAPTERS


@pytest.mark.parametrize(
    "page", [page for page in DOCS if b">>>" in page.read_bytes()], ids=lambda page: page.name
)
def test_the_examples_in_the_docs(page, tmp_path, monkeypatch):
    # An example may be written for the checkout or for a working copy, and may write files.
    for place in ("designs", "notebooks/designs"):
        shutil.copytree(course.notebooks() / "designs", tmp_path / place)
    monkeypatch.chdir(tmp_path)
    text = re.sub(r"(?m)^ *```.*$", "", page.read_text(encoding="utf-8"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert result.attempted
    assert not result.failed


def test_nbval_fails_a_changed_result_and_a_deprecation(tmp_path):
    warn = "import warnings; warnings.warn_explicit('old', DeprecationWarning, 'x.py', 1, {!r})"
    cells = [new_code_cell(warn.format(name)) for name in ("__main__", "shaftlib.units", "other")]
    stale = new_output("execute_result", {"text/plain": "41"}, execution_count=4)
    cells.append(new_code_cell("6 * 7", outputs=[stale]))
    for count, cell in enumerate(cells, 1):
        cell.execution_count = count
    nbformat.write(new_notebook(cells=cells), tmp_path / "a.ipynb")
    for name in ("conftest.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    command = [sys.executable, "-m", "pytest", "-v", "a.ipynb"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert re.findall(r"Cell \d (PASSED|FAILED)", report) == [
        "FAILED",
        "FAILED",
        "PASSED",
        "FAILED",
    ]
