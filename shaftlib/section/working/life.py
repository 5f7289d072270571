"""The S-N line as a hand calculation."""

import math
from collections.abc import Sequence

from shaftlib.base.floats import Floats, System, some
from shaftlib.base.notation import Value, as_text, beside
from shaftlib.base.units import STRESS, quantity
from shaftlib.base.working import Step, Working, remarks
from shaftlib.materials.conventions import convention_named
from shaftlib.section.formulas.criteria import FRACTURE_EXCESS
from shaftlib.section.formulas.endurance import specimen_limit
from shaftlib.section.formulas.life import Line

from .endurance import polynomial_formula

LOW_CYCLE = (
    "The S-N line starts at 1000 cycles. Below that, a straight line up to Sut at one cycle is "
    "used; it is only a rough guide, because the part yields."
)
YIELDS = (
    "The peak stress is above Sy, so the part yields on the first cycle. The life is that against "
    "fatigue alone, and assumes that it stays elastic."
)


def fraction_cautions(Sut: float, convention: str) -> list[str]:
    """Return what was done if the fit of f does not reach."""
    fit = convention_named(convention).fraction
    if Sut / 1e6 <= (high := fit["range"][1]):
        return []
    return [
        f"The fraction f is fitted up to Sut = {high} MPa, "
        f"and Sut = {beside(Sut / 1e6, high, 4)} MPa; f = {fit['beyond']} is used, to be safe."
    ]


def life_cautions(N: Floats, peak: Floats, Sy: float) -> list[str]:
    """Return why a life cannot be taken as it stands. The low-cycle caution covers its own."""
    return [LOW_CYCLE] * some(N < 1e3) + [YIELDS] * some((peak > Sy * (1 + 1e-9)) & (N >= 1e3))


def _symbols(line: Line, system: System) -> dict[str, Value]:
    stresses = {name: quantity(getattr(line, name), STRESS, system) for name in ("a", "Se", "Sut")}
    return {"b": line.b, "f": line.f, **stresses}


def line_working(
    line: Line, convention: str, f_given: bool, system: System, cautions: Sequence[str]
) -> Working:
    """Write down f, a and b."""
    rules, values = convention_named(convention), _symbols(line, system)
    label, fit, Sut = "Fraction at 1000 cycles", rules.fraction, line.Sut
    if f_given or not fit["range"][0] <= Sut / 1e6 <= fit["range"][1]:
        steps = [Step(label, "f", line.f, source="given" if f_given else rules.title)]
    elif "coefficients" in fit:
        formula = polynomial_formula(fit["coefficients"], "Sut")
        steps = [Step(label, "f", line.f, formula, {"Sut": Sut / 1e6}, "Sut in MPa")]
    else:
        stresses = {"Delta_S": FRACTURE_EXCESS, "sigma_f": Sut + FRACTURE_EXCESS}
        stresses["Se_prime"] = specimen_limit(Sut)
        values |= {name: quantity(x, STRESS, system) for name, x in stresses.items()}
        formula = "sigma_f / Sut * 2000**(-log10(sigma_f / Se_prime) / log10(2e6))"
        steps = [
            Step("Fracture strength", "sigma_f", values["sigma_f"], "Sut + Delta_S", values),
            Step(label, "f", line.f, formula, values),
        ]
    steps.append(Step("Coefficient", "a", values["a"], "(f * Sut)**2 / Se", values))
    steps.append(Step("Exponent", "b", line.b, "-(1/3) * log10(f * Sut / Se)", values))
    return Working(f"S-N line ({rules.title})", [*steps, *remarks((), cautions)])


def strength_step(line: Line, N: float, system: System) -> Step:
    """Write down the strength at N cycles."""
    formula = "Sut * N**(log10(f) / 3)" if N < 1e3 else "a * N**b" if N < 1e6 else "Se"
    Sf = quantity(line.strength(N), STRESS, system)
    return Step("Fatigue strength", "Sf", Sf, formula, _symbols(line, system) | {"N": N})


def life_step(line: Line, stress: float, N: float, system: System) -> Step:
    """Write down the life at a fully reversed stress."""
    values = _symbols(line, system) | {"sigma_rev": quantity(stress, STRESS, system)}
    if N in (0, math.inf):
        why = f"at or below Se = {as_text(values['Se'])}" if N else "fails on the first cycle"
        return Step("Life, cycles", "N", N, source=why)
    formula = "(sigma_rev / a)**(1 / b)" if N >= 1e3 else "(sigma_rev / Sut)**(3 / log10(f))"
    return Step("Life, cycles", "N", N, formula, values)
