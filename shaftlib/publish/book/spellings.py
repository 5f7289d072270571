"""The library's tables for reading a typed answer, and its verdicts' words, for the scripts."""

import itertools
import re
from contextlib import suppress
from functools import cache
from typing import Any

from shaftlib.base import arithmetic, reading, units
from shaftlib.base.errors import InputError
from shaftlib.base.registry import unit_of
from shaftlib.publish.typeset import to_html
from shaftlib.workbook.exercises.feedback import WORDS, Feedback, worded

# pint knows thousands of names. A page is told of these, and of those in the library's own tables.
_PREFIXED = {
    "n u m c d da h k M G": "m g s N Pa W J Hz rad bar lbf psi l",
    "nano micro milli centi deci kilo mega giga": "meter metre gram second newton pascal watt "
    "joule hertz radian inch",
}
_PLAIN = (
    "pi π K kelvin feet yard yd th micron h hr hour day turn cycle arcmin arcminute arcsec "
    "arcsecond gradian atm slug oz ozf ton tf ppm cc litre liter delta_degC delta_degF"
)
_FORCES, _LENGTHS = "N kN MN daN kgf lbf kip", "m cm mm um in ft"


def inline(markdown: str) -> str:
    """Return Markdown as HTML to go within a line, unless it has several blocks."""
    page = to_html(markdown).strip()
    return (
        page[3:-4]
        if page.startswith("<p>") and page.count("<p>") == 1 and page.endswith("</p>")
        else page
    )


def kind_of(kind: units.Kind) -> dict[str, Any]:
    special = {units.SPEED: "speed", units.ANGLE: "angle", units.TEMPERATURE: "temperature"}
    special |= dict.fromkeys([units.FORCE, units.LINE_LOAD], "weight")
    roots = dict(sorted(unit_of(kind.inside).roots))
    return {"noun": kind.noun, "example": kind.example, "roots": roots, "is": special.get(kind, "")}


@cache
def tables() -> dict[str, Any]:
    """Return what web/cards.d.ts calls Tables."""
    names = _names()
    found = {name: unit_of(((name, 1),)) for name in names.values()}
    words = WORDS | {"wrong": worded(Feedback("wrong"), "Not yet")}
    return {
        "longest": reading.MAX_LENGTH,
        "largest": units.LARGEST,
        "signs": {chr(code): sign for code, sign in reading.SIGNS.items()},
        "greek": {chr(code): name for code, name in arithmetic.GREEK.items()},
        "functions": list(arithmetic.FUNCTIONS),
        "patterns": _patterns(),
        "anyCase": reading.ANY_CASE,
        "exactCase": reading.EXACT_CASE,
        "ambiguous": reading.AMBIGUOUS,
        "second": reading.SECOND_MEANINGS,
        "names": names,
        "units": {
            name: {"scale": unit.scale, "offset": unit.offset, "roots": dict(sorted(unit.roots))}
            for name, unit in found.items()
        },
        "scales": _scales(),
        "kinds": [kind_of(kind) for kind in (*units.KINDS, units.TIME, units.TEMPERATURE)],
        "words": {key: inline(text) + " " * text.endswith(" ") for key, text in words.items()},
    }


def _names() -> dict[str, str]:
    """Return pint's own name for each word that the page knows."""
    listed = [*reading.ANY_CASE.values(), *reading.EXACT_CASE.values(), _PLAIN]
    words = " ".join([*listed, *reading.SECOND_MEANINGS]).split()
    for prefixes, bases in _PREFIXED.items():
        words += map("".join, itertools.product(["", *prefixes.split()], bases.split()))
    names = {}
    for word in sorted({*words, *(f"{word}s" for word in words if len(word) > 3)}):
        with suppress(InputError):
            (names[word],) = unit_of(((word, 1),)).powers
    return names | {name: name for name in names.values()}


def _scales() -> dict[str, float]:
    """Return the usual compound units to the last bit, which decides a reply at the very limit."""
    spellings = ["rad/s", "rev/s", *(f"{d}^{k}" for d in _LENGTHS.split() for k in (2, 3, 4))]
    for F, d in itertools.product(_FORCES.split(), _LENGTHS.split()):
        spellings += [f"{F}*{d}", f"{d}*{F}", f"{F}/{d}^2"]
    return {
        " ".join(f"{name},{power:g}" for name, power in unit.powers.items()): unit.scale
        for unit in map(unit_of, spellings)
    }


def _patterns() -> dict[str, str]:
    compiled = {
        "vulgar": reading.VULGAR,
        "power": reading.POWER,
        "fraction": reading.FRACTION,
        "decimal": reading.DECIMAL,
        "factor": reading.FACTOR,
        "initials": reading.INITIALS,
        "listing": arithmetic.LISTING,
        "named": arithmetic.NAMED,
        "perSecond": arithmetic.PER_SECOND,
        "token": arithmetic.TOKEN,
    }
    texts = {name: pattern.pattern for name, pattern in compiled.items()}
    texts |= {"number": arithmetic.NUMBER, "unit": arithmetic.UNIT}
    return {
        name: re.sub(_PYTHON, lambda m: _JAVASCRIPT[m[0]], text) for name, text in texts.items()
    }


# JavaScript's \w and \b know only ASCII.
_WORD = r"[\p{L}\p{N}_]"
_JAVASCRIPT = {
    r"[^\W\d]": r"[\p{L}\p{Nl}\p{No}_]",
    r"\w": _WORD,
    r"\b": f"(?:(?<={_WORD})(?!{_WORD})|(?<!{_WORD})(?={_WORD}))",
    r"\"": '"',
    "(?P<": "(?<",
    "(?i)": "",  # the script gives the flag
    ")*+": ")*",  # nothing follows a unit in a pattern, so nothing makes it give letters back
}
_PYTHON = "|".join(map(re.escape, _JAVASCRIPT))
