"""Solving a model: from its loads to its reactions and diagrams."""

from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from shaftlib.base.floats import GRAVITY
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.model.records import Bearing

from .balance import check_balance
from .beam import beam_of
from .curves import Curve, cleaned
from .loads import applied_loads, following, thrust_takers, torque_of, torque_totals

BENDING = ("shear", "moment", "slope", "deflection")  # each is the integral of the last


def _lean(load: complex) -> Any:
    """Return a load in the xy plane as a float, with which the arithmetic is twice as quick."""
    return load if load.imag else load.real


def _along(x: list[float], lines: list[tuple[float, float, complex]]) -> list[Any]:
    """Return the load per length on each piece, from loads that are given as (start, end, q)."""
    change: list[Any] = [0.0] * len(x)
    for start, end, q in lines:
        change[nearest(x, start)] += _lean(q)
        change[nearest(x, end)] -= _lean(q)
    return list(accumulate(change[:-1]))


class Statics:
    """A solved model. A diagram is worked out when it is first asked for."""

    def __init__(self, model: Model) -> None:
        profile, loads, spread = model.profile, applied_loads(model), model.distributed
        places = [load.part.x for load in loads]
        beam = beam_of(model, places + [x for part in spread for x in (part.start, part.end)])
        force, couple = [0.0] * len(beam.x), [0.0] * len(beam.x)
        for load in loads:
            i = nearest(beam.x, load.part.x)
            force[i] += _lean(load.force)
            couple[i] += _lean(load.couple)
        lines = [(p.start, p.end, following(p, model) * complex(p.y, p.z)) for p in spread]
        if model.gravity:
            weight, spans = model.material.density * GRAVITY, enumerate(pairwise(profile.edges))
            lines += [(start, end, -weight * profile.area(k)) for k, (start, end) in spans]
        q = _along(beam.x, lines) if lines else []
        bent = beam.solve(force, couple, q)
        # From the parts as they were given, not from what the beam was told of them.
        held = zip(sorted([part.x for part in model.bearings]), bent.reactions, strict=True)
        points = [(load.part.x, load.force, load.couple) for load in loads]
        check_balance(profile.length, points + [(x, R, 0j) for x, R in held], lines)
        self.model, self.loads, self.beam, self.q, self.bent = model, loads, beam, q, bent
        self._curves: dict[str, Curve] = {}
        self._others: dict[float, Statics] = {}
        thrusts = [load.axial for load in loads if load.axial]
        self.thrusted = bool(thrusts)
        # What the bearings must take, along +x. Thrusts that are meant to cancel leave rounding.
        self.thrust: float = cleaned(sum(thrusts), max(map(abs, thrusts))).real if thrusts else 0.0

    def under(self, load: float) -> "Statics":
        """Return the same shaft, solved under a multiple of its rated loads."""
        if load != self.model.load and load not in self._others:
            self._others[load] = Statics(self.model.under(load))
        return self._others.get(load, self)

    def running(self) -> list["Statics"]:
        """Return it under the lightest and then the heaviest load at which it turns."""
        spectrum = self.model.spectrum
        return [*map(self.under, spectrum.running)] if spectrum else [self]

    def at_peaks(self) -> list["Statics"]:
        """Return it under the least and the largest load that it ever meets."""
        spectrum = self.model.spectrum
        return [*map(self.under, spectrum.peaks)] if spectrum else [self]

    @property
    def locating(self) -> Bearing:
        """The bearing that takes the thrust in the diagram: the first that may, if any may."""
        return (thrust_takers(self.model) or [self.reactions()[0][0]])[0]

    def reactions(self) -> list[tuple[Bearing, complex]]:
        """Return each bearing with its force, in order of x."""
        forces, bearings = self.bent.reactions, sorted(self.model.bearings, key=lambda b: b.x)
        largest = max(map(abs, forces))
        return [(b, cleaned(R, largest)) for b, R in zip(bearings, forces, strict=True)]

    def curve(self, diagram: str) -> Curve:
        """Return one of the BENDING diagrams, the "torque", the "twist" or the "axial" force.

        The "worst axial" force is the largest that any bearing which may take the thrust leaves.
        """
        if diagram not in self._curves:
            if diagram in BENDING:
                pieces = self.beam.polynomials(self.bent, self.q, BENDING.index(diagram))
            elif diagram.endswith("axial"):
                takers = thrust_takers(self.model) if diagram != "axial" else []
                each = zip(*map(self._axial_forces, takers or [self.locating]), strict=True)
                pieces = [(max(forces, key=abs),) for forces in each]
            else:
                pieces = self._torque_pieces() if diagram == "torque" else self._twist_pieces()
            jumps = diagram not in ("slope", "deflection", "twist")
            self._curves[diagram] = Curve(self.beam.x, pieces, jumps)
        return self._curves[diagram]

    def bending_stress(self, x: Any) -> Any:
        """Return the nominal stress M c / I. At a step it is the larger one."""
        profile, moment = self.model.profile, self.curve("moment")
        segments = profile.segments_of(self.beam.x)
        Z = np.array([2 * profile.second_moment(k) / profile.d[k] for k in segments])
        pieces = (moment.piece(x, side)[0] for side in ("left", "right"))
        return np.maximum(*(abs(moment.on(i, x)) / Z[i] for i in pieces))

    def compression(self, start: float, end: float) -> float:
        """Return the largest push from start to end, whichever bearing takes the thrust."""
        pieces = slice(nearest(self.beam.x, start), nearest(self.beam.x, end))
        each = map(self._axial_forces, thrust_takers(self.model) or [self.locating])
        return max([0.0, *(-N for forces in each for N in forces[pieces])])

    def _axial_forces(self, locating: Bearing) -> list[float]:
        """Return the tension in each piece, which balances the thrusts to its left."""
        x, at = self.beam.x, [0.0] * len(self.beam.x)
        for load in self.loads:
            at[nearest(x, load.part.x)] -= load.axial
        at[nearest(x, locating.x)] += self.thrust
        largest = max([abs(load.axial) for load in self.loads], default=0.0)
        return [cleaned(N, largest).real for N in accumulate(at[:-1])]

    def _torque_pieces(self) -> list[tuple[float, ...]]:
        x, (forward, back) = self.beam.x, torque_totals(self.model)

        def balanced(T: float) -> float:
            """Raise the smaller side to the larger, so that no rounding is left at the far end."""
            return T and T * max(forward, back) / (forward if T > 0 else back)

        at, change = [0.0] * len(x), [0.0] * len(x)
        for load in self.loads:
            at[nearest(x, load.part.x)] += balanced(load.torque)
        for part in self.model.distributed:
            a, b = nearest(x, part.start), nearest(x, part.end)
            rate = balanced(torque_of(part, self.model)) / (x[b] - x[a])
            change[a] += rate
            change[b] -= rate
        pieces: list[tuple[float, ...]] = []
        T = 0.0
        for h, applied, rate in zip(self.beam.h, at, accumulate(change), strict=False):
            pieces.append((T - applied, -rate))
            T -= applied + rate * h
        return pieces

    def _twist_pieces(self) -> list[tuple[float, ...]]:
        beam, ratio = self.beam, 1 / (1 + self.model.material.poisson)  # GJ/EI, as J is twice I
        pieces: list[tuple[float, ...]] = []
        angle = 0.0
        for (T, rate), h, EI in zip(self.curve("torque").pieces, beam.h, beam.EI, strict=True):
            GJ = ratio * EI
            pieces.append((angle, T / GJ, rate / (2 * GJ)))
            angle += (T + rate * h / 2) * h / GJ
        return pieces
