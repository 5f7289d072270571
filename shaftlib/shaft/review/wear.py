"""The sections of a shaft whose load varies: Miner's sum over its spectrum. All in SI."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from shaftlib.base.floats import Floats, margin
from shaftlib.section.formulas.check import Checked, Duty, checked
from shaftlib.section.formulas.criteria import FATIGUE, static_strength
from shaftlib.section.formulas.damage import miner_limit
from shaftlib.section.formulas.equations import polar_modulus
from shaftlib.section.formulas.sizing import fixed_point
from shaftlib.shaft.model.spectrum import Spectrum
from shaftlib.shaft.statics.solving import Statics

from .mounting import Mounting
from .survey import Load, Metal, Spot, Survey

ENDLESS = 1e6  # cycles, from which on the strength is Se


def block_loads(spectrum: Spectrum, loads: Sequence[Load]) -> dict[str, Any]:
    """Return each block's Ma, Mm, Ta, Tm, Fa and Fm, from a section's loads at the knots."""
    knots, ends = spectrum.knots, np.array([spectrum.low, spectrum.high])
    columns = [
        (abs(load.M), math.copysign(load.T, k), load.F)
        for k, load in zip(knots, loads, strict=True)
    ]
    M, T, F = (np.interp(ends, knots, column) for column in zip(*columns, strict=True))
    # Even at rest, a change of load changes the moment; a reversal may reverse it.
    change = np.where(ends[0] * ends[1] < 0, M[0] + M[1], abs(M[1] - M[0])) / 2
    Ma = np.maximum(M.max(axis=0) * spectrum.reach, change)
    halves = {
        "Ta": abs(T[1] - T[0]),
        "Tm": abs(T[0] + T[1]),
        "Fa": abs(F[1] - F[0]),
        "Fm": F[0] + F[1],
    }
    return {"Ma": Ma, "Mm": M.max(axis=0) - Ma} | {name: x / 2 for name, x in halves.items()}


class Wear:
    """One side of one section, with its loads at each of the spectrum's knots."""

    def __init__(self, survey: Survey, metal: Metal, loads: Sequence[Load]) -> None:
        assert survey.model.spectrum
        self.survey, self.metal, self.loads, self.spectrum = (
            survey,
            metal,
            loads,
            survey.model.spectrum,
        )
        self.blocks = block_loads(self.spectrum, loads)
        # Its factors serve every block, so it must have an axial force if any of them has.
        self._factors = survey.check(max(loads, key=lambda load: abs(load.F)), metal)
        self.line, case = self._factors.line, self._factors.fatigue._replace(**self.blocks)
        Z = polar_modulus(metal.d, metal.bore)
        self.alternating, self.mean = case.A() / Z, case.B() / Z
        # The factor on the loads at which each block begins to do damage.
        self.harmless = np.asarray(case.safety_factor(metal.d, metal.bore))
        self.bound = float(self.harmless[self.spectrum.cycles > 0].min())

    def stresses(self, factor: Floats = 1.0) -> Any:
        """Return each block's fully reversed stress, with every load multiplied."""
        case = self._factors.fatigue
        static = static_strength(case.criterion, case.Sut, case.Sy)
        rule = FATIGUE[case.criterion].reversed_stress
        return rule(factor * self.alternating, factor * self.mean, static)

    def lives(self, factor: Floats = 1.0) -> Any:
        return self.line.life(stress := self.stresses(factor), stress)

    def shares(self, factor: Floats = 1.0) -> Any:
        """Return each block's n/N, over the spectrum's period."""
        cycles = self.spectrum.cycles
        return margin(cycles, np.where(cycles > 0, self.lives(factor), 1.0))

    @cached_property
    def damage(self) -> float:
        return float(self.shares().sum())

    def with_lowered_limit(self) -> float:
        """Return the damage if the heaviest blocks come first, and lower the limit for the rest."""
        stresses, damage, line = self.stresses(), self.damage, self.line
        below = np.flatnonzero(stresses <= line.Se)
        for k in below[np.argsort(-stresses[below])]:
            if damage >= 1 or stresses[k] <= miner_limit(line, damage):
                break
            damage += self.spectrum.cycles[k] * (stresses[k] / line.a) ** (-1 / line.b)
        return damage

    @cached_property
    def n(self) -> float:
        """The factor on every load at which the damage reaches 1. With no life, it must be 0."""
        low = self.bound
        if not self.survey.model.life or math.isinf(low):
            return low
        high = float(self.harmless[self.spectrum.cycles >= ENDLESS].min(initial=1e4 * low))
        if high <= low or self.shares(high * (1 - 1e-9)).sum() < 1:
            return high
        parts = 64 if len(self.harmless) < 100 else 2  # a few blocks take many trials at once
        while high > low * (1 + 1e-10):
            trials = low * (high / low) ** (np.arange(parts + 1) / parts)
            survived = int((self.shares(trials[1:-1, None]).sum(axis=1) < 1).sum())
            low, high = trials[survived : survived + 2].tolist()
        return low

    @cached_property
    def _peak(self) -> tuple[float, Load]:
        M, T, F = np.array([(abs(load.M), load.T, load.F) for load in self.loads]).T
        n: Any = self._factors.yielding._replace(Ma=M, Tm=T, Fm=F).safety_factor(*self.metal[1:])
        return float(n.min()), self.loads[int(n.argmin())]

    @property
    def n_yield(self) -> float:
        return self._peak[0]

    def at_peak(self) -> Checked:
        return self.survey.check(self._peak[1], self.metal)

    def heaviest(self) -> tuple[Load, Checked]:
        """Return the worst of the loads under which it turns, and the section checked under it."""
        k, spectrum = int(self.harmless[: self.spectrum.turning].argmin()), self.spectrum
        crest = max(spectrum.low[k], spectrum.high[k], key=abs)
        near = self.loads[int(np.abs(np.subtract(spectrum.knots, crest)).argmin())]
        own: dict[str, Any] = {name: float(values[k]) for name, values in self.blocks.items()}
        duty: Duty = self._factors.duty._replace(**own)
        M = near.M and near.M * own["Ma"] / abs(near.M)
        return near._replace(M=M or complex(own["Ma"])), checked(duty, *self.metal[1:])

    def diameter_for(self, metal: Metal, needed: float) -> float:
        """Return the d at which a notch of this kind has both safety factors."""

        def next_diameter(d: float) -> float:
            there = Wear(self.survey, metal._replace(d=d), self.loads)
            return d * (needed / min(there.n, there.n_yield) * (1 + 1e-9)) ** (1 / 3)

        low = max(metal.notch.span()[0], metal.bore) * (1 + 1e-6)
        return fixed_point(next_diameter, metal.d, low, math.inf)


_Side = tuple[float, str, Wear]  # its x, and "left", "right" or "both"


def _worst(sides: Sequence[_Side]) -> _Side:
    """Return the side with the least safety factor. Its bound spares solving for most of them."""
    best, least = sides[0], math.inf
    for side in sorted(sides, key=lambda side: float(f"{min(side[2].bound, side[2].n_yield):.9e}")):
        wear = side[2]
        if min(wear.bound, wear.n_yield) < least and (n := min(wear.n, wear.n_yield)) < least:
            best, least = side, n * (1 - 1e-9)
    return best


def surveys_of(statics: Statics, mounting: Mounting) -> list[Survey]:
    """Return the shaft's sections under each of its spectrum's knots."""
    assert statics.model.spectrum
    return [Survey(statics.under(load), mounting) for load in statics.model.spectrum.knots]


def _plain(surveys: Sequence[Survey], i: int, x: float) -> _Side:
    side, metal = surveys[-1].plain_side(i, x)
    return x, side, Wear(surveys[-1], metal, [one.on_piece(i, x) for one in surveys])


def plain_usage(surveys: Sequence[Survey]) -> Any:
    """Return 1/n and 1/n_yield with no notch, at even places along each piece.

    They are too slow to find at every place of a plot. Between these, a chord errs safe.
    """
    survey = surveys[-1]
    count = 5 if survey.model.spectrum and survey.model.spectrum.names else 2
    pieces = enumerate(np.linspace(survey.x[:-1], survey.x[1:], count, axis=1).tolist())
    worn = [[_plain(surveys, i, x)[2] for x in places] for i, places in pieces]
    return 1 / np.array(
        [[[getattr(w, n) for w in piece] for piece in worn] for n in ("n", "n_yield")]
    )


def worn_spots(surveys: Sequence[Survey]) -> Iterator[tuple[Spot, Wear]]:
    """Yield every step, every notch and the worst plain section."""
    survey = surveys[-1]
    for site in survey.sites():
        left, right = zip(*(one.loads(site) for one in surveys), strict=True)
        alike = site.left is site.right and np.allclose(
            [x[:3] for x in left], [x[:3] for x in right], 1e-9, 0
        )
        own = (
            [("both", site.left, left)]
            if alike
            else [("left", site.left, left), ("right", site.right, right)]
        )
        _, side, wear = _worst(
            [(site.x, side, Wear(survey, metal, loads)) for side, metal, loads in own]
        )
        yield Spot(site.x, site.kind, site.part, side, *wear.heaviest()), wear
    places = zip(*(one.worst_places()[0].tolist() for one in surveys), strict=True)
    plain = [_plain(surveys, i, x) for i, worst in enumerate(places) for x in sorted(set(worst))]
    x, side, wear = _worst(plain)
    yield Spot(x, "plain", None, side, *wear.heaviest()), wear
