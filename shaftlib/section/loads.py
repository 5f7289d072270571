"""The bending moment, torque and axial force at one section."""

from dataclasses import dataclass

from shaftlib.base import units
from shaftlib.base.floats import Floats, System, some
from shaftlib.base.keywords import public
from shaftlib.base.units import FORCE, MOMENT, TORQUE, Given, Quantity
from shaftlib.base.working import Result, Step, Working

KINDS = {"Ma": MOMENT, "Mm": MOMENT, "Ta": TORQUE, "Tm": TORQUE, "Fa": FORCE, "Fm": FORCE}


@public
@dataclass(frozen=True, init=False)
class Loads(Result):
    """Alternating (a) and mean (m) parts of the bending moment M, torque T and axial force F.

    An alternating part is an amplitude, half the range. The sign of a mean part is ignored,
    since one side or the other of a round section always takes it the worse way. So a steady
    compression, a negative Fm, counts as tension does, which errs safe.

    >>> print(Loads(Ma="620 lbf*in", Tm="80 lbf*ft").Mm)
    0 lbf·in
    """

    Ma: Quantity
    Mm: Quantity
    Ta: Quantity
    Tm: Quantity
    Fa: Quantity
    Fm: Quantity

    def __init__(
        self, Ma: Given = 0, Mm: Given = 0, Ta: Given = 0, Tm: Given = 0, Fa: Given = 0,
        Fm: Given = 0,
    ) -> None:  # fmt: skip
        parts = {
            "Ma": units.read(Ma, MOMENT, "Ma", "non-negative"),
            "Mm": units.read(Mm, MOMENT, "Mm"),
            "Ta": units.read(Ta, TORQUE, "Ta", "non-negative"),
            "Tm": units.read(Tm, TORQUE, "Tm"),
            "Fa": units.read(Fa, FORCE, "Fa", "non-negative"),
            "Fm": units.read(Fm, FORCE, "Fm"),
        }
        units.check_shapes(**{name: part.magnitude for name, part in parts.items()})
        system = units.system_of(*parts.values())
        for name, given in zip(parts, (Ma, Mm, Ta, Tm, Fa, Fm), strict=True):
            bare = isinstance(given, int | float)
            vars(self)[name] = units.quantity(0.0, KINDS[name], system) if bare else parts[name]

    @property
    def system(self) -> System:
        """The system of units that the loads were typed in."""
        return units.system_of(self.Ma, self.Tm, self.Mm, self.Ta, self.Fa, self.Fm)

    def working(self) -> Working:
        steps = [
            Step("Alternating moment", "Ma", self.Ma),
            Step("Mean moment", "Mm", self.Mm),
            Step("Alternating torque", "Ta", self.Ta),
            Step("Mean torque", "Tm", self.Tm),
        ]
        if some(self.Fa.magnitude) or some(self.Fm.magnitude):
            steps.append(Step("Alternating axial force", "Fa", self.Fa))
            steps.append(Step("Mean axial force", "Fm", self.Fm))
        return Working("Loads at the section", steps)


def read_loads(loads: Loads) -> dict[str, Floats]:
    """Return each part by its name, in N·m or N."""
    units.expect(loads, Loads, "loads", 'Loads(Ma="70 N*m", Tm="35 N*m")')
    return {name: units.si_unchecked(getattr(loads, name)) for name in KINDS}
