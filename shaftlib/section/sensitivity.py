"""The fatigue factors of a notch."""

from dataclasses import dataclass, field

from shaftlib.base.errors import cautioned
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.units import Given
from shaftlib.base.working import Result, Working
from shaftlib.materials.conventions import convention_named
from shaftlib.materials.material import Material, read_steel

from .equations import read_section
from .formulas.sensitivity import Factors, Notched, factors, notched
from .notches import Notch, check_room, read_notch
from .working.notches import notch_cautions, notch_notes, notch_working


@dataclass(frozen=True)
class NotchFactors(Result):
    """A notch's factors in bending (Kt, q, Kf), torsion (Kts, qs, Kfs) and tension (Kta, Kfa)."""

    Kt: float
    Kts: float
    q: float
    qs: float
    Kf: float
    Kfs: float
    convention: str
    notes: tuple[str, ...]
    cautions: tuple[str, ...]
    _at: Notched = field(repr=False, compare=False)
    _system: System = field(repr=False)

    @property
    def Kta(self) -> float:
        """The static factor in tension."""
        return self._tension().Kt

    @property
    def Kfa(self) -> float:
        """The fatigue factor in tension."""
        return self._tension().Kf

    def _tension(self) -> Factors:
        at = self._at
        return at.axial or factors(at.notch, "axial", at.Sut, at.d, at.bore, at.convention)

    def working(self) -> Working:
        return notch_working(self._at, self._system, self.cautions)


def as_factors(at: Notched, system: System) -> NotchFactors:
    """Return a notch's factors as a result."""
    K, Ks = at.bending, at.torsion
    words = tuple(notch_notes(at, system)), tuple(notch_cautions(at))
    return NotchFactors(K.Kt, Ks.Kt, K.q, Ks.q, K.Kf, Ks.Kf, at.convention, *words, at, system)


@public
def notch_factors(
    notch: Notch | None,
    material: Material,
    d: Given,
    convention: str = "shigley11",
    *,
    bore: Given | None = None,
    axial: bool = False,
) -> NotchFactors:
    """Return the factors of a notch whose small, or root, diameter is d.

    With `axial`, the working and the cautions cover tension too.

    >>> from shaftlib import Keyseat, material
    >>> factors = notch_factors(Keyseat(), material("1018 CD"), d="50 mm")
    >>> print(f"{factors.q:.2f} {factors.Kf:.2f} {factors.Kfs:.2f}")
    0.66 1.75 2.44
    """
    rules, steel, shape = convention_named(convention), read_steel(material), read_notch(notch)
    outside, inside, system = read_section(d, bore)
    check_room(notch, shape, outside, d)
    Sut = steel.in_bar(shape.outside(outside)).Sut
    found = as_factors(notched(shape, Sut, outside, inside, rules.name, axial), system)
    cautioned(found.cautions)
    return found
