"""The S-N line: the strength for a number of cycles, and the life at a stress."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pint

from .. import units
from ..conventions import Convention, convention_named
from ..errors import InputError, caution, quoted
from ..keywords import public
from ..materials import Material, strengths
from ..names import choose
from ..notation import Value, as_text, beside
from ..reading import doubts
from ..units import ANGLE, STRESS, Floats, Given, Quantity
from ..working import Result, Step, Working, remarks
from .criteria import FATIGUE, FRACTURE_EXCESS, criterion_named, static_strength
from .endurance import polynomial, polynomial_formula, specimen_limit

LOW_CYCLE = (
    "The S-N line starts at 1000 cycles. Below that, a straight line up to Sut at one cycle is "
    "used; it is only a rough guide, because the part yields."
)
YIELDS = (
    "The peak stress is above Sy, so the part yields on the first cycle. The life is that against "
    "fatigue alone, and assumes that it stays elastic."
)


def strength_fraction(Sut: float, rules: Convention, axial: bool, cautions: list[str]) -> float:
    """Return f, the fraction of Sut that a specimen stands for a thousand cycles."""
    fit, MPa = rules.fraction, Sut / 1e6
    low, high = fit["range"]
    if MPa < low:
        return fit["below"]["axial" if axial else "bending"]
    if MPa > high:
        cautions.append(
            f"The fraction f is fitted up to Sut = {high} MPa, "
            f"and Sut = {beside(MPa, high, 4)} MPa; f = {fit['beyond']} is used, to be safe."
        )
        return fit["beyond"]
    if "coefficients" in fit:
        return polynomial(fit["coefficients"], MPa)
    # The line from the fracture strength at one reversal to Se′ at two million.
    fracture = Sut + FRACTURE_EXCESS
    return fracture / Sut * 2e3 ** (-math.log10(fracture / specimen_limit(Sut)) / math.log10(2e6))


@dataclass(frozen=True)
class SNLine(Result):
    """The line Sf = a N^b from f Sut at a thousand cycles to Se at a million."""

    a: Quantity
    b: float
    f: float
    Se: Quantity
    Sut: Quantity
    convention: str
    cautions: tuple[str, ...]
    _f_given: bool = field(repr=False)

    def working(self) -> Working:
        rules = convention_named(self.convention)
        values: dict[str, Value] = {"f": self.f, "Sut": self.Sut, "Se": self.Se}
        steps = [
            *self._fraction_steps(rules),
            Step("Coefficient", "a", self.a, "(f * Sut)**2 / Se", values),
            Step("Exponent", "b", self.b, "-(1/3) * log10(f * Sut / Se)", values),
        ]
        return Working(f"S-N line ({rules.title})", [*steps, *remarks((), self.cautions)])

    def _fraction_steps(self, rules: Convention) -> list[Step]:
        label, fit, Sut = "Fraction at 1000 cycles", rules.fraction, units.si(self.Sut, STRESS)
        if self._f_given or not fit["range"][0] <= Sut / 1e6 <= fit["range"][1]:
            return [Step(label, "f", self.f, source="given" if self._f_given else rules.title)]
        if "coefficients" in fit:
            formula = polynomial_formula(fit["coefficients"], "Sut")
            return [Step(label, "f", self.f, formula, {"Sut": Sut / 1e6}, "Sut in MPa")]
        stresses = {"Sut": Sut, "Delta_S": FRACTURE_EXCESS, "sigma_f": Sut + FRACTURE_EXCESS}
        stresses["Se_prime"] = specimen_limit(Sut)
        system = units.system_of(self.Sut)
        values = {name: units.quantity(x, STRESS, system) for name, x in stresses.items()}
        formula = "sigma_f / Sut * 2000**(-log10(sigma_f / Se_prime) / log10(2e6))"
        return [
            Step("Fracture strength", "sigma_f", values["sigma_f"], "Sut + Delta_S", values),
            Step(label, "f", self.f, formula, values),
        ]


def _low_cycle_slope(line: SNLine) -> float:
    return min(math.log10(line.f) / 3, -1e-12)  # f = 1 would make the line flat


def strength_at(line: SNLine, N: Floats) -> Any:
    """Return the fatigue strength in pascals."""
    a, Se, Sut = (units.si(stress, STRESS) for stress in (line.a, line.Se, line.Sut))
    return np.select([N < 1e3, N < 1e6], [Sut * N ** _low_cycle_slope(line), a * N**line.b], Se)[()]


def life_at(line: SNLine, stress: Floats) -> Any:
    """Return the cycles that a fully reversed stress, in pascals, can be applied."""
    a, Se, Sut = (units.si(stress, STRESS) for stress in (line.a, line.Se, line.Sut))
    knee = line.f * Sut
    high_cycle = (np.clip(stress, Se, knee) / a) ** (1 / line.b)
    low_cycle = (np.clip(stress, knee, Sut) / Sut) ** (1 / _low_cycle_slope(line))
    return np.select(
        [stress <= Se * (1 + 1e-12), stress <= knee * (1 + 1e-12), stress <= Sut * (1 + 1e-12)],
        [np.inf, np.maximum(high_cycle, 1e3), low_cycle],
        0.0,
    )[()]


def strength_step(line: SNLine, N: float, Sf: Quantity) -> Step:
    """Write down the strength at N cycles."""
    formula = "Sut * N**(log10(f) / 3)" if N < 1e3 else "a * N**b" if N < 1e6 else "Se"
    return Step("Fatigue strength", "Sf", Sf, formula, _symbols(line) | {"N": N})


def life_step(line: SNLine, stress: Quantity, N: float) -> Step:
    """Write down the life at a fully reversed stress."""
    if N in (0, math.inf):
        why = f"at or below Se = {as_text(line.Se)}" if N else "fails on the first cycle"
        return Step("Life, cycles", "N", N, source=why)
    formula = "(sigma_rev / a)**(1 / b)" if N >= 1e3 else "(sigma_rev / Sut)**(3 / log10(f))"
    return Step("Life, cycles", "N", N, formula, _symbols(line) | {"sigma_rev": stress})


def _symbols(line: SNLine) -> dict[str, Value]:
    return {name: getattr(line, name) for name in ("a", "b", "f", "Se", "Sut")}


@public
def sn_line(
    material: Material,
    Se: Given,
    f: float | None = None,
    convention: str = "shigley11",
    *,
    loading: str = "bending",
) -> SNLine:
    """Return the S-N line of a steel part, which shows its working."""
    rules, (Sut, _) = convention_named(convention), strengths(material)
    limit = units.si(Se, STRESS, "Se", "positive")
    axial = choose(loading, rules.load, "loading") == "axial"
    cautions: list[str] = []
    if f is None:
        fraction = strength_fraction(Sut, rules, axial, cautions)
    elif (fraction := units.number(f, "f", "positive")) > 1:
        raise InputError(f"f = {quoted(f)} is a fraction of Sut, so it must be at most 1.")
    system = units.system_of(Se)
    if limit >= fraction * Sut:
        knee = as_text(units.quantity(fraction * Sut, STRESS, system))
        raise InputError(
            f"Se = {quoted(Se)} must be below the 1000-cycle strength, f Sut = {knee}."
        )
    return SNLine(
        a=units.quantity((fraction * Sut) ** 2 / limit, STRESS, system),
        b=-math.log10(fraction * Sut / limit) / 3,
        f=fraction,
        Se=units.quantity(limit, STRESS, system),
        Sut=units.quantity(Sut, STRESS, system),
        convention=rules.name,
        cautions=tuple(map(caution, cautions)),
        _f_given=f is not None,
    )


def read_cycles(cycles: Any) -> Any:
    """Return a number of cycles. Infinite life is allowed, and is a million on the line."""
    if isinstance(cycles, str):
        cycles = cycles.strip().removesuffix("cycles")
        for sentence in doubts(f"{cycles[:50].strip()} cycles"):
            caution(sentence)
    elif isinstance(cycles, pint.Quantity) and units.is_angle(cycles):
        cycles = units.si_array(cycles, ANGLE, "cycles") / math.tau  # a speed times a time
    elif isinstance(cycles, list | tuple):
        cycles = [1e6 if isinstance(N, float) and math.inf == N else N for N in cycles]
    elif isinstance(cycles, float | np.ndarray) and np.asarray(cycles).dtype.kind == "f":
        cycles = np.where(np.isposinf(cycles), 1e6, cycles)[()]
    return units.number_array(cycles, "cycles", least=1)


@public
def fatigue_strength(
    cycles: Floats,
    material: Material,
    Se: Given,
    f: float | None = None,
    convention: str = "shigley11",
    *,
    loading: str = "bending",
) -> Quantity:
    """Return the fully reversed stress that lasts a number of cycles: Se from a million on.

    >>> steel = Material(Sut="400 MPa", Sy="220 MPa")
    >>> print(fatigue_strength([1e3, 1e6], steel, Se="150 MPa"))
    [360 150] MPa
    """
    line, N = sn_line(material, Se, f, convention, loading=loading), read_cycles(cycles)
    if np.any(N < 1e3):
        caution(LOW_CYCLE)
    return units.quantity(strength_at(line, N), STRESS, units.system_of(Se))


@public
def reversed_stress(
    stress: Given, mean: Given, material: Material, criterion: str = "goodman"
) -> Quantity:
    """Return the fully reversed stress that does the same damage as an amplitude with a mean.

    A compressive mean is given no credit. If the mean alone fails the part, this is infinite.
    """
    rule = FATIGUE[criterion_named(criterion, fatigue_only=True)]
    sigma_a = units.si_array(stress, STRESS, "stress", "non-negative")
    sigma_m = np.maximum(units.si_array(mean, STRESS, "mean"), 0)
    units.check_shapes(stress=sigma_a, mean=sigma_m)
    equivalent = rule.reversed_stress(sigma_a, sigma_m, static_strength(rule, *strengths(material)))
    return units.quantity(equivalent, STRESS, units.system_of(stress, mean))


@public
def life(
    stress: Given,
    material: Material,
    Se: Given,
    f: float | None = None,
    convention: str = "shigley11",
    *,
    mean: Given = 0,
    criterion: str = "goodman",
    loading: str = "bending",
) -> Floats:
    """Return the cycles to failure at a stress amplitude: infinite up to Se, and 0 above Sut.

    It warns if the amplitude and the mean together pass Sy.

    >>> steel = Material(Sut="400 MPa", Sy="370 MPa")
    >>> round(life("360 MPa", steel, Se="150 MPa")), life("140 MPa", steel, Se="150 MPa")
    (1000, inf)
    """
    line = sn_line(material, Se, f, convention, loading=loading)
    equivalent = reversed_stress(stress, mean, material, criterion).m_as("Pa")
    sigma_a, sigma_m = units.si_array(stress, STRESS), units.si_array(mean, STRESS)
    N = life_under(line, equivalent, sigma_a + np.maximum(sigma_m, 0))
    for sentence in life_cautions(N, sigma_a + np.abs(sigma_m), strengths(material)[1]):
        caution(sentence)
    return N if np.ndim(N) else float(N)


def life_cautions(N: Floats, peak: Floats, Sy: float) -> list[str]:
    """Return why a life cannot be taken as it stands. The low-cycle caution covers its own."""
    yields = np.any((peak > Sy * (1 + 1e-9)) & (N >= 1e3))
    return [LOW_CYCLE] * bool(np.any(N < 1e3)) + [YIELDS] * bool(yields)


def life_under(line: SNLine, equivalent: Floats, peak: Floats) -> Any:
    """Return the life with a mean stress. SWT and Morrow alone would let the peak pass Sut."""
    broken = peak > units.si(line.Sut, STRESS) * (1 + 1e-12)
    return np.where(broken, 0.0, life_at(line, equivalent))[()]
