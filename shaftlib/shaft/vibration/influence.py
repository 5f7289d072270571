"""Influence coefficients δ: how far each place moves, or tilts, under a unit load at each."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from shaftlib.shaft.statics.beam import Beam


def influence(beam: Beam, pushed: Sequence[int], turned: Sequence[int] = ()) -> Any:
    """Return δ for a force at each station `pushed`, and then a couple at each one `turned`."""
    if len(beam.supports) > 2:
        return responses(beam, (pushed, turned), (pushed, turned))
    # On two bearings, δij = ∫ Mi Mj/EI dx + ∫ Vi Vj/κGA dx + Σ Ri Rj/k.
    x, h = np.array(beam.x), np.array(beam.h)
    (a, b), middle, at = x[beam.supports], x[:-1] + h / 2, x[[*pushed, *turned], None]
    F = (np.arange(len(at)) < len(pushed))[:, None] * 1.0  # where it is 0, the couple is 1
    Rb = (F * (a - at) - (1 - F)) / (b - a)
    Ra, past = -F - Rb, middle > at
    V = Ra * (middle > a) + Rb * (middle > b) + F * past
    M = Ra * np.maximum(middle - a, 0) + Rb * np.maximum(middle - b, 0)
    M += past * (F * (middle - at) - (1 - F))
    # M is straight along a piece, so its mean and its slope V give the integral exactly.
    bending = h / beam.EI
    shearing = bending * h**2 / 12 + h * (beam.shear or 0.0)
    R = np.hstack([Ra, Rb])
    return (M * bending) @ M.T + (V * shearing) @ V.T + (R * beam.give) @ R.T


def responses(
    beam: Beam,
    loaded: tuple[Sequence[int], Sequence[int]],
    read: tuple[Sequence[int], Sequence[int]],
) -> Any:
    """Return any block of δ, on any bearings. Each pair holds stations pushed, and turned."""
    force: list[Any] = [0.0] * len(beam.x)
    couple, units = force.copy(), iter(np.eye(sum(map(len, loaded))))
    for loads, stations in zip((force, couple), loaded, strict=True):
        for i in stations:
            loads[i] = loads[i] + next(units)
    states, zero = beam.solve(force, couple).states, np.zeros(sum(map(len, loaded)))
    moved = [zero if i in beam.fixed else zero + states[i][3] for i in read[0]]
    return np.array(moved + [zero + states[i][2] for i in read[1]])
