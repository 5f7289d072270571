"""The command that plants faults, on a project of three functions."""

import subprocess
from pathlib import Path

import pytest

from tools import fault_sites, faults

BEAM = '''\
def moment(F, x):
    """Twice 2."""
    return F * x


def span(a, b):
    return b - a


def size(F):
    return abs(F), f"{F / 1000} kN"
'''
TEST = "from shaftlib import beam\ndef test_it(): assert beam.{}\n"


@pytest.fixture
def project(tmp_path, monkeypatch):
    files = {
        "shaftlib/__init__.py": "",
        "shaftlib/beam.py": BEAM,
        "shaftlib/working/beam.py": "x = 1",
        "tests/shaft/test_near.py": TEST.format("moment(3, 2) == 6 and beam.size(5)[0] == 5"),
        "tests/test_far.py": TEST.format("span(1, 4) == 3"),
        "conftest.py": "def pytest_itemcollected(item): item.add_marker('quick')",
        "tools/fault_plugin.py": Path(faults.__file__).with_name("fault_plugin.py").read_text(),
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")  # it needs none, and starts sooner
    return tmp_path


def test_each_fault_is_laid_to_the_test_that_catches_it(project, capsys):
    assert faults.main(["shaftlib", "--count", "3"]) == 1
    said = capsys.readouterr().out
    assert "3 faults drawn from 3 sites" in said and "2 killed, 1 survived" in said
    assert "killed    shaftlib/beam.py:3  col 12: F * x -> F / x  by tests/shaft/test_near" in said
    assert "killed    shaftlib/beam.py:7  col 12: b - a -> b + a  by tests/test_far" in said
    assert "survived  shaftlib/beam.py:11  col 12: abs(F) -> F" in said
    assert (project / "shaftlib/beam.py").read_text() == BEAM


def test_only_lines_changed_since_a_commit_are_drawn(project):
    git = ["git", "-c", "user.name=A", "-c", "user.email=a@example.org"]
    for command in ("init", "add .", "commit -m first", "mv shaftlib/beam.py shaftlib/moved.py"):
        subprocess.run([*git, *command.split()], check=True, capture_output=True)
    (project / "shaftlib/moved.py").write_text(BEAM.replace("b - a", "max(a, b)"))
    (fault,) = fault_sites.sites(["shaftlib"], "HEAD")
    assert str(fault) == "shaftlib/moved.py:7  col 12: max(a, b) -> min(a, b)"
