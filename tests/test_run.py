"""run.py's decisions, with venv and pip replaced. .ci/run does the real install."""

from contextlib import nullcontext
from importlib.metadata import distributions
from pathlib import Path
from types import SimpleNamespace

import pytest

import run


class Machine:
    """Records the set-up's steps. `trouble` maps a step to its last words or to an exception."""

    def __init__(self):
        self.steps, self.trouble, self.started = [], {}, None

    def popen(self, command, **_):
        step = "venv" if "venv" in command else command[-1]
        assert step in ("venv", "ensurepip") or "constraints.txt" in command
        self.steps.append(step)
        run.PYTHON.parent.mkdir(exist_ok=True)
        run.PYTHON.touch()
        if not isinstance(outcome := self.trouble.get(step, ""), str):
            raise outcome
        lines = ["Collecting this\n"] * 500 + ["Installing collected packages: a, b\n", outcome]
        return nullcontext(SimpleNamespace(stdout=lines, returncode=int(bool(outcome))))

    def start(self, *arguments):
        self.started = arguments[-1][2:]
        return 0

    def run(self, *arguments):
        self.steps = []
        run.main(list(arguments))
        return self.steps


@pytest.fixture
def machine(tmp_path, monkeypatch):
    for name in ("pyproject.toml", "constraints.txt"):
        (tmp_path / name).write_text("1")
    for name in ("HOME", "PYTHON", "STAMP", "LOG", "ROOT"):
        monkeypatch.setattr(run, name, tmp_path / getattr(run, name).relative_to(run.ROOT))
    run.HOME.mkdir()
    made = Machine()
    monkeypatch.setattr(run.subprocess, "Popen", made.popen)
    monkeypatch.setattr(run.subprocess, "call", made.start)
    monkeypatch.setattr(run.os, "execv", made.start)
    monkeypatch.setattr(run.signal, "signal", lambda *_: None)
    monkeypatch.chdir(tmp_path)
    return made


def test_each_part_is_installed_once(machine):
    assert machine.run() == ["venv", "."]
    assert machine.run() == []
    assert machine.run("test") == [".[test]", ".[book]"]
    assert machine.run("book") == machine.run("test") == []


def test_new_pins_make_a_new_environment(machine):
    machine.run()
    (run.ROOT / "constraints.txt").write_text("2")
    assert machine.run() == ["venv", "."]


@pytest.mark.parametrize(
    ("step", "outcome"),
    [("venv", "no"), (".", "no"), *[(s, KeyboardInterrupt) for s in ("venv", ".", ".[test]")]],
)
def test_a_broken_install_starts_nothing_and_is_redone(machine, step, outcome):
    machine.trouble = {step: outcome}
    with pytest.raises(SystemExit, match=r"failed|Interrupted"):
        machine.run("test")
    assert machine.started is None
    machine.trouble = {}
    assert machine.run() == ["venv", "."]


def test_an_extra_that_cannot_be_fetched_leaves_the_workbook_usable(machine):
    machine.trouble = {".[book]": "no"}
    machine.run("book")
    assert machine.run() == []
    assert machine.run("book") == [".[book]"]


@pytest.mark.parametrize(
    ("arguments", "started"),
    [
        ([], ["shaftlib", "lab"]),
        (["--no-browser"], ["shaftlib", "lab", "--no-browser"]),
        (["check", "a b.toml"], ["shaftlib", "check", "a b.toml"]),
    ],
)
def test_other_arguments_go_to_shaftlib(machine, capsys, arguments, started):
    machine.run(*arguments)
    assert machine.started == started
    assert capsys.readouterr().out == ""  # so that `check --json` can be piped


def test_pips_output_goes_to_the_log_and_a_few_lines_to_the_user(machine, capsys):
    machine.run()
    assert len(capsys.readouterr().err.splitlines()) <= 4
    assert run.LOG.read_text().count("Collecting this") == 1000


RETRY = "WARNING: Retrying after connection broken by 'NewConnectionError('[Errno -3]')'\n"
OS_ERROR = "ERROR: Could not install packages due to an OSError: "


@pytest.mark.parametrize(
    ("output", "words"),
    [
        (RETRY + "ERROR: No matching distribution found for hatchling", "no network"),
        (RETRY + OS_ERROR + "[Errno 28] No space left on device", "disk is full"),
        (OS_ERROR + "[WinError 112] Es steht nicht genug Speicherplatz", "disk is full"),
        (OS_ERROR + "[Errno 2] No such file\nHINT: no Windows Long Path support", "too long"),
        (OS_ERROR + "[WinError 206] The filename or extension is too long", "too long"),
        (OS_ERROR + "[WinError 5] Access is denied", "cannot be written"),
        (RETRY + "ERROR: Failed building wheel for pyzmq", "no ready-made build"),
        ("SSLError(1, '[SSL: CERTIFICATE_VERIFY_FAILED]')", "certificate"),
        ("ERROR: Something new\n[notice] a hint", "said: ERROR: Something new"),
    ],
)
def test_a_failure_names_its_own_cause(machine, output, words):
    machine.trouble = {".": output}
    with pytest.raises(SystemExit, match=words) as stop:
        machine.run()
    assert "install.log" in str(stop.value)
    assert ("no network" in str(stop.value)) == (words == "no network")


def test_what_stopped_venv_is_found_out(machine):
    machine.trouble = {"venv": "Error: Command returned non-zero", "ensurepip": "[Errno 28]"}
    with pytest.raises(SystemExit, match="disk is full"):
        machine.run()


def test_on_windows_a_deep_folder_gets_its_environment_elsewhere():
    near, deep, other = Path("/shafts"), Path("/" + "a" * 90), Path("/" + "b" * 90)
    assert run.home(near, True).parent == near and run.home(deep, False).parent == deep
    assert run.home(deep, True) != run.home(other, True)
    assert len(str(run.home(deep, True))) < len(str(Path.home())) + 20


def test_the_longest_installed_path_fits_windows():
    files = (file for package in distributions() for file in package.files or ())
    longest = max(len(f"/Lib/site-packages/{file}") for file in files)
    assert run.LONGEST_HOME + longest <= 259
