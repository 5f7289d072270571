"""One checked section of a shaft, as a review shows it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.floats import margin
from shaftlib.base.units import LENGTH, MOMENT, STRESS, TIME, Quantity
from shaftlib.base.working import Item, Note, Step, Table, Working
from shaftlib.section.check import SectionCheck, as_check
from shaftlib.section.formulas.notches import Size, StepShape
from shaftlib.section.formulas.sizing import Sizer, governing
from shaftlib.section.loads import KINDS, Loads
from shaftlib.section.notches import Notch, as_notch
from shaftlib.section.working.equations import factor_sheet
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.results.places import called, length_text
from shaftlib.shaft.typed.entry import Typed, given

from .check import Finding
from .survey import Spot
from .wear import Wear

LISTED = 12  # blocks that a working lists


@dataclass(frozen=True)
class Section(Finding):
    """One section of the shaft, with the loads on its worse side.

    Under a duty, `loads` and `check` are those of the worst load under which it turns.
    """

    x: Quantity
    # "shoulder", "keyseat", "groove", "ring groove", "hole", "hub edge", "bore step" or "plain"
    kind: str
    name: str
    side: str  # "left" or "right" of x, or "both" where the two are alike
    loads: Loads
    notch: Notch | None
    check: SectionCheck
    _model: Model = field(repr=False, compare=False)
    _spot: Spot = field(repr=False)
    _wear: Wear | None = field(repr=False, compare=False)

    @property
    def n(self) -> float:
        """The safety factor against fatigue. Under a duty, it multiplies every load."""
        return (self._wear or self.check).n

    @property
    def n_yield(self) -> float:
        """The safety factor against yield on the first cycle, under the peak load."""
        return (self._wear or self.check).n_yield

    @property
    def n_least(self) -> float:
        """The smaller of the two safety factors, by which sections are ranked."""
        return min(self.n, self.n_yield)

    @property
    def governs(self) -> str:
        """Which of the two that is: "fatigue" or "yield"."""
        return governing(self.n, self.n_yield)

    @property
    def life(self) -> float:
        """The life in cycles, which are revolutions."""
        wear = self._wear
        return margin(wear.spectrum.turns, wear.damage) if wear else self.check.life

    @property
    def time(self) -> Quantity | None:
        """The life in hours, if the shaft has a speed."""
        wear, speed = self._wear, self._model.speed
        if wear and wear.spectrum.period:
            return units.quantity(margin(wear.spectrum.period, wear.damage), TIME, "SI")
        return units.quantity(math.tau * self.life / speed, TIME, "SI") if speed else None

    @property
    def damage(self) -> float | None:
        """Miner's sum over the life that the design asks for, if it asks for one."""
        return self._wear.damage if self._wear and self._model.life else None

    @property
    def d(self) -> Quantity:
        """The diameter that carries the load: a shoulder's smaller one, or a groove's root."""
        return self.check.d

    @cached_property
    def diameter_needed(self) -> Quantity:
        """The d that reaches the design factor. A shoulder or a groove keeps its proportions."""
        at, model = self._spot.at, self._model
        duty, notch = at.duty, at.duty.notch
        if duty.idle and math.isinf(self.n_least):
            return self.check.bore
        if isinstance(notch, StepShape):
            D, r = (Size(over_d=size.fixed / at.d) for size in (notch.D, notch.r))
            duty = duty._replace(notch=replace(notch, D=D, r=r))
        if wear := self._wear:
            d = wear.diameter_for(wear.metal._replace(notch=duty.notch), model.design_factor)
        else:
            d, _ = Sizer(duty, model.design_factor, at.bore).solve()
        return units.quantity(d, LENGTH, model.system)

    def working(self) -> Working:
        system, load = self._model.system, self._spot.load
        planes = {"Mxy": load.M.real, "Mxz": load.M.imag}
        values = {name: units.quantity(M, MOMENT, system) for name, M in planes.items()}
        sides = [] if self.side == "both" else [Note(f"The worse side is the {self.side}.")]
        if load.x is not None and load.M:
            sides = [Note(f"Along the key, M is largest at x = {length_text(load.x, system, 6)}.")]
        steps = [
            Step("Bending, fully reversed", "Ma", self.loads.Ma, "sqrt(Mxy**2 + Mxz**2)", values),
            Step("Torque, steady", "Tm", self.loads.Tm),
        ]
        others = {
            "Ta": "Torque, alternating",
            "Fm": "Axial force, steady",
            "Fa": "Axial force, alternating",
        }
        steps += [
            Step(label, key, x)
            for key, label in others.items()
            if (x := getattr(self.loads, key)).magnitude
        ]
        items: list[Item] = [*sides, *steps, self.check.working()]
        if self._wear:
            items = [Working("Under the worst running load alone, for infinite life", items)]
            items.append(Working("Over the whole duty", list(self._duty_steps(self._wear))))
        return Working(f"The {self.label}", items)

    def _duty_steps(self, wear: Wear) -> Iterator[Item]:
        model, spectrum, shares, lives = self._model, wear.spectrum, wear.shares(), wear.lives()
        loads = [key for key, values in wear.blocks.items() if values.any()]
        order = np.lexsort((wear.harmless, -shares))
        order = (
            np.arange(len(order))
            if 0 < len(spectrum.names) <= LISTED
            else order[spectrum.cycles[order] > 0]
        )
        rows: list[list[Any]] = []
        for k, stress in zip(order[:LISTED], wear.stresses()[order], strict=False):
            name = (
                spectrum.names[k]
                if spectrum.names
                else "turns"
                if k < spectrum.turning
                else "swings"
            )
            row = [
                name,
                *(units.quantity(wear.blocks[key][k], KINDS[key], model.system) for key in loads),
            ]
            row += [units.quantity(stress, STRESS, model.system), lives[k]]
            rows.append(row + [spectrum.cycles[k], shares[k]] * bool(spectrum.period))
        yield Table(
            ["Block", *loads, "Reversed stress", "Life N", "Cycles n", "n/N"][: len(rows[0])], rows
        )
        if len(order) > LISTED:
            yield Note(f"Those are the {LISTED} worst of {len(order)} classes of cycle.")
        if spectrum.period and self.time is not None:
            values: dict[str, Any] = {
                "t_D": units.quantity(spectrum.period, TIME, "SI"),
                "D": wear.damage,
            }
            yield Step("The cycles are counted over", "t_D", values["t_D"])
            yield Step("Damage", "D", wear.damage, source="Miner's sum of n/N")
            yield Step("Life", "t", self.time, "t_D / D", values)
        until = "the damage reaches 1" if model.life else "any cycle does damage"
        yield Step(
            "Safety factor", "n", wear.n, source=f"the factor on every load at which {until}"
        )
        peak = wear.at_peak()
        yield Working(
            "Under the peak load",
            factor_sheet(peak.yielding, peak.d, peak.bore, model.system).steps,
        )


def as_section(spot: Spot, wear: Wear | None, model: Model, typed: Typed | None) -> Section:
    """Return a checked spot as a result. `typed` is its notch, as it was given."""
    system, duty, name = model.system, spot.at.duty, spot.part.name if spot.part else ""
    x, check = units.quantity(spot.x, LENGTH, system), as_check(spot.at, system)
    loads = {key: units.quantity(getattr(duty, key), kind, system) for key, kind in KINDS.items()}
    own = {key: getattr(typed, key) for key in ("r", "a") if typed and key in given(typed)}
    kind = "plain section" if spot.kind == "plain" else spot.kind
    return Section(
        label=f"{called(kind, name)} at x = {length_text(spot.x, system, 6)}",
        passed=min((wear or check).n, (wear or check).n_yield) >= model.design_factor * (1 - 1e-9),
        x=x,
        kind=spot.kind,
        name=name,
        side=spot.side,
        loads=units.unchecked(Loads, loads),
        notch=None if spot.kind == "plain" else as_notch(duty.notch, system, **own),
        check=check,
        _model=model,
        _spot=spot,
        _wear=wear,
    )
