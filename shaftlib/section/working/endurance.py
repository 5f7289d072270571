"""Marin's equation as a hand calculation."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from shaftlib.base.floats import System
from shaftlib.base.notation import Value, as_text, beside, figure, unit_word
from shaftlib.base.units import LENGTH, STRESS, TEMPERATURE, Quantity, quantity
from shaftlib.base.working import Step, Working, remarks
from shaftlib.materials.conventions import convention_named
from shaftlib.section.formulas.endurance import (
    SPECIMEN_CAP,
    Marin,
    Service,
    celsius,
    fit_temperature,
    size_fit,
    standard_score,
    surface_fit,
)

_Written: TypeAlias = tuple[str, dict[str, Value], str]  # a step's formula, inputs and source


def temperature_span(convention: str) -> str:
    """Say where the temperature factor holds."""
    low, high = convention_named(convention).temperature["range"]
    return f"The temperature factor is fitted from {low} to {high} °C"


def endurance_cautions(d: float | None, service: Service, k: Marin) -> Iterator[str]:
    """Yield what was done where a factor's fit does not reach."""
    rules = convention_named(service.convention)
    if d and not (service.Se or service.kb) and service.loading != "axial":
        mm, (low, high) = d * 1e3, rules.size["range"]
        if not low * (1 - 1e-12) <= mm <= high * (1 + 1e-12):
            side, edge = ("up to", high) if mm > high else ("from", low)
            yield (
                f"The size factor is fitted {side} {edge} mm, "
                f"and d = {beside(mm, edge, 4)} mm; kb = {figure(k.kb, 3)} is used, to be safe."
            )
    if service.T and not service.kd:
        T, (low, high) = celsius(service.T), rules.temperature["range"]
        span = temperature_span(service.convention)
        if low > T:
            yield f"{span}; at {beside(T, low, 4)} °C kd = 1 is used. Check for brittleness."
        elif high < T:
            yield (
                f"{span}; at {beside(T, high, 4)} °C it is extended to kd = {figure(k.kd, 3)}. "
                "Check for creep."
            )


def endurance_working(
    Sut: float, d: float | None, service: Service, k: Marin, system: System, cautions: Sequence[str]
) -> Working:
    """Write down each factor, and their product."""
    title = f"Endurance limit ({convention_named(service.convention).title})"
    Se, Se_prime, strength = (quantity(S, STRESS, system) for S in (k.Se, k.Se_prime, Sut))
    if service.Se:
        given = Step("Endurance limit", "Se", Se, source="given")
        return Working(title, [given, *remarks((), cautions)])
    if 0.5 * Sut <= SPECIMEN_CAP:
        steps = [Step("Specimen", "Se_prime", Se_prime, "0.5 * Sut", {"Sut": strength})]
    else:
        steps = [Step("Specimen", "Se_prime", Se_prime, source="the most for any steel")]
    z = standard_score(service.R)
    factors: dict[str, tuple[str, _Written]] = {
        "ka": ("Surface", _surface(Sut, strength, service, k.ka)),
        "kb": ("Size", _size(d, service, k.kb, system)),
        "kc": ("Load", ("", {}, service.loading)),
        "kd": ("Temperature", _temperature(service, k.kd, system)),
        "ke": ("Reliability", ("1 - 0.08 * z" if z else "", {"z": z}, f"{100 * service.R:.10g} %")),
    }
    for name, (label, found) in factors.items():
        written = ("", {}, "given") if getattr(service, name) else found
        steps.append(Step(label, name, getattr(k, name), *written))
    values = {step.symbol: step.value for step in steps}
    product = Step("Endurance limit", "Se", Se, " * ".join([*factors, "Se_prime"]), values, "Marin")
    return Working(title, [*steps, product, *remarks((), cautions)])


def _surface(Sut: float, shown: Quantity, service: Service, ka: float) -> _Written:
    if ka == 1:
        return "", {}, f"{service.finish}; never above 1"
    a, b = surface_fit(service.finish, service.convention)
    return _power_law(a, b, "Sut", shown, Sut / 1e6, f"{service.finish}; ")


def _size(d: float | None, service: Service, kb: float, system: System) -> _Written:
    if d is None or service.loading == "axial":
        return "", {}, "no size effect in axial load"
    (a, b), shown = size_fit(d, service.convention), quantity(d, LENGTH, system)
    if b == 0 or kb != a * (d * 1e3) ** b:
        return "", {}, f"d = {as_text(shown)}"
    return _power_law(a, b, "d", shown, d * 1e3)


def _temperature(service: Service, kd: float, system: System) -> _Written:
    if service.T is None:
        return "", {}, "room temperature"
    if kd == 1:
        return "", {}, as_text(quantity(service.T, TEMPERATURE, system))
    fit = convention_named(service.convention).temperature
    x = f"(T - {fit['start']})" if fit["start"] else "T"
    T = fit_temperature(service.T, service.convention)
    return polynomial_formula(fit["coefficients"], x), {"T": T}, f"T in °{fit['unit'][-1]}"


def _power_law(
    a: float, b: float, name: str, x: Quantity, x_fit: float, lead: str = ""
) -> _Written:
    """Write a x^b with x in the reader's unit, converting the coefficient from the fit's."""
    a *= (x_fit / x.magnitude) ** b
    return f"{a:.4g} * {name}**{b}", {name: x.magnitude}, f"{lead}{name} in {unit_word(x)}"


def polynomial_formula(coefficients: Sequence[float], x: str) -> str:
    """Return c0 + c1 x + c2 x² + … as the working prints it."""
    powers = ["", f" * {x}", *(f" * {x}**{i}" for i in range(2, len(coefficients)))]
    terms = (f"{c:.4g}{power}" for c, power in zip(coefficients, powers, strict=True))
    return " + ".join(terms).replace("+ -", "- ")
