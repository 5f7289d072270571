"""The bearings of the tables, in SI base units."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from shaftlib.base.tables import table

from .bearings import BALL, Running

_SMALL_BORES = {10: 0, 12: 1, 15: 2, 17: 3}  # from 20 mm up, a model's last two digits are bore/5


class Listed(NamedTuple):
    """One row of the catalogue. A corner or a shoulder that is not known is 0."""

    model: str
    kind: str
    series: str
    bore: float
    outside: float
    width: float
    C10: float
    C0: float
    corner: float
    shoulder: float
    source: str
    doubt: str

    def serves(self, running: Running, revolutions: float) -> bool:
        lasts = running.revolutions(self.C10, self.C0) >= revolutions * (1 - 1e-9)
        return lasts and running.stands(self.C0, self.bore)


@cache
def listed() -> dict[str, Listed]:
    """Return every bearing by its model, each series in order of bore."""
    found, fillets = {}, dict[tuple[str, int], list[float]]()
    for series in table("bearings")["series"]:
        for bore, outside, width, C10, C0, *own in series["rows"]:
            corner, shoulder = fillets.setdefault((series["name"], bore), own or [0, 0])
            model = f"{series['prefix']}{_SMALL_BORES.get(bore, bore // 5):02}"
            found[model] = Listed(
                model, series["kind"], series["name"], bore / 1e3, outside / 1e3, width / 1e3,
                C10 * 1e3, C0 * 1e3, corner / 1e3, shoulder / 1e3, series["source"],
                series.get("doubts", {}).get(str(bore), ""),
            )  # fmt: skip
    return found


@cache
def series_of(kind: str, series: str) -> tuple[Listed, ...]:
    return tuple(row for row in listed().values() if (row.kind, row.series) == (kind, series))


def with_bore(d: float) -> Iterator[Listed]:
    """Yield the bearings that fit a seat, the balls before the rollers and the lighter first."""
    return (row for row in listed().values() if abs(row.bore / d - 1) < 1e-3)


def corners(d: float) -> tuple[float, float]:
    """Return the fillets that a light and a medium ball bearing of bore d clear.

    Beyond the tables, our own rule is that the corner grows in step with the bore.
    """
    both = [series_of(BALL, name) for name in ("02", "03")]
    light, medium = (next((r for r in rows if d <= r.bore * 1.001), rows[-1]) for rows in both)
    grown = max(d / both[1][-1].bore, 1)
    return light.corner * grown, medium.corner * grown
