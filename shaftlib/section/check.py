"""Checking one section of known diameter: fatigue, first-cycle yield and life."""

import math
from dataclasses import dataclass, field

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.units import LENGTH, STRESS, Given, Quantity
from shaftlib.base.working import Result, Working
from shaftlib.materials.material import Material, read_steel
from shaftlib.materials.steels import size_cautions

from .endurance import Endurance, as_endurance, read_service
from .equations import check_loads, criterion_named, read_section
from .formulas.check import Checked, Duty, checked
from .life import check_line, read_cycles, read_fraction
from .loads import Loads, read_loads
from .notches import Notch, check_room, read_notch
from .sensitivity import NotchFactors, as_factors
from .working.check import check_working, line_cautions, verdict
from .working.life import life_cautions


@dataclass(frozen=True)
class SectionCheck(Result):
    """How safe one section is. Stresses are von Mises stresses, with the notch factors in."""

    n: float  # against fatigue
    n_yield: float  # against yield on the first cycle
    life: float  # cycles
    Se: Quantity
    Sf: Quantity  # the strength that n rests on: Se, unless a finite life was asked for
    Kf: float
    Kfs: float
    sigma_a: Quantity
    sigma_m: Quantity
    sigma_max: Quantity
    d: Quantity
    bore: Quantity
    criterion: str
    convention: str
    cycles: float | None
    endurance: Endurance
    factors: NotchFactors
    cautions: tuple[str, ...]
    _at: Checked = field(repr=False)
    _system: System = field(repr=False)

    def summary(self) -> str:
        """Return the verdict in one sentence."""
        return verdict(self.n, self.n_yield, self.life)

    def working(self) -> Working:
        factors = [self.endurance.working()]
        if any(K and K.Kt != 1 for K in (self._at.K.bending, self._at.K.torsion, self._at.K.axial)):
            factors.append(self.factors.working())
        shown = self.endurance.cautions + self.factors.cautions
        own = [sentence for sentence in self.cautions if sentence not in shown]
        return check_working(self._at, self.life, self._system, factors, own)


def as_check(at: Checked, system: System) -> SectionCheck:
    """Return a checked section as a result."""
    duty, stress = at.duty, at.stresses()
    endurance = as_endurance(duty.steel, at.d, duty.service, at.k, system)
    check_line(at.line, endurance.Se, system)
    factors, life = as_factors(at.K, system), float(at.line.life(stress.reversed, stress.peak))
    own = life_cautions(min(life, duty.cycles or math.inf), stress.peak, duty.steel.Sy)
    # The bar is as thick as the notch's larger diameter.
    own += size_cautions(duty.steel, duty.notch.outside(at.d))
    cautions = [*endurance.cautions, *factors.cautions, *line_cautions(at), *own]
    return SectionCheck(
        n=at.n,
        n_yield=at.n_yield,
        life=life,
        Se=endurance.Se,
        Sf=units.quantity(at.fatigue.Se, STRESS, system),
        Kf=factors.Kf,
        Kfs=factors.Kfs,
        sigma_a=units.quantity(stress.alternating, STRESS, system),
        sigma_m=units.quantity(stress.mean, STRESS, system),
        sigma_max=units.quantity(stress.peak, STRESS, system),
        d=units.quantity(at.d, LENGTH, system),
        bore=units.quantity(at.bore, LENGTH, system),
        criterion=duty.criterion,
        convention=duty.service.convention,
        cycles=duty.cycles,
        endurance=endurance,
        factors=factors,
        cautions=tuple(dict.fromkeys(cautions)),
        _at=at,
        _system=system,
    )


def read_duty(
    loads: Loads, material: Material, notch: Notch | None, criterion: str, finish: str,
    reliability: float | str, convention: str, cycles: float | None, *,
    temperature: Given | None = None, f: float | None = None, ka: float | None = None,
    kb: float | None = None, kc: float | None = None, kd: float | None = None,
    ke: float | None = None, Se: Given | None = None,
) -> Duty:  # fmt: skip
    """Check the arguments that checking a section and sizing one share."""
    name, steel = criterion_named(criterion, fatigue_only=True), read_steel(material)
    Ma, Mm, Ta, Tm, Fa, Fm = (units.single(x, key) for key, x in read_loads(loads).items())
    check_loads(name, Mm, Ta, Fa)
    loading = "axial" if (Fa or Fm) and not (Ma or Mm or Ta or Tm) else "combined"
    N = None if cycles is None else units.single(read_cycles(cycles), "cycles")
    marin = {"ka": ka, "kb": kb, "kc": kc, "kd": kd, "ke": ke}
    service = read_service(convention, finish, reliability, loading, temperature, **marin)
    if Se is not None:
        limit = units.si(Se, STRESS, "Se", "positive")
        unused = [key for key, x in {"temperature": temperature, **marin}.items() if x is not None]
        unused += ["finish"] * (service.finish != "machined") + ["reliability"] * (service.R != 0.5)
        if unused:
            raise InputError(
                f"Se and {unused[0]} are both given, but Se already includes every Marin factor. "
                "Leave one of them out."
            )
        if limit > steel.Sut:
            raise InputError(f"Se = {quoted(Se)} is above Sut = {quoted(material.Sut)}.")
        service = service._replace(Se=limit)
    return Duty(
        Ma, Mm, Ta, Tm, steel, read_notch(notch), name, service, N, read_fraction(f), Fa, Fm
    )


@public
def check_section(
    loads: Loads,
    material: Material,
    notch: Notch | None,
    d: Given,
    criterion: str = "goodman",
    finish: str = "machined",
    reliability: float | str = 0.5,
    convention: str = "shigley11",
    cycles: float | None = None,
    *,
    bore: Given | None = None,
    temperature: Given | None = None,
    f: float | None = None,
    ka: float | None = None,
    kb: float | None = None,
    kc: float | None = None,
    kd: float | None = None,
    ke: float | None = None,
    Se: Given | None = None,
) -> SectionCheck:
    """Check a section of diameter d, for infinite life or for a number of cycles.

    `notch` is None for a plain section. The temperature acts on the endurance limit only.
    Under axial load alone, that limit is the axial one.
    Where a problem gives `Se`, give that, and it takes the place of all Marin's factors.

    >>> from shaftlib import Keyseat, material
    >>> loads = Loads(Ma="1459 lbf*in", Tm="2532 lbf*in")
    >>> print(check_section(loads, material("1020 CD", "US"), Keyseat(), d="1.75 in").summary())
    Fatigue n = 2.74, first-cycle yield n = 5.07; the life is infinite.
    """
    duty = read_duty(
        loads, material, notch, criterion, finish, reliability, convention, cycles,
        temperature=temperature, f=f, ka=ka, kb=kb, kc=kc, kd=kd, ke=ke, Se=Se,
    )  # fmt: skip
    outside, inside, system = read_section(d, bore)
    check_room(notch, duty.notch, outside, d)
    check = as_check(checked(duty, outside, inside), system)
    cautioned(check.cautions)
    return check
