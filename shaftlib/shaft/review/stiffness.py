"""Slopes and deflections against what the bearings and gears allow."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.floats import INCH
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


@dataclass(frozen=True)
class StiffnessCheck(Finding):
    """The slope or the deflection at a bearing or a gear, against its limit."""

    x: Quantity
    part: Bearing | Gear
    kind: str  # "slope" or "deflection"
    value: Quantity
    limit: Quantity
    n: float  # the limit over the value
    scale: float  # the factor on every diameter that would just meet this limit
    source: str
    _model: Model = field(repr=False, compare=False)
    _planes: complex = field(repr=False)

    def working(self) -> Working:
        kind, name = (ANGLE, "theta") if self.kind == "slope" else (LENGTH, "delta")
        values: dict[str, Value] = {
            name: self.value,
            f"{name}_all": self.limit,
            "nd": self._model.stiffness_factor,
        }
        for plane, value in (("xy", self._planes.real), ("xz", self._planes.imag)):
            values[f"{name}_{plane}"] = units.quantity(value, kind, self._model.system)
        rule = "" if self._model.gravity else f"(nd * {name} / {name}_all)**(1/4)"
        source = "Shigley eqs. 7-17, 7-18" if rule else "the shaft's own weight grows too"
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


def _scale_with_weight(now: complex, doubled: complex) -> float:
    """Return the scale s beyond which |a/s⁴ + b/s²| stays below 1, from its values at 1 and 2.

    The loads give a. The shaft's own weight gives b, since it grows with s².
    """
    b = (16 * doubled - now) / 3
    a = now - b
    roots = np.roots([1, 0, -(abs(b) ** 2), -2 * (a * b.conjugate()).real, -(abs(a) ** 2)])  # of s²
    return math.sqrt(
        max([0.0, *(root.real for root in roots if abs(root.imag) <= 1e-7 * abs(root))])
    )


class Stiffness(Check):
    findings: tuple[StiffnessCheck, ...]
    cautions: list[str]

    def __init__(self, shaft: Typed, statics: Statics, mounting: Mounting) -> None:
        super().__init__(shaft, statics, mounting)
        self.title = titled("Slopes and deflections", self.model.stiffness_factor)
        self.cautions = []
        self.cases = statics.running()
        self.doubled = {
            case: Statics(case.model.thickened(2)) for case in self.cases if self.model.gravity
        }
        self.findings = ranked(c for p in (*shaft.bearings, *shaft.gears) for c in self._at(p))

    def _at(self, typed: Bearing | Gear) -> Iterator[StiffnessCheck]:
        part, system = record(typed), self.model.system
        x, where = part.x, place(part, system)
        by = ("in" if isinstance(typed, Bearing) else "under") + ("" if part.name else " the")
        for kind, limit, source in _limits(part, where, self.cautions):
            values = [case.curve(kind).at(x) for case in self.cases]
            value, allowed = max(values, key=abs), limit / self.model.stiffness_factor
            scale = (abs(value) / allowed) ** 0.25
            if self.doubled:
                pairs = zip(values, self.doubled.values(), strict=True)
                scale = max(
                    _scale_with_weight(now / allowed, doubled.curve(kind).at(x) / allowed)
                    for now, doubled in pairs
                )
            unit = ANGLE if kind == "slope" else LENGTH
            yield StiffnessCheck(
                x=units.quantity(x, LENGTH, system),
                part=typed,
                kind=kind,
                label=f"{kind} {by} {where}",
                value=units.quantity(abs(value), unit, system),
                limit=units.quantity(limit, unit, system),
                n=limit / abs(value) if value else math.inf,
                scale=scale,
                passed=abs(value) <= allowed * (1 + 1e-9),
                source=source,
                _model=self.model,
                _planes=value,
            )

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
        return [
            f"Stiffness: the {worst.label} is {against}. A stronger steel would not help, "
            "since all steels are about equally stiff."
        ]

    def table(self) -> Table:
        needed, rows = self.model.stiffness_factor, list[list[Any]]()
        for c in self.findings:
            what = [f"{record(c.part).table} {c.part.name}", c.x, c.kind, c.value, c.limit]
            rows.append([*what, beside(c.n, needed), verdict(c)])
        header = ["Part", "x", "Check", "Value", "Limit", "n", "Verdict"]
        return Table(header, rows)
