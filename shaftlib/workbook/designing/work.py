"""The work at a bench: the designs so far, the edits that wait, and the files. It has no widget."""

import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from shaftlib.base.errors import InputError, quiet
from shaftlib.base.files import read_text, write_atomically
from shaftlib.shaft.design.redesign.editing import rewritten
from shaftlib.shaft.design.shaft import Shaft, review
from shaftlib.shaft.design.writing import LARGEST_FILE, as_toml
from shaftlib.shaft.review.review import Review

from .draft import Draft

File = str | os.PathLike[str]
Pick = tuple[str, int]  # a part's heading, and its index


class TakenError(InputError):
    """Saving would replace a file that is not the bench's own."""


class Step(NamedTuple):
    draft: Draft
    review: Review  # of the last draft that was a shaft
    refusal: str = ""  # why this one is not
    pick: Pick | None = None  # the part that was in hand before this step


class Work:
    def __init__(self, shaft: Shaft, source: File | None) -> None:
        with quiet():  # the findings list the cautions
            self.steps = [Step(Draft.of(shaft), review(shaft))]
        self.text = None if source is None else read_text(source, LARGEST_FILE)
        # What each file held when it was opened or saved here.
        self.own = {} if source is None else {os.path.realpath(source): self.text}

    @property
    def now(self) -> Step:
        return self.steps[-1]

    def take(self, draft: Draft, pick: Pick | None = None) -> None:
        """Review a draft. One that is refused waits, since the next edit may mend it."""
        if draft == self.now.draft:
            return
        try:
            with quiet():
                checked = review(draft.shaft())
        except (InputError, ArithmeticError) as error:
            self.steps.append(Step(draft, self.now.review, str(error), pick))
            return
        while self.now.refusal:  # edits that hold only together are undone together
            pick = self.steps.pop().pick
        if draft != self.now.draft:
            self.steps.append(Step(draft, checked, "", pick))

    def undo(self) -> Pick | None:
        return self.steps.pop().pick if self.steps[1:] else None

    def save(self, path: File, replace: bool) -> None:
        draft, checked, refusal, _ = self.now
        if refusal:
            raise InputError(f"Nothing is saved while an edit waits. Mend it or undo it. {refusal}")
        first, file = self.steps[0].draft, Path(os.path.realpath(Path(path).expanduser()))
        text = (
            as_toml(checked.shaft)
            if self.text is None
            else rewritten(self.text, first.rows, draft.rows, checked.shaft)
        )
        if len(text.encode()) > LARGEST_FILE:
            raise InputError(f"{path} is not written: it would be over 1 MB, too large to load.")
        if os.path.isfile(file) and not replace:
            there = ""
            with suppress(InputError):
                there = read_text(file, LARGEST_FILE)
            if there not in (text, self.own.get(str(file))):
                how = "has been changed elsewhere" if str(file) in self.own else "exists"
                raise TakenError(f"{path} {how}.")
        write_atomically(file, text)
        self.own[str(file)] = text
