"""The shaft equations: the safety factor of a diameter, and the diameter for a safety factor."""

from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import Floats, System, in_blocks, largest, some
from shaftlib.base.keywords import passing_on, public
from shaftlib.base.names import choose, plain
from shaftlib.base.units import LENGTH, STRESS, Given, Quantity
from shaftlib.base.working import Working
from shaftlib.materials.material import Material, read_steel
from shaftlib.materials.steels import Steel, size_cautions, unsized_cautions

from .formulas.criteria import FATIGUE, YIELD
from .formulas.equations import Case, axial_factor, yielded_mean_factor
from .loads import Loads, read_loads
from .working.equations import diameter_working, factor_working

_PASSED_ON = ("Se", "Kf", "Kfs", "Kfm", "Kfsm", "criterion", "Kfa", "Kfam", "convention")
_ALIASES = {f"DE-{name}": name for name in (*FATIGUE, "yield")} | {
    "modified Goodman": "goodman",
    "ASME elliptic": "elliptic",
    "DE-ASME elliptic": "elliptic",
    "Smith-Watson-Topper": "swt",
    "ASME B106": "b106",
    "von Mises": "yield",
    "distortion energy": "yield",
    "maximum shear": "yield-mss",
    "max shear": "yield-mss",
    "MSS": "yield-mss",
    "Tresca": "yield-mss",
}


def criterion_named(name: object, fatigue_only: bool = False) -> str:
    """Return the key in FATIGUE or YIELD that a typed name means."""
    if isinstance(name, str) and plain(name[:200]) in ("din", "din743"):
        raise InputError(
            f"criterion = {quoted(name)} is a whole method, and no criterion. In a design, leave "
            "it out and write din743 = true. For one section, call din743(…)."
        )
    known = [*FATIGUE] if fatigue_only else [*FATIGUE, *YIELD]
    return choose(name, known, "criterion", {a: n for a, n in _ALIASES.items() if n in known})


def check_loads(criterion: str, Mm: Floats, Ta: Floats, Fa: Floats) -> None:
    """Refuse loads that a criterion was not made for."""
    if criterion == "b106" and (some(Mm) or some(Ta) or some(Fa)):
        raise InputError(
            'criterion = "b106" is only for reversed bending with steady torque, but Mm, Ta '
            'or Fa is not zero. "elliptic" is the same curve for any loads.'
        )


def _read_case(
    loads: Loads,
    material: Material,
    others: dict[str, Floats],
    Se: Given | None = None,
    Kf: Floats = 1,
    Kfs: Floats = 1,
    Kfm: Floats | None = None,
    Kfsm: Floats | None = None,
    criterion: str = "goodman",
    Kfa: Floats | None = None,
    Kfam: Floats | None = None,
    convention: str = "shigley11",
) -> tuple[Case, Steel]:
    """Check the arguments that both equations share. `others` must match them in shape."""
    name = criterion_named(criterion)
    values: dict[str, Any] = read_loads(loads)
    kc = axial_factor(convention, *(values[key] for key in ("Ma", "Mm", "Ta", "Tm")))
    steel = read_steel(material, arrays=True)
    if Se is None and name in FATIGUE:
        raise InputError(f'Se is needed for the criterion "{name}", such as Se="210 MPa".')
    if Kfa is None:
        Kfa, Kfam = Kf, Kfm if Kfam is None else Kfam
    for key, K, Km in (("Kf", Kf, Kfm), ("Kfs", Kfs, Kfsm), ("Kfa", Kfa, Kfam)):
        values[key] = values[key + "m"] = units.number_array(K, key, least=1)
        if Km is not None:  # local yielding can bring a mean factor below 1
            values[key + "m"] = units.number_array(Km, key + "m", least=0)
    values["Sut"], values["Sy"] = steel.Sut, steel.Sy
    values["Se"] = steel.Sut if Se is None else units.si_array(Se, STRESS, "Se", "positive")
    units.check_shapes(**values, **others)
    if some(values["Se"] > steel.Sut * (1 + 1e-9)):
        raise InputError(f"Se = {quoted(Se)} is above Sut = {quoted(material.Sut)}.")
    check_loads(name, values["Mm"], values["Ta"], values["Fa"])
    if name == "b106":
        values["Kfsm"] = 1.0
    return Case(name, kc=kc, **values), steel


def read_bore(bore: Given | None, bore_ratio: Floats | None) -> tuple[Any, Any]:
    """Return a bore in metres and a bore ratio. At least one of them is zero."""
    if bore is not None and bore_ratio is not None:
        raise InputError("bore and bore_ratio are both given, but only one of them may be.")
    if bore_ratio is None:
        return 0.0 if bore is None else units.si_array(bore, LENGTH, "bore", "non-negative"), 0.0
    ratio = units.number_array(bore_ratio, "bore_ratio", least=0)
    if some(ratio >= 1):
        raise InputError(f"bore_ratio = {quoted(bore_ratio)} is bore/d, so it must be below 1.")
    return 0.0, ratio


def read_section(d: Given, bore: Given | None) -> tuple[float, float, System]:
    """Return one section's diameter and bore in metres, and the system that d was typed in."""
    outside, system = units.size(d)
    inside = units.single(read_bore(bore, None)[0], "bore")
    _check_wall(outside, inside, d, bore)
    return outside, inside, system


def _read_sections(d: Given, bore: Given | None, bore_ratio: Floats | None) -> tuple[Any, Any]:
    """Return the same where either may be an array."""
    outside = units.si_array(d, LENGTH, "d", "positive")
    inside, ratio = read_bore(bore, bore_ratio)
    units.check_shapes(d=outside, bore=inside, bore_ratio=ratio)
    _check_wall(outside, inside, d, bore)
    return outside, ratio * outside if some(ratio) else inside


def _check_wall(outside: Floats, inside: Floats, d: Given, bore: Given | None) -> None:
    if some(inside >= outside):
        raise InputError(f"bore = {quoted(bore)} must be smaller than d = {quoted(d)}.")


@public
def diameter(
    loads: Loads,
    material: Material,
    n: Floats,
    Se: Given | None = None,
    Kf: Floats = 1,
    Kfs: Floats = 1,
    Kfm: Floats | None = None,
    Kfsm: Floats | None = None,
    criterion: str = "goodman",
    *,
    bore: Given | None = None,
    bore_ratio: Floats | None = None,
    Kfa: Floats | None = None,
    Kfam: Floats | None = None,
    convention: str = "shigley11",
) -> Quantity:
    """Return the diameter that gives a safety factor n. Any argument may be an array.

    Kfm and Kfsm act on the mean loads, and default to Kf and Kfs. The two yield criteria need
    no Se. A hollow shaft has either a fixed `bore` or a `bore_ratio`, which is bore/d.

    Kfa and Kfam act on an axial force; with neither, Kf and Kfm do. Beside a moment or a torque,
    Se is that of bending, and Fa is divided by the load factor of the `convention`.

    >>> loads = Loads(Ma="70 N*m", Ta="45 N*m", Mm="55 N*m", Tm="35 N*m")
    >>> steel = Material(Sut="700 MPa", Sy="560 MPa")
    >>> print(f"{diameter(loads, steel, n=2, Se='210 MPa', Kf=2.2, Kfs=1.8):.2f}")
    27.27 mm
    """
    n = units.number_array(n, "n", "positive")
    inside, ratio = read_bore(bore, bore_ratio)
    others = {"n": n, "bore": inside, "bore_ratio": ratio}
    case, steel = _read_case(
        loads, material, others, Se, Kf, Kfs, Kfm, Kfsm, criterion, Kfa, Kfam, convention
    )
    unit = units.quantity(1.0, LENGTH, loads.system)  # a metre, in the reader's unit

    def block(n: Floats, bore: Floats, ratio: Floats, **values: Any) -> Floats:
        return Case(**values).diameter(n, bore, ratio) * unit.magnitude

    d = in_blocks(block, n=n, bore=inside, ratio=ratio, **case._asdict())
    cautioned(size_cautions(steel, largest(d) / unit.magnitude))
    return units.registry.Quantity(d, unit.units)


@public
def safety_factor(
    loads: Loads,
    material: Material,
    d: Given,
    Se: Given | None = None,
    Kf: Floats = 1,
    Kfs: Floats = 1,
    Kfm: Floats | None = None,
    Kfsm: Floats | None = None,
    criterion: str = "goodman",
    *,
    bore: Given | None = None,
    bore_ratio: Floats | None = None,
    Kfa: Floats | None = None,
    Kfam: Floats | None = None,
    convention: str = "shigley11",
) -> Floats:
    """Return the safety factor of a diameter d. The other arguments are those of `diameter`.

    >>> steel = Material(Sut="700 MPa", Sy="560 MPa")
    >>> round(safety_factor(Loads(Ma="70 N*m"), steel, d="20 mm", Se="210 MPa"), 2)
    2.36
    """
    outside, inside = _read_sections(d, bore, bore_ratio)
    others = {"d": outside, "bore": inside}
    case, steel = _read_case(
        loads, material, others, Se, Kf, Kfs, Kfm, Kfsm, criterion, Kfa, Kfam, convention
    )
    cautioned(size_cautions(steel, outside))
    n = case.safety_factor(outside, inside)
    return n if np.ndim(n) else float(n)


@passing_on(*_PASSED_ON)
def explain_safety_factor(
    loads: Loads,
    material: Material,
    d: Given,
    *,
    bore: Given | None = None,
    bore_ratio: Floats | None = None,
    **arguments: Any,
) -> Working:
    """Return the working of `safety_factor`, given the same arguments."""
    outside, inside = _read_sections(d, bore, bore_ratio)
    case, steel = _read_case(loads, material, {"d": outside, "bore": inside}, **arguments)
    cautions = cautioned(size_cautions(steel, outside))
    return factor_working(case, outside, inside, units.system_of(d), cautions)


@passing_on(*_PASSED_ON)
def explain_diameter(
    loads: Loads,
    material: Material,
    n: Floats,
    *,
    bore: Given | None = None,
    bore_ratio: Floats | None = None,
    **arguments: Any,
) -> Working:
    """Return the working of `diameter`, given the same arguments."""
    n = units.number_array(n, "n", "positive")
    inside, ratio = read_bore(bore, bore_ratio)
    others = {"n": n, "bore": inside, "bore_ratio": ratio}
    case, steel = _read_case(loads, material, others, **arguments)
    cautions = cautioned(size_cautions(steel, case.diameter(n, inside, ratio)))
    return diameter_working(case, n, inside, ratio, loads.system, cautions)


@public
def mean_stress_factor(Kf: float, alternating: Given, mean: Given, material: Material) -> float:
    """Return Norton's Kfm, which falls below Kf once the notch yields. Stresses are nominal.

    The two formulas have one secondary source; zero is where the second runs out.
    """
    steel = read_steel(material, arrays=True)
    cautioned(unsized_cautions(steel))
    Sy = units.single(steel.Sy, "Sy")
    K = units.number(Kf, "Kf", least=1)
    sigma_a = units.si(alternating, STRESS, "alternating", "non-negative")
    return yielded_mean_factor(K, sigma_a, abs(units.si(mean, STRESS, "mean")), Sy)
