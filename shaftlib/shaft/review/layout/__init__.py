"""Could it be made and put together? What cannot exist is fatal, and what is unwise is not."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from shaftlib.base import units
from shaftlib.base.units import LENGTH, Quantity
from shaftlib.shaft.review.mounting import Mounting
from shaftlib.shaft.review.stops import Push

from .assembly import Assembly
from .holding import Holding
from .metal import Metal


@dataclass(frozen=True)
class LayoutFinding:
    """Something amiss in the geometry. Its text gives the place and the cure."""

    x: Quantity
    text: str
    fatal: bool  # it cannot exist, so the review fails
    _claim: str = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def summary(self) -> str:
        """Return what is wrong, without the figures and the cure."""
        return f"the {self._claim}"


def layout_of(
    mounting: Mounting, pushes: Sequence[Push], thrust: float
) -> tuple[tuple[LayoutFinding, ...], list[str]]:
    """Return the findings, the fatal ones first and then from the left, and some cautions."""
    metal, system = Metal(mounting), mounting.model.system
    flaws = dict.fromkeys(
        [*metal.flaws(), *Assembly(mounting).flaws(), *Holding(mounting).flaws(pushes, thrust)]
    )
    ordered = sorted(flaws, key=lambda flaw: (not flaw.fatal, flaw.x))
    return tuple(
        LayoutFinding(units.quantity(x, LENGTH, system), f"The {claim}. {cure}", fatal, claim)
        for x, claim, cure, fatal in ordered
    ), metal.cautions
