"""The endurance limit of a real part: the specimen's, times Marin's factors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from statistics import NormalDist

from .. import units
from ..conventions import Convention, convention_named
from ..errors import InputError, caution, quoted
from ..keywords import public
from ..materials import Material, size_cautions, strengths
from ..names import choose
from ..notation import Value, as_text, beside, figure, unit_word
from ..units import LENGTH, STRESS, TEMPERATURE, Given, Quantity, System
from ..working import Result, Step, Working, remarks

SPECIMEN_CAP = 700e6  # Pa: stronger steels gain no more endurance

_FINISHES = {"cold-drawn": "machined", "CD": "machined", "HR": "hot-rolled", "forged": "as-forged"}


def specimen_limit(Sut: float) -> float:
    """Return Se′, the endurance limit of a polished rotating-beam specimen of steel."""
    return min(0.5 * Sut, SPECIMEN_CAP)


def polynomial(coefficients: Sequence[float], x: float) -> float:
    """Return c0 + c1 x + c2 x² + …"""
    return sum(c * x**power for power, c in enumerate(coefficients))


def polynomial_formula(coefficients: Sequence[float], x: str) -> str:
    """Return the same polynomial as the working prints it."""
    powers = ["", f" * {x}", *(f" * {x}**{i}" for i in range(2, len(coefficients)))]
    terms = (f"{c:.4g}{power}" for c, power in zip(coefficients, powers, strict=True))
    return " + ".join(terms).replace("+ -", "- ")


def surface_factor(Sut: float, finish: str, rules: Convention) -> float:
    """Return ka = a Sut^b. No finish improves on a polished one, so it is at most 1."""
    a, b = rules.surface[finish]
    return min(a * (Sut / 1e6) ** b, 1.0)


def _size_band(mm: float, rules: Convention) -> Sequence[float]:
    bands = rules.size["bands"]
    return next((band for band in bands if mm <= band[0] * (1 + 1e-12)), bands[-1])[1:]


def size_factor(d: float, rules: Convention, cautions: list[str]) -> float:
    """Return kb = a d^b for a rotating round bar."""
    mm, (low, high) = d * 1e3, rules.size["range"]
    a, b = _size_band(mm, rules)
    kb = a * max(mm, low) ** b
    if not low * (1 - 1e-12) <= mm <= high * (1 + 1e-12):
        kb = min(kb, rules.size["beyond"]) if mm > high else kb
        side, edge = ("up to", high) if mm > high else ("from", low)
        cautions.append(
            f"The size factor is fitted {side} {edge} mm, "
            f"and d = {beside(mm, edge, 4)} mm; kb = {figure(kb, 3)} is used, to be safe."
        )
    return kb


def _fit_temperature(T: float, rules: Convention) -> float:
    """Return a temperature in the unit of the convention's fit."""
    system: System = "US" if rules.temperature["unit"] == "degF" else "SI"
    return units.quantity(T, TEMPERATURE, system).magnitude


def temperature_factor(T: float, rules: Convention, cautions: list[str]) -> float:
    """Return kd at a temperature in kelvin."""
    fit, celsius = rules.temperature, round(T - 273.15, 9)
    low, high = fit["range"]
    above_start = _fit_temperature(T, rules) - fit["start"]
    kd = polynomial(fit["coefficients"], above_start) if above_start > 0 else 1.0
    span = f"The temperature factor is fitted from {low} to {high} °C"
    if celsius < low:
        kd = 1.0
        cautions.append(
            f"{span}; at {beside(celsius, low, 4)} °C kd = 1 is used. Check for brittleness."
        )
    elif celsius > 600:  # the end of Shigley's test data
        raise InputError(f"temperature = {beside(celsius, 600, 4)} °C is too hot. {span}.")
    elif celsius > high:
        cautions.append(
            f"{span}; at {beside(celsius, high, 4)} °C it is extended to kd = {figure(kd, 3)}. "
            "Check for creep."
        )
    return kd


def read_reliability(reliability: float | str) -> float:
    """Return a reliability, typed as 0.9, 90 or "90 %", as a fraction."""
    R = units.number(reliability, "reliability")
    R = R / 100 if R >= 50 and "%" not in str(reliability) else R
    if not 0.5 <= R < 1:
        raise InputError(
            f"reliability = {quoted(reliability)} must be at least 50 % and below 100 %, "
            'such as 0.9 or "90 %".'
        )
    return R


def reliability_factor(R: float) -> float:
    """Return ke = 1 − 0.08 z: endurance limits scatter with a standard deviation of 8 %."""
    return 1 - 0.08 * NormalDist().inv_cdf(R)


def finish_named(finish: object) -> str:
    """Return the surface finish that a typed name means."""
    return choose(finish, convention_named("shigley11").surface, "finish", _FINISHES)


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
    _Sut: float = field(repr=False)
    _d: float | None = field(repr=False)
    _T: float | None = field(repr=False)
    _R: float = field(repr=False)
    _finish: str = field(repr=False)
    _loading: str = field(repr=False)
    _given: frozenset[str] = field(repr=False)

    def working(self) -> Working:
        rules, system = convention_named(self.convention), units.system_of(self.Se)
        title = f"Endurance limit ({rules.title})"
        if "Se" in self._given:
            given = Step("Endurance limit", "Se", self.Se, source="given")
            return Working(title, [given, *remarks((), self.cautions)])
        factors = {
            "ka": ("Surface", self.surface, self._surface),
            "kb": ("Size", self.size, self._size),
            "kc": ("Load", self.load, lambda *_: ("", {}, self._loading)),
            "kd": ("Temperature", self.temperature, self._temperature),
            "ke": ("Reliability", self.reliability, self._reliability),
        }
        Sut = units.quantity(self._Sut, STRESS, system)
        if 0.5 * self._Sut <= SPECIMEN_CAP:
            steps = [Step("Specimen", "Se_prime", self.Se_prime, "0.5 * Sut", {"Sut": Sut})]
        else:
            steps = [Step("Specimen", "Se_prime", self.Se_prime, source="the most for any steel")]
        for name, (label, k, how) in factors.items():
            written = ("", {}, "given") if name in self._given else how(rules, system)
            steps.append(Step(label, name, k, *written))
        product = " * ".join([*factors, "Se_prime"])
        values = {step.symbol: step.value for step in steps}
        steps.append(Step("Endurance limit", "Se", self.Se, product, values, "Marin"))
        return Working(title, [*steps, *remarks((), self.cautions)])

    def _surface(self, rules: Convention, system: System) -> "_Written":
        if self.surface == 1:
            return "", {}, f"{self._finish}; never above 1"
        Sut = units.quantity(self._Sut, STRESS, system)
        a, b = rules.surface[self._finish]
        return _power_law(a, b, "Sut", Sut, self._Sut / 1e6, f"{self._finish}; ")

    def _size(self, rules: Convention, system: System) -> "_Written":
        if self._d is None:
            return "", {}, "no size effect in axial load"
        d, mm = units.quantity(self._d, LENGTH, system), self._d * 1e3
        a, b = _size_band(mm, rules)
        if b == 0 or self.size != a * mm**b:
            return "", {}, f"d = {as_text(d)}"
        return _power_law(a, b, "d", d, mm)

    def _temperature(self, rules: Convention, system: System) -> "_Written":
        if self._T is None:
            return "", {}, "room temperature"
        if self.temperature == 1:
            return "", {}, as_text(units.quantity(self._T, TEMPERATURE, system))
        fit = rules.temperature
        formula = polynomial_formula(
            fit["coefficients"], f"(T - {fit['start']})" if fit["start"] else "T"
        )
        return formula, {"T": _fit_temperature(self._T, rules)}, f"T in °{fit['unit'][-1]}"

    def _reliability(self, rules: Convention, system: System) -> "_Written":
        z = NormalDist().inv_cdf(self._R)
        return "1 - 0.08 * z" if z else "", {"z": z}, f"{100 * self._R:.10g} %"


_Written = tuple[str, dict[str, Value], str]  # a step's formula, inputs and source


def _power_law(
    a: float, b: float, name: str, x: Quantity, x_fit: float, lead: str = ""
) -> _Written:
    """Write a x^b with x in the reader's unit, converting the coefficient from the fit's."""
    a *= (x_fit / x.magnitude) ** b
    return f"{a:.4g} * {name}**{b}", {name: x.magnitude}, f"{lead}{name} in {unit_word(x)}"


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
    rules, (Sut, _) = convention_named(convention), strengths(material)
    finish, loading = finish_named(finish), choose(loading, rules.load, "loading")
    R = read_reliability(reliability)
    size = None if d is None else units.si(d, LENGTH, "d", "positive")
    T = None if temperature is None else units.si(temperature, TEMPERATURE, "temperature")
    if T is not None and T <= 0:
        raise InputError(f"temperature = {quoted(temperature)} is not above absolute zero.")
    if loading == "axial":
        size = None
    elif size is None and kb is None:
        raise InputError('d is needed for the size factor, such as d="25 mm"; or give kb.')

    cautions = [] if d is None else size_cautions(material, units.si(d, LENGTH))
    marin: dict[str, Callable[[], float]] = {
        "ka": lambda: surface_factor(Sut, finish, rules),
        "kb": lambda: 1.0 if size is None else size_factor(size, rules, cautions),
        "kc": lambda: rules.load[loading],
        "kd": lambda: 1.0 if T is None else temperature_factor(T, rules, cautions),
        "ke": lambda: reliability_factor(R),
    }
    given = {
        name: _given_factor(k, name)
        for name, k in zip(marin, (ka, kb, kc, kd, ke), strict=True)
        if k is not None
    }
    ka, kb, kc, kd, ke = (given.get(name) or rule() for name, rule in marin.items())
    Se = ka * kb * kc * kd * ke * specimen_limit(Sut)

    system = units.system_of(d, material.Sut)
    return Endurance(
        Se=units.quantity(Se, STRESS, system),
        Se_prime=units.quantity(specimen_limit(Sut), STRESS, system),
        surface=ka,
        size=kb,
        load=kc,
        temperature=kd,
        reliability=ke,
        convention=rules.name,
        cautions=tuple(map(caution, cautions)),
        _Sut=Sut,
        _d=size,
        _T=T,
        _R=R,
        _finish=finish,
        _loading=loading,
        _given=frozenset(given),
    )


def given_limit(
    Se: Given, material: Material, d: Given, finish: str, reliability: float | str,
    convention: str, **others: object,
) -> Endurance:  # fmt: skip
    """Return an endurance limit that a problem gives outright, with every factor as 1."""
    limit = units.quantity(units.si(Se, STRESS, "Se", "positive"), STRESS, units.system_of(d))
    unused = [name for name, value in others.items() if value is not None]
    unused += ["finish"] * (finish_named(finish) != "machined")
    unused += ["reliability"] * (read_reliability(reliability) != 0.5)
    if unused:
        raise InputError(
            f"Se and {unused[0]} are both given, but Se already includes every Marin factor. "
            "Leave one of them out."
        )
    if units.si(limit, STRESS) > strengths(material)[0]:
        raise InputError(f"Se = {quoted(Se)} is above Sut = {quoted(material.Sut)}.")
    plain = endurance_limit(material, d, convention=convention, ka=1, kb=1)
    return replace(plain, Se=limit, Se_prime=limit, _given=frozenset({"Se"}))


def _given_factor(k: float, name: str) -> float:
    factor = units.number(k, name, "positive")
    if factor > 1.5:
        raise InputError(f"{name} = {quoted(k)} is too large: a Marin factor is about 1 or less.")
    return factor
