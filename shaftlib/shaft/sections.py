"""Finding the sections that may fail, and checking each on its worse side."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from .. import units
from ..errors import quiet
from ..materials import strengths
from ..notation import as_text
from ..section.check import SectionCheck, check_section
from ..section.endurance import endurance_limit
from ..section.equations import Case
from ..section.loads import Loads
from ..section.notches import CrossHole, Groove, Notch, ReviewedKeyseat, RingGroove, Shoulder
from ..section.sizing import size_section
from ..units import LENGTH, MOMENT, STRESS, Quantity
from ..working import Note, Result, Step, Working
from .beam import nearest
from .model import Shaft
from .parts import Cut, GrooveAt, HoleAt, KeyseatAt, RingGrooveAt, ShoulderAt
from .solution import Solution

SHARP = 0.02  # r/d of a fillet that the design does not give
_BESIDE = 5e-6  # m: a load nearer than this to a notch is at the notch


@dataclass(frozen=True)
class Section(Result):
    """One section of the shaft, with the loads on its worse side."""

    x: Quantity
    kind: str  # "shoulder", "keyseat", "groove", "ring groove", "hole" or "plain"
    name: str
    side: str  # "left" or "right" of x, or "both" where the two are alike
    loads: Loads
    notch: Notch | None
    check: SectionCheck
    _shaft: Shaft = field(repr=False, compare=False)
    _moment: complex = field(repr=False)

    @property
    def n(self) -> float:
        """The safety factor against fatigue."""
        return self.check.n

    @property
    def n_yield(self) -> float:
        """The safety factor against yield on the first cycle."""
        return self.check.n_yield

    @property
    def n_least(self) -> float:
        """The smaller of the two safety factors, by which sections are ranked."""
        return min(self.n, self.n_yield)

    @property
    def life(self) -> float:
        """The life in cycles, which are revolutions."""
        return self.check.life

    @property
    def d(self) -> Quantity:
        """The diameter that carries the load: a shoulder's smaller one, or a groove's root."""
        return self.check.d

    @property
    def passed(self) -> bool:
        """Whether both safety factors reach the design factor."""
        return self.n_least >= self._shaft.design_factor * (1 - 1e-9)

    @property
    def label(self) -> str:
        """The section as a sentence names it, such as "shoulder at x = 31 in"."""
        kind = "plain section" if self.kind == "plain" else self.kind
        return f"{' '.join([kind, *self.name.split()])} at x = {as_text(self.x, 6)}"

    @cached_property
    def diameter_needed(self) -> Quantity:
        """The d that reaches the design factor. A shoulder or a groove keeps its proportions."""
        shaft, notch, d = self._shaft, self.notch, units.si(self.d, LENGTH)
        if not (self.loads.Ma.magnitude or self.loads.Tm.magnitude):
            return self.check.bore
        if isinstance(notch, Shoulder | Groove):
            ratios = {f"{name}_over_d": notch._length(name, d) / d for name in ("D", "r")}
            notch = replace(notch, D=None, r=None, **ratios)  # type: ignore[arg-type]
        with quiet():
            sized = size_section(
                self.loads, shaft.material, notch, shaft.design_factor, **_rules(shaft),
                bore=self.check.bore,
            )  # fmt: skip
        return sized.d

    def working(self) -> Working:
        system = self._shaft.system
        planes = {"Mxy": self._moment.real, "Mxz": self._moment.imag}
        values = {name: units.quantity(M, MOMENT, system) for name, M in planes.items()}
        sides = [] if self.side == "both" else [Note(f"The worse side is the {self.side}.")]
        steps = [
            Step("Bending, fully reversed", "Ma", self.loads.Ma, "sqrt(Mxy**2 + Mxz**2)", values),
            Step("Torque, steady", "Tm", self.loads.Tm),
        ]
        return Working(f"The {self.label}", [*sides, *steps, self.check.working()])


def _rules(shaft: Shaft) -> dict[str, Any]:
    names = ("criterion", "finish", "reliability", "convention")
    return {name: getattr(shaft, name) for name in names}


def fillets(shaft: Shaft) -> Iterator[tuple[int, float, ShoulderAt | None]]:
    """Yield each step's index among the edges, its radius in metres, and its entry if any."""
    profile = shaft._profile
    given = {nearest(profile.edges, part._si.x): part for part in shaft.shoulders}
    for k in profile.steps():
        part, sharp = given.get(k), SHARP * min(profile.d[k - 1 : k + 1])
        yield k, (part and part._si.r) or shaft._si.fillet or sharp, part


class Survey:
    """The sections of one solved shaft."""

    def __init__(self, solution: Solution) -> None:
        self.shaft, self.profile = solution.shaft, solution.shaft._profile
        self.moment, self.torque = solution._curve("moment"), solution._curve("torque")
        self.x = self.moment.x
        self.segments = self.profile.segments_of(self.x)

    def sections(self) -> list[Section]:
        """Return every step, every notch and the worst plain section, the weakest first."""
        shaft = self.shaft
        cuts = (*shaft.keyseats, *shaft.grooves, *shaft.ring_grooves, *shaft.holes)
        found = [*self._shoulders(), *map(self._cut, cuts), self._plain()]
        # Rounded, so that the last bits of a float do not order two like sections.
        return sorted(found, key=lambda s: (float(f"{s.n_least:.9e}"), s.x.magnitude))

    def _length(self, metres: float) -> Quantity:
        return units.quantity(metres, LENGTH, self.shaft.system)

    def _shoulders(self) -> Iterator[Section]:
        profile = self.profile
        for k, r, part in fillets(self.shaft):
            small, large = sorted((k - 1, k), key=profile.d.__getitem__)
            given = part._readings() if part else {}
            notch = Shoulder(self._length(profile.d[large]), r=self._length(r), **given)
            shape = (notch, profile.d[small], profile.bore[small])
            yield self._worse(profile.edges[k], "shoulder", part.name if part else "", shape, shape)

    def _cut(self, part: Cut) -> Section:
        def shape(k: int) -> tuple[Notch, float, float]:
            d, bore, given = self.profile.d[k], self.profile.bore[k], part._readings()
            match part:
                case KeyseatAt():
                    return ReviewedKeyseat(part.kind, r=part.r, **given), d, bore
                case GrooveAt():
                    return Groove(self._length(d), r=part.r, **given), part._si.d, bore
                case RingGrooveAt():
                    return RingGroove(r=part.r, **given), part._si.d, bore
            assert isinstance(part, HoleAt)
            return CrossHole(part.a, **given), d, bore

        x, (left, right) = part._si.x, self.profile.beside(part._si.x)
        first = shape(left)
        second = first if left == right else shape(right)
        return self._worse(x, part._table.replace("_", " "), part.name, first, second)

    def _loads(self, x: float, direction: int) -> tuple[complex, float]:
        """Return the moment and the size of the torque just left (−1) or right (+1) of x."""
        i = bisect_right(self.x, x + direction * _BESIDE, 1, len(self.x) - 1) - 1
        at = min(max(x, self.x[i]), self.x[i + 1])
        return self.moment.on(i, at), abs(self.torque.on(i, at))

    def _worse(self, x: float, kind: str, name: str, left: Any, right: Any) -> Section:
        """Check a notch whose shape, (notch, d, bore), may differ on its two sides."""
        (M1, T1), (M2, T2) = self._loads(x, -1), self._loads(x, 1)
        sides = {"left": (M1, T1, *left), "right": (M2, T2, *right)}
        if left is right:  # then a side with no larger load need not be checked
            pairs = [(abs(M1), abs(M2)), (T1, T2)]
            more = {"left" if a > b else "right" for a, b in pairs if not math.isclose(a, b)}
            sides = {s: sides[s] for s in sides if s in more} or {"both": sides["left"]}
        checked = (self._check(x, kind, name, side, *rest) for side, rest in sides.items())
        return min(checked, key=lambda section: section.n_least)

    def _check(
        self, x: float, kind: str, name: str, side: str, M: complex, T: float,
        notch: Notch | None, d: float, bore: float,
    ) -> Section:  # fmt: skip
        shaft = self.shaft
        Ma, Tm = (units.quantity(load, MOMENT, shaft.system) for load in (abs(M), T))
        loads = Loads(Ma=Ma, Tm=Tm)
        check = check_section(
            loads, shaft.material, notch, self._length(d), **_rules(shaft),
            bore=self._length(bore) if bore else None,
        )  # fmt: skip
        return Section(self._length(x), kind, name, side, loads, notch, check, shaft, M)

    @cached_property
    def _pieces(self) -> Any:
        """The d, bore and Se of each piece between stations."""
        shaft, profile, Se = self.shaft, self.profile, {}
        with quiet():  # the sections that are reported carry these cautions themselves
            for d in set(profile.d):
                limit = endurance_limit(
                    shaft.material, self._length(d), shaft.finish, shaft.reliability, "combined",
                    convention=shaft.convention,
                )  # fmt: skip
                Se[d] = units.si(limit.Se, STRESS)
        return np.array(
            [(profile.d[k], profile.bore[k], Se[profile.d[k]]) for k in self.segments]
        ).T

    def plain_factors(self, i: Any, x: Any) -> tuple[Any, Any]:
        """Return n and n_yield with no notch, on the pieces i at the places x."""
        d, bore, Se = self._pieces[:, i]
        M, T = abs(self.moment.on(i, x)), abs(self.torque.on(i, x))
        Sut, Sy = strengths(self.shaft.material)
        fatigue = Case(self.shaft.criterion, M, 0, 0, T, 1, 1, 1, 1, Se, Sut, Sy)
        yielding = replace(fatigue, criterion="yield")
        return fatigue.safety_factor(d, bore), yielding.safety_factor(d, bore)

    def _plain(self) -> Section:
        """Return the worst plain section, by closing in on the worst place of every piece."""
        pieces = np.arange(len(self.segments))
        low, high = np.array(self.x[:-1]), np.array(self.x[1:])
        # Without a distributed load, the worst place is at one end of a piece.
        curved = any(piece[2] for piece in self.moment.pieces) or self.shaft.distributed
        for points in [33, 17, 17, 17, 17] if curved else [2]:
            x = np.linspace(low, high, points, axis=1)
            n = np.minimum(*self.plain_factors(pieces[:, None], x))
            worst = n.argmin(axis=1)
            low = x[pieces, np.maximum(worst - 1, 0)]
            high = x[pieces, np.minimum(worst + 1, points - 1)]
        least = n[pieces, worst]
        i = int(np.argmax(least <= least.min() * (1 + 1e-12)))
        at, k = float(x[i, worst[i]]), self.segments[i]
        side = "right" if at == self.x[i] else "left" if at == self.x[i + 1] else "both"
        M, T = self.moment.on(i, at), abs(self.torque.on(i, at))
        return self._check(
            at, "plain", "", side, M, T, None, self.profile.d[k], self.profile.bore[k]
        )
