"""The review of a whole shaft: where it fails first, why, and what would fix it."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import caution
from shaftlib.base.keywords import public
from shaftlib.base.units import STIFFNESS, Given, Quantity
from shaftlib.base.working import Item, Note, Table, Working, remarks
from shaftlib.section.history import History
from shaftlib.shaft.results.display import Pictured
from shaftlib.shaft.results.solution import Solution
from shaftlib.shaft.statics.duty import Samples, has_duty, spectrum_of
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed, doubts_of, lists_of, record

from .assumptions import assumptions
from .bearings import BearingCheck
from .check import steel_cautions
from .checklist import Checks, checks_of
from .din743 import DinSection
from .joints import JointCheck
from .layout import LayoutFinding, layout_of
from .mounting import Mounting
from .practice import practice
from .rings import RingCheck
from .sections import Section
from .speed import SpeedCheck
from .stiffness import StiffnessCheck
from .unchecked import unchecked
from .what_if import least_stiffness

LISTED = 20  # sentences of one kind that a report gives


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
    layout: tuple[LayoutFinding, ...]
    _crowded: tuple[str, ...] = field(repr=False)
    _warned: tuple[str, ...] = field(repr=False)
    _gaps: tuple[str, ...] = field(repr=False)  # in a history
    _checks: Checks = field(repr=False)

    @property
    def passed(self) -> bool:
        """Whether it can be built, and every check that was made passes."""
        checked = (finding.passed for check in self._checks for finding in check.findings)
        return all(checked) and not any(finding.fatal for finding in self.layout)

    @cached_property
    def cautions(self) -> tuple[str, ...]:
        """Each factor used outside its range, which was warned of, and each doubtful detail."""
        strength = self._checks.strength
        return (*self._warned, *self._crowded, *practice(strength.statics, strength.mounting))

    @cached_property
    def unchecked(self) -> tuple[str, ...]:
        """Each thing that could change the verdict and was not checked."""
        return (*self._gaps, *unchecked(self.shaft, self._checks), *self._checks.din743.unchecked())

    @property
    def assumptions(self) -> tuple[str, ...]:
        """Each rule and default relied on, first those that could change the verdict."""
        return tuple(sentence for said in self._assumed.values() for sentence in said)

    @cached_property
    def _assumed(self) -> dict[str, list[str]]:
        groups, own = assumptions(self.shaft, self._checks), [*self._checks.din743.assumptions()]
        return groups | {"Assumptions of DIN 743": own} if own else groups

    @property
    def din743(self) -> tuple[DinSection, ...]:
        """Each section by DIN 743, if the design asks for that."""
        return self._checks.din743.findings

    @property
    def bearings(self) -> tuple[BearingCheck, ...]:
        """Each bearing's loads, with its life and the rating that it needs where they are known."""
        return self._checks.bearings.every

    @property
    def rings(self) -> tuple[RingCheck, ...]:
        """Each ring of known capacity that holds a thrust."""
        return self._checks.rings.findings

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
        """The first critical speed, or with a separation the nearest, over the running speed."""
        return None if self.speed is None else self.speed.margin

    @property
    def torsion(self) -> SpeedCheck | None:
        """The same check in torsion, if there is a polar_inertia at two places or more."""
        return self._checks.speed.kinds.get("torsion")

    @cached_property
    def bearing_stiffness(self) -> Quantity | None:
        """How stiff each bearing that is taken as rigid must be, if any check that passes cares."""
        k = least_stiffness(self.shaft, self._checks)
        return None if k is None else units.quantity(k, STIFFNESS, self.shaft.system)

    def plain_n(self, x: Given) -> Any:
        """Return the fatigue safety factor at x as if there were no notch, on the worse side."""
        return self._checks.strength.plain(x, 0)

    def plain_n_yield(self, x: Given) -> Any:
        """Return the same for first-cycle yield."""
        return self._checks.strength.plain(x, 1)

    def summary(self) -> str:
        """Return the verdict in one line, with a count of what it does not cover."""
        if not self.passed:
            fatal = [finding.summary() for finding in self.layout if finding.fatal]
            more = f" (and {len(fatal) - 1} more such)" if fatal[1:] else ""
            faults = [f"it cannot be built, as {claim}{more}" for claim in fatal[:1]]
            faults += [c.fault() for c in self._checks if not all(f.passed for f in c.findings)]
            return f"Fails: {'; '.join(faults)}."
        idle = math.isinf(self.governing.n_least)
        weakest = "it carries no load" if idle else self._checks.strength.fault()
        if self.din743 and not idle:
            weakest += f"; {self._checks.din743.fault()}"
        counts = {"thing{} not checked": len(self.unchecked), "layout caution{}": len(self.layout)}
        counts["other caution{}" if self.layout else "caution{}"] = len(self.cautions)
        left = [f"{n} {words.format('s' * (n > 1))}" for words, n in counts.items() if n]
        if not left:
            return f"Passes: {weakest}."
        opening = "Passes the checks made; " if self.unchecked else "Passes, with "
        return f"{opening}{', '.join(left)}. {weakest[0].upper()}{weakest[1:]}."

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
        """Return the keys, pins and fits, the weakest first."""
        return self._checks.joints.table()

    def bearing_table(self) -> Table:
        """Return the bearings, the one with the least margin first."""
        return self._checks.bearings.table()

    def working(self) -> Working:
        """Return the report. Each section, limit and joint has a working of its own."""
        items: list[Item] = [Note(self.summary()), *map(Note, briefing(self))]
        items += [Working(c.title, [c.table()]) for c in self._checks if c.title and c.findings]
        items += [Working(title, remarks(said)) for title, said in self._assumed.items()]
        return Working(f"{record(self.shaft).title}: review", items)


def checks_in(review: Review) -> Checks:
    """Return the checks behind a review. As a method, this would be a promise to users."""
    return review._checks  # noqa: SLF001


def briefing(review: Review, short: bool = False) -> list[str]:
    """Return what follows the verdict: the reasons for a failure, or what a pass leaves open.

    The layout's findings are numbered as the drawing marks them. A `short` one only counts what
    a failing shaft leaves unchecked, since that cannot save it.
    """
    layout = [
        f"Layout {k}, {'cannot be built' if finding.fatal else 'caution'}: {finding.text}"
        for k, finding in enumerate(review.layout, 1)
    ]
    fatal = sum(finding.fatal for finding in review.layout)
    unchecked = _first([f"Not checked: {sentence}" for sentence in review.unchecked])
    unwise, cautions = _first(layout[fatal:]), _first([f"Caution: {s}" for s in review.cautions])
    if review.passed:
        return [*unchecked, *unwise, *review.findings(), *cautions]
    if short and unchecked[1:]:
        unchecked = [f"Not checked: {len(review.unchecked)} things, which .unchecked lists."]
    return [*_first(layout[:fatal]), *review.findings(), *unchecked, *unwise, *cautions]


def _first(sentences: list[str]) -> list[str]:
    more = len(sentences) - LISTED
    return [*sentences[:LISTED], *[f"And {more} more of that kind."] * (more > 0)]


def reviewed(shaft: Typed, history: History | None = None) -> Review:
    """Solve a shaft, and make every check."""
    model = record(shaft)
    if history:
        columns = history.time, history.torque, history.speed
        samples = Samples(*(None if x is None else units.si_unchecked(x) for x in columns))
        model = replace(model, spectrum=spectrum_of(model, samples))
    elif has_duty(model):
        model = replace(model, spectrum=spectrum_of(model))
    statics = Statics(model)
    mounting = Mounting(model.under(model.spectrum.peak) if model.spectrum else model)
    checks = checks_of(shaft, statics, mounting)
    layout, crowded = layout_of(
        mounting, checks.rings.pushes, max(abs(s.thrust) for s in statics.at_peaks())
    )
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
        speed=checks.speed.kinds.get("bending"),
        joints=checks.joints.findings,
        layout=layout,
        _crowded=tuple(crowded),
        _warned=tuple(cautions),
        _gaps=history.cautions if history else (),
        _checks=checks,
    )
