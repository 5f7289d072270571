"""The natural modes of point masses on the beam, from its flexibility. All in SI base units.

In a mode, the inertia forces m ω² y cause the very deflections y that they come from. So
δ m y = y/ω², where δ holds the influence coefficients: the slowest modes are the largest
eigenvalues. For many masses, or more than two bearings, δ is not formed: one solution of the beam
multiplies a vector by it, which is all that Lanczos's method needs.
"""

import heapq
import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, TypeAlias, TypeVar

import numpy as np

from shaftlib.base.errors import InputError
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.statics.beam import Bent, beam_of
from shaftlib.shaft.statics.curves import Curve

from .influence import influence

Lumps: TypeAlias = list[tuple[float, float]]  # places and masses
_Found = TypeVar("_Found")
NO_MASS = (
    "The shaft has no mass away from its bearings, and so no critical speed. Add a disk, give a "
    "gear or pulley its mass, or count the shaft's own mass."
)

# Gauss's rules on 0 to 1, as (place, share): where to lump a length of shaft, and how much.
_TWO = [(0.5 - 3**-0.5 / 2, 1 / 2), (0.5 + 3**-0.5 / 2, 1 / 2)]
_THREE = [(0.5 - 0.15**0.5, 5 / 18), (0.5, 4 / 9), (0.5 + 0.15**0.5, 5 / 18)]
_FEW = 80  # masses, up to which it is quicker to form δ
_PHASE = 1.3  # radians of the bending wave that three lumps follow to about 0.01 % in speed
_SHEAR_PHASE = 0.3  # and of the shear wave, whose kinks at the lumps make it harder to follow


class Masses:
    """Point masses on the shaft. Those at one place are merged; a rigid bearing holds one still."""

    def __init__(self, model: Model, lumps: Sequence[tuple[float, float]]) -> None:
        self.beam = beam_of(model, [x for x, _ in lumps])
        total = [0.0] * len(self.beam.x)
        for x, mass in lumps:
            total[nearest(self.beam.x, x)] += mass
        for i in self.beam.fixed:
            total[i] = 0.0
        self.at = [i for i, mass in enumerate(total) if mass]
        self.m = np.array([total[i] for i in self.at])
        if not self.at:
            raise InputError(NO_MASS)

    def bend(self, forces: Any) -> Bent:
        """Solve the beam with a force at each mass."""
        force = [0.0] * len(self.beam.x)
        for i, value in zip(self.at, forces.tolist(), strict=True):
            force[i] = value
        return self.beam.solve(force)

    def deflections(self, forces: Any) -> Any:
        """Return the deflection of each mass under a force at each."""
        states = self.bend(forces).states
        return np.array([states[i][3] for i in self.at])

    def shape(self, y: Any) -> Curve:
        """Return the whole curve of the mode in which the masses deflect by y."""
        return Curve(self.beam.x, self.beam.polynomials(self.bend(self.m * y), (), 3), False)

    def modes(self, count: int) -> tuple[Any, Any]:
        """Return the lowest speeds, and the masses' deflections in each."""
        root = np.sqrt(self.m)  # √m δ √m is symmetric
        if len(self.beam.supports) == 2 and len(self.at) <= _FEW:
            values, vectors = np.linalg.eigh(root[:, None] * influence(self.beam, self.at) * root)
            values, shapes = values[::-1][:count], vectors.T[::-1][:count]
        else:
            values, shapes = self._lanczos(root, count)
        real = values > 1e-13 * values[0]  # the rest are lost in rounding
        return values[real] ** -0.5, shapes[real] / root

    def _lanczos(self, root: Any, count: int) -> tuple[Any, Any]:
        """Seek the modes among a few trial shapes, and add what they miss as further trials."""
        size = len(self.at)
        basis, images, small = np.empty((0, size)), np.empty((0, size)), np.empty((0, 0))
        trials = np.random.default_rng(0).standard_normal((min(count + count % 2, size), size))
        while len(new := _orthonormal(trials, basis)):
            done, bent = len(basis), []
            for k in range(0, len(new), 2):  # two at a time, one in each plane
                y = root * self.deflections(root * (new[k] + 1j * new[min(k + 1, len(new) - 1)]))
                bent += [y.real, y.imag]
            basis, images = np.vstack([basis, new]), np.vstack([images, *bent[: len(new)]])
            grown = np.zeros((len(basis), len(basis)))
            grown[:done, :done], grown[done:] = small, images[done:] @ basis.T
            small = grown
            values, vectors = np.linalg.eigh(small)  # reads only the lower triangle
            values, vectors = values[::-1][:count], vectors.T[::-1][:count]
            shapes = vectors @ basis
            missed = vectors @ images - values[:, None] * shapes
            # What is missed bounds the error in 1/ω². Only many like spans, whose speeds crowd
            # together, take long enough to be given the looser bound.
            allowed = values * (1e-4 if done < 20 * count else 1e-3) + 1e-14 * values[0]
            trials = missed[np.sqrt((missed**2).sum(axis=1)) > allowed]
        return values, shapes


def _orthonormal(trials: Any, basis: Any) -> Any:
    """Return unit vectors for what the trials add to the basis."""
    new = basis[:0]
    for trial in trials:
        before = trial @ trial
        for _ in range(2):  # once more removes what rounding left
            trial = trial - (basis @ trial) @ basis - (new @ trial) @ new
        if (after := trial @ trial) > 1e-20 * before:
            new = np.concatenate([new, [trial / math.sqrt(after)]])
    return new


def carried(model: Model) -> Lumps:
    """Return the place and mass of each disk and wheel that has one, in order of x."""
    return sorted((body.x, body.kilograms) for body in model.bodies if body.kilograms)


def equal_lumps(model: Model, count: int) -> Lumps:
    """Return the shaft cut into equal lengths, each as a mass at its centre of gravity."""
    profile, density = model.profile, model.material.density
    cuts = np.linspace(0, profile.length, count + 1)
    x = np.union1d(cuts, profile.edges)
    middle = (x[:-1] + x[1:]) / 2
    mass = density * np.diff(x) * [profile.area(k) for k in profile.segments_of(x.tolist())]
    lump = np.searchsorted(cuts[1:-1], middle)
    total = np.bincount(lump, mass)
    return list(
        zip((np.bincount(lump, mass * middle) / total).tolist(), total.tolist(), strict=True)
    )


class OwnMass:
    """The shaft's own mass, lumped as finely as a given speed needs.

    At the speed ω, a bending wave advances by √ω (ρA/EI)^¼ radians in each unit of length, and
    a shear wave by ω √(ρ/κG).
    """

    def __init__(self, model: Model, places: Sequence[float]) -> None:
        profile, density = model.profile, model.material.density
        self.beam = beam = beam_of(model, places)
        self.line = [density * profile.area(k) for k in profile.segments_of(beam.x)]
        self.phase = [
            h * (m / EI) ** 0.25 for h, m, EI in zip(beam.h, self.line, beam.EI, strict=True)
        ]
        shear = beam.shear or [0.0] * len(beam.h)
        self.delay = [h * (m * g) ** 0.5 for h, m, g in zip(beam.h, self.line, shear, strict=True)]

    def likely_speed(self, mode: int) -> float:
        """Return about the highest that a mode's speed can be: that with every span clamped."""
        bounds = pairwise([0, *self.beam.supports, len(self.phase)])
        spans = heapq.nlargest(mode, (sum(self.phase[a:b]) for a, b in bounds if a < b))
        roots = sorted((j + 1.5) * math.pi / span for span in spans for j in range(mode))
        sheared = mode * math.pi / sum(self.delay) if self.beam.shear else math.inf
        return min(roots[mode - 1] ** 2, sheared)

    def lumps(self, speed: float) -> Lumps:
        """Return places and masses that stand for the shaft up to this speed."""
        lumps = []
        pieces = zip(self.beam.x, self.beam.h, self.line, self.phase, self.delay, strict=False)
        for x, h, line, phase, delay in pieces:
            wave = max(phase * math.sqrt(speed), delay * speed * _PHASE / _SHEAR_PHASE)
            cuts, rule = math.ceil(wave / _PHASE), _TWO if wave < 0.4 else _THREE
            width = h / cuts
            lumps += [(x + width * (j + t), line * width * w) for j in range(cuts) for t, w in rule]
        return lumps


def converged(
    model: Model,
    places: Sequence[float],
    count: int,
    solve: Callable[[Lumps], tuple[_Found, float]],
) -> _Found:
    """Lump the shaft ever more finely, until that serves the highest speed that `solve` finds."""
    own = OwnMass(model, places)
    speed = own.likely_speed(max(count, 2))
    while True:
        found, highest = solve(own.lumps(speed))
        if highest <= 1.2 * speed:
            return found
        speed = min(highest, 4 * speed)


def natural_modes(
    model: Model, lumps: Lumps, own_mass: bool, count: int
) -> tuple[Masses, Any, Any]:
    """Return the masses used, the lowest speeds, and the masses' deflections in each mode."""

    def solve(own: Lumps) -> tuple[tuple[Masses, Any, Any], float]:
        masses = Masses(model, lumps + own)
        speeds, shapes = masses.modes(count)
        return (masses, speeds, shapes), speeds[-1]

    return converged(model, [x for x, _ in lumps], count, solve) if own_mass else solve([])[0]
