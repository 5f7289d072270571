"""Rayleigh's and Dunkerley's bounds on the first critical speed, and influence coefficients."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shaftlib.base.errors import InputError
from shaftlib.base.floats import GRAVITY
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.statics.beam import beam_of

from .influence import responses
from .modes import Masses, OwnMass, carried, equal_lumps, natural_modes

_BATCH = 250  # unit loads that are solved at once, which bounds the memory


class Rayleigh(NamedTuple):
    """Weights w at the places x, and their static deflections y, which stand for the first mode."""

    x: list[float]
    w: Any
    y: Any
    alternate: bool  # whether some of the weights were turned upwards

    def sums(self) -> tuple[float, float]:
        return float(self.w @ self.y), float(self.w @ self.y**2)

    def speed(self) -> float:
        work, inertia = self.sums()
        return (GRAVITY * work / inertia) ** 0.5


def rayleigh(model: Model, shaft_mass: bool, lumps: int | None) -> Rayleigh:
    """Return Rayleigh's weights and deflections. `lumps` cuts the shaft into equal lengths."""
    weights = carried(model)
    if lumps is not None:
        weights += equal_lumps(model, lumps)
    elif shaft_mass:
        own = OwnMass(model, [x for x, _ in weights])
        weights += own.lumps(own.likely_speed(2))
    masses = Masses(model, weights)
    # The first mode changes sign at every bearing, so the weights are made to do the same.
    sign, other = (
        np.array([(-1) ** passed(masses.beam.supports, i) for i in masses.at])
        for passed in (bisect_left, bisect_right)  # they differ for a mass on a springy bearing
    )
    w, x = masses.m * GRAVITY, [masses.beam.x[i] for i in masses.at]
    # On soft bearings it may not. Each trial is an upper bound, so the lowest is the best.
    trials = (abs(sign), sign, other) if model.sprung else (sign,)
    found = (Rayleigh(x, w, s * masses.deflections(s * w), len(set(s)) > 1) for s in trials)
    return min(found, key=Rayleigh.speed)


class Dunkerley(NamedTuple):
    """1/ω² is the sum of 1/ω² for each mass alone, and for the bare shaft."""

    alone: list[tuple[float, float, float]]  # x, m and δ
    bare: float | None  # the bare shaft's speed, if its mass counts

    def speed(self) -> float:
        own = self.bare**-2 if self.bare else 0.0
        return (sum(m * delta for _, m, delta in self.alone) + own) ** -0.5


def dunkerley(model: Model, shaft_mass: bool) -> Dunkerley:
    """Return the terms of Dunkerley's sum."""
    alone: list[tuple[float, float, float]] = []
    try:
        masses = Masses(model, carried(model))
    except InputError:  # nothing that it carries can move
        if not shaft_mass:
            raise
    else:
        for start in range(0, len(masses.at), _BATCH):
            at, m = masses.at[start : start + _BATCH], masses.m[start : start + _BATCH]
            delta = responses(masses.beam, (at, ()), (at, ())).diagonal()
            alone += zip((masses.beam.x[i] for i in at), m.tolist(), delta.tolist(), strict=True)
    return Dunkerley(alone, float(natural_modes(model, [], True, 2)[1][0]) if shaft_mass else None)


def influence_coefficients(model: Model, places: Sequence[float]) -> Any:
    """Return the matrix of deflections at each place under a unit force at each."""
    beam = beam_of(model, places)
    at = [nearest(beam.x, place) for place in places]
    batches = (at[k : k + _BATCH] for k in range(0, len(at), _BATCH))
    return np.hstack([responses(beam, (batch, ()), (at, ())) for batch in batches])
