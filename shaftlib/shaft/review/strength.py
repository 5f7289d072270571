"""Fatigue and first-cycle yield, at every step and notch and at the worst plain section."""

import math
from collections.abc import Iterator
from functools import cached_property
from operator import itemgetter
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import quoted
from shaftlib.base.floats import margin
from shaftlib.base.names import joined
from shaftlib.base.notation import as_text, at_least, beside, figure
from shaftlib.base.units import TIME, Given
from shaftlib.base.working import Table
from shaftlib.section.formulas.sizing import next_preferred
from shaftlib.section.working.life import YIELDS
from shaftlib.shaft.results.places import read_place
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed, record

from .check import (
    Check,
    gives_way,
    outcome,
    ranked,
    short_fate,
    steel_cautions,
    titled,
    verdict,
)
from .mounting import Mounting
from .sections import Section, as_section
from .survey import Spot, Survey
from .wear import Wear, plain_usage, surveys_of, worn_spots


class Strength(Check):
    findings: tuple[Section, ...]

    def __init__(self, shaft: Typed, statics: Statics, mounting: Mounting) -> None:
        super().__init__(shaft, statics, mounting)
        self.title = titled("Sections, weakest first", self.model.design_factor)
        cuts = (*shaft.keyseats, *shaft.grooves, *shaft.ring_grooves, *shaft.holes)
        typed = {id(record(part)): part for part in cuts}
        self.survey = Survey(statics.running()[-1], mounting)
        self.spots: list[tuple[Spot, Wear | None]]
        if self.model.spectrum:
            self.spots = [*worn_spots(surveys_of(statics, mounting))]
        else:
            self.spots = [(spot, None) for spot in self.survey.spots()]
        sections = (as_section(s, w, self.model, typed.get(id(s.part))) for s, w in self.spots)
        self.findings = ranked(sections, "n_least")
        # The table and the verdict show yield.
        self.cautions = _gathered(self.findings, [*steel_cautions(self.model), YIELDS])

    def plain(self, x: Given, which: int) -> Any:
        """Return n (0) or n_yield (1) at x as if there were no notch, on the worse side."""
        at, survey = read_place(self.model, x), self.survey
        pieces = (survey.moment.piece(at, side)[0] for side in ("left", "right"))
        factors = self._worn_factors if self.model.spectrum else survey.plain_factors
        n = np.minimum(*(factors(i, at)[which] for i in pieces))
        return n if np.ndim(n) else float(n)

    @cached_property
    def _usage(self) -> Any:
        return plain_usage(surveys_of(self.statics, self.mounting))

    def _worn_factors(self, i: Any, x: Any) -> Any:
        usage, stations = self._usage, np.array(self.survey.x)
        last = usage.shape[-1] - 1
        along = np.clip((x - stations[i]) / (stations[i + 1] - stations[i]), 0, 1) * last
        k = np.minimum(along.astype(int), last - 1)
        return margin(1.0, usage[:, i, k] * (k + 1 - along) + usage[:, i, k + 1] * (along - k))

    def fault(self) -> str:
        worst = self.findings[0]
        means = outcome(worst.n_least, self.model.design_factor, _fate(worst))
        return f"{worst.governs} n = {self._n(worst.n_least)} at the {worst.label}{means}"

    def advice(self) -> list[str]:
        return [self._weakest(), *self._damage()]

    def _damage(self) -> Iterator[str]:
        """Under a duty, say which section wears out first."""
        timed = [(s.time.magnitude, s) for s in self.findings if s.time is not None]
        if not (self.model.spectrum and timed):
            return
        hours, first = min(timed, key=itemgetter(0))
        if math.isinf(hours):
            yield "Damage: no cycle passes the endurance limit, so no section takes any."
        elif hours:
            words = f"Damage: the {first.label} wears out first, in about {figure(hours, 2)} h."
            if first.damage is not None:
                life = as_text(units.quantity(self.model.life or 0.0, TIME, "SI"))
                words += f" Over the {life} asked for, its damage is {beside(first.damage, 1)}."
            yield words

    def _n(self, n: float) -> str:
        needed = self.model.design_factor
        return beside(n, min(needed, 1.0, key=lambda limit: abs(n - limit)))

    def _weakest(self) -> str:
        worst, needed = self.findings[0], figure(self.model.design_factor, 8)
        if math.isinf(worst.n_least):
            return "Strength: no section carries any load."
        fatigue, check, breaks = worst.governs == "fatigue", worst.check, gives_way(worst.n_least)
        stands = "is the weakest" if worst.passed else "misses the design factor"
        mode = "in fatigue" if fatigue else "against yield on the first cycle"
        loads = [f"M = {as_text(worst.loads.Ma)}", f"T = {as_text(worst.loads.Tm)}"]
        loads[1] += f" ± {as_text(worst.loads.Ta)}" * bool(worst.loads.Ta.magnitude)
        loads += [f"F = {as_text(worst.loads.Fm)}"] * bool(worst.loads.Fm.magnitude)
        if breaks:
            stands, mode = f"will {_fate(worst)}", mode.removeprefix("against yield ")
        words = (
            f"Strength: the {worst.label} {stands} {mode}, with "
            f"n = {self._n(worst.n_least)} where {needed} is needed. Its diameter of "
            f"{as_text(worst.d)} carries {joined(loads)}"
        )
        if spectrum := self.model.spectrum:
            peak = f", and {figure(abs(spectrum.peak), 3)} times the rated load at the peak"
            words += " at its worst running load" + peak * (
                abs(spectrum.peak) > abs(spectrum.running[-1])
            )
        if worst.notch is not None:
            factors = [("Kf", check.Kf, worst.loads.Ma), ("Kfs", check.Kfs, worst.loads.Tm)]
            acting = [f"{k} = {figure(K, 3)}" for k, K, load in factors if load.magnitude and K > 1]
            words += f", raised by {' and '.join(acting)}" * bool(acting)
        words += "."
        wear = next(wear for spot, wear in self.spots if spot is worst._spot)  # noqa: SLF001
        if wear and fatigue and wear.spectrum.names[1:]:
            k = int(wear.shares(wear.n * 1.001).argmax())
            words += f" Its worst cycles are those of {quoted(wear.spectrum.names[k])}."
        if worst.passed:
            return words
        if not breaks:
            words += " It should survive these loads, but has too little in hand."
        elif not spectrum and 1e3 <= worst.life < math.inf and not gives_way(worst.n_yield):
            words += f" It would last about {figure(worst.life, 2)} turns."
        d, system = at_least(worst.diameter_needed), self.model.system
        size = units.in_table(
            next_preferred(units.si_unchecked(worst.diameter_needed), system), system
        )
        words += f" Under these loads it needs d = {d} (next preferred size {as_text(size)})"
        if worst.kind in ("shoulder", "groove"):
            words += ", with D and r in proportion. A larger radius or a stronger steel also helps."
        else:
            words += ". A stronger steel also helps."
        if others := sum(not section.passed for section in self.findings[1:]):
            more = f"{others} more sections, first " if others > 1 else ""
            words += f" Also too weak: {more}the {self.findings[1].label}."
        return words

    def table(self) -> Table:
        rows: list[list[Any]] = []
        thrusted, damaged = self.statics.thrusted, bool(self.model.life)
        timed = bool(self.model.spectrum and self.model.spectrum.period)
        for s in self.findings:
            what = [f"{s.kind} {s.name}", s.x, s.d, s.loads.Ma, s.loads.Tm] + [
                s.loads.Fm
            ] * thrusted
            factors = [figure(s.check.Kf, 3), figure(s.check.Kfs, 3), self._n(s.n)]
            fate = short_fate(s.n_least, _fate(s))
            wear = [beside(s.damage or 0.0, 1)] * damaged + [_life(s, timed)]
            rows.append([*what, *factors, self._n(s.n_yield), *wear, verdict(s, fate)])
        header = ["Section", "x", "d", "M", "T", *["F"] * thrusted, "Kf", "Kfs", "n", "n yield"]
        header += [*["Damage"] * damaged, "Life", "Verdict"]
        return Table(header, rows)


def _gathered(sections: tuple[Section, ...], said: list[str]) -> list[str]:
    """Return each caution once, with where it applies. One on an absent load changes nothing."""
    places: dict[str, list[Section]] = {}
    for section in sections:
        for sentence in section.check.cautions if math.isfinite(section.n_least) else ():
            if (
                section.loads.Tm.magnitude
                or section.loads.Ta.magnitude
                or "for torsion" not in sentence
            ):
                places.setdefault(sentence, []).append(section)
    return [
        f"At the {first.label}{f' and {len(rest)} more' if rest else ''}: {sentence}"
        for sentence, (first, *rest) in places.items()
        if sentence not in said
    ]


def _fate(section: Section) -> str:
    return "break" if section.governs == "fatigue" else "yield"


def _life(section: Section, timed: bool) -> str:
    cycles = section.life
    if cycles >= 1e3 and gives_way(section.n_yield):
        return "yields"
    if timed and section.time is not None and math.isfinite(cycles):
        return as_text(section.time, 2)
    return "infinite" if math.isinf(cycles) else "< 1000" if cycles < 1e3 else figure(cycles, 2)
