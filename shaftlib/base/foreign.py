"""Quantities from the user's own pint registry, where they meet ours."""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from pint.facets.plain import PlainQuantity
from pint.util import SharedRegistryObject

from .errors import InputError, caution, quoted

_CURE = (
    "One of these two comes from shaftlib and the other from your own pint registry, and pint "
    'cannot combine them. Write sl.Q(yours) in place of yours, or make it with sl.Q("25 mm").'
)


def explain_mixing(registry: Any) -> None:
    """Give the cure where pint refuses to combine a quantity of `registry` with another's.

    It is the left operand that refuses, and that may be the user's, so only pint's own methods
    can say it. They change in nothing but this one error.
    """

    def explaining(method: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(method)
        def call(self: Any, other: Any, *args: Any, **kwargs: Any) -> Any:
            try:
                return method(self, other, *args, **kwargs)
            except ValueError:
                pair = (x for x in (self, other) if isinstance(x, SharedRegistryObject))
                ours = [isinstance(x, registry.Quantity | registry.Unit) for x in pair]
                if sorted(ours) == [False, True]:
                    raise InputError(_CURE) from None
                raise

        return call

    for owner, name in ((SharedRegistryObject, "_check"), (PlainQuantity, "compare")):
        if hasattr(owner, name):  # neither is promised by pint
            setattr(owner, name, explaining(getattr(owner, name)))


def check_turns(value: Any, magnitude: Any, ours: bool) -> None:
    """Object to Hz or 1/min where pint may have counted radians, and we count turns."""
    units = dict(value.unit_items())
    hertz = not ours and any(name.endswith("hertz") for name in units)
    if hertz and len(units) > 1:
        raise InputError(
            "has your own registry's Hz in it, which may or may not have been given its 2π. "
            "Work it out from a speed in rpm or rad/s"
        )
    if hertz or units == {"minute": -1}:
        # A speed that was typed is a round number of rev/min. A converted one has π in it.
        first = [60 * float(x) for x in np.ravel(magnitude)[:20]]
        if not all(math.isclose(x, float(f"{x:.7g}"), rel_tol=1e-12) for x in first):
            caution(
                f"{quoted(value)} is taken to count whole turns. If pint converted it from rpm or "
                "rad/s, it counts radians, and is 2π times too high. Give it in rpm or rad/s."
            )
    elif len(units) == 2 and units.get("minute") == 1 and value.check("[energy]"):
        caution(
            f"{quoted(value)} comes from a speed in 1/min, which holds no 2π. Unless you divided "
            "by 2π yourself, this torque is 2π times too high. With the speed in rpm, T = P/n."
        )
