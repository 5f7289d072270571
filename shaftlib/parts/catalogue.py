"""The catalogue of ball and cylindrical roller bearings, and the names of their kinds."""

import re
from dataclasses import dataclass, field
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.tables import table
from shaftlib.base.units import FORCE, LENGTH, Quantity
from shaftlib.base.working import Item, Note, Result, Table, Working, remarks

from .formulas.bearings import BALL, PAIRED, ROLLER
from .formulas.catalogue import Listed, listed, series_of

_NAMES = [*table("stiffness")["bearing"], *table("stiffness")["like"]]
_KINDS = {f"{kind} bearing": kind for kind in _NAMES} | {
    "angular contact": "angular-contact ball",
    "ball": BALL,
    "deep groove": BALL,
    "tapered": "tapered roller",
    "taper roller": "tapered roller",
    "cylindrical": ROLLER,
    "self-aligning": "self-aligning ball",
}
# A maker's name may lead, and the letters for seals, cage and clearance may follow.
_MODEL = re.compile(r"(?:[A-Z]{3,10} )?(?:6|(N(?:UP|U|J)?) ?)([23][0-9]{2})(?:(?![0-9])[-\w/. ]*)?")
_HEADER = ["Model", "Bore", "Outside", "Width", "Fillet", "Shoulder", "C10", "C0"]


def kind_named(value: Any, name: str = "kind") -> str:
    """Return the kind of bearing that a typed name means."""
    return choose(value, _NAMES, name, _KINDS)


def rated_kind(value: Any) -> str:
    """Return the same, for a calculation that must rate the bearing."""
    kind = ROLLER if value in ("roller", "rollers") else kind_named(value)
    if kind in PAIRED:
        raise InputError(
            f"kind = {quoted(value)} cannot be rated here: the radial load on each of a pair makes "
            "thrust on the other. Use its maker's method."
        )
    return kind


def model_named(value: Any, name: str = "model") -> Listed:
    """Return the row of the catalogue that a typed model means."""
    typed = str(value).strip().upper() if isinstance(value, str | int) else ""
    found = _MODEL.fullmatch(typed[:60])
    special = re.search(r"[-/][0-9.]+(?![0-9A-Z])", typed)  # as in 6203/12, which has another bore
    if found and not special and (row := listed().get(("NU" if found[1] else "6") + found[2])):
        return row
    ends = (series_of(series["kind"], series["name"]) for series in table("bearings")["series"])
    spans = ", ".join(f"{rows[0].model} to {rows[-1].model}" for rows in ends)
    raise InputError(
        f"{name} = {quoted(value)} is not in the catalogue, which has {spans}. For another "
        "bearing, give its kind, and if it is a deep-groove ball or a cylindrical roller its C10 "
        "and C0."
    )


def series_named(kind: Any, series: Any) -> tuple[Listed, ...]:
    """Return the rows of one series."""
    aliases = {"2": "02", "light": "02", "3": "03", "medium": "03"}
    name = choose(str(series) if type(series) is int else series, ("02", "03"), "series", aliases)
    if rows := series_of(rated_kind(kind), name):
        return rows
    raise InputError(f'kind = {quoted(kind)} has no catalogue, as "{BALL}" and "{ROLLER}" have.')


@dataclass(frozen=True)
class CatalogueBearing(Result):
    """A bearing of the tables. `corner` is the largest fillet that it clears, and `shoulder` the
    least diameter for it to stand against; for the largest rollers they are None.
    """

    model: str
    kind: str
    bore: Quantity
    outside: Quantity
    width: Quantity
    corner: Quantity | None
    shoulder: Quantity | None
    C10: Quantity
    C0: Quantity
    _row: Listed = field(repr=False)

    def _cells(self) -> list[Any]:
        sizes = self.bore, self.outside, self.width, self.corner or "", self.shoulder or ""
        return [self.model, *sizes, self.C10, self.C0]

    def working(self) -> Working:
        row = self._row
        borrowed = " Its fillet and shoulder are a ball bearing's of that size."
        note = Note(f"From {row.source}." + borrowed * (row.kind == ROLLER and row.corner > 0))
        items: list[Item] = [
            Table(_HEADER, [self._cells()]),
            note,
            *remarks((), filter(None, [row.doubt])),
        ]
        return Working(f"{row.kind.capitalize()} bearing {row.model}", items)


def as_listed(row: Listed, system: System) -> dict[str, Any]:
    """Return the fields of a CatalogueBearing. Its sizes are metric in either system."""
    fields: dict[str, Any] = {"model": row.model, "kind": row.kind, "_row": row}
    for name in ("bore", "outside", "width", "corner", "shoulder"):
        fields[name] = units.quantity(x, LENGTH, "SI") if (x := getattr(row, name)) else None
    return fields | {name: rating(getattr(row, name), system) for name in ("C10", "C0")}


def rating(force: float, system: System) -> Quantity:
    """Return a load rating in the unit that catalogues use."""
    shown = units.quantity(force, FORCE, system)
    return shown.to("kN") if system == "SI" else shown


@public
def catalogue_bearing(model: str) -> CatalogueBearing:
    """Return a bearing's sizes and ratings.

    >>> bearing = catalogue_bearing("6206-2RS")
    >>> print(bearing.bore, bearing.width, bearing.C10)
    30 mm 16 mm 19.5 kN
    """
    row = model_named(model)
    cautioned(filter(None, [row.doubt]))
    return CatalogueBearing(**as_listed(row, "SI"))


@public
def bearing_catalogue(kind: str = BALL, series: str = "02") -> Table:
    """Return the light ("02") or the medium ("03") series of a kind of bearing, as a table."""
    bearings = (CatalogueBearing(**as_listed(row, "SI")) for row in series_named(kind, series))
    return Table(_HEADER, [bearing._cells() for bearing in bearings])  # noqa: SLF001
