"""For every exercise of the course, the file's own rules give the library's verdicts."""

import json
import math
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from shaftlib.publish.selection import Source
from shaftlib.workbook import content
from shaftlib.workbook.exercises.answers import Choice, Numeric
from shaftlib.workbook.exercises.coaching import Coach
from shaftlib.workbook.exercises.showing import recipes
from tests.browser.harness import need
from tests.course import CHAPTERS
from tests.publish.quiz.readers import OLD_READER, assessment, read, words, write

ROOT = Path(__file__).parents[3]
SPELT = {"inches": "in", "thousandths of an inch": "thou"}
pytestmark = OLD_READER


def settable(units, seed):
    source = Source.named(None, units, "shigley11")
    names = [name for lesson in content.numbers() for name in recipes(lesson)]
    drawn = [source.draw(name, f"quiz/{seed}/0") for name in names]
    return [one for one in drawn if isinstance(one.problem.answer, Numeric | Choice)]


@pytest.fixture(scope="module", params=["moodle-SI", "moodle-US", "qti-SI", "qti-US"])
def course(request, tmp_path_factory):
    """The file, and each of its questions beside the exercise that it was made from."""
    seed, (form, units) = request.param, request.param.split("-")
    options = [
        "--lessons",
        f"0-{len(CHAPTERS) - 1}",
        "--variants",
        1,
        "--units",
        units,
        "--seed",
        seed,
    ]
    path = write(tmp_path_factory.mktemp("quiz"), form, *options)
    pairs = list(zip(read(path), settable(units, seed), strict=True))
    assert len(pairs) >= 70
    return path, pairs


class Student:
    """Types a number into the quiz, and into the notebook in the unit that the quiz named."""

    def __init__(self, asked, exercise):
        self.asked, self.exercise, self.answer = asked, exercise, exercise.problem.answer
        named = re.search("Give the answer <strong>in (.*?)</strong>", asked.text)
        assert bool(named) == bool(self.answer.kind)
        self.unit = SPELT.get(named[1], named[1]) if named else ""
        self.one = self.answer.read(f"1 {self.unit}")
        self.right = self.number(self.answer.value)
        size, what = re.search(r"to within ([\d.e-]+) ?(%?)", asked.text).groups()
        self.stated = abs(self.right) * float(size) / 100 if what else float(size)
        self.room = self.answer.absolute / self.one or self.answer.tolerance * abs(self.right)

    def number(self, value):
        return self.answer.read(value) / self.one

    def types(self, x, figures=11):
        typed = f"{x:.{figures - 1}e}"
        score, feedback = self.asked.grade(float(typed))
        verdict = self.exercise.check(f"{typed} {self.unit}")
        assert score == bool(verdict), (self.exercise.name, typed)
        return verdict, words(feedback)


def students(pairs):
    return [Student(asked, exercise) for asked, exercise in pairs if not asked.options]


def test_the_stated_tolerance_is_the_files_and_the_librarys(course):
    for student in students(course[1]):
        assert 0.9 < student.stated / student.room < 1 + 1e-9  # it is rounded down to two figures
        for share in (0, 0.999, -0.999, 1.001, -1.001, 3, -3):
            verdict, _ = student.types(student.right + share * student.room)
            assert bool(verdict) == (abs(share) < 1), (student.exercise.name, share)


def test_each_slip_gets_its_diagnosis(course):
    checked = 0
    for student in students(course[1]):
        slips = [*student.answer.mistakes, *Coach(student.exercise.problem).slips()]
        values = [student.number(slip.value) for slip in slips]
        for x in [*values, *(k * student.right for k in (2, 0.5, -1, 10, 1e3, 1e-3))]:
            if math.isfinite(x):
                verdict, said = student.types(x)
                assert all(name in said for name in verdict.mistakes), (student.exercise.name, x)
                checked += len(verdict.mistakes)
    assert checked > 700


def test_no_slip_is_named_that_would_not_give_the_number(course):
    for student in students(course[1]):
        own, scaled = student.answer.known(Coach(student.exercise.problem).slips())
        slips = own + scaled
        for step in (-9.3, -4.1, -1.7, -1.1, 1.1, 1.7, 2.6, 5.3, 14.9):
            x = student.right + step * student.room
            _, said = student.types(x)
            if said.startswith("Compare your answer"):  # QTI's last resort, which lists them all
                said = ""
            sure, near = (
                {s.name for y, s in slips if student.answer.matches(x * student.one, y, share)}
                for share in (0.499, 0.501)
            )
            named = {s.name for _, s in slips if re.search(f"[:.?] {re.escape(s.name)}[.]", said)}
            assert sure <= named <= near, (student.exercise.name, x)
            assert ("You are close" in said) == (abs(step) < 2 and not named)


def test_too_few_figures_are_told_from_a_slip(course):
    seen = 0
    for student in students(course[1]):
        verdict, said = student.types(student.right, 2)
        assert ("too few figures" in said) == ("too few figures" in verdict.advice)
        seen += "too few figures" in said
    assert seen


def letters(text):
    return re.sub(r"\W", "", words(text))


def test_each_option_gets_the_librarys_verdict_and_words(course):
    chosen = [pair for pair in course[1] if pair[0].options]
    assert len(chosen) >= 15
    for asked, exercise in chosen:
        options = exercise.problem.answer.options
        assert list(map(letters, asked.options)) == list(map(letters, options))
        for place, option in enumerate(options):
            (score, said), verdict = asked.grade(place), exercise.check(option)
            assert score == bool(verdict)
            assert letters(said) == letters(verdict.advice or "Right")
        assert not re.search(r"\([a-e]\)", asked.solution)  # the options are shuffled


def test_a_question_keeps_its_data_and_needs_no_notebook(course):
    for asked, exercise in course[1]:
        assert asked.pool == f"{exercise.name} {exercise.title}"
        for tex in re.findall(r"\$(.+?)\$", exercise.problem.question):
            assert rf"\({tex}\)" in words(asked.text)
        assert not re.search(r"<code>|sl\.|with the unit|Python|notebook", asked.text)
        for page in (asked.text, asked.solution):
            assert "$" not in page and page.count(r"\(") == page.count(r"\)")


def test_canvas_would_find_one_right_answer_that_survives_four_decimals(course):
    """Its importer takes each `and` as right, and each `or` with an equality in it."""
    path, pairs = course
    if path.suffix == ".zip":
        for item in ElementTree.fromstring(assessment(path)).iterfind(".//{*}item"):
            if item.find(".//{*}render_fib") is not None:
                rules = item.findall(".//{*}respcondition")
                (ranged,) = (rule for rule in rules if len(rule.find("{*}conditionvar")) > 1)
                assert ranged.findtext("{*}setvar") == "100"
                assert not item.findall(".//{*}and") + item.findall(".//{*}varequal")
        for student in students(pairs):
            for share in (0, 0.9, -0.9, 1.1, -1.1):
                x = round(student.right + share * student.room, 4)
                assert student.asked.grade(x)[0] == (abs(share) < 1) or math.isclose(
                    abs(x - student.right), student.room, rel_tol=1e-6
                )


def test_another_reader_of_moodle_xml_finds_the_same_answers(tmp_path):
    reader = ROOT / "node_modules/moodlexml-to-json"
    need(shutil.which("node") and reader.exists(), "moodlexml-to-json is missing: run npm ci.")
    path = write(
        tmp_path,
        "moodle",
        "--lessons",
        f"0-{len(CHAPTERS) - 1},5.3=4",
        "--variants",
        1,
        "--seed",
        "s",
    )
    script = """const [, reader, file] = process.argv;
    require(reader)(require("fs").readFileSync(file, "utf8"), (read, fault) => {
        if (fault) throw fault;
        console.log(JSON.stringify(read.questions));
    })"""
    found = json.loads(subprocess.check_output(["node", "-e", script, reader, path]))
    for pool, question, exercise in zip(found[::2], found[1::2], settable(None, "s"), strict=True):
        answer, (right,) = exercise.problem.answer, question["correctAnswer"]
        assert pool["category"].endswith(f"/{exercise.name} {exercise.title.replace('/', '//')}")
        assert question["defaultgrade"] == (4 if exercise.name == "05.3" else 1)
        if isinstance(answer, Choice):
            assert question["single"] and answer.options[right] == answer.value
        else:
            assert right == pytest.approx(getattr(answer.value, "m", answer.value), rel=1e-5)
