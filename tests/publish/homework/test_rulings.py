"""What marking reads by itself, what it asks the instructor, and that it keeps their answers."""

import json
import shutil

import nbformat
import pytest

from tests.course import CHAPTERS
from tests.publish.homework.kit import (
    answer,
    contents,
    edit,
    goodman,
    grade,
    homework,
    listed,
    notebooks,
    outcome,
    rule,
    run_grade,
    table,
)


@pytest.fixture
def path(tmp_path):
    assert homework(tmp_path, ["Student A"], "--lessons", "5.1=2,5.3") == 0
    return notebooks(tmp_path)[0]


def score(folder):
    return grade(folder)["Student A"]["Score"]


def page(folder):
    return next((folder / "marks" / "feedback").iterdir()).read_text("utf-8")


@pytest.mark.parametrize(
    "typed",
    [
        "check(1, 2*{half})",
        "n = {n}\ncheck(1, n)",
        "check(1, {comma}0)",
        'check(1, "{comma}0")',
        "check(1, n={n})",
    ],
)
def test_what_is_read_needs_no_ruling(tmp_path, path, typed):
    answer(path, typed)
    assert score(tmp_path) == "2" and listed(tmp_path) == []


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("check(1, solve({n}))", "cannot be read"),
        ("check(1, '{n} MPa')", "right but for its unit"),
        ("check(1, {comma})", "right if its comma is a decimal one"),
        ("check({n})", "writing under the question"),
        ("n is {n}", "writing under the question"),
        ("check(1, ...)\n# {n}", "writing under the question"),
    ],
)
def test_what_is_not_read_is_listed(tmp_path, path, typed, why, capsys):
    answer(path, typed)
    assert score(tmp_path) == "0"
    (row,) = listed(tmp_path)
    assert why in row["Why"] and (row["Question"], row["Mark"], row["Out of"]) == ("1", "0", "2")
    assert "Waiting for your ruling: 1" in capsys.readouterr().out


@pytest.mark.parametrize("form", ["{}", "'{} m'", "'{} MPa'"])
def test_a_diameter_that_is_right_but_for_its_unit(tmp_path, path, form):
    key = json.loads((tmp_path / "hw/key/marking" / f"{path.stem}.json").read_text("utf-8"))
    d = 1000 * float(key["questions"][1]["value"].removesuffix(" m"))
    answer(path, f"check(2, {form.format(round(d, 1))})", number=2)
    assert score(tmp_path) == "0"
    assert "right but for its unit" in listed(tmp_path)[0]["Why"]


def test_a_correction_in_a_new_cell_is_listed(tmp_path, path):
    answer(path)
    correction = nbformat.v4.new_code_cell(nbformat.read(path, 4).cells[3].source)
    answer(path, slip=True)
    edit(path, lambda notebook: notebook["cells"].append(correction))
    assert score(tmp_path) == "0"
    assert (
        f"Another cell has {correction.source[9:-1]}, which would earn 2"
        in listed(tmp_path)[0]["Why"]
    )


def test_cells_run_out_of_order_show_in_the_saved_output(tmp_path, path):
    answer(path)
    n = nbformat.read(path, 4).cells[3].source[9:-1]
    answer(path, "n = 99\ncheck(1, n)")
    said = {"text/markdown": f"**Readable:** {n}. It is marked after you hand in."}
    edit(path, lambda notebook: notebook["cells"][3].update(outputs=[{"data": said}]))
    assert score(tmp_path) == "0"
    assert f"shows {n}, which is right" in listed(tmp_path)[0]["Why"]


@pytest.mark.parametrize(
    ("encoding", "delimiter"), [("utf-8-sig", ","), ("cp1252", ";"), ("utf-16", "\t")]
)
def test_a_ruling_is_kept_until_the_answer_changes(tmp_path, path, encoding, delimiter):
    answer(path, "check(1, f({n}))")
    score(tmp_path)
    rule(
        tmp_path,
        [listed(tmp_path)[0] | {"Ruling": "1,5", "Comment": "=<b>Très bien"}],
        encoding,
        delimiter,
    )
    assert score(tmp_path) == score(tmp_path) == "1.5"
    assert listed(tmp_path)[0]["Comment"] == "'=<b>Très bien"
    assert "says: =&lt;b&gt;Très bien" in page(tmp_path) and "1.5 of 3 points" in page(tmp_path)
    answer(path, slip=True)
    assert score(tmp_path) == score(tmp_path) == "0"
    (row,) = listed(tmp_path)
    assert row["Ruling"] == "1.5" and row["Why"].startswith("Not applied")
    rule(tmp_path, [row | {"Ref": ""}])
    assert score(tmp_path) == "1.5"


def test_added_rows_overrule_any_mark_of_this_homework(tmp_path, path):
    answer(path)
    score(tmp_path)
    rule(
        tmp_path,
        [
            {"Name": "student a", "Question": "Q1", "Ruling": 0.5},
            {"ID": "s840", "Question": 2, "Ruling": "accept"},
        ],
    )
    assert score(tmp_path) == score(tmp_path) == "1.5"
    shutil.rmtree(tmp_path / "hw")
    homework(tmp_path, ["Student A"], "--lessons", "5.1=2,5.3", "--seed", "autumn")
    assert score(tmp_path) == "0"


def test_a_total_can_be_given_for_work_on_paper(tmp_path, path):
    path.unlink()
    assert score(tmp_path) == ""
    rule(tmp_path, [{"ID": "s840", "Question": "Total", "Ruling": 2.5}])
    for _ in range(2):
        assert outcome(grade(tmp_path)) == [("graded", "2.5")]
    assert "Missing" not in (tmp_path / "marks" / "problems.txt").read_text("utf-8")


def test_of_two_files_in_no_order_the_accepted_one_counts(tmp_path, path):
    shutil.copy(path, other := path.with_name("final.ipynb"))
    answer(path, slip=True), answer(other)
    assert outcome(grade(tmp_path)) == [("duplicate", "")]
    rule(
        tmp_path,
        [row | {"Ruling": "accept" * (row["Answer"] == other.name)} for row in listed(tmp_path)],
    )
    assert score(tmp_path) == score(tmp_path) == "2"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ({"Ruling": "3"}, "a mark from 0 to 2"),
        ({"Ruling": "-1"}, "a mark from 0 to 2"),
        ({"Ruling": "maybe"}, '"maybe" must be'),
        ({"Question": "9"}, "from 1 to 2"),
        ({"ID": "nobody"}, "must mean one student"),
        ({"ID": ""}, "names no student"),
        ({"Ruling": "2"}, "contradicts"),
    ],
)
def test_a_faulty_ruling_changes_nothing(tmp_path, path, capsys, row, cause):
    score(tmp_path)
    sound = {"ID": "s840", "Question": "1", "Ruling": "1"}
    rule(tmp_path, [sound, sound | row])
    before = contents(tmp_path / "marks")
    assert run_grade(tmp_path) == 2
    said = capsys.readouterr().err
    assert "line 3" in said and cause in said and contents(tmp_path / "marks") == before


def test_a_students_text_stays_text(tmp_path, path):
    answer(path, "=HYPERLINK(1)<script>")
    score(tmp_path)
    assert table(tmp_path / "marks" / "rulings.csv")[0]["Answer"] == "'=HYPERLINK(1)<script>"
    answer(path, "check(1, '<script>')")
    score(tmp_path)
    assert "<script" not in page(tmp_path)


@pytest.mark.parametrize(
    ("place", "text", "numbers"),
    [
        ("question-1", "\n\nMy answer is 1.7", ["1"]),
        ("title", "", []),
        ("title", "\nAnswer 1: 1.7", ["1"]),
        (None, "Q1: 1.7", ["1"]),
        (None, "I make them 1.7 and 40 mm", ["1", "2"]),
    ],
)
def test_answers_in_text_cells_are_listed(tmp_path, path, place, text, numbers):
    notebook = nbformat.read(path, 4)
    if place:
        next(cell for cell in notebook.cells if cell.id == place).source += text
    else:
        notebook.cells.append(nbformat.v4.new_markdown_cell(text))
    nbformat.write(notebook, path)
    assert score(tmp_path) == "0"
    found = [(row["Question"], row["Answer"]) for row in listed(tmp_path)]
    assert found == [(number, text.strip()) for number in numbers]


def test_no_untouched_question_looks_written_in(tmp_path):
    assert (
        homework(tmp_path, ["Student A"], "--lessons", f"0-{len(CHAPTERS) - 1}", "--steps", "50")
        == 0
    )
    assert score(tmp_path) == "0" and listed(tmp_path) == []


def test_answers_above_the_first_question_are_listed(tmp_path, path, capsys):
    notebook = nbformat.read(path, 4)
    notebook.cells.insert(0, nbformat.v4.new_markdown_cell("1.7 and 40 mm"))
    nbformat.write(notebook, path)
    assert score(tmp_path) == "0" and len(listed(tmp_path)) == 2
    assert "No answers: the notebook of Student A" in capsys.readouterr().out


@pytest.mark.parametrize(("remark", "rows"), [("Correction: n = {n}", 1), ("I used 999 MPa", 0)])
def test_a_correction_in_a_text_cell_is_listed(tmp_path, path, remark, rows):
    answer(path, slip=True)
    notebook = nbformat.read(path, 4)
    text = remark.format(n=goodman(notebook.cells[2].source))
    notebook.cells.insert(4, nbformat.v4.new_markdown_cell(text))
    nbformat.write(notebook, path)
    assert score(tmp_path) == "0" and len(listed(tmp_path)) == rows


@pytest.mark.parametrize("question", ["1", "total"])
def test_an_added_row_does_not_outlive_the_work_that_it_was_for(tmp_path, path, question, capsys):
    answer(path, slip=True)
    grade(tmp_path)
    rule(tmp_path, [{"Name": "Student A", "Question": question, "Ruling": "0.5"}])
    assert score(tmp_path) == score(tmp_path) == "0.5"
    answer(path)
    assert score(tmp_path) == "2"
    assert "Waiting for your ruling: 1" in capsys.readouterr().out
