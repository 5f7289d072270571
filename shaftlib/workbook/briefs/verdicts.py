"""What a brief makes of one design, and of a class's."""

import textwrap
from dataclasses import dataclass
from typing import Any

from shaftlib.base.notation import as_text
from shaftlib.base.units import Quantity
from shaftlib.base.working import Shown, Table, escape
from shaftlib.materials.steels import size_cautions
from shaftlib.shaft.review.review import Review, briefing
from shaftlib.shaft.review.unchecked import OWN_STEEL
from shaftlib.shaft.typed.entry import record

_LISTED = 12  # faults shown at once
UNUSABLE = "That cannot be checked. "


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


@dataclass(frozen=True, repr=False)
class Marks(Shown):
    """The verdict on each of several files, with its name. It is true only if all pass."""

    verdicts: tuple[tuple[str, Verdict], ...]

    @property
    def passed(self) -> bool:
        """Whether every design passes."""
        return all(verdict.passed for _, verdict in self.verdicts)

    def __bool__(self) -> bool:
        return self.passed

    def _table(self) -> Table:
        rows = [
            [name, result, "" if share == "" else f"{share:.0f} %", _first(why)]
            for name, result, _, share, why in map(row, self.verdicts)
        ]
        return Table(["File", "Result", "Of the reference mass", "Why not"], rows)

    def _count(self) -> str:
        return f"Passed: {sum(v.passed for _, v in self.verdicts)} of {len(self.verdicts)}."

    def markdown(self) -> str:
        return f"{self._table().markdown()}\n\n{self._count()}"

    def text(self) -> str:
        return f"{self._table().text()}\n{self._count()}"

    __repr__ = text


def row(marked: tuple[str, Verdict]) -> tuple[str, str, Any, Any, tuple[str, ...]]:
    """Return a file's name, result, mass in kg, percentage of the reference's, and faults."""
    name, verdict = marked
    if verdict.breaches:
        return name, "not to the brief", "", "", verdict.breaches
    if verdict.review is None or verdict.mass is None or verdict.reference_mass is None:
        return name, "cannot be read", "", "", (verdict.headline.removeprefix(UNUSABLE),)
    mass = round(verdict.mass.m_as("kg"), 3)
    share = round(100 * float(verdict.mass / verdict.reference_mass), 1)
    if verdict.passed:
        return name, "passes", mass, share, ()
    return name, "fails", mass, share, (verdict.review.summary().removeprefix("Fails: "),)


def _first(faults: tuple[str, ...]) -> str:
    return "".join(faults[:1]) + f" And {len(faults) - 1} more." * (len(faults) > 1)
