"""Writing out a marking: the gradebook, the common mistakes, and each student's feedback."""

import csv
import html
import io
import itertools
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from shaftlib.base.errors import InputError
from shaftlib.base.files import write_atomically
from shaftlib.base.working import escape
from shaftlib.publish.typeset import stylesheet, to_html
from shaftlib.workbook.exercises.feedback import worded

from .marking import Marked, Marking
from .setting import heading, question_text

# What a spreadsheet would run as a formula, or rewrite as a number or a date.
_NOT_KEPT = re.compile(
    r"\s*[-=+@＝＋－＠].*|0\d+|\d{12,}|[\d.]+e[-+]?\d+|\d+[-/.,:][-/.,:\d]+|true|false",
    re.IGNORECASE | re.DOTALL,
)

_PAGE = """\
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Feedback for {name}</title>
<style>
body {{ font: 16px/1.6 system-ui, sans-serif; max-width: 46em; margin: 2em auto; padding: 0 1em; }}
h2 {{ font-size: 1.15em; margin-top: 2em; }}
{style}</style>
{body}</html>
"""


def _spreadsheet(rows: Iterable[Sequence[str | int]], delimiter: str) -> bytes:
    """Return CSV with the byte-order mark by which Excel knows UTF-8. All text is quoted."""
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [f"'{c}" if isinstance(c, str) and _NOT_KEPT.fullmatch(c) else c for c in row]
        for row in rows
    )
    return stream.getvalue().encode("utf-8-sig", errors="replace")


def _gradebook(students: list[Marked]) -> Iterable[list[str | int]]:
    questions = students[0].paper.questions
    titles = (f"Q{number} ({q['exercise']})" for number, q in enumerate(questions, 1))
    yield ["Name", "ID", "Status", "Score", "Out of", *titles, "File"]
    for marked in students:
        points: Sequence[str | int] = [int(bool(verdict)) for _, verdict in marked.verdicts]
        score = marked.score if points else ""  # a blank, unlike a zero, asks to be looked at
        yield [
            *(marked.paper.name, marked.paper.id, marked.status, score, len(questions)),
            *(points or [""] * len(questions)),
            " / ".join(path.name for path in marked.files),
        ]


def _feedback(marked: Marked) -> str:
    paper = marked.paper
    blocks = ["# Homework feedback", f"For {heading(paper)}"]
    blocks.append(f"**{marked.score} of {len(paper.questions)} right.**")
    for number, (reply, verdict) in enumerate(marked.verdicts, 1):
        question = paper.questions[number - 1]
        blocks.append(question_text(number, question))
        if verdict.status == "unanswered":
            blocks.append("✗ **Not answered.**")
        else:
            blocks.append(f"Your answer: {escape(reply.text[:200])}")
            blocks.append(worded(verdict, "Wrong"))
        if not verdict:
            blocks.append(f"The right answer is {question['shown']}")
    return to_html("\n\n".join(blocks))


def _pages(students: Iterable[Marked]) -> dict[str, bytes]:
    """Return each student's feedback as a page that needs no other file."""
    bodies = [(marked, _feedback(marked)) for marked in students]
    style = stylesheet("".join(body for _, body in bodies))  # cutting its font is slow: do it once
    return {
        f"feedback/{marked.stem}.html": _PAGE.format(
            name=html.escape(marked.paper.name), style=style, body=body
        ).encode(errors="replace")
        for marked, body in bodies
    }


def write_results(
    marking: Marking, out: Path, progress: Callable[[Sequence[Marked]], Iterable[Marked]] = iter
) -> Path | None:
    """Write the results. Any that they replace are moved aside, to the folder returned."""
    if out.exists() and not out.is_dir():
        raise InputError(f"--out {out} is a file, but a folder is needed.")
    counts = [[f"{name} {title}", slip, n] for (name, title, slip), n in marking.mistakes()]
    files = {
        "gradebook.csv": _spreadsheet(_gradebook(marking.students), marking.delimiter),
        "mistakes.csv": _spreadsheet(
            [("Exercise", "Mistake", "Students"), *counts],  # type: ignore[list-item]
            marking.delimiter,
        ),
        "problems.txt": "".join(f"{line}\n" for line in marking.problems).encode(errors="replace"),
    }
    files |= _pages(progress([marked for marked in marking.students if marked.verdicts]))

    (out / "feedback").mkdir(parents=True, exist_ok=True)
    aside = next(p for n in itertools.count(1) if not (p := out / "earlier" / str(n)).exists())
    for name in {*files, *(f"feedback/{marked.stem}.html" for marked in marking.students)}:
        path = out / name
        if path.exists() and path.read_bytes() != files.get(name):
            (aside / name).parent.mkdir(parents=True, exist_ok=True)
            path.rename(aside / name)
        if name in files and not path.exists():
            write_atomically(path, files[name])
    return aside if aside.exists() else None
