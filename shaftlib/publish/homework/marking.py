"""Marking a class's notebooks against the key."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from shaftlib.base.errors import InputError
from shaftlib.workbook.exercises.feedback import Feedback
from shaftlib.workbook.homework.replies import Reply

from . import records
from .records import Paper
from .submissions import Submission, files_in, read_submission


@dataclass(frozen=True)
class Marked:
    """One student's result. Without a notebook to mark, there are no verdicts."""

    paper: Paper
    stem: str
    status: str  # "graded", "missing" or "duplicate"
    files: list[Path]
    verdicts: list[tuple[Reply, Feedback]]

    @property
    def score(self) -> int:
        return sum(bool(feedback) for _, feedback in self.verdicts)


@dataclass(frozen=True)
class Marking:
    students: list[Marked]
    problems: list[str]  # what the instructor has to look into
    delimiter: str

    def mistakes(self) -> list[tuple[tuple[str, str, str], int]]:
        """Return each (exercise, title, mistake) with its count, the most common first."""
        counts = Counter(
            (question["exercise"], question["title"], feedback.mistake or _OTHER[feedback.status])
            for marked in self.students
            if marked.verdicts
            for question, (_, feedback) in zip(marked.paper.questions, marked.verdicts, strict=True)
            if not feedback
        )
        return sorted(counts.items(), key=lambda item: (-item[1], item[0]))


_OTHER = {"wrong": "(no known mistake)", "unreadable": "(unreadable)", "unanswered": "(no answer)"}


def _mark(paper: Paper, stem: str, handed_in: list[Submission], problems: list[str]) -> Marked:
    who = f"{paper.name} ({paper.id})" if paper.id else paper.name
    files = [submission.path for submission in handed_in]
    if not handed_in:
        problems.append(f"Missing: no readable notebook from {who}.")
        return Marked(paper, stem, "missing", files, [])
    # A copy with no answers at all is the one that was handed out.
    answered = [s.replies for s in handed_in if s.replies] or [{}]
    agree = all(replies == answered[0] for replies in answered)
    if len(files) > 1:
        outcome = "Their answers agree, and were graded." if agree else "Keep one, and grade again."
        problems.append(f"Duplicate: {who} has {' and '.join(map(str, files))}. {outcome}")
    if not agree:
        return Marked(paper, stem, "duplicate", files, [])
    verdicts = []
    for number, question in enumerate(paper.questions, 1):
        reply = answered[0].get(number, Reply())
        verdicts.append((reply, reply.judged(records.answer_from(question))))
    return Marked(paper, stem, "graded", files, verdicts)


def mark(
    folder: Path,
    key: Path,
    out: Path,
    progress: Callable[[Sequence[Path]], Iterable[Path]] = iter,
) -> Marking:
    """Mark every notebook below a folder. A bad file is reported, and stops nothing."""
    key = key / "key" if (key / "key" / "homework.json").exists() else key
    if not (key / "homework.json").exists():
        raise InputError(f"--key {key} is not the key/ folder that `shaftlib homework` wrote.")
    settings = records.load(key / "homework.json")
    papers = {path.stem: records.load_paper(path) for path in (key / "marking").glob("*.json")}
    if not papers:
        raise InputError(f"--key {key} has no students in its marking/ folder.")
    handed_in: dict[str, list[Submission]] = {paper.code: [] for paper in papers.values()}
    problems = []
    ours = [key, *(out / name for name in ("feedback", "earlier"))]
    ours += [out / name for name in ("gradebook.csv", "mistakes.csv", "problems.txt")]
    for path in progress(files_in(folder, ours)):
        try:
            submission = read_submission(path)
            if submission.code not in handed_in:
                raise InputError(f"{path} belongs to another homework, or to nobody in this key.")
            handed_in[submission.code].append(submission)
        except InputError as error:
            problems.append(f"Not graded: {error}")
    in_order = sorted(papers, key=lambda stem: (papers[stem].name.casefold(), stem))
    students = [_mark(papers[s], s, handed_in[papers[s].code], problems) for s in in_order]
    return Marking(students, problems, settings.get("delimiter", ","))
