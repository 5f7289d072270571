"""Rounding a diameter up to one that can be bought."""

import math

from .. import units
from ..errors import InputError, caution, quoted
from ..keywords import public
from ..tables import table
from ..units import LENGTH, Given, Quantity

_SLACK = 1 - 1e-8  # a diameter that is a standard size, but for rounding, stays that size


@public
def preferred_size(d: Given) -> Quantity:
    """Return the smallest preferred size that is at least d, in d's own system.

    >>> print(preferred_size("27.27 mm"), preferred_size("0.802 in"))
    28 mm 0.875 in
    """
    metres, system = units.si(d, LENGTH, "d", "positive"), units.system_of(d)
    series, needed = table("sizes")["preferred"][system], units.quantity(metres, LENGTH, system)
    least, unit = needed.magnitude * _SLACK, getattr(LENGTH, system)
    size = next((size for size in series["sizes"] if size >= least), None)
    if size is None:
        size = math.ceil(least / series["beyond"]) * series["beyond"]
        caution(
            f"The preferred sizes end at {series['sizes'][-1]} {unit}; beyond that a diameter "
            f"is rounded up to the next {series['beyond']} {unit}."
        )
    return units.Q(size, unit)


@public
def bearing_bore(d: Given) -> Quantity:
    """Return the smallest standard bearing bore that is at least d. Bores are in millimetres.

    >>> print(bearing_bore("27.27 mm"))
    30 mm
    """
    least = units.si(d, LENGTH, "d", "positive") * 1e3 * _SLACK
    bores = table("sizes")["bearings"]["bores"]
    if least > bores[-1]:
        raise InputError(
            f"d = {quoted(d)} is beyond the table of bores, {bores[0]} to {bores[-1]} mm."
        )
    return units.Q(next(bore for bore in bores if bore >= least), "mm")
