"""A stepped beam on rigid or springy supports, solved exactly. Everything here is in SI base units.

Between two stations EI and the distributed load are constant, so shear, moment, slope and
deflection are polynomials: V′ = q, M′ = V, θ′ = M/EI and v′ = θ. There is no mesh and no element
stiffness, so two stations may be as close as they like. With shear deflection, v′ = θ − V/(κGA),
and the slope θ is the tilt of the cross-section, which is what a bearing or a gear feels.

The equations are linear. A load may therefore be the complex number y + iz, which solves both
planes at once, or an array, which solves many load cases at once.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import SAME_PLACE, nearest

State: TypeAlias = tuple[Any, Any, Any, Any]  # V, M, θ and v


class Bent(NamedTuple):
    """The state just right of every station, and the force from each support."""

    states: list[State]
    reactions: list[Any]


def stations(places: Iterable[float], length: float) -> list[float]:
    """Return the two ends and the distinct places between them, in order."""
    kept, gap = [0.0], SAME_PLACE * length
    for x in sorted(places):
        if kept[-1] + gap < x < length - gap:
            kept.append(x)
    return [*kept, length]


class Beam:
    """Stations x, the EI of each piece between them, and the indices of the supported stations.

    `give` is 1/k of each support, and `shear` is 1/(κGA) of each piece, if that counts.
    """

    def __init__(
        self,
        x: list[float],
        EI: list[float],
        supports: list[int],
        give: list[float],
        shear: list[float],
    ) -> None:
        self.x, self.EI, self.supports, self.give, self.shear = x, EI, supports, give, shear
        self.fixed = {i for i, soft in zip(supports, give, strict=True) if not soft}
        self.h = [right - left for left, right in pairwise(x)]
        self.spans = list(pairwise(supports))
        self.flexibilities = [self._flexibility(a, b) for a, b in self.spans]

    def _flexibility(self, a: int, b: int) -> tuple[float, float, float]:
        """Return ∫(1 − ξ)²/EI, ∫ξ(1 − ξ)/EI and ∫ξ²/EI, where ξ runs from 0 to 1 over a span."""
        x, length = self.x, self.x[b] - self.x[a]
        left = cross = right = 0.0
        for i in range(a, b):
            width, weight = self.h[i] / length, self.h[i] / self.EI[i]
            middle, spread = (x[i] - x[a]) / length + width / 2.0, width * width / 12.0
            rest = 1.0 - middle
            left += weight * (rest * rest + spread)
            cross += weight * (middle * rest - spread)
            right += weight * (middle * middle + spread)
        # Unequal moments at its ends also shear the span.
        slip = sum(self.h[i] * self.shear[i] for i in range(a, b)) / length**2 if self.shear else 0
        return left + slip, cross - slip, right + slip

    def solve(
        self, force: Sequence[Any], couple: Sequence[Any] = (), q: Sequence[Any] = ()
    ) -> Bent:
        """Bend the beam by a force and a couple at each station and a load q on each piece."""
        couple, q = couple or [0.0] * len(self.x), q or [0.0] * len(self.h)
        bent = self._bend(force, couple, q, [0.0] * len(self.supports))
        if not any(self.give):
            return bent
        moved = self._settling @ np.array(np.broadcast_arrays(*bent.reactions))
        return self._bend(force, couple, q, moved.tolist() if moved.ndim == 1 else list(moved))

    @cached_property
    def _settling(self) -> Any:
        """The matrix that turns the reactions R of rigid supports into the springy ones' travel.

        Added moments m over the inner supports add B m to R. The least energy, in the spans and
        in the springs C, is that of (F + Bᵀ C B) m = −Bᵀ C R.
        """
        C, lengths = np.diag(self.give), np.diff(np.take(self.x, self.supports))
        chords = np.diff(np.eye(len(C)), axis=0) / lengths[:, None]
        B = np.diff(chords, axis=0).T
        left, cross, right = np.array(self.flexibilities).T
        F = np.diag(right[:-1] + left[1:])
        F += (np.diag(cross[1:], 1) + np.diag(cross[1:], -1))[:-1, :-1]
        CB = C @ B
        return CB @ np.linalg.solve(F + B.T @ CB, CB.T) - C

    def _bend(
        self, force: Sequence[Any], couple: Sequence[Any], q: Sequence[Any], moved: list[Any]
    ) -> Bent:
        """Solve the beam with each support moved by a known amount."""
        x, h, EI, slips, end = self.x, self.h, self.EI, self.shear, len(self.h)
        states: list[State] = [(0.0, 0.0, 0.0, 0.0)] * len(x)

        def march(a: int, b: int, V: Any, M: Any, slope: Any = 0.0, v: Any = 0.0) -> State:
            """Integrate from just right of station a to just left of station b."""
            for i in range(a, b):
                if i > a:
                    V, M = V + force[i], M - couple[i]
                states[i] = V, M, slope, v
                s = h[i]
                load, bend = q[i] * s, s / EI[i]
                v = v + s * (slope + bend * (M / 2.0 + s * (V / 6.0 + load / 24.0)))
                if slips:
                    v = v - s * slips[i] * (V + load / 2.0)
                slope = slope + bend * (M + s * (V / 2.0 + load / 6.0))
                M = M + s * (V + load / 2.0)
                V = V + load
            return V, M, slope, v

        # Statics gives the shear and the moment where each overhang meets its bearing.
        first, last = self.supports[0], self.supports[-1]
        # With no overhang, what acts at x = 0 belongs to the first span.
        V, M_first, tilt, drop = march(0, first, force[0], -couple[0]) if first else states[0]
        V_last: Any = 0.0
        M_last: Any = 0.0
        for i in range(end, last, -1):
            V_last = V_last - force[i] - q[i - 1] * h[i - 1]
            M_last = M_last + couple[i] - h[i - 1] * (V_last + q[i - 1] * h[i - 1] / 2)

        # Each span alone on two pins: the moment that its loads leave, and how its ends turn.
        unbalanced, turns = [], []
        for j, (a, b) in enumerate(self.spans):
            _, cross, right = self.flexibilities[j]
            _, M, slope, v = march(a, b, 0.0, -couple[a])
            chord = (v + moved[j] - moved[j + 1]) / (x[b] - x[a])
            unbalanced.append(M)
            turns.append((chord - M * cross, slope - chord - M * right))
        moments = self._three_moments(M_first, M_last + couple[last], turns)

        reactions, slopes = [], []
        for j, (a, b) in enumerate(self.spans):
            left, cross, _ = self.flexibilities[j]
            shear = (moments[j + 1] - moments[j] - unbalanced[j]) / (x[b] - x[a])
            slopes.append(-(turns[j][0] + moments[j] * left + moments[j + 1] * cross))
            reactions.append(shear - V - force[a])
            V, _, slope, _ = march(a, b, shear, moments[j] - couple[a], slopes[j], moved[j])
        reactions.append(V_last - V - force[last])
        states[end] = (0.0, 0.0, *march(last, end, V_last, M_last, slope, moved[-1])[2:])

        # The left overhang was integrated from a level end: move it to meet its bearing.
        turn = slopes[0] - tilt
        for i in range(first):
            V, M, slope, v = states[i]
            states[i] = V, M, slope + turn, v - drop + moved[0] + turn * (x[i] - x[first])
        return Bent(states, reactions)

    def _three_moments(self, first: Any, last: Any, turns: list[tuple[Any, Any]]) -> list[Any]:
        """Return the moment just left of each support, from the slope being continuous there.

        Each equation links three neighbouring moments, so one sweep each way solves them all.
        """
        known, share = [first], [0.0]  # M[j] = known[j] − share[j] M[j + 1]
        for j in range(1, len(turns)):
            (_, before, right), (left, after, _) = self.flexibilities[j - 1 : j + 1]
            pivot = right + left - before * share[-1]
            known.append(-(turns[j - 1][1] + turns[j][0] + before * known[-1]) / pivot)
            share.append(after / pivot)
        moments = [last]
        for value, part in zip(reversed(known), reversed(share), strict=True):
            moments.append(value - part * moments[-1])
        return moments[::-1]

    def polynomials(self, bent: Bent, q: Sequence[Any], integrations: int) -> list[tuple[Any, ...]]:
        """Return each piece's coefficients of V (0), M (1), θ (2) or v (3), lowest power first."""
        pieces = zip(bent.states, q or [0.0] * len(self.h), self.EI, strict=False)
        if integrations == 0:
            return [(V, w) for (V, _, _, _), w, _ in pieces]
        if integrations == 1:
            return [(M, V, w / 2) for (V, M, _, _), w, _ in pieces]
        if integrations == 2:
            return [(t, M / EI, V / (2 * EI), w / (6 * EI)) for (V, M, t, _), w, EI in pieces]
        return [
            (v, t - V * g, M / (2 * EI) - w * g / 2, V / (6 * EI), w / (24 * EI))
            for ((V, M, t, v), w, EI), g in zip(
                pieces, self.shear or [0.0] * len(self.h), strict=True
            )
        ]


def beam_of(model: Model, places: Iterable[float]) -> Beam:
    """Return a shaft's beam, with a station at every step and bearing, and at these places."""
    profile, bearings = model.profile, sorted([(b.x, b.stiffness) for b in model.bearings])
    x = stations([*profile.edges, *[at for at, _ in bearings], *places], profile.length)
    E, poisson, segments = model.material.E, model.material.poisson, profile.segments_of(x)
    sheared = segments if model.shear_deflection else ()
    return Beam(
        x,
        EI=[E * profile.second_moment(k) for k in segments],
        supports=[nearest(x, at) for at, _ in bearings],
        give=[1 / k if k else 0.0 for _, k in bearings],
        shear=[2 * (1 + poisson) / (E * profile.shear_area(k, poisson)) for k in sheared],
    )
