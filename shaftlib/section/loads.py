"""The bending moment and torque at one section."""

from dataclasses import dataclass

from shaftlib.base import units
from shaftlib.base.floats import Floats, System
from shaftlib.base.keywords import public
from shaftlib.base.units import MOMENT, TORQUE, Given, Quantity
from shaftlib.base.working import Result, Step, Working


@public
@dataclass(frozen=True, init=False)
class Loads(Result):
    """Alternating (a) and mean (m) parts of the bending moment M and the torque T.

    An alternating part is an amplitude, half the range. The sign of a mean part is ignored,
    since one side or the other of a round section always takes it the worse way.

    >>> print(Loads(Ma="620 lbf*in", Tm="80 lbf*ft").Mm)
    0 lbf·in
    """

    Ma: Quantity
    Mm: Quantity
    Ta: Quantity
    Tm: Quantity

    def __init__(self, Ma: Given = 0, Mm: Given = 0, Ta: Given = 0, Tm: Given = 0) -> None:
        parts = {
            "Ma": units.read(Ma, MOMENT, "Ma", "non-negative"),
            "Mm": units.read(Mm, MOMENT, "Mm"),
            "Ta": units.read(Ta, TORQUE, "Ta", "non-negative"),
            "Tm": units.read(Tm, TORQUE, "Tm"),
        }
        units.check_shapes(**{name: part.magnitude for name, part in parts.items()})
        zero = units.quantity(0.0, MOMENT, units.system_of(*parts.values()))
        for name, given in zip(parts, (Ma, Mm, Ta, Tm), strict=True):
            vars(self)[name] = zero if isinstance(given, int | float) else parts[name]

    @property
    def system(self) -> System:
        """The system of units that the loads were typed in."""
        return units.system_of(self.Ma, self.Tm, self.Mm, self.Ta)

    def working(self) -> Working:
        return Working(
            "Loads at the section",
            [
                Step("Alternating moment", "Ma", self.Ma),
                Step("Mean moment", "Mm", self.Mm),
                Step("Alternating torque", "Ta", self.Ta),
                Step("Mean torque", "Tm", self.Tm),
            ],
        )


def moments(loads: Loads) -> list[Floats]:
    """Return Ma, Mm, Ta and Tm in N·m."""
    units.expect(loads, Loads, "loads", 'Loads(Ma="70 N*m", Tm="35 N*m")')
    return [units.si_unchecked(part) for part in (loads.Ma, loads.Mm, loads.Ta, loads.Tm)]
