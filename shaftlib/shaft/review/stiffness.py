"""Slopes and deflections against what the bearings and gears allow."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from shaftlib.base import units
from shaftlib.base.floats import INCH, least_that
from shaftlib.base.notation import Value, as_text, beside, digits_apart, figure
from shaftlib.base.tables import table
from shaftlib.base.units import ANGLE, LENGTH, Quantity
from shaftlib.base.working import Step, Table, Working
from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.results.places import place
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed, record
from shaftlib.shaft.typed.parts import Bearing
from shaftlib.shaft.typed.wheels import Gear

from .check import Check, Finding, ranked, titled, verdict
from .mounting import Mounting

SCALES = [1.25**k for k in range(20, -21, -1)]


@dataclass(frozen=True)
class StiffnessCheck(Finding):
    """The slope or the deflection at a bearing or a gear, against its limit."""

    x: Quantity
    part: Bearing | Gear
    kind: str  # "slope" or "deflection"
    value: Quantity
    limit: Quantity
    n: float  # the limit over the value
    source: str
    _check: "Stiffness" = field(repr=False, compare=False)
    _planes: complex = field(repr=False)

    @cached_property
    def scale(self) -> float:
        """The factor on every diameter that would just meet this limit: infinite if none would."""
        return self._check.scale_for(self.kind, record(self.part).x, units.si_unchecked(self.limit))

    def working(self) -> Working:
        model = self._check.model
        kind, name = (ANGLE, "theta") if self.kind == "slope" else (LENGTH, "delta")
        values: dict[str, Value] = {
            name: self.value,
            f"{name}_all": self.limit,
            "nd": model.stiffness_factor,
        }
        for plane, value in (("xy", self._planes.real), ("xz", self._planes.imag)):
            values[f"{name}_{plane}"] = units.quantity(value, kind, model.system)
        rule = f"(nd * {name} / {name}_all)**(1/4)" * _only_bends(model)
        source = "Shigley eqs. 7-17, 7-18" if rule else "by trial, as not all goes with d⁴"
        return Working(
            f"The {self.label}",
            [
                Step("Resultant", name, self.value, f"sqrt({name}_xy**2 + {name}_xz**2)", values),
                Step("Allowed", f"{name}_all", self.limit, source=self.source),
                Step("Margin", "n", self.n, f"{name}_all / {name}", values),
                Step("Factor on every diameter", "s", self.scale, rule, values, source),
            ],
        )


def _limits(
    part: records.Bearing | records.Gear, where: str, cautions: list[str]
) -> Iterator[tuple[str, float, str]]:
    """Yield what is limited at a part, the limit in SI base units, and where that comes from."""
    limits = table("stiffness")
    source = limits["source"]
    if part.slope_limit:
        yield "slope", part.slope_limit, "given"
    elif isinstance(part, records.Bearing):
        kind = limits["like"].get(part.kind, part.kind)
        yield "slope", limits["bearing"][kind][0], f"{source}, {kind} bearing"
    elif not part.crowned:
        yield "slope", limits["gear"]["slope"], f"{source}, uncrowned spur gear"
    if isinstance(part, records.Bearing):
        return
    if part.deflection_limit:
        yield "deflection", part.deflection_limit, "given"
        return
    bands = limits["gear"]["deflection"]
    P = INCH / part.tooth if part.tooth else 0.0
    inches = next((y for below, y in bands if below * (1 - 1e-9) > P), bands[-1][1])
    if bands[-1][0] * (1 + 1e-9) < P:
        cautions.append(
            f"At the {where}: the deflection limits end at a diametral pitch of "
            f"{bands[-1][0]}, whose limit is used for {beside(P, bands[-1][0], 4)}."
        )
    teeth = f"P = {figure(P)} teeth/in" if P else "coarse teeth"
    yield "deflection", inches * INCH, f"{source}, {teeth}"


def _only_bends(model: Model) -> bool:
    """Return whether every slope and deflection goes with 1/d⁴."""
    return not (model.gravity or model.sprung or model.shear_deflection)


class Stiffness(Check):
    findings: tuple[StiffnessCheck, ...]
    cautions: list[str]

    def __init__(self, shaft: Typed, statics: Statics, mounting: Mounting) -> None:
        super().__init__(shaft, statics, mounting)
        self.title = titled("Slopes and deflections", self.model.stiffness_factor)
        self.cautions = []
        self.cases = statics.running()
        self.findings = ranked(c for p in (*shaft.bearings, *shaft.gears) for c in self._at(p))

    def _at(self, typed: Bearing | Gear) -> Iterator[StiffnessCheck]:
        part, system = record(typed), self.model.system
        x, where = part.x, place(part, system)
        by = ("in" if isinstance(typed, Bearing) else "under") + ("" if part.name else " the")
        for kind, limit, source in _limits(part, where, self.cautions):
            values = [case.curve(kind).at(x) for case in self.cases]
            value, allowed = max(values, key=abs), limit / self.model.stiffness_factor
            unit = ANGLE if kind == "slope" else LENGTH
            yield StiffnessCheck(
                x=units.quantity(x, LENGTH, system),
                part=typed,
                kind=kind,
                label=f"{kind} {by} {where}",
                value=units.quantity(abs(value), unit, system),
                limit=units.quantity(limit, unit, system),
                n=limit / abs(value) if value else math.inf,
                passed=abs(value) <= allowed * (1 + 1e-9),
                source=source,
                _check=self,
                _planes=value,
            )

    def scale_for(self, kind: str, x: float, limit: float) -> float:
        """Return the factor on every diameter at which a slope or deflection meets its limit."""

        def use(s: float) -> float:
            cases = (case if s == 1 else Statics(case.model.thickened(s)) for case in self.cases)
            value = max(abs(case.curve(kind).at(x)) for case in cases)
            return value * self.model.stiffness_factor / limit

        if _only_bends(self.model):
            return use(1) ** 0.25
        # The last scale that fails, before it passes for good or until its weight sinks it.
        passing = None
        for s in SCALES:
            if use(s) <= 1:
                passing = s
            elif passing:
                return least_that(lambda scale: use(scale) <= 1, s, passing, 1e-10)
        return 0.0 if passing else math.inf

    @property
    def scale(self) -> float:
        return max(check.scale for check in self.findings)

    def _asked(self) -> str:
        factor = self.model.stiffness_factor
        return f", on which a factor of {figure(factor, 8)} is asked" if factor != 1 else ""

    def fault(self) -> str:
        worst = self.findings[0]
        times = beside(1 / worst.n, 1 / self.model.stiffness_factor)
        return f"the {worst.label} is {times} times its limit{self._asked()}"

    def advice(self) -> list[str]:
        worst, factor = self.findings[0], self.model.stiffness_factor
        digits = digits_apart(worst.value.magnitude, worst.limit.magnitude / factor)
        against = f"{as_text(worst.value, digits)} against a limit of "
        against += as_text(worst.limit, digits) + self._asked()
        if worst.passed:
            return [f"Stiffness: every limit is met. The nearest is the {worst.label}, {against}."]
        words = "A stronger steel would not help, since all steels are about equally stiff."
        if self.model.sprung and math.isinf(worst.scale):
            words = "The bearings give so much that no thicker shaft would do."
        return [f"Stiffness: the {worst.label} is {against}. {words}"]

    def table(self) -> Table:
        needed, rows = self.model.stiffness_factor, list[list[Any]]()
        for c in self.findings:
            what = [f"{record(c.part).table} {c.part.name}", c.x, c.kind, c.value, c.limit]
            rows.append([*what, beside(c.n, needed), verdict(c)])
        header = ["Part", "x", "Check", "Value", "Limit", "n", "Verdict"]
        return Table(header, rows)
