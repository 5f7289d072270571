"""Splitting a typed quantity, such as '1-1/4"' or "70 Nm", into a number and a unit's name.

pint alone misreads several everyday spellings without a word ("1 1/4 in" as 0.25 in, "Nm" as a
yarn count), so they are settled here first. The text is never evaluated as an expression.
The book's web/reading.js does the same, with these tables and patterns.
"""

import math
import re
import unicodedata
from functools import lru_cache

from .errors import InputError, quoted

MAX_LENGTH = 200

SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("·⋅•∙×", "*")
    | dict.fromkeys("″“”", '"')
    | dict.fromkeys("′‘’", "'")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\ufeff\u200b", "")
    | {"μ": "u", "µ": "u", "℃": "°C", "℉": "°F"}
)
VULGAR = re.compile("[¼-¾⅐-⅞]")
POWER = re.compile("[⁻⁰¹²³⁴-⁹]+")
_SIMPLE = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?) ([A-Za-z][A-Za-z*/]*)")
# A number of ordinary size, of which `doubts` has none, and one word.
PLAIN = re.compile(r"(-?[0-9]{1,9}(?:\.(?![0-9]{3} )[0-9]{1,17})?) (\S+)")
FRACTION = re.compile(r"(?:([0-9]+)(?: ?- ?| ))?([0-9]+) ?/ ?([0-9]+)(?![0-9.,])")
DECIMAL = re.compile(
    r"(?P<digits>[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9])[0-9.,]*|[0-9.,]*[0-9][0-9.,]*)"
    r"(?:[eE](?P<e>[-+]?[0-9]+)| ?[*x] ?10(?:\^|\*\*)(?P<ten>[-+]?[0-9]+))?"
)
FACTOR = re.compile(
    r"(?P<join>[*./ -]*)(?P<name>(?:[^\W\d]|[°%\"'])+|1(?= ?/))"
    r"(?: ?(?:\^|\*\*) ?(?P<raised>-?[1-9])|(?P<attached>-?[1-9]))?(?![0-9])"
)
_THOUSANDS = re.compile(r"\s*([-+−]?[1-9][0-9]{0,2})\.([0-9]{3})(?![0-9eE])\s*(\S.*?)\s*")
_COUNTED = {"rpm", "revolution minute", "minute", "t minute", "cycles"}
_SMALL = {"newton", "newton meter", "newton millimeter", "watt", "megapascal"}
INITIALS = re.compile(r"(?i)\b(r\.p\.[ms]|u\.p\.m|(b\.)?h\.p|k\.w|c\.v|p\.s\.i|л\.с)\b")

# Spellings in which letter case carries no meaning. "mpa" is never millipascals on a shaft.
ANY_CASE = {
    spelling: name
    for name, spellings in {
        "millimeter": "mm mms millimetre millimetres millimeter millimeters мм",
        "centimeter": "cm cms см",
        "meter": "m mtr mtrs mts metre metres meter meters м",
        "inch": "in ins inch inches zoll \" ''",
        "foot": "ft '",
        "thou": "thou mil mils",
        "newton": "n newton newtons н",
        "decanewton": "dan",
        "kilonewton": "kn кн",
        "force_pound": "lbf",
        "kip": "kip kips",
        "pound": "lb lbs pound pounds",
        "pound_mass": "lbm",
        "kilogram": "kg kgs кг",
        "metric_ton": "tonne tonnes т",
        "force_kilogram": "kgf kp кгс",
        "newton meter": "nm нм",
        "newton millimeter": "nmm",
        "newton centimeter": "ncm",
        "kilonewton meter": "knm",
        "kilonewton millimeter": "knmm",
        "kilonewton centimeter": "kncm",
        "decanewton meter": "danm mdan",
        "kilogram meter": "kgm mkg",
        "kilogram centimeter": "kgcm cmkg",
        "kilogram millimeter": "kgmm",
        "gram millimeter": "gmm",
        "gram centimeter": "gcm",
        "ounce inch": "ozin inoz",
        "force_kilogram meter": "kgfm kpm mkgf mkp",
        "force_kilogram centimeter": "kgfcm kpcm cmkp",
        "force_kilogram millimeter": "kgfmm kpmm",
        "force_pound inch": "inlb inlbs inlbf lbin lbfin",
        "force_pound foot": "ftlb ftlbs ftlbf lbft lbfft",
        "pascal": "pa па",
        "kilopascal": "kpa кпа",
        "megapascal": "mpa мпа",
        "gigapascal": "gpa гпа",
        "hectobar": "hbar",
        "psi": "psi",
        "kpsi": "ksi kpsi",
        "Mpsi": "msi mpsi",
        "rpm": "rpm upm tpm",
        "revolutions_per_second": "rps",
        "hertz": "hz гц",
        "revolution": "r rev revs u umdr tr tours giri obr ot omw omdr varv rot ford dev об",
        "radian": "rad rads рад",
        "hour": "hr hrs hour hours",
        "minute": "min mins mn dak dk perc мин",
        "second": "sec secs sek с",
        "watt": "w watt watts вт",
        "kilowatt": "kw квт",
        "horsepower": "hp bhp",
        "metric_horsepower": "cv ch pk hk лс",
        "degree": "° deg degree degrees degré degrés gradi grados graden град",
        "degree_Celsius": "°c degc c celsius",
        "degree_Fahrenheit": "°f degf f fahrenheit",
        "percent": "%",
    }.items()
    for spelling in spellings.split()
}
# Spellings in which it does.
EXACT_CASE = {
    "mN": "millinewton",
    "MN": "meganewton",
    "Mn": "meganewton",
    "mNm": "millinewton meter",
    "MNm": "meganewton meter",
    "PS": "metric_horsepower",
    "Grad": "degree",
}
AMBIGUOUS = {
    "nm": '"N*m" for a moment, or "nanometer"',
    "grad": '"deg", or "gradian" for a hundredth of a right angle',
}
# Read only where the first meaning gives the wrong kind of quantity, as in "1450 t/min".
SECOND_MEANINGS = {
    "pound": "pound_mass",
    "kilogram": "force_kilogram",
    "rd": "radian",
    **dict.fromkeys(["t", "g", "d"], "revolution"),
}


def split(text: str) -> tuple[float, str]:
    """Return the number that a text begins with, and the rest.

    >>> split('1-1/4"'), split("24 500 psi"), split("1,5 mm")
    ((1.25, '"'), (24500.0, 'psi'), (1.5, 'mm'))
    """
    if len(text) > MAX_LENGTH:
        raise InputError(f"has {len(text)} characters, and a quantity may have {MAX_LENGTH}")
    if simple := _SIMPLE.fullmatch(text):
        return float(simple[1]), simple[2]
    text = re.sub(r"^[Øø⌀∅] ?|(?<![0-9.,]) ?[Øø⌀∅]$", "", tidy(text))
    text = re.sub(r"^10(?:\^|\*\*)(?=[-+]?[0-9])", "1e", text)
    sign = -1 if text.startswith("-") else 1
    text = re.sub(r"^[-+] ?", "", text)
    if found := FRACTION.match(text):
        whole, above, below = (float(part or 0) for part in found.groups())
        if below == 0:
            raise InputError("divides by zero")
        if found[1] and not 0 < above < below:
            raise InputError("has digits that do not read as one number")
        number, unit = whole + above / below, text[found.end() :].strip()
    elif found := DECIMAL.match(text):
        unit = text[found.end() :].strip()
        number = _decimal(found["digits"], found["e"] or found["ten"], unit)
    else:
        raise InputError("does not begin with a number")
    if not math.isfinite(number):
        raise InputError("is not a finite number")
    return sign * number, unit


def doubts(text: str) -> list[str]:
    """Return a caution for a point that may well mark thousands, as in much of Europe.

    Nobody gives these units to three decimals that end in zero, or a speed to three at all.

    >>> [len(doubts(text)) for text in ("12.000 N", "1.475 U/min", "1.250 in", "63.662 N*m")]
    [1, 1, 0, 0]
    """
    if "." in text and (found := _THOUSANDS.fullmatch(text)):
        whole, rest, unit = found.groups()
        names = _named(unit)
        if names in _COUNTED or (names in _SMALL and rest.endswith("0")):
            return [
                f"{quoted(text)} is read as {float(f'{whole}.{rest}'):g} {unit}, since a point "
                f'marks decimals. If it marks thousands, write "{whole}{rest} {unit}".'
            ]
    return []


@lru_cache(maxsize=256)
def _named(unit: str) -> str:
    try:
        return " ".join(name for name, _ in unit_powers(unit))
    except InputError:  # what follows the digits is not a unit, as in "1.000,5 N"
        return ""


def tidy(text: str) -> str:
    """Replace typographic signs by their keyboard forms."""
    text = VULGAR.sub(lambda found: " " + unicodedata.normalize("NFKC", found[0]), text)
    text = POWER.sub(lambda found: "^" + unicodedata.normalize("NFKC", found[0]), text)
    return " ".join(text.translate(SIGNS).split())


def _decimal(digits: str, exponent: str | None, unit: str) -> float:
    """Read digits whose commas may mark either thousands or the decimals."""
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        tail = f"{'e' + exponent if exponent else ''} {unit}".rstrip()
        large, small = digits.replace(",", ""), digits.replace(",", ".").rstrip("0").rstrip(".")
        raise InputError(f'is ambiguous: write "{large}{tail}" or "{small}{tail}"')
    if re.fullmatch(r"[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}(\.[0-9]*)?", digits):  # in lakhs
        raise InputError(f"has unevenly grouped digits: write {digits.replace(',', '')}")
    digits = re.sub("[ ']", "", digits)
    if re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[1-9][0-9]{0,2}((\.[0-9]{3})+,[0-9]+|(\.[0-9]{3}){2,})", digits):
        digits = digits.replace(".", "")
    try:
        return float(f"{digits.replace(',', '.')}e{exponent or 0}")
    except ValueError:
        raise InputError("has digits that do not read as one number") from None


def unit_powers(unit: str) -> list[tuple[str, int]]:
    """Return the names and powers in a unit. Everything after a slash is below the line.

    >>> unit_powers("N/mm2"), unit_powers("in-lb")
    ([('newton', 1), ('millimeter', -2)], [('inch', 1), ('pound', 1)])
    """
    text = re.sub(r"(?i)(°|\bdeg(?:rees?)?) ?(c|f|celsius|fahrenheit)\b", r"°\2", tidy(unit))
    text = re.sub(r"(?i)\b(lb|pounds?)[ _-](f|force)\b", "lbf", text)
    text = INITIALS.sub(lambda found: found[0].replace(".", ""), text)
    text = re.sub(r"(?i)\bsq\.? ?(mm|cm|m|in|ft)\b", r"\1^2", text)
    text = re.sub(r"(?i)(^| )per ", "/", text).removesuffix(".")
    if re.match(r"""- ?1|['"°] ?-?[0-9]""", text):  # a subtraction, feet and inches, or minutes
        raise InputError("has more than one number")
    text = re.sub(r"/ ?\(([^()/]*)\)$", r"/\1", text)
    powers, below, at = [], False, 0
    while at < len(text):
        found = FACTOR.match(text, at)
        # "N/m*s" means one thing to Python and another to most readers.
        if not found or (below and "*" in found["join"] and "(" not in unit):
            raise InputError("has a unit that cannot be read")
        below = below or "/" in found["join"]
        power, sign = int(found["raised"] or found["attached"] or 1), -1 if below else 1
        if found["name"] != "1":
            *first, last = _names(found["name"])  # in "Nmm-2", only the mm is raised
            powers += [*((name, sign) for name in first), (last, sign * power)]
        at = found.end()
    return powers


def _names(word: str) -> list[str]:
    if word in AMBIGUOUS:
        raise InputError(f"is ambiguous: write {AMBIGUOUS[word]}")
    return (EXACT_CASE.get(word) or ANY_CASE.get(word.lower(), word)).split()
