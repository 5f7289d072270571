"""Published figures as data: <topic>.toml holds them, and <topic>.py computes them.

A [[case]] has a `source`, a `basis`, a `method` (called with its `given` table, and returning a
value for each figure), a relative `tolerance`, perhaps an `about`, and its [case.figures].
A figure is text, as printed, or a table with that text as `value` and any of: its own
`tolerance`, an `absolute` one in the figure's unit, and a wrong `printed` value with its `erratum`.
A figure also passes within its printed rounding. One that is not a number must match exactly.
"""

import importlib
import re
import tomllib
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property
from pathlib import Path

import pint

import shaftlib as sl

HERE = Path(__file__).parent
ORDER = [
    *("diameters", "sizing", "loads", "sections", "shafts", "project"),
    *("deflection", "speeds", "keys", "fits"),
    *("thrust", "bearings", "damage", "codes", "rotors"),
]
SOURCES = ["S8", "S9", "S10", "S11", "S", "N", "Mott", "Roark", "IIT", "ASTM", "Sheet"]
SOURCES += ["DIN", "Jindal", "Khurmi", "Friswell", "NPTEL"]
BASES = ("printed factors", "chart readings", "curve fits", "tables", "exact")

_NUMBER = re.compile(r"([-+]?\d[\d.]*(?:e[-+]?\d+)?)((?:[ -]\d+)?/\d+)?")


@dataclass(frozen=True, eq=False)
class Case:
    topic: str
    source: str
    basis: str
    method: str
    figures: dict
    tolerance: float = 0.0
    about: str = ""
    given: dict | None = None

    def __post_init__(self):
        assert self.source.split()[0].rstrip(",") in SOURCES, f"unknown source {self.source}"
        assert self.basis in BASES, f"unknown basis {self.basis}"

    @cached_property
    def computed(self):
        module = importlib.import_module(f"tests.published.{self.topic}")
        return getattr(module, self.method)(**(self.given or {}))

    @property
    def title(self):
        return f"{self.source}, {self.about}" if self.about else self.source

    def each_figure(self):
        for name, entry in self.figures.items():
            yield Figure(self, name, **(entry if isinstance(entry, dict) else {"value": entry}))


@dataclass(frozen=True)
class Figure:
    case: Case
    name: str
    value: str
    tolerance: float | None = None
    absolute: float | None = None
    printed: str = ""
    erratum: str = ""

    def __post_init__(self):
        assert isinstance(self.value, str), f"{self.case.title}: {self.name} must be text"
        assert self.erratum or not self.printed, f"{self.case.title}: {self.name} needs a reason"

    @property
    def _number(self):
        return _NUMBER.match(re.sub(r"(?<=\d) (?=\d{3}\b)", "", self.value.replace("−", "-")))

    @property
    def is_number(self):
        return self._number is not None

    @property
    def published(self):
        return sl.Q(self.value).magnitude if self.is_number else self.value

    @property
    def ours(self):
        """Our value, in the unit of the published one."""
        value = self.case.computed[self.name]
        if not self.is_number:
            return str(value)
        unit = sl.Q(self.value).units
        if not isinstance(value, pint.Quantity):
            value = sl.Q(float(value))
        return float(value.m_as(unit))

    @property
    def last_digit(self):
        """The worth of the last printed digit. A common fraction is exact."""
        digits, fraction = self._number.groups()
        return 0.0 if fraction else 10.0 ** Decimal(digits).as_tuple().exponent

    @property
    def relative(self):
        if self.tolerance is not None:
            return self.tolerance
        return self.case.tolerance if self.absolute is None else 0.0

    @property
    def allowed(self):
        relative = max(self.relative, 1e-9) * abs(self.published)
        return max(relative, self.absolute or 0, self.last_digit / 2) * (1 + 1e-9)

    @property
    def passes(self):
        if not self.is_number:
            return self.ours == self.value
        return abs(self.ours - self.published) <= self.allowed


@cache
def topics():
    """Return each topic's title and cases, in the order of the course."""
    rank = {name: place for place, name in enumerate(ORDER)}
    found = {}
    for path in sorted(HERE.glob("*.toml"), key=lambda p: (rank.get(p.stem, len(rank)), p.stem)):
        data = tomllib.loads(path.read_text("utf-8"))
        found[path.stem] = data["title"], [Case(path.stem, **case) for case in data["case"]]
    return found


def all_figures():
    return [f for _, cases in topics().values() for case in cases for f in case.each_figure()]
