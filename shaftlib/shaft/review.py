"""The review of a whole shaft: where it fails first, why, and what would fix it."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .. import units
from ..errors import caution, quiet
from ..keywords import public
from ..materials import size_cautions
from ..notation import as_text, at_least, at_most, beside, digits_apart, figure
from ..section.life import YIELDS
from ..section.sizes import preferred_size
from ..units import Given
from ..working import Item, Note, Table, Working, remarks
from .assumptions import assumptions
from .display import Pictured
from .hubs import Hubs, JointCheck
from .model import Shaft
from .sections import Section, Survey
from .solution import Solution
from .stiffness import SPEED_MARGIN, SpeedCheck, StiffnessCheck, speed_check, stiffness_checks


@public
@dataclass(frozen=True, eq=False)
class Review(Pictured):
    """Every check of a shaft. Each list is ranked, with the worst entry first."""

    shaft: Shaft = field(repr=False)
    solution: Solution = field(repr=False)
    sections: tuple[Section, ...]
    stiffness: tuple[StiffnessCheck, ...]
    speed: SpeedCheck | None
    joints: tuple[JointCheck, ...]
    assumptions: tuple[str, ...]
    cautions: tuple[str, ...]
    _survey: Survey = field(repr=False)

    @property
    def passed(self) -> bool:
        """Whether every check passes."""
        checks: list[Any] = [*self.sections, *self.stiffness, *self.joints, self.speed]
        return all(check.passed for check in checks if check is not None)

    @property
    def governing(self) -> Section:
        """The section with the least of min(n, n_yield)."""
        return self.sections[0]

    @property
    def scale(self) -> float:
        """The factor on every diameter that just meets the stiffness limits; below 1 if met."""
        return max(check.scale for check in self.stiffness)

    @property
    def speed_margin(self) -> float | None:
        """The first critical speed over the running speed, if the shaft has a speed."""
        return None if self.speed is None else self.speed.margin

    def plain_n(self, x: Given) -> Any:
        """Return the fatigue safety factor at x as if there were no notch, on the worse side."""
        return self._plain(x, 0)

    def plain_n_yield(self, x: Given) -> Any:
        """Return the same for first-cycle yield."""
        return self._plain(x, 1)

    def _plain(self, x: Given, which: int) -> Any:
        at, survey = self.shaft._place(x), self._survey
        pieces = (survey.moment.piece(at, side)[0] for side in ("left", "right"))
        n = np.minimum(*(survey.plain_factors(i, at)[which] for i in pieces))
        return n if np.ndim(n) else float(n)

    def summary(self) -> str:
        """Return the verdict in one line."""
        worst, stiff = self.governing, self.stiffness[0]
        mode = "fatigue" if worst.n <= worst.n_yield else "yield"
        strength = f"{mode} n = {self._n(worst.n_least)} at the {worst.label}"
        if self.passed:
            return f"Passes: {'it carries no load' if math.isinf(worst.n_least) else strength}."
        faults = [] if worst.passed else [strength]
        if not stiff.passed:
            factor = self.shaft.stiffness_factor
            times = beside(1 / stiff.n, 1 / factor)
            faults.append(f"the {stiff.label} is {times} times its limit{_asked(factor)}")
        if self.speed and not self.speed.passed:
            faults.append(f"the speed margin is {beside(self.speed.margin, SPEED_MARGIN)}")
        faults += [f"n = {self._n(j.n)} at the {j.label}" for j in self.joints[:1] if not j.passed]
        return f"Fails: {'; '.join(faults)}."

    def findings(self) -> list[str]:
        """Return, in plain words, where the shaft is weakest, why, and what would fix it."""
        found = [self._on_strength(), self._on_stiffness()]
        if self.speed:
            found.append(_on_speed(self.speed))
        return found + [joint.summary() for joint in self.joints if not joint.passed][:5]

    def _n(self, n: float) -> str:
        return beside(n, self.shaft.design_factor)

    def _on_strength(self) -> str:
        worst, needed = self.governing, figure(self.shaft.design_factor, 8)
        if math.isinf(worst.n_least):
            return "Strength: no section carries any load."
        fatigue, check = worst.n <= worst.n_yield, worst.check
        words = (
            f"Strength: the {worst.label} {'is the weakest' if worst.passed else 'fails first'}, "
            f"{'in fatigue' if fatigue else 'by yield on the first cycle'}, with "
            f"n = {self._n(worst.n_least)} where {needed} is needed. Its diameter of "
            f"{as_text(worst.d)} carries M = {as_text(worst.loads.Ma)} and "
            f"T = {as_text(worst.loads.Tm)}"
        )
        if worst.notch is not None:
            factors = [("Kf", check.Kf, worst.loads.Ma), ("Kfs", check.Kfs, worst.loads.Tm)]
            acting = [f"{name} = {figure(K, 3)}" for name, K, load in factors if load.magnitude]
            words += f", raised by {' and '.join(acting)}"
        words += "."
        if worst.passed:
            return words
        if 1e3 <= worst.life < math.inf and not _yields(worst):
            words += f" It would last about {figure(worst.life, 2)} turns."
        with quiet():
            d, size = at_least(worst.diameter_needed), preferred_size(worst.diameter_needed)
        words += f" Under these loads it needs d = {d} (next preferred size {as_text(size)})"
        if worst.kind in ("shoulder", "groove"):
            words += ", with D and r in proportion. A larger radius or a stronger steel also helps."
        else:
            words += ". A stronger steel also helps."
        if others := sum(not section.passed for section in self.sections[1:]):
            more = f"{others} more sections, first " if others > 1 else ""
            words += f" Also too weak: {more}the {self.sections[1].label}."
        return words

    def _on_stiffness(self) -> str:
        worst, factor = self.stiffness[0], self.shaft.stiffness_factor
        digits = digits_apart(worst.value.magnitude, worst.limit.magnitude / factor)
        against = f"{as_text(worst.value, digits)} against a limit of "
        against += as_text(worst.limit, digits) + _asked(factor)
        if worst.passed:
            return f"Stiffness: every limit is met. The nearest is the {worst.label}, {against}."
        return (
            f"Stiffness: the {worst.label} is {against}. Multiplying every diameter by "
            f"{at_least(self.scale)} would meet every limit. A stronger steel would "
            "not, since all steels are about equally stiff."
        )

    def section_table(self) -> Table:
        """Return the sections, the weakest first."""
        rows: list[list[Any]] = []
        for s in self.sections:
            what = [f"{s.kind} {s.name}", s.x, s.d, s.loads.Ma, s.loads.Tm]
            factors = [figure(s.check.Kf, 3), figure(s.check.Kfs, 3), self._n(s.n)]
            rows.append([*what, *factors, self._n(s.n_yield), _life(s), _verdict(s.passed)])
        header = ["Section", "x", "d", "M", "T", "Kf", "Kfs", "n", "n yield", "Life", "Verdict"]
        return Table(header, rows)

    def stiffness_table(self) -> Table:
        """Return the slopes and deflections, the one with the least margin first."""
        n = self.shaft.stiffness_factor
        rows: list[list[Any]] = [
            [f"{c.part._table} {c.part.name}", c.x, c.kind, c.value, c.limit, *_judged(c, n)]
            for c in self.stiffness
        ]
        return Table(["Part", "x", "Check", "Value", "Limit", "n", "Verdict"], rows)

    def joint_table(self) -> Table:
        """Return the keys and fits, the weakest first."""
        n = self.shaft.design_factor
        rows: list[list[Any]] = [
            [f"{j.part._table} {j.part.name}", j.x, j.kind, j.torque, j.governs, *_judged(j, n)]
            for j in self.joints
        ]
        return Table(["Part", "x", "Joint", "T", "Against", "n", "Verdict"], rows)

    def _tables(self) -> dict[str, Table]:
        """Return each table that has rows, by its title."""
        strong, stiff = (
            f"(n must reach {figure(factor, 8)})"
            for factor in (self.shaft.design_factor, self.shaft.stiffness_factor)
        )
        tables = {
            f"Sections, weakest first {strong}": self.section_table(),
            f"Slopes and deflections {stiff}": self.stiffness_table(),
            f"Keys and fits {strong}": self.joint_table(),
        }
        return {title: table for title, table in tables.items() if table.rows}

    def working(self) -> Working:
        """Return the report. Each section, limit and joint has a working of its own."""
        items: list[Item] = [Note(self.summary()), *map(Note, self.findings())]
        items += [Working(title, [table]) for title, table in self._tables().items()]
        items.append(Working("Assumptions", remarks(self.assumptions, self.cautions)))
        return Working(f"{self.shaft._title()}: review", items)


@public
def review(shaft: Shaft) -> Review:
    """Check a shaft's strength at every step and notch, its stiffness, its speed and its joints.

    However many fits are used outside their range, it warns once; `cautions` lists them all.
    """
    units.expect(shaft, Shaft, "shaft", 'load_shaft("countershaft.toml") or Shaft(…)')
    solution = shaft.solve()
    # The whole shaft is made from one bar, so a caution on its size is given once.
    on_steel = [*shaft.material.cautions, *size_cautions(shaft.material, max(shaft._profile.d))]
    typed = (shaft, *(part for parts in shaft._lists() for part in parts))
    cautions = [*dict.fromkeys(c for record in typed for c in record._doubts()), *on_steel]
    with quiet():
        survey = Survey(solution)
        sections = survey.sections()
        cautions += _gathered(sections, [*on_steel, YIELDS])  # the table and verdict show yield
        stiffness = stiffness_checks(solution, cautions)
        joints = Hubs(shaft, lambda x: float(abs(survey.torque.at(x)))).checks()
    for joint in joints:
        own = (c for c in getattr(joint.check, "cautions", ()) if c not in on_steel)
        cautions += [f"At the {joint.label}: {c}" for c in own]
    if cautions:
        more = f" The review's cautions list {len(cautions) - 1} more." if cautions[1:] else ""
        caution(cautions[0] + more)
    return Review(
        shaft=shaft,
        solution=solution,
        sections=tuple(sections),
        stiffness=tuple(stiffness),
        speed=speed_check(shaft),
        joints=tuple(joints),
        assumptions=(*assumptions(shaft), *(note for joint in joints for note in joint.notes)),
        cautions=tuple(cautions),
        _survey=survey,
    )


def _gathered(sections: list[Section], said: list[str]) -> list[str]:
    """Return each caution once, with where it applies. One on an idle section changes nothing."""
    places: dict[str, list[Section]] = {}
    for section in sections:
        for sentence in section.check.cautions if math.isfinite(section.n_least) else ():
            places.setdefault(sentence, []).append(section)
    return [
        f"At the {first.label}{f' and {len(rest)} more' if rest else ''}: {sentence}"
        for sentence, (first, *rest) in places.items()
        if sentence not in said
    ]


def _on_speed(speed: SpeedCheck) -> str:
    critical, running = speed.critical.to("rpm"), speed.running.to("rpm")
    words = (
        f"Speed: the first critical speed is {as_text(speed.critical)} ({as_text(critical)}), "
        f"{beside(speed.margin, SPEED_MARGIN)} times the running speed of {as_text(running)}, "
        f"where {SPEED_MARGIN:g} is needed."
    )
    if not speed.passed:
        words += (
            f" Run below {at_most(critical / SPEED_MARGIN, 3)}, or raise the critical speed with "
            "a thicker shaft, a shorter span or lighter parts."
        )
    return words


def _asked(factor: float) -> str:
    return f", on which a factor of {figure(factor, 8)} is asked" if factor != 1 else ""


def _yields(section: Section) -> bool:
    return section.n_yield < 1 - 1e-9


def _life(section: Section) -> str:
    cycles = section.life
    if cycles >= 1e3 and _yields(section):
        return "yields"
    return "infinite" if math.isinf(cycles) else "< 1000" if cycles < 1e3 else figure(cycles, 2)


def _judged(check: Any, needed: float) -> list[str]:
    return [beside(check.n, needed), _verdict(check.passed)]


def _verdict(passed: bool) -> str:
    return "passes" if passed else "FAILS"
