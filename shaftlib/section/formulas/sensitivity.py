"""From the static factors to the fatigue factors, through Neuber's notch sensitivity."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shaftlib.base.floats import INCH, KPSI, least_that, polynomial
from shaftlib.materials.conventions import convention_named

from .concentration import BLUNTEST, power_law
from .notches import Shape, StepShape


def neuber_constant(Sut: float, load: str, convention: str) -> float:
    """Return √a in √m, for "bending" or "torsion". Beyond its range it errs on the safe side."""
    neuber = convention_named(convention).neuber
    fit = neuber[load]
    low, high = fit["range"]
    if Sut > high * 1e6:
        return 0.0
    kpsi = max(Sut, low * 1e6) / KPSI
    if "coefficients" in fit:
        root = polynomial(fit["coefficients"], kpsi)
    else:
        root = float(np.interp(kpsi + fit["shift"], neuber["Sut"], neuber["sqrt_a"]))
    return root * math.sqrt(INCH)


def stress_of(load: str) -> str:
    """Return the load whose sensitivity applies. Tension has that of bending."""
    return "torsion" if load == "torsion" else "bending"


def largest_radius(convention: str) -> float:
    """Return the radius at which the charts of q end. A blunter notch takes its q there."""
    return convention_named(convention).neuber["largest_radius"] / 1e3


def sensitivity(sqrt_a: float, r: float) -> float:
    """Return Neuber's q."""
    return 1 / (1 + sqrt_a / math.sqrt(r))


def fatigue_factor(Kt: float, q: float) -> float:
    """Return Kf: the material feels only the share q of what the notch adds."""
    return 1 + q * (Kt - 1)


def worst_radius(Kf: Callable[[float], float], r: float, largest: float) -> float:
    """Return the radius, from r up to the largest, at which Kf is greatest. It is usually r.

    As r shrinks, Neuber's q falls with √r, and a fitted Kt rises only with about the fourth root.
    So Kf has one peak, below which the two would make a sharper corner seem milder.
    """

    def rises(r: float) -> bool:
        return Kf(r * (1 + 1e-6)) > Kf(r)

    if r >= largest or not rises(r):
        return r
    return least_that(lambda blunter: not rises(blunter), r, largest, 1e-6)


class Factors(NamedTuple):
    """A notch's factors under one kind of load."""

    Kt: float
    q: float
    Kf: float
    sqrt_a: float | None = None  # if q is Neuber's
    r: float = 0.0  # the radius that q belongs to, which may lie beyond its charts
    peak: float = 0.0  # the blunter radius whose Kf is kept, if there is one


def factors(notch: Shape, load: str, Sut: float, d: float, bore: float, convention: str) -> Factors:
    """Return Kt, q and Kf for one kind of load. What the user gave is used as it is."""
    Kt, q, Kf = getattr(notch, load)
    if load == "axial" and not (Kt or Kf or notch.fits_tension()):
        return factors(notch, "bending", Sut, d, bore, convention)
    if Kf:
        Kt = Kt or Kf
        return Factors(Kt, (Kf - 1) / (Kt - 1) if Kt > 1 else 1.0, Kf)
    fitted = Kt is None
    Kt, r = (
        (notch.static(load, d, bore), notch.fitted_radius(d)) if fitted else (Kt, notch.radius(d))
    )
    if q is not None or not r:
        q = 1.0 if q is None else q
        return Factors(Kt, q, fatigue_factor(Kt, q))
    sqrt_a, largest = neuber_constant(Sut, stress_of(load), convention), largest_radius(convention)
    q, peak = sensitivity(sqrt_a, min(r, largest)), 0.0
    if fitted and isinstance(notch, StepShape):
        D_over_d = notch.D.at(d) / d

        def blunter(r: float) -> float:
            Kt = power_law(notch.title, load, D_over_d, r / d)
            return fatigue_factor(Kt, sensitivity(sqrt_a, r))

        if (worst := worst_radius(blunter, r, min(BLUNTEST * d, largest))) > r:
            q, peak = (blunter(worst) - 1) / (Kt - 1), worst
    return Factors(Kt, q, fatigue_factor(Kt, q), sqrt_a, r, peak)


class Notched(NamedTuple):
    """A notch at a diameter, in a steel, with its factors."""

    notch: Shape
    Sut: float
    d: float
    bore: float
    convention: str
    bending: Factors
    torsion: Factors
    axial: Factors | None


def notched(
    notch: Shape, Sut: float, d: float, bore: float, convention: str, axial: bool = False
) -> Notched:
    """Return a notch's factors in bending and in torsion, and in tension if they are asked for."""
    bending = factors(notch, "bending", Sut, d, bore, convention)
    torsion = factors(notch, "torsion", Sut, d, bore, convention)
    tension = factors(notch, "axial", Sut, d, bore, convention) if axial else None
    return Notched(notch, Sut, d, bore, convention, bending, torsion, tension)
