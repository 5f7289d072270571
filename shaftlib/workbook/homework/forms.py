"""What a reply must look like, as the text that a student's notebook and the key store."""

from functools import cache

from shaftlib.base import units
from shaftlib.workbook.exercises.answers import Answer, Choice, Numeric

# Stored homework names these by their nouns, so a noun must not be reworded.
_KINDS = {kind.noun: kind for kind in vars(units).values() if isinstance(kind, units.Kind)}


def kind_text(kind: units.Kind | None) -> str:
    """Return what a numeric answer measures, as a key or a student's notebook stores it."""
    if kind is None or _KINDS.get(kind.noun) is kind:
        return kind.noun if kind else "a number"
    return " | ".join([kind.noun, kind.inside, kind.example])


@cache
def kind_from(text: str) -> units.Kind | None:
    if " | " not in text:
        return None if text == "a number" else _KINDS[text]
    noun, unit, example = text.split(" | ")
    return units.Kind(noun, unit, unit, unit, example)


def form_text(answer: Answer) -> str:
    """Return what a reply must look like, which gives nothing away."""
    if isinstance(answer, Choice):
        return "choice of " + "".join(map(answer.letter, answer.options))
    assert isinstance(answer, Numeric)
    return kind_text(answer.kind)


def blank_answer(form: str) -> Answer:
    """Return an Answer that can read a reply of that form, but holds no right value."""
    if form.startswith("choice of "):
        return Choice("", (), list(form.removeprefix("choice of ")))
    return Numeric(None, kind_from(form))
