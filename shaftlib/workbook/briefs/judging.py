"""The open design briefs and their checker."""

import os
import textwrap
from dataclasses import dataclass, field
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, quiet, quoted
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import as_text, figure
from shaftlib.base.units import MASS, Quantity
from shaftlib.base.working import Item, Note, Result, Shown, Table, Working, escape
from shaftlib.materials.conventions import convention_named
from shaftlib.materials.steels import size_cautions
from shaftlib.section.formulas.criteria import FATIGUE
from shaftlib.shaft.design.reading import load_shaft
from shaftlib.shaft.design.shaft import Shaft, review
from shaftlib.shaft.review.review import Review, briefing
from shaftlib.shaft.review.unchecked import OWN_STEEL
from shaftlib.shaft.typed.entry import record
from shaftlib.shaft.typed.parts import Bearing
from shaftlib.workbook import content
from shaftlib.workbook.prose import Prose

from .details import RULES, unsound
from .rules import SHORTEST, as_briefed, breaches
from .terms import Terms

_LISTED = 12  # faults shown at once
_BREACHED = "✗ Not to the brief. The review has to wait until this is mended."


@dataclass(frozen=True, repr=False)
class Verdict(Shown):
    """What a brief makes of a design. It is true only if the design passes.

    A design that departs from the brief has `breaches`, and gets no review and no mass.
    """

    headline: str
    breaches: tuple[str, ...] = ()
    review: Review | None = None
    mass: Quantity | None = None
    reference_mass: Quantity | None = None

    @property
    def passed(self) -> bool:
        """Whether the design keeps the brief and passes its review."""
        return self.review is not None and self.review.passed

    def __bool__(self) -> bool:
        return self.passed

    def _lines(self) -> list[str]:
        if self.review is None or self.mass is None or self.reference_mass is None:
            more = len(self.breaches) - _LISTED
            return [*self.breaches[:_LISTED], *[f"And {more} more."] * (more > 0)]
        share = float(self.mass / self.reference_mass)
        weighed = (
            f"Mass: {as_text(self.mass, 3)}, which is {100 * share:.0f} % of the reference "
            f"design's {as_text(self.reference_mass, 3)}."
        )
        # The usual cure, to give one's own strengths, would break the brief.
        model = record(self.review.shaft)
        steel, thick = model.material, size_cautions(model.material, max(model.profile.d))
        allowed = f"The brief takes {steel.name} as tabulated. A real bar this thick is weaker."
        lines = [
            f"Caution: {allowed}" if s.endswith(tuple(thick)) else s for s in briefing(self.review)
        ]
        return [*(line for line in lines if not line.endswith(OWN_STEEL)), weighed]

    def markdown(self) -> str:
        first, stop, rest = self.headline.partition(". ")
        head = f"**{escape(first + stop)}** {escape(rest)}".strip()
        return "\n".join([head, "", *(f"- {escape(line)}" for line in self._lines())]).strip()

    def text(self) -> str:
        return "\n".join(
            [
                self.headline,
                *(textwrap.fill(f"- {s}", 96, subsequent_indent="  ") for s in self._lines()),
            ]
        )

    __repr__ = text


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

    def check(self, design: Any = ...) -> Verdict:
        """Judge a Shaft, or the design file at a path."""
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
        except InputError as error:
            return Verdict(f"That cannot be checked. {error}")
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
