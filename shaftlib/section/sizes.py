"""Rounding a diameter up to one that can be bought."""

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.tables import table
from shaftlib.base.units import LENGTH, Given, Quantity

from .formulas.sizing import next_bore, next_preferred


def preferred_cautions(size: float, system: System) -> list[str]:
    """Return the caution for a size, in millimetres or inches, that lies beyond the series."""
    series, unit = table("sizes")["preferred"][system], getattr(LENGTH, system)
    return [
        f"The preferred sizes end at {series['sizes'][-1]} {unit}; beyond that a diameter "
        f"is rounded up to the next {series['beyond']} {unit}."
    ] * (size > series["sizes"][-1])


@public
def preferred_size(d: Given) -> Quantity:
    """Return the smallest preferred size that is at least d, in d's own system.

    >>> print(preferred_size("27.27 mm"), preferred_size("0.802 in"))
    28 mm 0.875 in
    """
    metres, system = units.size(d)
    size = next_preferred(metres, system)
    cautioned(preferred_cautions(size, system))
    return units.in_table(size, system)


@public
def bearing_bore(d: Given) -> Quantity:
    """Return the smallest standard bearing bore that is at least d. Bores are in millimetres.

    >>> print(bearing_bore("27.27 mm"))
    30 mm
    """
    if (bore := next_bore(units.size(d)[0])) is None:
        first, *_, last = table("sizes")["bearings"]["bores"]
        raise InputError(f"d = {quoted(d)} is beyond the table of bores, {first} to {last} mm.")
    return units.in_table(bore, "SI")
