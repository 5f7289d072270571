"""The review of a whole shaft: where it fails first, why, and what would fix it."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shaftlib.base.errors import caution
from shaftlib.base.keywords import public
from shaftlib.base.units import Given
from shaftlib.base.working import Item, Note, Table, Working, remarks
from shaftlib.shaft.results.display import Pictured
from shaftlib.shaft.results.solution import Solution
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed, doubts_of, lists_of, record

from .assumptions import assumptions, steel_cautions
from .joints import JointCheck, Joints
from .speed import Speed, SpeedCheck
from .stiffness import Stiffness, StiffnessCheck
from .strength import Section, Strength


class Checks(NamedTuple):
    """Every kind of check, in the order of the report."""

    strength: Strength
    stiffness: Stiffness
    speed: Speed
    joints: Joints


@public
@dataclass(frozen=True, eq=False)
class Review(Pictured):
    """Every check of a shaft. Each list is ranked, with the worst entry first."""

    shaft: Any = field(repr=False)  # the Shaft, which imports this module
    solution: Solution = field(repr=False)
    sections: tuple[Section, ...]
    stiffness: tuple[StiffnessCheck, ...]
    speed: SpeedCheck | None
    joints: tuple[JointCheck, ...]
    assumptions: tuple[str, ...]
    cautions: tuple[str, ...]
    _checks: Checks = field(repr=False)

    @property
    def passed(self) -> bool:
        """Whether every check passes."""
        return all(finding.passed for check in self._checks for finding in check.findings)

    @property
    def governing(self) -> Section:
        """The section with the least of min(n, n_yield)."""
        return self.sections[0]

    @property
    def scale(self) -> float:
        """The factor on every diameter that just meets the stiffness limits; below 1 if met."""
        return self._checks.stiffness.scale

    @property
    def speed_margin(self) -> float | None:
        """The first critical speed over the running speed, if the shaft has a speed."""
        return None if self.speed is None else self.speed.margin

    def plain_n(self, x: Given) -> Any:
        """Return the fatigue safety factor at x as if there were no notch, on the worse side."""
        return self._checks.strength.plain(x, 0)

    def plain_n_yield(self, x: Given) -> Any:
        """Return the same for first-cycle yield."""
        return self._checks.strength.plain(x, 1)

    def summary(self) -> str:
        """Return the verdict in one line."""
        if not self.passed:
            failed = (c for c in self._checks if not all(finding.passed for finding in c.findings))
            return f"Fails: {'; '.join(check.fault() for check in failed)}."
        idle = math.isinf(self.governing.n_least)
        return f"Passes: {'it carries no load' if idle else self._checks.strength.fault()}."

    def findings(self) -> list[str]:
        """Return, in plain words, where the shaft is weakest, why, and what would fix it."""
        return [sentence for check in self._checks for sentence in check.advice()]

    def section_table(self) -> Table:
        """Return the sections, the weakest first."""
        return self._checks.strength.table()

    def stiffness_table(self) -> Table:
        """Return the slopes and deflections, the one with the least margin first."""
        return self._checks.stiffness.table()

    def joint_table(self) -> Table:
        """Return the keys and fits, the weakest first."""
        return self._checks.joints.table()

    def working(self) -> Working:
        """Return the report. Each section, limit and joint has a working of its own."""
        items: list[Item] = [Note(self.summary()), *map(Note, self.findings())]
        items += [Working(c.title, [c.table()]) for c in self._checks if c.title and c.findings]
        items.append(Working("Assumptions", remarks(self.assumptions, self.cautions)))
        return Working(f"{record(self.shaft).title}: review", items)


def reviewed(shaft: Typed) -> Review:
    """Solve a shaft, and make every check."""
    model = record(shaft)
    statics = Statics(model)
    solved = shaft, statics
    checks = Checks(Strength(*solved), Stiffness(*solved), Speed(*solved), Joints(*solved))
    typed = (shaft, *(part for parts in lists_of(shaft) for part in parts))
    cautions = [*dict.fromkeys(c for one in typed for c in doubts_of(one)), *steel_cautions(model)]
    cautions += [sentence for check in checks for sentence in check.cautions]
    if cautions:
        more = f" The review's cautions list {len(cautions) - 1} more." if cautions[1:] else ""
        caution(cautions[0] + more)
    return Review(
        shaft=shaft,
        solution=Solution(shaft, statics),
        sections=checks.strength.findings,
        stiffness=checks.stiffness.findings,
        speed=next(iter(checks.speed.findings), None),
        joints=checks.joints.findings,
        assumptions=(*assumptions(shaft), *(note for c in checks for note in c.assumptions)),
        cautions=tuple(cautions),
        _checks=checks,
    )
