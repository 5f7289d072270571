"""The frequencies of a spinning shaft, at one speed or as a Campbell diagram."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.units import SPEED, Given, Quantity
from shaftlib.base.working import Note, Result, Table, Working
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.typed.keys import flag, whole
from shaftlib.shaft.vibration.whirl import rotor_of

from .speeds import MOST_MODES
from .speeds_working import counted, modelled

MOST_SPEEDS, LISTED = 1000, 11


@dataclass(frozen=True, eq=False)
class Whirl(Result):
    """Frequencies in rad/s, lowest first. For an array of speeds, each speed has a row."""

    speed: Quantity
    forward: Quantity  # the way that the shaft turns
    backward: Quantity
    _model: Model
    _shaft_mass: bool

    def working(self) -> Working:
        speeds, count = np.atleast_1d(self.speed), self.forward.shape[-1]
        pairs = np.stack([self.backward, self.forward], axis=-1).reshape(len(speeds), -1)
        shown = np.unique(np.linspace(0, len(speeds) - 1, LISTED).round().astype(int))
        rows: list[list[Any]] = [[speeds[i].to("rpm"), *pairs[i]] for i in shown]
        ways = [f"{way} {k + 1}" for k in range(count) for way in ("Backward", "Forward")]
        some = f"These are {LISTED} of the {len(speeds)} speeds. " * (len(speeds) > LISTED)
        return Working(
            f"Whirl, {counted(self._shaft_mass)}",
            [Table(["Speed", *ways], rows), Note(some + modelled(self._model))],
        )


def whirl(model: Model, speed: Given, count: int, shaft_mass: bool) -> Whirl:
    """Return the lowest frequencies of whirl at each speed."""
    count, shaft_mass = whole(count, "count", MOST_MODES), flag(shaft_mass, "shaft_mass")
    spin = units.si_each(speed, SPEED, "speed", "non-negative")
    if np.size(spin) > MOST_SPEEDS:
        raise InputError(f"speed has {np.size(spin)} values, and may have {MOST_SPEEDS}.")
    model, spins = replace(model, shear_deflection=True), np.ravel(spin)
    # Forward frequencies rise with the speed, so the fastest decides how fine the lumps must be.
    rotor = rotor_of(model, shaft_mass, count, lambda r: r.whirl(spins.max(keepdims=True), count))
    found = (spins, *rotor.whirl(spins, count))
    at, forward, backward = (
        units.quantity(x if np.ndim(spin) else x[0], SPEED, "SI") for x in found
    )
    return Whirl(at, forward, backward, model, shaft_mass)
