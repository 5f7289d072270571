"""Limits and fits on the hole basis: the sizes between which a hole and its shaft are made."""

import re
from dataclasses import dataclass, field

from .. import units
from ..errors import InputError, quoted
from ..keywords import public
from ..names import choose, plain
from ..notation import as_text
from ..tables import table
from ..units import LENGTH, Given, Quantity
from ..working import Note, Result, Step, Table, Working
from .bands import band, tabulated

DIGITS = 8  # enough to show the last 0.001 mm or 0.0001 in of any limit

_SYMBOL = re.compile(r"([A-Za-z]{1,2}) ?([0-9]{1,2}) ?[-/–]? ?([A-Za-z]{1,2}) ?([0-9]{1,2})")
_BELOW = "cdfgh"  # these shafts lie below the basic size, so their deviation fixes the upper limit


@public
def preferred_fits() -> dict[str, str]:
    """Return the ten preferred fits, loosest first, as {symbol: name}.

    >>> preferred_fits()["H7/s6"]
    'medium drive'
    """
    return dict(table("fits")["preferred"])


def _symbol_named(typed: object, argument: str) -> str:
    preferred = preferred_fits()
    names = list(dict.fromkeys(preferred.values()))
    name = choose(typed, names, argument, {f"{name} fit": name for name in names})
    symbols = [symbol for symbol in preferred if preferred[symbol] == name]
    if len(symbols) > 1:
        both = " or ".join(map(quoted, symbols))
        raise InputError(f"{argument} = {quoted(typed)} names two fits: give {both}.")
    return symbols[0]


def read_symbol(typed: object, argument: str = "symbol") -> tuple[int, str, int]:
    """Return the hole's grade, the shaft's letter and the shaft's grade of a symbol or name."""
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
    return int(hole_grade), letter.lower(), int(shaft_grade)


@dataclass(frozen=True)
class Inspection(Result):
    """Whether measured parts lie within their limits. It is true if all of them do.

    `hole` and `shaft` are "within limits", "oversize", "undersize", or None if not measured.
    """

    passed: bool
    hole: str | None
    shaft: str | None
    _fit: "Fit" = field(repr=False)
    _sizes: dict[str, Quantity] = field(repr=False)

    def __bool__(self) -> bool:
        return self.passed

    def working(self) -> Working:
        rows = [
            [part, *map(_as_drawn, (size, *self._fit._limits(part))), getattr(self, part)]
            for part, size in self._sizes.items()
        ]
        sizes = Table(["Part", "Measured", "Smallest", "Largest", "Verdict"], rows)
        return Working(f"Inspection against {self._fit._title()}", [sizes])


def _as_drawn(size: Quantity) -> str:
    """Return a size with the trailing zeros that a drawing gives it, as in "35.000 mm"."""
    places = 4 if size.units == units.registry.inch else 3
    whole, _, decimals = f"{size.magnitude:.6f}".partition(".")
    return f"{whole}.{decimals.rstrip('0').ljust(places, '0')} {size.units:~P}"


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

    def inspect(self, *, hole: Given | None = None, shaft: Given | None = None) -> Inspection:
        """Return whether a measured hole, shaft or both are within limits, the limits included.

        >>> fit("1.5 in", "H7/p6").inspect(shaft="1.5020 in").shaft
        'oversize'
        """
        system, sizes, verdicts = units.system_of(self.d), {}, {}
        for part, measured in {"hole": hole, "shaft": shaft}.items():
            if measured is not None:
                size = tabulated(units.si(measured, LENGTH, part, "positive"), system)
                low, high = (limit.magnitude for limit in self._limits(part))
                outside = "undersize" if size < low else "oversize"
                verdicts[part] = "within limits" if low <= size <= high else outside
                sizes[part] = units.Q(size, getattr(LENGTH, system))
        if not sizes:
            raise InputError('A measured size is needed, such as shaft="35.05 mm" or hole="35 mm".')
        passed = set(verdicts.values()) == {"within limits"}
        return Inspection(passed, verdicts.get("hole"), verdicts.get("shaft"), self, sizes)

    def _limits(self, part: str) -> tuple[Quantity, Quantity]:
        return getattr(self, f"{part}_min"), getattr(self, f"{part}_max")

    def _title(self) -> str:
        return f"{as_text(self.d, DIGITS)} {self.symbol}" + f" ({self.name})" * bool(self.name)

    def working(self) -> Working:
        hole_grade, letter, grade = read_symbol(self.symbol)
        source = table("fits")[units.system_of(self.d)]
        known = {
            "D": self.d,
            "Delta_D": self.hole_tolerance,
            "Delta_d": self.shaft_tolerance,
            "delta_F": self.deviation,
            "D_min": self.hole_min,
            "D_max": self.hole_max,
            "d_min": self.shaft_min,
            "d_max": self.shaft_max,
            "c_min": self.clearance_min,
            "c_max": self.clearance_max,
            "delta_min": self.interference_min,
            "delta_max": self.interference_max,
        }

        def step(label: str, name: str, formula: str = "", source: str = "") -> Step:
            return Step(label, name, known[name], formula, known, source, DIGITS)

        steps = [
            step(f"Hole tolerance, IT{hole_grade}", "Delta_D", source=source["tolerance_source"]),
            step(f"Shaft tolerance, IT{grade}", "Delta_d", source=source["tolerance_source"]),
            step(f"Deviation, {letter}{grade}", "delta_F", source=source["deviation_source"]),
            step("Smallest hole", "D_min", "D"),
            step("Largest hole", "D_max", "D + Delta_D"),
        ]
        if letter in _BELOW:
            steps.append(step("Largest shaft", "d_max", "D + delta_F"))
            steps.append(step("Smallest shaft", "d_min", "d_max - Delta_d"))
        else:
            steps.append(step("Smallest shaft", "d_min", "D + delta_F"))
            steps.append(step("Largest shaft", "d_max", "d_min + Delta_d"))
        extremes = [
            step("Least clearance", "c_min", "D_min - d_max"),
            step("Least interference", "delta_min", "d_min - D_max"),
            step("Greatest clearance", "c_max", "D_max - d_min"),
            step("Greatest interference", "delta_max", "d_max - D_min"),
        ]
        steps += [extreme for extreme in extremes if extreme.symbol in _EXTREMES[self.kind]]
        rows = [[part, *map(_as_drawn, self._limits(part))] for part in ("hole", "shaft")]
        limits = Table(["Part", "Smallest", "Largest"], rows)
        return Working(f"Fit {self._title()}", [*steps, limits, Note(_MEANINGS[self.kind])])


# Of the four extremes, the two that are not negative describe a fit.
_EXTREMES = {
    "clearance": ("c_min", "c_max"),
    "transition": ("c_max", "delta_max"),
    "interference": ("delta_min", "delta_max"),
}
_MEANINGS = {
    "clearance": "A clearance fit: no shaft is larger than any hole.",
    "transition": "A transition fit: one pair of parts may be loose, and the next tight.",
    "interference": "An interference fit: no shaft is smaller than any hole.",
}


@public
def fit(d: Given, symbol: str) -> Fit:
    """Return the limits of a fit, given by symbol or by name, at the basic size d.

    A size in inches uses the inch tables, whose bands differ a little from the metric ones.

    >>> drive = fit("35 mm", "medium drive")
    >>> print(drive.symbol, drive.shaft_min, drive.shaft_max, drive.kind)
    H7/s6 35.043 mm 35.059 mm interference
    """
    metres, system = units.si(d, LENGTH, "d", "positive"), units.system_of(d)
    hole_grade, letter, grade = read_symbol(symbol)
    fits, D = table("fits"), tabulated(metres, system)
    IT = dict(zip(fits["grades"], band(d, fits[system]["tolerances"], "fits")[1:], strict=True))
    deviation = band(d, fits[system]["deviations"], "fits")[1 + fits["letters"].index(letter)]
    if letter == "k" and grade > 7:
        deviation = 0  # ISO 286 tabulates k for the fine grades; coarser ones start at D

    # Whole micrometres or ten-thousandths of an inch from the basic size, so that sums are exact.
    lower = deviation - IT[grade] if letter in _BELOW else deviation
    upper = lower + IT[grade]
    tightest, loosest = 0 - upper, IT[hole_grade] - lower

    def length(count: float, start: float = 0) -> Quantity:
        size = start + count / fits[system]["per_unit"]
        return units.Q(float(f"{size:.12g}"), getattr(LENGTH, system))

    symbol = f"H{hole_grade}/{letter}{grade}"
    if length(lower, D).magnitude <= 0:
        raise InputError(f"d = {quoted(d)} is too small for {symbol}: no shaft would be left.")
    return Fit(
        d=length(0, D),
        symbol=symbol,
        name=fits["preferred"].get(symbol, ""),
        kind="clearance" if tightest >= 0 else "transition" if loosest > 0 else "interference",
        hole_tolerance=length(IT[hole_grade]),
        shaft_tolerance=length(IT[grade]),
        deviation=length(deviation),
        hole_min=length(0, D),
        hole_max=length(IT[hole_grade], D),
        shaft_min=length(lower, D),
        shaft_max=length(upper, D),
        clearance_min=length(tightest),
        clearance_max=length(loosest),
        interference_min=length(-loosest),
        interference_max=length(-tightest),
    )
