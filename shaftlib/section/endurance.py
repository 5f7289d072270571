"""The endurance limit of a real part."""

from dataclasses import dataclass, field

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import beside
from shaftlib.base.units import STRESS, TEMPERATURE, Given, Quantity
from shaftlib.base.working import Note, Result, Working
from shaftlib.materials.conventions import convention_named
from shaftlib.materials.material import Material, read_steel
from shaftlib.materials.steels import Steel, size_cautions, size_notes, unsized_cautions

from .formulas.endurance import Marin, Service, celsius, marin
from .working.endurance import endurance_cautions, endurance_working, temperature_span

_HOTTEST = 600  # °C, the end of Shigley's test data
_FINISHES = {"cold-drawn": "machined", "CD": "machined", "HR": "hot-rolled", "forged": "as-forged"}


@dataclass(frozen=True)
class Endurance(Result):
    """An endurance limit Se, with the five Marin factors ka to ke under their plain names."""

    Se: Quantity
    Se_prime: Quantity
    surface: float
    size: float
    load: float
    temperature: float
    reliability: float
    convention: str
    cautions: tuple[str, ...]
    _of: tuple[Steel, float | None, Service, Marin, System] = field(repr=False)

    def working(self) -> Working:
        steel = self._of[0]
        shown = endurance_working(steel.Sut, *self._of[1:], self.cautions)
        return Working(shown.title, [*map(Note, size_notes(steel)), *shown.items])


def as_endurance(
    steel: Steel, d: float | None, service: Service, k: Marin, system: System
) -> Endurance:
    """Return Marin's equation as a result."""
    cautions = [
        *(size_cautions(steel, d) if d else unsized_cautions(steel)),
        *endurance_cautions(d, service, k),
    ]
    Se, Se_prime = units.quantity(k.Se, STRESS, system), units.quantity(k.Se_prime, STRESS, system)
    return Endurance(
        Se, Se_prime, k.ka, k.kb, k.kc, k.kd, k.ke, service.convention, tuple(cautions),
        (steel, d, service, k, system),
    )  # fmt: skip


def read_reliability(reliability: float | str, name: str = "reliability") -> float:
    """Return a reliability, typed as 0.9, 90 or "90 %", as a fraction."""
    R = units.number(reliability, name)
    R = R / 100 if R >= 50 and "%" not in str(reliability) else R
    if not 0.5 <= R < 1:
        raise InputError(
            f"{name} = {quoted(reliability)} must be at least 50 % and below 100 %, "
            'such as 0.9 or "90 %".'
        )
    return R


def finish_named(finish: object) -> str:
    """Return the surface finish that a typed name means."""
    return choose(finish, convention_named("shigley11").surface, "finish", _FINISHES)


def read_service(
    convention: str,
    finish: str,
    reliability: float | str,
    loading: str = "combined",
    temperature: Given | None = None,
    **factors: float | None,
) -> Service:
    """Check what an endurance limit depends on. `factors` are any of ka to ke that are given."""
    rules = convention_named(convention)
    finish, loading = finish_named(finish), choose(loading, rules.load, "loading")
    R = read_reliability(reliability)
    T = None if temperature is None else units.si(temperature, TEMPERATURE, "temperature")
    if T is not None and T <= 0:
        raise InputError(f"temperature = {quoted(temperature)} is not above absolute zero.")
    given = {name: _read_factor(k, name) for name, k in factors.items() if k is not None}
    if T and "kd" not in given and celsius(T) > _HOTTEST:
        degrees = beside(celsius(T), _HOTTEST, 4)
        raise InputError(f"temperature = {degrees} °C is too hot. {temperature_span(rules.name)}.")
    return Service(rules.name, finish, R, loading, T, **given)


def _read_factor(k: float, name: str) -> float:
    factor = units.number(k, name, "positive")
    if factor > 1.5:
        raise InputError(f"{name} = {quoted(k)} is too large: a Marin factor is about 1 or less.")
    return factor


@public
def endurance_limit(
    material: Material,
    d: Given | None = None,
    finish: str = "machined",
    reliability: float | str = 0.5,
    loading: str = "bending",
    temperature: Given | None = None,
    convention: str = "shigley11",
    *,
    ka: float | None = None,
    kb: float | None = None,
    kc: float | None = None,
    kd: float | None = None,
    ke: float | None = None,
) -> Endurance:
    """Return the endurance limit of a rotating steel shaft. Any factor may be given outright.

    `loading` is "bending", "axial", "torsion", or "combined" for von Mises stresses. For a bar
    that is not round or does not rotate, give the equivalent diameter as d.

    >>> limit = endurance_limit(Material(Sut="560 MPa", Sy="420 MPa"), d="57 mm")
    >>> print(f"{limit.surface:.2f}, {limit.size:.2f}, {limit.Se:.0f}")
    0.77, 0.80, 173 MPa
    """
    steel = read_steel(material)
    service = read_service(
        convention, finish, reliability, loading, temperature, ka=ka, kb=kb, kc=kc, kd=kd, ke=ke
    )
    if d is None and kb is None and service.loading != "axial":
        raise InputError('d is needed for the size factor, such as d="25 mm"; or give kb.')
    size, system = (None, units.system_of(material.Sut)) if d is None else units.size(d)
    steel = steel.in_bar(size or 0.0)
    limit = as_endurance(steel, size, service, marin(steel.Sut, size, service), system)
    cautioned(limit.cautions)
    return limit
