"""The life of each bearing, its load at rest, and the rating that it needs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.floats import margin
from shaftlib.base.notation import as_text, at_least, beside, figure
from shaftlib.base.units import FORCE, LENGTH, TIME, Quantity
from shaftlib.base.working import Item, Note, Table, Working
from shaftlib.parts.catalogue import rating
from shaftlib.parts.formulas.bearings import (
    BALL,
    PAIRED,
    ROLLER,
    Running,
    least_static_factor,
    life_exponent,
)
from shaftlib.parts.formulas.catalogue import listed, with_bore
from shaftlib.parts.working.bearings import Rated, life_steps, required_steps, static_steps
from shaftlib.shaft.results.places import length_text, place
from shaftlib.shaft.results.places import listed as named
from shaftlib.shaft.statics.duty import spectrum_of
from shaftlib.shaft.statics.loads import thrust_takers
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed, record
from shaftlib.shaft.typed.parts import Bearing

from .check import Check, Finding, ranked, verdict
from .mounting import Mounting

USUAL_RELIABILITY = 0.9
STATIC_SHARE = 0.8  # C0/C10 of a ball bearing not yet chosen: the catalogue's most, which errs safe
_WAVE = np.cos(np.pi * np.arange(1, 8, 2) / 8)  # four samples give the mean cube of a sine wave


@dataclass(frozen=True)
class BearingCheck(Finding):
    """A bearing under its heaviest running loads. What cannot be known of it is None.

    `n` is the least of C10 over the rating needed, and each static factor over what it must be.
    """

    x: Quantity
    part: Bearing
    radial: Quantity
    axial: Quantity  # if it may be the one that takes the thrust
    load: Quantity | None  # the equivalent one, over the whole duty
    required: Quantity | None  # the C10 for the life that the design asks for
    revolutions: float | None  # its life
    time: Quantity | None
    damage: float | None  # the life asked for, over its own
    static_factor: float | None
    n: float
    governs: str  # "life", "static load" or "thrust"; or nothing, if it has no rating
    _at: Rated = field(repr=False, compare=False)
    _turns: float = field(repr=False)  # that are asked for, or 0

    @property
    def reliability(self) -> float | None:
        """The chance that it reaches the life asked for."""
        at = self._at
        return (
            at.running.reliability(self._turns, at.C10, at.C0) if self.damage is not None else None
        )

    def summary(self) -> str:
        """Return how it stands, and which bearings of the catalogue would serve if it does not."""
        if self.load is None:
            return f"The {self.label} cannot be rated here."
        needs = self.required and self.required.magnitude and f"C10 = {at_least(self.required, 3)}"
        if not self.governs:
            cure = f", and needs {needs}. {self._others()}" if needs else "."
            return f"The {self.label} has no rating{cure}"
        words = (
            f"lasts {as_text(self.time, 3)}"
            if self.time is not None
            else f"lasts {figure(self.revolutions or 0, 3)} turns"
        )
        if self.governs == "life" and not self.passed:
            words += (
                f", and needs {needs} in place of {as_text(rating(self._at.C10, self._at.system))}"
            )
        elif self.governs == "static load" and not self.passed:
            least = least_static_factor(self._at.running.kind)
            words = (
                f"will be dented, with C0/P0 = {beside(self.static_factor or 0, least)} where "
                f"{figure(least)} is needed"
            )
        elif not self.passed:
            words = (
                f"has {beside(1 / self.n, 1)} times the thrust that keeps its balls in their "
                "grooves"
            )
        return f"The {self.label} {words}." + ("" if self.passed else f" {self._others()}")

    def _others(self) -> str:
        at, bore = self._at, length_text(self._at.bore, self._at.system)
        if not (rows := [*with_bore(at.bore)]):
            return f"The catalogue has no bearing with a bore of {bore}."
        rows = [row for row in rows if row.kind == BALL or not np.any(at.running.peak[1])]
        serving = [r for r in rows if r.serves(at.running._replace(kind=r.kind), self._turns)][:2]
        if not serving:
            return f"None in the catalogue with a bore of {bore} has enough."
        words = f"With that bore, the {' or the '.join(row.model for row in serving)} has enough"
        less = at.running.kind == BALL and serving[-1].kind == ROLLER
        return words + ", as a roller needs less" * less + "."

    def working(self) -> Working:
        at, items = self._at, list[Item]([Note(self.summary())])
        if self.governs:
            items += [*life_steps(at), *required_steps(at, self._turns)[-3:] * bool(self._turns)]
            items += static_steps(at)
        elif self.required is not None:
            items += required_steps(at, self._turns)
        return Working(f"The {self.label}", items)


class Bearings(Check):
    findings: tuple[BearingCheck, ...] = ()  # none, if the design gives no life and no rating

    def __init__(self, shaft: Typed, statics: Statics, mounting: Mounting) -> None:
        super().__init__(shaft, statics, mounting)
        model, self.shaft = self.model, shaft
        self.R = model.bearing_reliability or max(model.reliability, USUAL_RELIABILITY)
        if model.life or any(bearing.C10 for bearing in model.bearings):
            self.title = f"Bearings (each at {figure(100 * self.R, 8)} % reliability)"
            self.findings = self.every
            rows = (listed()[b.model] for b in model.bearings if b.model)
            self.cautions = [f"The {row.model}: {row.doubt}" for row in rows if row.doubt]

    @cached_property
    def every(self) -> tuple[BearingCheck, ...]:
        """Each bearing, whether or not there is anything to judge it by."""
        typed = {id(record(bearing)): bearing for bearing in self.shaft.bearings}
        return ranked(
            self._check(typed[id(m.part)], at)
            for m, at in zip(self.mounting.bearings, self.rated(), strict=True)
        )

    def rated(self) -> Iterator[Rated]:
        model, takers = self.model, thrust_takers(self.model)
        spectrum = model.spectrum or spectrum_of(model)
        knots, k = spectrum.knots, spectrum.turning
        solved = [*map(self.statics.under, knots)]
        low, high, shares = (
            spectrum.low[:k],
            spectrum.high[:k],
            spectrum.cycles[:k] / spectrum.turns,
        )
        loads = low
        if (low != high).any():
            loads = np.ravel((low + high)[:, None] + (high - low)[:, None] * _WAVE) / 2
            shares = np.repeat(shares / len(_WAVE), len(_WAVE))
        speed = spectrum.period and math.tau * spectrum.turns / spectrum.period
        reactions = np.abs([[R for _, R in one.reactions()] for one in solved])
        for mount, radial in zip(self.mounting.bearings, reactions.T, strict=True):
            part, takes = mount.part, any(mount.part is taker for taker in takers)
            axial = np.abs([one.thrust * takes for one in solved])
            Fr, Fa = (np.interp(loads, knots, F) for F in (radial, axial))
            running = Running(part.kind, Fr, Fa, shares, (radial, axial), self.R)
            yield Rated(running, part.C10 or 0.0, part.C0 or 0.0, mount.seat.d, speed, model.system)

    def _check(self, typed: Bearing, at: Rated) -> BearingCheck:
        model, part, running, system = self.model, record(typed), at.running, at.system
        turns = (model.life or 0.0) * at.speed / math.tau
        # A pair makes its own thrust, and X and Y are for deep grooves.
        known = part.kind in (BALL, ROLLER) or not (part.kind in PAIRED or running.axial.any())
        found: dict[str, Any] = dict.fromkeys(
            ["load", "required", "revolutions", "time", "damage", "static_factor"]
        )
        factors = {"": math.inf}
        if known and not at.C10 and running.thrusted:
            at = at._replace(C0=static_rating(running, turns))
        if known:
            found["load"] = units.quantity(running.load(at.C0), FORCE, system)
            found["required"] = rating(running.required(turns, at.C0), system) if turns else None
        if known and at.C10:
            life, s0 = running.revolutions(at.C10, at.C0), margin(at.C0, running.static_load())
            found |= {
                "revolutions": life,
                "static_factor": s0,
                "damage": turns / life if turns else None,
            }
            found["time"] = (
                units.quantity(math.tau * life / at.speed, TIME, "SI") if at.speed else None
            )
            factors = {"life": margin(life, turns) ** (1 / life_exponent(part.kind))}
            factors["static load"] = s0 / least_static_factor(part.kind)
            factors["thrust"] = running.thrust_factor(at.C0, at.bore)
        governs = min(factors, key=factors.__getitem__)
        return BearingCheck(
            label=place(part, system),
            passed=factors[governs] >= 1 - 1e-9,
            x=units.quantity(part.x, LENGTH, system),
            part=typed,
            radial=units.quantity(float(running.radial.max()), FORCE, system),
            axial=units.quantity(float(running.axial.max()), FORCE, system),
            n=factors[governs],
            governs=governs,
            _at=at,
            _turns=turns,
            **found,
        )

    def needs(self, life: float) -> list[str]:
        """Say what C10 each bearing would need for a life in seconds."""
        said = []
        for mount, at in zip(self.mounting.bearings, self.rated(), strict=True):
            running, turns = at.running, life * at.speed / math.tau
            if running.kind in (BALL, ROLLER) and (
                C10 := running.required(turns, static_rating(running, turns))
            ):
                said.append(
                    f"{at_least(rating(C10, at.system), 3)} for the {self.mounting.named(mount)}"
                )
        return said

    def fault(self) -> str:
        worst = self.findings[0]
        if worst.governs != "life" or worst.time is None:
            return f"the {worst.label} has too much {worst.governs}"
        life = units.quantity(self.model.life or 0.0, TIME, "SI")
        return (
            f"the {worst.label} lasts {beside(worst.time.magnitude, life.magnitude)} h, of "
            f"{as_text(life)}"
        )

    def advice(self) -> list[str]:
        said = [f"Bearings: t{b.summary()[1:]}" for b in self.findings if not b.passed][:5]
        rated = [b for b in self.findings if b.governs]
        if rated and not said:
            first = min(rated, key=lambda b: b.revolutions or 0.0)
            said = [f"Bearings: t{first.summary()[1:]}"]
            if self.model.life and len(rated) == len(self.findings):
                R = math.prod(bearing.reliability or 0.0 for bearing in rated)
                share = figure(math.floor(1e3 * R) / 10)
                said[0] += f" The chance that none fails in the life asked for is {share} %."
        takers = thrust_takers(self.model) if self.statics.thrust else []
        if takers[1:]:
            doubt = "Several bearings are" if takers[0].locating else "No bearing is said to be"
            said.append(
                f"Thrust: {doubt.lower()} locating, so each of {named(takers, self.model.system)} "
                "was "
                "tried with all of it, and every check has the worse result."
            )
        return said

    def table(self) -> Table:
        rows: list[list[Any]] = []
        for b in self.every:
            name = " ".join(["bearing", b.part.name, b.part.model or ""])
            C10 = b.part.C10 and rating(record(b.part).C10, self.model.system)
            life = b.revolutions if b.time is None else b.time
            values = [b.load, C10, b.required, b.static_factor, b.damage, life]
            shown = ["" if x is None else as_text(x, 3) for x in values]
            fate = verdict(b, b.governs) if b.governs else "not rated"
            rows.append([name, b.x, b.radial, b.axial, *shown, fate])
        header = [
            "Part",
            "x",
            "Fr",
            "Fa",
            "P",
            "C10",
            "Needs",
            "C0/P0",
            "Damage",
            "Life",
            "Verdict",
        ]
        return Table(header, rows)


def static_rating(running: Running, turns: float) -> float:
    """Return the C0 to assume of a bearing not yet chosen. Only a thrust makes it matter."""
    C0 = 1e9
    for _ in range(8 if running.thrusted and turns else 0):
        C0 = STATIC_SHARE * running.required(turns, C0)
    return C0
