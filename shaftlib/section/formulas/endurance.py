"""The endurance limit of a real part: the specimen's, times Marin's factors."""

from statistics import NormalDist
from typing import NamedTuple

from shaftlib.base.floats import polynomial
from shaftlib.materials.conventions import convention_named

SPECIMEN_CAP = 700e6  # Pa: stronger steels gain no more endurance
_NORMAL = NormalDist()


def specimen_limit(Sut: float) -> float:
    """Return Se′, the endurance limit of a polished rotating-beam specimen of steel."""
    return min(0.5 * Sut, SPECIMEN_CAP)


def surface_fit(finish: str, convention: str) -> tuple[float, float]:
    """Return the a and b of ka = a Sut^b, for Sut in MPa."""
    a, b = convention_named(convention).surface[finish]
    return a, b


def surface_factor(Sut: float, finish: str, convention: str) -> float:
    """Return ka. No finish improves on a polished one, so it is at most 1."""
    a, b = surface_fit(finish, convention)
    return min(a * (Sut / 1e6) ** b, 1.0)


def size_fit(d: float, convention: str) -> tuple[float, float]:
    """Return the a and b of kb = a d^b, for d in mm, that hold at a diameter of d metres."""
    bands = convention_named(convention).size["bands"]
    _, a, b = next((band for band in bands if d * 1e3 <= band[0] * (1 + 1e-12)), bands[-1])
    return a, b


def size_factor(d: float, convention: str) -> float:
    """Return kb for a rotating round bar. Outside the fit's range it errs on the safe side."""
    fit, mm = convention_named(convention).size, d * 1e3
    (a, b), (low, high) = size_fit(d, convention), fit["range"]
    kb = a * max(mm, low) ** b
    return min(kb, fit["beyond"]) if mm > high * (1 + 1e-12) else kb


def celsius(T: float) -> float:
    """Return kelvin as °C, rounded so that a temperature typed at a fit's end stays inside it."""
    return round(T - 273.15, 9)


def fit_temperature(T: float, convention: str) -> float:
    """Return kelvin in the unit of the convention's fit, °C or °F."""
    fahrenheit = convention_named(convention).temperature["unit"] == "degF"
    return 1.8 * celsius(T) + 32 if fahrenheit else celsius(T)


def temperature_factor(T: float, convention: str) -> float:
    """Return kd at a temperature in kelvin."""
    fit = convention_named(convention).temperature
    above_start = fit_temperature(T, convention) - fit["start"]
    if above_start <= 0 or celsius(T) < fit["range"][0]:
        return 1.0
    return polynomial(fit["coefficients"], above_start)


def standard_score(R: float) -> float:
    """Return z, the number of standard deviations that a reliability R asks for."""
    return _NORMAL.inv_cdf(R)


def reliability_factor(R: float) -> float:
    """Return ke = 1 − 0.08 z: endurance limits scatter with a standard deviation of 8 %."""
    return 1 - 0.08 * standard_score(R)


class Service(NamedTuple):
    """All that an endurance limit depends on, but for the steel and the diameter."""

    convention: str
    finish: str
    R: float  # the reliability
    loading: str = "combined"  # von Mises stresses already weigh torsion against bending
    T: float | None = None  # None is room temperature
    # What a problem gives outright.
    ka: float | None = None
    kb: float | None = None
    kc: float | None = None
    kd: float | None = None
    ke: float | None = None
    Se: float | None = None


class Marin(NamedTuple):
    """Marin's equation, with every factor found."""

    Se: float
    Se_prime: float
    ka: float = 1.0
    kb: float = 1.0
    kc: float = 1.0
    kd: float = 1.0
    ke: float = 1.0


def marin(Sut: float, d: float | None, service: Service) -> Marin:
    """Return the endurance limit. Under axial load, or with no d, size has no effect."""
    convention, T = service.convention, service.T
    if service.Se:
        return Marin(service.Se, service.Se)
    ka = service.ka or surface_factor(Sut, service.finish, convention)
    kb = service.kb or (size_factor(d, convention) if d and service.loading != "axial" else 1.0)
    kc = service.kc or convention_named(convention).load[service.loading]
    kd = service.kd or (temperature_factor(T, convention) if T else 1.0)
    ke = service.ke or reliability_factor(service.R)
    Se_prime = specimen_limit(Sut)
    return Marin(ka * kb * kc * kd * ke * Se_prime, Se_prime, ka, kb, kc, kd, ke)
