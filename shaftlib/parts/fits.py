"""Limits and fits on the hole basis, by symbol or by name."""

import re
from dataclasses import dataclass, field

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.keywords import public
from shaftlib.base.names import choose, plain
from shaftlib.base.tables import table
from shaftlib.base.units import Given, Quantity
from shaftlib.base.working import Result, Working

from .formulas.bands import tabulated
from .formulas.fits import Limits, Symbol, limits
from .working.fits import fit_name, fit_working, inspection_working

_SYMBOL = re.compile(r"([A-Za-z]{1,2}) ?([0-9]{1,2}) ?[-/–]? ?([A-Za-z]{1,2}) ?([0-9]{1,2})")


@public
def preferred_fits() -> dict[str, str]:
    """Return the ten preferred fits, loosest first, as {symbol: name}.

    >>> preferred_fits()["H7/s6"]
    'medium drive'
    """
    return dict(table("fits")["preferred"])


def _symbol_named(typed: object, argument: str) -> str:
    preferred = table("fits")["preferred"]
    names = list(dict.fromkeys(preferred.values()))
    name = choose(typed, names, argument, {f"{name} fit": name for name in names})
    symbols = [symbol for symbol in preferred if preferred[symbol] == name]
    if len(symbols) > 1:
        both = " or ".join(map(quoted, symbols))
        raise InputError(f"{argument} = {quoted(typed)} names two fits: give {both}.")
    return symbols[0]


def read_symbol(typed: object, argument: str = "symbol") -> Symbol:
    """Return the fit that a symbol or a name means."""
    named = isinstance(typed, str) and plain(typed[:200]).isalpha()
    text = _symbol_named(typed, argument) if named else typed
    found = _SYMBOL.fullmatch(" ".join(text.split())) if isinstance(text, str) else None
    fits, start = table("fits"), f"{argument} = {quoted(typed)}"
    if not found:
        raise InputError(f'{start} is not a fit, such as "H7/s6" or "medium drive".')
    hole, hole_grade, letter, shaft_grade = found.groups()
    # Letter case is forgiven, except in "h6/S7", where it says that the hole is the S.
    if hole.upper() != "H" or (hole.islower() and letter.isupper()):
        raise InputError(f'{start} is not on the hole basis: the hole comes first, as in "H7/s6".')
    if letter.lower() not in fits["letters"]:
        raise InputError(f"{start} is outside the table of shafts: {', '.join(fits['letters'])}.")
    if not {int(hole_grade), int(shaft_grade)} <= set(fits["grades"]):
        first, *_, last = fits["grades"]
        raise InputError(f"{start} is outside the table of grades, IT{first} to IT{last}.")
    return Symbol(int(hole_grade), letter.lower(), int(shaft_grade))


@dataclass(frozen=True)
class Inspection(Result):
    """Whether measured parts lie within their limits. It is true if all of them do.

    `hole` and `shaft` are "within limits", "oversize", "undersize", or None if not measured.
    """

    passed: bool
    hole: str | None
    shaft: str | None
    _fit: Limits = field(repr=False)
    _sizes: dict[str, float] = field(repr=False)

    def __bool__(self) -> bool:
        return self.passed

    def working(self) -> Working:
        return inspection_working(self._fit, self._sizes)


@public
@dataclass(frozen=True)
class Fit(Result):
    """The limits of a hole and a shaft. A negative clearance is an interference.

    `kind` is "clearance", "transition" or "interference". `name` is empty unless it is preferred.
    """

    d: Quantity
    symbol: str
    name: str
    kind: str
    hole_tolerance: Quantity
    shaft_tolerance: Quantity
    deviation: Quantity
    hole_min: Quantity
    hole_max: Quantity
    shaft_min: Quantity
    shaft_max: Quantity
    clearance_min: Quantity
    clearance_max: Quantity
    interference_min: Quantity
    interference_max: Quantity
    _limits: Limits = field(repr=False, compare=False)

    def inspect(self, *, hole: Given | None = None, shaft: Given | None = None) -> Inspection:
        """Return whether a measured hole, shaft or both are within limits, the limits included.

        >>> fit("1.5 in", "H7/p6").inspect(shaft="1.5020 in").shaft
        'oversize'
        """
        fit = self._limits
        sizes = {
            part: tabulated(units.size(measured, part)[0], fit.system)
            for part, measured in {"hole": hole, "shaft": shaft}.items()
            if measured is not None
        }
        if not sizes:
            raise InputError('A measured size is needed, such as shaft="35.05 mm" or hole="35 mm".')
        verdicts = {part: fit.verdict(part, size) for part, size in sizes.items()}
        passed = set(verdicts.values()) == {"within limits"}
        return Inspection(passed, verdicts.get("hole"), verdicts.get("shaft"), fit, sizes)

    def working(self) -> Working:
        return fit_working(self._limits)


def as_fit(found: Limits) -> Fit:
    """Return a fit as a result."""

    def length(count: float, start: float = 0) -> Quantity:
        return units.in_table(found.size(count, start), found.system)

    D, (tightest, loosest) = found.D, found.clearances()
    return Fit(
        d=length(0, D),
        symbol=str(found.symbol),
        name=fit_name(found),
        kind=found.kind,
        hole_tolerance=length(found.hole_tolerance),
        shaft_tolerance=length(found.shaft_tolerance),
        deviation=length(found.deviation),
        hole_min=length(0, D),
        hole_max=length(found.hole_tolerance, D),
        shaft_min=length(found.lower, D),
        shaft_max=length(found.upper, D),
        clearance_min=length(tightest),
        clearance_max=length(loosest),
        interference_min=length(-loosest),
        interference_max=length(-tightest),
        _limits=found,
    )


@public
def fit(d: Given, symbol: str) -> Fit:
    """Return the limits of a fit, given by symbol or by name, at the basic size d.

    A size in inches uses the inch tables, whose bands differ a little from the metric ones.

    >>> drive = fit("35 mm", "medium drive")
    >>> print(drive.symbol, drive.shaft_min, drive.shaft_max, drive.kind)
    H7/s6 35.043 mm 35.059 mm interference
    """
    return as_fit(limits(*units.size(d), read_symbol(symbol)))
