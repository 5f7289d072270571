"""The open design briefs and their checker."""

import io
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, quiet, quoted
from shaftlib.base.files import limited, read_bytes, text_of
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import as_text, figure
from shaftlib.base.units import MASS
from shaftlib.base.working import Item, Note, Result, Table, Working
from shaftlib.materials.conventions import convention_named
from shaftlib.section.formulas.criteria import FATIGUE
from shaftlib.shaft.design.reading import load_shaft, shaft_from
from shaftlib.shaft.design.shaft import Shaft, review
from shaftlib.shaft.design.writing import LARGEST_FILE
from shaftlib.shaft.typed.parts import Bearing
from shaftlib.workbook import content
from shaftlib.workbook.prose import Prose

from .details import RULES, unsound
from .rules import SHORTEST, as_briefed, breaches
from .terms import Terms
from .verdicts import UNUSABLE, Marks, Verdict

_MOST_FILES = 20_000
_BREACHED = "✗ Not to the brief. The review has to wait until this is mended."


@public
@dataclass(frozen=True)
class Brief(Result):
    """An open design task. It displays as its statement."""

    name: str
    _terms: Terms = field(repr=False)

    @property
    def blank(self) -> Shaft:
        """The uncut bar with the brief's bearings, loads and rules: `replace` or `save` it."""
        return self._terms.blank

    def check(self, design: Any = ...) -> Verdict | Marks:
        """Judge a Shaft or the design file at a path; or each file in a folder, as a table."""
        if isinstance(design, str | os.PathLike) and design and os.path.isdir(design):
            return _folder(self, Path(design))
        if design is ... or design is None:
            return Verdict("Not answered yet. Replace the dots with your shaft or its file's name.")
        terms = self._terms
        try:
            if isinstance(design, str | os.PathLike):
                design = load_shaft(design)
            if not isinstance(design, Shaft):
                raise InputError(f'design = {quoted(design)} is not a Shaft or a "file.toml".')
            if found := breaches(design, terms):
                return Verdict(_BREACHED, tuple(found))
            with quiet():  # the verdict lists the cautions
                checked = review(as_briefed(design, terms))
        except (InputError, ArithmeticError) as error:
            return Verdict(f"{UNUSABLE}{error}")
        if found := [*unsound(checked, terms)]:
            return Verdict(_BREACHED, tuple(found))
        headline = "✗ Not yet. It keeps the brief, but fails its review."
        if checked.passed:
            headline = "✓ Passes. It keeps the brief, and meets every limit."
            headline += " But read the cautions on its layout." * bool(checked.layout)
        mass = units.in_system(checked.shaft.mass, MASS, terms.reference.system)
        return Verdict(headline, (), checked, mass, terms.reference.mass)

    def hint(self) -> Prose:
        """Return advice on where to start."""
        return Prose(f"**Hint.** {self._terms.hint}")

    def solution(self) -> Shaft:
        """Return the reference design, which is one answer of many and can be beaten."""
        return self._terms.reference

    def _role(self, bearing: Bearing) -> str:
        if not self._terms.detailed:
            return bearing.kind
        return f"{'locating ' * bool(bearing.locating)}at x = {as_text(bearing.x)}"

    def working(self) -> Working:
        terms, shaft = self._terms, self._terms.reference
        size = terms.length
        rows: list[list[Any]] = [
            [
                f"{s.name}, {self._role(bearing)}" if (bearing := terms.bearing_on(s)) else s.name,
                size(s.start), size(s.end), size(s.largest), "" if s.key is None else size(s.key),
            ]
            for s in terms.seats
        ]  # fmt: skip
        bores = "a multiple of 1/16 in" if shaft.system == "US" else "a standard metric size"
        bores = "that of its model" if terms.detailed else bores
        speed = "" if shaft.speed is None else f"It runs at {as_text(shaft.speed)}. "
        items: list[Item] = [
            Note(terms.story),
            Table(["Seat", "From", "To", "Largest bore", "Key at"], rows),
            Note(
                f"The shaft is {as_text(shaft.length)} long, turned from {size(terms.bar)} bar "
                f"({' or '.join(terms.steels)}), with no segment shorter than "
                f"{size(SHORTEST[shaft.system])}. A bearing's bore is {bores}. {speed}"
                f"The design factor is {figure(shaft.design_factor)}, by "
                f"{FATIGUE[shaft.criterion].title} at {figure(100 * shaft.reliability)} % "
                f"reliability ({convention_named(shaft.convention).title})"
                f"{', and weights count as loads' * shaft.gravity}. The reference design has a "
                f"mass of {as_text(shaft.mass, 3)}."
            ),
        ]
        return Working(shaft.name, items + [Note(RULES)] * terms.detailed)


def _folder(task: Brief, folder: Path) -> Verdict | Marks:
    found = [*islice(folder.rglob("*"), _MOST_FILES + 1)]
    if len(found) > _MOST_FILES:
        return Verdict(
            f"{UNUSABLE}{folder} has over {_MOST_FILES:,} files, the most that are read."
        )
    names = sorted(path.relative_to(folder) for path in found if path.is_file())
    files = [
        (name.as_posix(), partial(read_bytes, folder / name, LARGEST_FILE))
        for name in names
        if not any(part.startswith(".") for part in name.parts)
    ]
    return marked(task, files) if files else Verdict(f"{UNUSABLE}{folder} has no files.")


def marked(task: Brief, files: Iterable[tuple[str, Callable[[], bytes]]]) -> Marks:
    """Judge each file, given by its name and a way to read it. No file stops the rest."""

    def verdict(read: Callable[[], bytes]) -> Verdict:
        try:
            with quiet():
                data = limited(io.BytesIO(read()), "The file", LARGEST_FILE)
                found = task.check(shaft_from(text_of(data, "The file")))
        except (InputError, ArithmeticError) as error:
            return Verdict(f"{UNUSABLE}{error}")
        assert isinstance(found, Verdict)
        return found

    return Marks(tuple((name, verdict(read)) for name, read in files))


@public
def brief(name: str | Terms) -> Brief:
    """Return one of the course's design briefs, such as "fan", or one on Terms of your own.

    >>> fan = brief("fan")
    >>> print(fan.check(fan.blank).breaches[1])
    The pulley needs a keyseat at x = 25 mm.
    """
    if isinstance(name, Terms):
        return Brief(name.name, name)
    known = {terms.name: terms for terms in content.brief_terms()}
    chosen = choose(name, known, "brief")
    return Brief(chosen, known[chosen])
