"""Setting homework: a notebook for each student, and the key."""

import hashlib
import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from shaftlib.base.errors import InputError, quoted
from shaftlib.base.files import write_atomically
from shaftlib.base.units import system_named
from shaftlib.base.working import escape
from shaftlib.materials.conventions import convention_named
from shaftlib.workbook import content
from shaftlib.workbook.exercises.answers import Choice, Numeric
from shaftlib.workbook.exercises.showing import recipes, variant
from shaftlib.workbook.homework.forms import form_text

from . import records
from .records import Paper
from .roster import Roster, Student

CODE = re.compile(r"\bpaper-[0-9a-f]{16}\b")

_INSTRUCTIONS = """\
Run the next cell first. Then, for each question, replace the dots in its answer cell with your
answer, and run that cell to see that it can be read. Type the value itself, not a variable or a
sum. Add as many cells for your working as you like. Save the notebook, and hand it in."""


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def file_stem(student: Student) -> str:
    """Return a file name that is safe on every system, and depends on nobody else's."""
    letters = unicodedata.normalize("NFKD", student.name).encode("ascii", "ignore").decode()
    words = "-".join(re.findall("[a-z0-9]+", letters.lower()))[:40].strip("-")
    return f"{words or 'student'}-{_mark(student)}"


def _mark(student: Student) -> str:
    return _digest(student.identity)[:10]


def lessons_named(text: str) -> list[str]:
    """Return the lessons of a list such as "5,7" or "2-4, 9", in order."""
    numbers: set[str] = set()
    for part in re.split(r"[,;\s]+", re.sub(r"\s*[-–]\s*", "-", text).strip(", ")):
        if not re.fullmatch(r"[0-9]{1,2}(-[0-9]{1,2})?", part):
            raise InputError(f'--lessons {quoted(text)} must list numbers, such as "5,7" or "2-4".')
        low, *_, high = sorted(content.split(end, "--lessons")[0] for end in 2 * part.split("-"))
        numbers |= {number for number in content.numbers() if low <= number <= high}
    return sorted(numbers)


def _markable(lessons: Sequence[str]) -> list[str]:
    """Return the exercises that a literal can answer."""
    names = (name for lesson in lessons for name in recipes(lesson))
    return [n for n in names if isinstance(variant(n).problem.answer, Numeric | Choice)]


def _paper(student: Student, settings: dict[str, Any]) -> Paper:
    seed = _digest(settings["seed"], student.identity)
    questions = [
        records.question_record(variant(name, seed, settings["units"], settings["convention"]))
        for name in settings["exercises"]
    ]
    # The questions are in the code, so that a notebook is never marked against other numbers.
    code = "paper-" + _digest(seed, [question["question"] for question in questions])[:16]
    return Paper(code, student.name, student.id, questions)


def _notebook(cells: Iterable[tuple[str, str, str]], **metadata: Any) -> str:
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    extras: dict[str, Any] = {"markdown": {}, "code": {"execution_count": None, "outputs": []}}
    notebook = {
        "cells": [
            {"cell_type": kind, "id": name, "metadata": {}, "source": source, **extras[kind]}
            for kind, name, source in cells
        ],
        "metadata": {"kernelspec": kernel, "language_info": {"name": "python"}, **metadata},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, ensure_ascii=False, indent=1) + "\n"


def heading(paper: Paper) -> str:
    """Return a student's name and ID as Markdown that is only text."""
    named = paper.id in ("", paper.name)
    return escape(paper.name if named else f"{paper.name} ({paper.id})")


def question_text(number: int, question: dict[str, Any]) -> str:
    lesson = int(question["exercise"].partition(".")[0])
    return f"## {number}. {question['title']} (lesson {lesson})\n\n{question['question']}"


def _student_notebook(paper: Paper) -> str:
    answers = [records.answer_from(question) for question in paper.questions]
    forms = "".join(f"    {json.dumps(form_text(answer))},\n" for answer in answers)
    setup = (
        f"# {paper.code}: this line tells the marker whose notebook this is.\n"
        "import shaftlib as sl\nfrom shaftlib.workbook.homework import answer_sheet\n\n"
        f"check = answer_sheet(\n{forms})"
    )
    cells = [
        (
            "markdown",
            "title",
            f"# Shaft design homework\n\nFor {heading(paper)}\n\n{_INSTRUCTIONS}",
        ),
        ("code", "setup", setup),
    ]
    for number, (question, answer) in enumerate(zip(paper.questions, answers, strict=True), 1):
        asked = f"{question_text(number, question)}\n\nAnswer with {answer.wanted()}."
        cells.append(("markdown", f"question-{number}", asked))
        cells.append(("code", f"answer-{number}", f"check({number}, ...)"))
    return _notebook(cells, shaftlib={"format": records.FORMAT, "paper": paper.code})


def _solutions(paper: Paper) -> str:
    cells = [("markdown", "title", f"# Worked solutions\n\nFor {heading(paper)}")]
    for number, question in enumerate(paper.questions, 1):
        text = f"{question_text(number, question)}\n\n{question['solution']}"
        cells.append(("markdown", f"solution-{number}", text))
    return _notebook(cells)


def _settle(out: Path, asked: dict[str, Any], delimiter: str) -> dict[str, Any]:
    """Return the settings of the homework in a folder, starting it if it is new."""
    path = out / "key" / "homework.json"
    if path.exists():
        settings = records.load(path)
        if changed := [name for name in asked if settings.get(name) != asked[name]]:
            raise InputError(
                f"{out} already holds homework with another --{' and --'.join(changed)}. "
                "Choose a new --out folder."
            )
    else:
        if out.exists() and not out.is_dir():
            raise InputError(f"--out {out} is a file, but a folder is needed.")
        if any(any((out / name).glob("*.*")) for name in ("students", "key")):
            raise InputError(f"{out} already holds other work. Choose a new --out folder.")
        settings = asked | {"exercises": _markable(asked["lessons"]), "delimiter": delimiter}
        path.parent.mkdir(parents=True, exist_ok=True)
        records.save(path, settings)
    for folder in (out / "students", out / "key" / "marking"):
        folder.mkdir(exist_ok=True)
    return settings


def set_homework(
    roster: Roster,
    lessons: str,
    seed: str,
    out: Path,
    units: str | None = None,
    convention: str = "shigley11",
    progress: Callable[[Sequence[Student]], Iterable[Student]] = iter,
) -> int:
    """Write whatever is not yet in a homework folder, and return how many notebooks are new."""
    if not seed.strip():
        raise InputError("--seed is empty. Give a word or two that the students do not know.")
    asked = {
        "lessons": lessons_named(lessons),
        "seed": seed,
        "units": units and system_named(units),
        "convention": convention_named(convention).name,
    }
    settings, marking = _settle(out, asked, roster.delimiter), out / "key" / "marking"
    # A student whose name has been corrected keeps the files that they have.
    stems = {path.stem[-10:]: path.stem for path in marking.glob("*.json")}
    new = 0
    for student in progress(roster.students):
        stem = stems.get(_mark(student), file_stem(student))
        if (record := marking / f"{stem}.json").exists():
            paper = records.load_paper(record)
        else:
            paper = _paper(student, settings)
            records.save(record, vars(paper))
        for folder, write in (("key", _solutions), ("students", _student_notebook)):
            if not (path := out / folder / f"{stem}.ipynb").exists():
                write_atomically(path, write(paper))
                new += folder == "students"
    return new
