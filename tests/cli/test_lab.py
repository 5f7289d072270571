import pytest
from jupyter_server.serverapp import ServerApp

from shaftlib.cli import lab, main
from shaftlib.workbook import course


@pytest.fixture
def launched(tmp_path, monkeypatch):
    """The options of each JupyterLab that was started. tests/browser starts the real one."""
    calls = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lab, "_launch", calls.append)
    return calls


@pytest.mark.parametrize(
    ("words", "folder"),
    [
        (["--copy-only"], "my-workbook"),
        (["a b", "--copy-only"], "a b"),
        (["--copy-only", "c"], "c"),
    ],
)
def test_copy_only_copies_lessons_and_designs(tmp_path, launched, capsys, words, folder):
    assert main(["lab", *words]) == 0
    for name in ("05_goodman_gerber.ipynb", "designs/fan_shaft.toml"):
        assert (tmp_path / folder / name).read_bytes() == (course.notebooks() / name).read_bytes()
    assert folder in capsys.readouterr().out
    assert launched == []


@pytest.mark.parametrize("folder", [[], ["mine"]])
def test_further_options_go_to_jupyterlab(tmp_path, launched, folder):
    assert main(["lab", *folder, "--port", "8890", "--no-browser"]) == 0
    (options,) = launched
    assert options[-3:] == ["--port", "8890", "--no-browser"]
    assert f"--ServerApp.root_dir={tmp_path / (folder or ['my-workbook'])[0]}" in options
    assert "--ServerApp.ip=127.0.0.1" in options


def test_an_option_replaces_our_default(launched):
    main(["lab", "--ip=localhost"])
    assert [option for option in launched[0] if "ip=" in option] == ["--ip=localhost"]


@pytest.mark.parametrize(
    "words",
    [
        ["--notebook-dir", "other"],
        ["--notebook-dir=other"],
        ["--ServerApp.root_dir=other"],
        ["--ServerApp.notebook_dir=other"],
    ],
    ids=" ".join,
)
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_jupyter_itself_takes_the_users_folder(tmp_path, launched, words):
    (tmp_path / "other").mkdir()
    main(["lab", *words])
    server = ServerApp()
    server.parse_command_line(launched[0])
    assert (server.root_dir, server.ip) == (str(tmp_path / "other"), "127.0.0.1")
    assert not any("default_url" in option for option in launched[0])


def test_a_value_is_not_taken_for_an_option(launched):
    main(["lab", "--browser", "ip"])
    assert "--ServerApp.ip=127.0.0.1" in launched[0]


def test_only_the_first_visit_opens_the_first_lesson(launched):
    main(["lab"])
    main(["lab"])
    start = "--LabApp.default_url=/lab/tree/00_start_here.ipynb"
    assert [start in options for options in launched] == [True, False]


def test_a_kept_lesson_is_reported(tmp_path, launched, capsys):
    (tmp_path / "05_goodman_gerber.ipynb").write_text("mine")
    main(["lab", ".", "--copy-only"])
    assert "The new version is 05_goodman_gerber.new.ipynb" in capsys.readouterr().out


def test_a_file_is_no_folder(tmp_path, launched, capsys):
    (tmp_path / "notes").write_text("mine")
    assert main(["lab", "notes"]) == 2
    assert '"notes" is a file' in capsys.readouterr().err
    assert launched == []
