"""A rotor whose masses tilt and spin: its whirl, its critical speeds and its unbalance.

Each mass moves and tilts, by q. In a whirl at ω, with the spin Ω, q = δ (ω² M − ω Ω P) q, where M
holds the masses and the diametral inertias, and P the polar ones. A negative ω is a backward whirl.
In the modes at rest, whose 1/ω are the diagonal of S, that is the symmetric problem

    [0  S; S  −Ω G] a = a/ω,    where G is P in those modes.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from shaftlib.base.errors import InputError
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.statics.beam import Bent, beam_of
from shaftlib.shaft.statics.curves import Curve

from .influence import influence
from .modes import NO_MASS, Lumps, carried, converged, natural_modes

MOST_FREEDOMS = 1600
_ENOUGH = 30  # a mode at rest that is this many times faster than a whirl hardly changes it
_SAMPLED = (0.3, 1.0)  # of the top speed, where a Campbell diagram's shapes are found in full


def _paired(S: Any, spun: Any) -> Any:
    n, matrix = len(S), np.zeros((*spun.shape[:-2], 2 * len(S), 2 * len(S)))
    matrix[..., n:, :n], matrix[..., n:, n:] = np.diag(S), -spun  # only the lower triangle is read
    return matrix


def _reduced(S: Any, G: Any, top: float, count: int) -> tuple[Any, Any]:
    """Return S and G in the few shapes that make up the lowest whirls, from rest to the top."""
    shapes = [np.eye(len(S))[:, :count]]
    for share in _SAMPLED:
        whirls = np.linalg.eigh(_paired(S, share * top * G))[1][len(S) :]
        shapes += [whirls[:, :count], whirls[:, -count:]]
    every = np.hstack(shapes)
    basis, sizes, _ = np.linalg.svd(every / np.linalg.norm(every, axis=0), full_matrices=False)
    basis = basis[:, : np.count_nonzero(sizes > 2e-3)]  # a frequency errs by the square of this
    values, vectors = np.linalg.eigh(basis.T * S**2 @ basis)
    return np.sqrt(values), (basis @ vectors).T @ G @ (basis @ vectors)


class Rotor:
    """A shaft's parts and `own` lumps. Those tilt too if shear counts, as in Timoshenko's beam."""

    def __init__(self, model: Model, own: Lumps) -> None:
        rows, profile = [(b.x, b.kilograms, *b.inertias) for b in model.bodies], model.profile
        for x, mass in own:
            k = profile.segment(x)
            tilt = mass * profile.second_moment(k) / profile.area(k) * model.shear_deflection
            rows.append((x, mass, tilt, 2 * tilt))
        self.beam = beam_of(model, [row[0] for row in rows])
        m, Id, Ip = totals = np.zeros((3, len(self.beam.x)))
        for x, *inertias in rows:
            totals[:, nearest(self.beam.x, x)] += inertias
        m[list(self.beam.fixed)] = 0.0
        self.pushed, self.turned = np.flatnonzero(m).tolist(), np.flatnonzero(Id).tolist()
        self.M = np.concatenate([m[self.pushed], Id[self.turned]])
        self.P = np.concatenate([0 * m[self.pushed], Ip[self.turned]])
        if not len(self.M):
            raise InputError(NO_MASS)
        if len(self.M) > MOST_FREEDOMS:
            raise InputError(
                f"With shear or moments of inertia, this shaft needs {len(self.M)} freedoms, and "
                f"may have {MOST_FREEDOMS}. Join some segments or masses, or ask for fewer modes."
            )
        root = np.sqrt(self.M)
        delta = influence(self.beam, self.pushed, self.turned)
        values, vectors = np.linalg.eigh(root[:, None] * delta * root)
        real = np.flatnonzero(values > 1e-14 * values[-1])[::-1]  # the rest are lost in rounding
        self.S = np.sqrt(values[real])
        self.shapes = vectors[:, real] * self.S / root[:, None]  # times their transpose, δ
        self.G = self.shapes.T * self.P @ self.shapes

    def whirl(self, spins: Any, count: int) -> tuple[Any, Any]:
        """Return the lowest forward and backward frequencies, a row for each spin."""
        count = min(count, len(self.S))
        # The spin adds at most 2 Ω to a frequency, as Ip is at most 2 Id.
        reach = max(1 / self.S[count - 1], 2 * spins.max())
        n = np.count_nonzero(self.S * reach * _ENOUGH > 1)
        S, G = self.S[:n], self.G[:n, :n]
        if len(spins) > 2 * len(_SAMPLED):
            S, G = _reduced(S, G, spins.max(), count + 1)
        values = np.linalg.eigvalsh(_paired(S, np.multiply.outer(spins, G)))
        return 1 / values[:, : -count - 1 : -1], -1 / values[:, :count]

    @cached_property
    def _in_step(self) -> tuple[Any, Any]:
        """1/ω² and the shape of each whirl at ω = Ω. A negative one has no critical speed."""
        values, vectors = np.linalg.eigh(np.diag(self.S**2) - self.G)
        return values[::-1], self.shapes @ vectors[:, ::-1]

    def modes(self, count: int) -> tuple[Any, Any]:
        """Return the lowest forward critical speeds, and their shapes."""
        values, shapes = self._in_step
        real = np.flatnonzero(values > 1e-13 * abs(values).max())[:count]
        return values[real] ** -0.5, shapes.T[real]

    def backward(self, count: int) -> Any:
        """Return the lowest speeds at which ω = −Ω."""
        return np.linalg.eigvalsh(np.diag(self.S**2) + self.G)[: -count - 1 : -1] ** -0.5

    def bend(self, loads: Any) -> Bent:
        """Solve the beam with a force at each mass, and then a couple at each inertia."""
        force, couple = np.zeros((2, len(self.beam.x)), loads.dtype)
        force[self.pushed], couple[self.turned] = np.split(loads, [len(self.pushed)])
        return self.beam.solve(force.tolist(), couple.tolist())

    def shape(self, q: Any) -> Curve:
        """Return the whole curve of one of the `modes`."""
        bent = self.bend((self.M - self.P) * q)
        return Curve(self.beam.x, self.beam.polynomials(bent, (), 3), False)

    def unbalanced(self, x: float, unbalance: float, spin: float, damping: float) -> Bent:
        """Return the steady whirl from one mass's unbalance, as amplitudes with their phases."""
        at, force = nearest(self.beam.x, x), unbalance * spin**2
        if at in self.beam.fixed:
            return self.beam.solve([force * (i == at) for i in range(len(self.beam.x))])
        (values, shapes), loads = self._in_step, np.zeros(len(self.M))
        loads[self.pushed.index(at)] = force
        critical = np.where(values > 1e-13 * abs(values).max(), values, np.inf) ** -0.5
        # Each mode answers as one disk does, and its inertia and damping load the shaft further.
        gain = spin**2 - 2j * damping * spin * critical
        q = shapes @ (loads @ shapes * gain / (1 - gain * values))
        return self.bend(loads + (self.M - self.P) * q)


def rotor_of(model: Model, own_mass: bool, count: int, speeds: Callable[[Rotor], Any]) -> Rotor:
    """Return a rotor that is lumped finely enough for the `speeds` that are wanted of it."""

    def solve(own: Lumps) -> tuple[Rotor, float]:
        rotor = Rotor(model, own)
        return rotor, np.max(speeds(rotor), initial=0)

    places = [body.x for body in model.bodies]
    return converged(model, places, count, solve) if own_mass else Rotor(model, [])


def tilts(model: Model) -> bool:
    """Return whether the design gives more than point masses on a beam that only bends."""
    return model.shear_deflection or any(body.inertias[0] for body in model.bodies)


def critical_modes(model: Model, own_mass: bool, count: int) -> tuple[Any, Any, Any]:
    """Do as `natural_modes` does, with all that the design gives."""
    if not tilts(model):
        return natural_modes(model, carried(model), own_mass, count)
    rotor = rotor_of(model, own_mass, count, lambda rotor: rotor.modes(count)[0])
    speeds, shapes = rotor.modes(count)
    if not len(speeds):
        raise InputError(NO_MASS)
    return rotor, speeds, shapes
