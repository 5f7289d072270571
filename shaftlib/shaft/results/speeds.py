"""Critical speeds: converged, estimated by Rayleigh and by Dunkerley, and in torsion."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.keywords import public
from shaftlib.base.units import SPEED, Given, Quantity
from shaftlib.base.working import Result, Working
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.statics.curves import Curve
from shaftlib.shaft.typed.keys import flag, whole
from shaftlib.shaft.vibration import estimates
from shaftlib.shaft.vibration.modes import carried
from shaftlib.shaft.vibration.torsion import Train
from shaftlib.shaft.vibration.whirl import critical_modes

from .places import read_place
from .speeds_working import (
    FLEXIBILITY,
    dunkerley_working,
    modes_working,
    rayleigh_working,
    torsion_working,
)

if TYPE_CHECKING:
    _Quantity = Quantity
else:
    _Quantity = units.registry.Quantity

MOST_MODES, MOST_LUMPS, MOST_PLACES = 20, 2000, 2000
_RAD_PER_S = units.quantity(1.0, SPEED, "SI").units


class Speed(Result, _Quantity):
    """A speed in rad/s that shows its working. Arithmetic on it gives ordinary quantities."""

    _explain: Callable[[], Working]

    def __new__(cls, *args: Any) -> Any:
        return units.registry.Quantity(*args)  # pint builds the result of a sum from the class

    def working(self) -> Working:
        return self._explain()


@public
class CriticalSpeeds(Speed):
    """An array of speeds, lowest first, with the shape of each mode."""

    _model: Model
    _shape: Callable[[int], Curve]

    def mode_shape(self, x: Given, mode: int = 1) -> Any:
        """Return the shape of a mode at x, scaled so that its peak is +1. The first is mode 1."""
        curve = self._shape(whole(mode, "mode", len(self)) - 1)
        return curve.at(read_place(self._model, x)).real / curve.peak()[1].real + 0.0


_Speed = TypeVar("_Speed", bound=Speed)


def _made(kind: type[_Speed], omega: Any, **private: Any) -> _Speed:
    speed: Any = _Quantity.__new__(kind, omega, _RAD_PER_S)
    vars(speed).update(private)
    return speed


def critical_speeds(model: Model, count: int, shaft_mass: bool) -> CriticalSpeeds:
    """Return the lowest critical speeds."""
    count, shaft_mass = whole(count, "count", MOST_MODES), flag(shaft_mass, "shaft_mass")
    masses, speeds, shapes = critical_modes(model, shaft_mass, count)
    return _made(
        CriticalSpeeds,
        speeds.copy(),
        _explain=lambda: modes_working(speeds, count, shaft_mass, model),
        _model=model,
        _shape=lambda mode: masses.shape(shapes[mode]),
    )


def torsional_frequencies(model: Model, count: int, shaft_mass: bool) -> Speed:
    """Return the lowest torsional frequencies."""
    count, train = whole(count, "count", MOST_MODES), Train(model, flag(shaft_mass, "shaft_mass"))
    found = [train.frequency(mode) for mode in range(1, count + 1) if mode <= train.modes]
    return _made(
        Speed, np.array(found), _explain=lambda: torsion_working(found, train, shaft_mass, model)
    )


def rayleigh(model: Model, shaft_mass: bool, lumps: int | None) -> Speed:
    """Return Rayleigh's estimate, which takes the static deflection for the first mode."""
    if not flag(shaft_mass, "shaft_mass") and lumps is not None:
        raise InputError(
            f"lumps = {quoted(lumps)} divides the shaft's mass, so it needs shaft_mass."
        )
    count = None if lumps is None else whole(lumps, "lumps", MOST_LUMPS)
    found = estimates.rayleigh(model, shaft_mass, count)
    return _made(Speed, found.speed(), _explain=lambda: rayleigh_working(found, shaft_mass, model))


def dunkerley(model: Model, shaft_mass: bool) -> Speed:
    """Return Dunkerley's estimate."""
    found = estimates.dunkerley(model, flag(shaft_mass, "shaft_mass"))
    return _made(Speed, found.speed(), _explain=lambda: dunkerley_working(found, model))


def influence_coefficients(model: Model, x: Given | None) -> Quantity:
    """Return the matrix of deflections at each place under a unit force at each."""
    own = [at for at, _ in carried(model)]
    places = own if x is None else np.ravel(read_place(model, x)).tolist()
    if not places:
        raise InputError("x is needed, since the shaft carries no mass whose place could be used.")
    if len(places) > MOST_PLACES:
        raise InputError(f"x has {len(places)} places, and may have {MOST_PLACES}.")
    return units.quantity(
        estimates.influence_coefficients(model, places), FLEXIBILITY, model.system
    )
