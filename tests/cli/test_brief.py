"""`shaftlib brief`, on what a class might hand in."""

import csv
import io
import math
import shutil
import zipfile
from pathlib import Path

import pytest

from shaftlib.cli import main
from shaftlib.workbook import brief

GOOD = brief("conveyor").solution()
RESULTS = {
    "=SUM(1).toml": "cannot be read",
    "ann.toml": "passes",
    "bob/My Design.TOML.txt": "passes",
    "cy.toml": "fails",
    "di.toml": "not to the brief",
    "empty.toml": "cannot be read",
    "huge.toml": "cannot be read",
    "scan.pdf": "cannot be read",
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = Path("in")
    for name in ("bob", ".ipynb_checkpoints"):
        (folder / name).mkdir(parents=True)
    GOOD.save(folder / "ann.toml")
    GOOD.save(folder / ".ipynb_checkpoints/ann-checkpoint.toml")
    GOOD.replace_part("segment", 1, d="3/4 in").save(folder / "bob/My Design.TOML.txt")
    GOOD.replace_part("keyseat", 1, key_length="1/4 in").save(folder / "cy.toml")
    GOOD.replace(keyseats=None).save(folder / "di.toml")
    (folder / "=SUM(1).toml").write_text("material = \x1b[2J")
    (folder / "empty.toml").touch()
    (folder / "huge.toml").write_text("#" * 1_000_001)
    (folder / "scan.pdf").write_bytes(b"%PDF\0\xff\xfe\x81")
    return folder


def table(name="marks.csv", delimiter=","):
    rows = csv.DictReader(io.StringIO(Path(name).read_text("utf-8-sig")), delimiter=delimiter)
    return {row["File"]: row for row in rows}


@pytest.mark.parametrize("zipped", [False, True])
def test_every_file_gets_a_row(folder, zipped, capsys):
    source = shutil.make_archive("class", "zip", folder) if zipped else str(folder)
    assert main(["brief", "conveyor", source, "--out", "marks.csv"]) == 1
    rows, shown = table(), capsys.readouterr().out
    assert {name.lstrip("'"): row["Result"] for name, row in rows.items()} == RESULTS
    assert "'=SUM(1).toml" in rows and "Passed: 2 of 8." in shown and "\x1b" not in shown
    assert [row["Passed"] for row in rows.values()].count("yes") == 2
    areas = 0.875**2 + 1.375**2 + 18 * 1.25**2 + 2 * 1.125**2 + 2
    kilograms = math.pi / 4 * areas * 0.0254**3 * 76.5e3 / 9.80665
    assert float(rows["ann.toml"]["Mass (kg)"]) == pytest.approx(kilograms, abs=5e-4)
    share = float(rows["bob/My Design.TOML.txt"]["Mass (% of the reference)"])
    assert share == pytest.approx(100 * (1 - (0.875**2 - 0.75**2) / areas), abs=0.05)
    assert "key" in rows["cy.toml"]["Why not"] and not rows["ann.toml"]["Why not"]
    assert rows["di.toml"]["Why not"].count("needs a keyseat") == 2
    assert "larger than 1 MB" in rows["huge.toml"]["Why not"]


def test_several_files_and_zips(folder):
    with zipfile.ZipFile("eve.zip", "w") as archive:
        archive.write(folder / "ann.toml", "mine.toml")
    Path("bad.zip").write_text("no zip")
    files = ["in/a*.toml", "gone.toml", "bad.zip", "eve.zip"]
    assert main(["brief", "conveyor", *files, "--out", "marks.csv", "--delimiter", ";"]) == 1
    rows = table(delimiter=";")
    assert {name: row["Passed"] for name, row in rows.items()} == {
        "in/ann.toml": "yes", "gone.toml": "no", "bad.zip": "no", "eve.zip/mine.toml": "yes",
    }  # fmt: skip
    assert "," in rows["in/ann.toml"]["Mass (kg)"]


def test_the_statement_and_one_whole_verdict(folder, capsys):
    assert main(["brief", "helical"]) == 0
    assert "Largest bore" in capsys.readouterr().out
    assert main(["brief", "conveyor", "in/ann.toml"]) == 0
    assert "Strength:" in capsys.readouterr().out


def test_nothing_is_replaced_unasked_and_the_table_is_not_marked(folder, capsys):
    Path("none").mkdir()
    (folder / "marks.csv").write_text("my notes")
    for arguments, words in [
        (["conveyor", "in", "--out", "in/marks.csv"], "exists"),
        (["conveyor", "in", "--out", "in/ann.toml", "--force"], "must name a table"),
        (["conveyor", "in", "--out", "no/marks.csv"], "folder does not exist"),
        (["conveyor", "--out", "marks.csv"], "needs designs"),
        (["conveyor", "none"], "no files"),
        (["conveyor", "gone"], "does not exist"),
        (["winch", "in"], "helical"),
    ]:
        assert main(["brief", *arguments]) == 2 and words in capsys.readouterr().err
    assert (folder / "marks.csv").read_text() == "my notes"
    assert main(["brief", "conveyor", "in", "--out", "in/marks.csv", "--force"]) == 1
    assert len(table("in/marks.csv")) == len(RESULTS)


def test_a_folder_in_python(folder):
    marks = brief("conveyor").check(folder)
    passed = {name: verdict.passed for name, verdict in marks.verdicts}
    assert not marks and passed == {name: result == "passes" for name, result in RESULTS.items()}
    assert "| ann.toml | passes | 100 % |" in marks.markdown()
    assert brief("conveyor").check("in/bob")
    Path("none").mkdir()
    assert not brief("conveyor").check("none") and not brief("conveyor").check("")
