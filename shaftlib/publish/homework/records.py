"""The key's files. They hold all that marking needs, so a later release marks them alike."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from shaftlib.base.errors import InputError
from shaftlib.base.files import read_text, write_atomically
from shaftlib.workbook.exercises.answers import Answer, Choice, Numeric
from shaftlib.workbook.exercises.coaching import Coach
from shaftlib.workbook.exercises.feedback import Mistake
from shaftlib.workbook.exercises.showing import Exercise
from shaftlib.workbook.homework.forms import kind_from, kind_text

FORMAT = 1


def _form(answer: Answer) -> dict[str, Any]:
    if isinstance(answer, Choice):
        return {"options": list(answer.options)}
    assert isinstance(answer, Numeric)
    return {"kind": kind_text(answer.kind)}


def _stored(answer: Answer, value: Any) -> str:
    """Return a value as text that reads back exactly."""
    if isinstance(answer, Numeric):
        return f"{answer.read(value)!r} {answer.kind.inside if answer.kind else ''}".strip()
    return value


def question_record(exercise: Exercise) -> dict[str, Any]:
    """Return one student's variant of an exercise, as plain data."""
    answer = exercise.problem.answer
    slips = [*answer.mistakes, *Coach(exercise.problem).slips()]
    record = _form(answer) | {
        "exercise": exercise.name,
        "title": exercise.title,
        "question": exercise.statement(),
        "shown": answer.shown(),
        "solution": exercise.solution().markdown(),
        "value": _stored(answer, answer.value),
        "mistakes": [[m.name, _stored(answer, m.value), m.advice] for m in slips],
    }
    if isinstance(answer, Numeric):
        record |= {"tolerance": answer.tolerance, "absolute": answer.absolute}
    return record


def answer_from(record: dict[str, Any]) -> Answer:
    """Return the Answer of a question's record."""
    value, mistakes = record["value"], [Mistake(*mistake) for mistake in record["mistakes"]]
    if "options" in record:
        return Choice(value, mistakes, record["options"])
    kind = kind_from(record["kind"])
    absolute = f"{record['absolute']!r} {kind.inside}" if kind else record["absolute"]
    return Numeric(value, kind, mistakes, record["tolerance"], absolute)


@dataclass(frozen=True)
class Paper:
    """One student's questions and their answers."""

    code: str  # written in the student's notebook, which is how it is recognised
    name: str
    id: str
    questions: list[dict[str, Any]]


def save(path: Path, record: dict[str, Any]) -> None:
    write_atomically(path, json.dumps({"format": FORMAT} | record, ensure_ascii=False, indent=1))


def load(path: Path) -> dict[str, Any]:
    text = read_text(path, 20_000_000)
    try:
        record = json.loads(text)
        newer = record.pop("format") > FORMAT
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{path} is damaged, or is not part of a homework key.") from None
    if newer:
        raise InputError(f"{path} was written by a newer shaftlib. Update this one to read it.")
    return record


def load_paper(path: Path) -> Paper:
    record = load(path)
    try:
        paper = Paper(**record)
        for question in paper.questions:
            answer = answer_from(question)
            answer.read(answer.value)
    except (KeyError, TypeError, ValueError):
        raise InputError(f"{path} is damaged: it is not a student's part of the key.") from None
    return paper
