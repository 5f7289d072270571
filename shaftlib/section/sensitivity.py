"""From the static factors to the fatigue factors, through Neuber's notch sensitivity."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from .. import units
from ..conventions import Convention, convention_named
from ..errors import InputError, caution, quoted
from ..keywords import public
from ..materials import Material, strengths
from ..notation import as_text, beside, figure, unit_word
from ..units import LENGTH, STRESS, Given, System
from ..working import Result, Step, Working, remarks
from .concentration import BLUNTEST
from .endurance import polynomial
from .equations import read_section
from .notches import Notch, read_notch

_KPSI, _INCH = units.si("1 kpsi", STRESS), units.si("1 in", LENGTH)
_HELD = (
    "At so sharp a corner the fits would make it seem milder than a blunter one, so q is raised."
)


def neuber_constant(Sut: float, load: str, rules: Convention, cautions: list[str]) -> float:
    """Return √a in √m, for "bending" or "torsion"."""
    fit = rules.neuber[load]
    low, high = (MPa * 1e6 for MPa in fit["range"])
    if not low <= Sut <= high:
        instead = "q = 1" if Sut > high else f"its value at {figure(low / 1e6)} MPa"
        given = beside(Sut / 1e6, (high if Sut > high else low) / 1e6, 4)
        cautions.append(
            f"Neuber's constant for {load} is known for Sut from {figure(low / 1e6)} to "
            f"{figure(high / 1e6)} MPa ({low / _KPSI:.0f} to {high / _KPSI:.0f} kpsi); "
            f"at {given} MPa {instead} is used, to be safe."
        )
    if Sut > high:
        return 0.0
    kpsi = max(Sut, low) / _KPSI
    if "coefficients" in fit:
        root = polynomial(fit["coefficients"], kpsi)
    else:
        root = float(np.interp(kpsi + fit["shift"], rules.neuber["Sut"], rules.neuber["sqrt_a"]))
    return root * math.sqrt(_INCH)


def sensitivity(sqrt_a: float, r: float) -> float:
    """Return Neuber's q."""
    return 1 / (1 + sqrt_a / math.sqrt(r))


def fatigue_factor(Kt: float, q: float) -> float:
    """Return Kf: the material feels only the share q of what the notch adds."""
    return 1 + q * (Kt - 1)


def worst_radius(Kt: Callable[[float], float], sqrt_a: float, r: float, largest: float) -> float:
    """Return the radius, from r up to the largest, at which Kf is greatest. It is usually r.

    As r shrinks, Neuber's q falls with √r, and a fitted Kt rises only with about the fourth root.
    So Kf has one peak, below which the two would make a sharper corner seem milder.
    """

    def rises(r: float) -> bool:
        here, beyond = (fatigue_factor(Kt(x), sensitivity(sqrt_a, x)) for x in (r, r * (1 + 1e-6)))
        return beyond > here

    low, high = r, largest
    if r >= largest or not rises(r):
        return r
    while high > low * (1 + 1e-6):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if rises(middle) else (low, middle)
    return high


@dataclass(frozen=True)
class NotchFactors(Result):
    """A notch's factors in bending (Kt, q, Kf) and in torsion (Kts, qs, Kfs)."""

    Kt: float
    Kts: float
    q: float
    qs: float
    Kf: float
    Kfs: float
    convention: str
    notes: tuple[str, ...]
    cautions: tuple[str, ...]
    _title: str = field(repr=False)
    _sources: dict[str, str] = field(repr=False, compare=False)  # empty where Kf stands in
    _neuber: dict[str, tuple[float, float]] = field(repr=False, compare=False)  # √a and r
    _system: System = field(repr=False)

    def working(self) -> Working:
        rules = convention_named(self.convention)
        unit = units.quantity(1.0, LENGTH, self._system)
        steps = []
        for load, s in (("Bending", ""), ("Torsion", "s")):
            Kt, q, Kf = (name + s for name in ("Kt", "q", "Kf"))
            values = {name: getattr(self, name) for name in (Kt, q, Kf)}
            if self._sources[Kt]:
                steps.append(Step(f"{load}, static", Kt, values[Kt], source=self._sources[Kt]))
            if not self._sources[q]:
                steps.append(Step(f"{load}, fatigue", Kf, values[Kf], source="given"))
                continue
            if q in self._neuber:
                sqrt_a, r = self._neuber[q]
                values |= {"sqrt_a": sqrt_a * math.sqrt(unit.magnitude), "r": r * unit.magnitude}
                formula = "1 / (1 + sqrt_a / sqrt(r))"
                source = f"Neuber; √a from Sut; a and r in {unit_word(unit)}"
            else:
                formula, source = "", self._sources[q]
            steps.append(Step("Sensitivity", q, values[q], formula, values, source))
            steps.append(Step(f"{load}, fatigue", Kf, values[Kf], f"1 + {q} * ({Kt} - 1)", values))
        title = f"Fatigue factors of the {self._title} ({rules.title})"
        return Working(title, [*steps, *remarks(self.notes, self.cautions)])


@public
def notch_factors(
    notch: Notch | None,
    material: Material,
    d: Given,
    convention: str = "shigley11",
    *,
    bore: Given | None = None,
) -> NotchFactors:
    """Return the factors of a notch whose small, or root, diameter is d.

    >>> from shaftlib import Keyseat, material
    >>> factors = notch_factors(Keyseat(), material("1018 CD"), d="50 mm")
    >>> print(f"{factors.q:.2f} {factors.Kf:.2f} {factors.Kfs:.2f}")
    0.66 1.75 2.44
    """
    rules, (Sut, _), notch = convention_named(convention), strengths(material), read_notch(notch)
    outside = units.si(d, LENGTH, "d", "positive")
    inside = units.si(0 if bore is None else bore, LENGTH, "bore")
    read_section(d, bore)
    smallest, largest = notch._span()
    if not smallest * (1 + 1e-9) < outside < largest * (1 - 1e-9):
        raise InputError(notch._misfit(f"d = {quoted(d)}"))

    system, notes, cautions = units.system_of(d), list[str](), list[str]()
    values, sources, neuber = dict[str, float](), dict[str, str](), {}
    largest_radius = rules.neuber["largest_radius"] / 1e3

    def shown(r: float) -> str:
        return as_text(units.quantity(r, LENGTH, system), 3)

    for load, s in (("bending", ""), ("torsion", "s")):
        Kt, q, Kf = (getattr(notch, name + s) for name in ("Kt", "q", "Kf"))
        r, blunter, from_Kt, from_q = notch._radius(outside), None, "given", "given"
        if Kf:
            from_Kt, from_q = ("given" if Kt else ""), ""
            Kt = Kt or Kf
            q = (Kf - 1) / (Kt - 1) if Kt > 1 else 1.0
        elif Kt is None:
            Kt, from_Kt = notch._static("Kt" + s, outside, inside, cautions)
            r, blunter = notch._fitted_radius(outside), notch._blunter("Kt" + s, outside)
        if q is None and not r:
            q, from_q = 1.0, "no radius known: fully sensitive"
        elif q is None:
            if not math.isclose(r, notch._radius(outside)):
                notes.append(
                    f"Kt and Kts do not follow this {notch.title}'s radius, so neither may q: it "
                    f"is taken at r = {shown(r)}. For your own radius, give its Kt and Kts."
                )
            if r > largest_radius:
                notes.append(
                    f"The charts of q end at r = {shown(largest_radius)}; q is taken there."
                )
                r, blunter = largest_radius, None
            sqrt_a = neuber_constant(Sut, load, rules, cautions)
            top = min(BLUNTEST * outside, largest_radius)
            if blunter and (worst := worst_radius(blunter, sqrt_a, r, top)) > r:
                q = sensitivity(sqrt_a, worst) * (blunter(worst) - 1) / (Kt - 1)
                from_q = f"keeps Kf{s} at its peak, which is at r = {shown(worst)}"
                notes.append(_HELD)
            else:
                q, neuber["q" + s] = sensitivity(sqrt_a, r), (sqrt_a, r)
        values |= {"Kt" + s: Kt, "q" + s: q, "Kf" + s: Kf or fatigue_factor(Kt, q)}
        sources |= {"Kt" + s: from_Kt, "q" + s: from_q}
    if rules.static_mean_factors and "" in (sources["Kt"], sources["Kts"]):
        notes.append("Where only a fatigue factor is given, it stands for the static one too.")
    fitted = not {sources["Kt"], sources["Kts"]} <= {"given", ""}
    if inside and fitted and notch.title not in ("notch", "cross hole"):
        notes.append("Kt and Kts are those of a solid shaft; a thin wall changes them.")
    return NotchFactors(
        **values,
        convention=rules.name,
        notes=tuple(dict.fromkeys(notes)),
        cautions=tuple(map(caution, dict.fromkeys(cautions))),
        _title=notch.title,
        _sources=sources,
        _neuber=neuber,
        _system=system,
    )
