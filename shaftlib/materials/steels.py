"""A steel as formulas see it, and the table of steels."""

from functools import cache
from typing import Any, NamedTuple

from shaftlib.base.floats import Floats, largest
from shaftlib.base.tables import table


class Steel(NamedTuple):
    """A material in SI base units."""

    Sut: float
    Sy: float
    E: float
    density: float
    poisson: float
    expansion: float
    name: str = ""
    source: str = "given"
    cautions: tuple[str, ...] = ()


@cache
def groups() -> dict[str, dict[str, Any]]:
    """Return each tabulated steel's group, with a grade's hot-rolled and cold-drawn together."""
    found = {name: group for group in table("steels")["group"] for name in group["steels"]}
    return dict(sorted(found.items(), key=lambda item: ("QT" in item[0], item[0][:4])))


def tabulated_sizes(steel: Steel) -> dict[str, Any] | None:
    """Return the table's group for a steel that has its strengths from there."""
    group = groups().get(steel.name) if isinstance(steel.name, str) else None
    return group if group and steel.source == group["source"] else None


def size_cautions(steel: Steel, d: Floats) -> list[str]:
    """Return the caution that a tabulated steel deserves in a bar of d metres, if any."""
    group = tabulated_sizes(steel)
    if not group or largest(d) * 1e3 <= group["far_beyond"] * (1 + 1e-9):
        return []
    return [
        f"The strengths of {steel.name} are those of {group['sizes']}, and do not hold above "
        f"about {group['far_beyond']:.0f} mm ({group['far_beyond'] / 25.4:.0f} in): "
        f"{group['reason']}. So this errs on the unsafe side. Give your own bar's Sut and Sy."
    ]
