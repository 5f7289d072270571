"""A key's length, its check and its fatigue, as hand calculations."""

import math
from collections.abc import Sequence

from shaftlib.base.floats import System
from shaftlib.base.notation import Value, as_text, beside
from shaftlib.base.tables import table
from shaftlib.base.units import AREA, FORCE, LENGTH, STRESS, TORQUE, in_table, quantity
from shaftlib.base.working import Step, Working, remarks
from shaftlib.materials.conventions import convention_named
from shaftlib.parts.formulas.keys import LONGEST_KEY, Key, SwingingKey


def length_cautions(length: float, d: float) -> list[str]:
    """Return the caution that a key longer than 1.5 d deserves, if it is."""
    if length <= LONGEST_KEY * d * (1 + 1e-9):
        return []
    return [
        f"The key is {beside(length / d, LONGEST_KEY)} shaft diameters long. Above {LONGEST_KEY} "
        "the load is no longer even along it: use a larger shaft, stronger steel, two keys or a "
        "spline."
    ]


def series_cautions(length: float, system: System) -> list[str]:
    """Return the caution for a length, in millimetres or inches, that is beyond the series."""
    keys = table("keys")[system]
    if "lengths" not in keys or length <= keys["lengths"][-1]:
        return []
    return [
        f"The standard key lengths end at {keys['lengths'][-1]} mm; beyond that a length is "
        f"rounded up to the next {keys['length_step']} mm."
    ]


def _first_steps(key: Key, system: System) -> list[Step]:
    load = {"T": quantity(key.T, TORQUE, system), "d": quantity(key.d, LENGTH, system)}
    Sy = {part: quantity(x, STRESS, system) for part, x in key.Sy.items()}
    listed = ", ".join(f"{part} {as_text(x)}" for part, x in Sy.items())
    origin = f"least Sy of: {listed}" if len(Sy) > 1 else "Sy of the key"
    Ssy, own = quantity(key.Ssy, STRESS, system), {"Sy": Sy["key"]}
    return [
        Step("Width", "w", quantity(key.cut.w, LENGTH, system), source=key.cut.w_source),
        Step("Height", "h", quantity(key.cut.h, LENGTH, system), source=key.cut.h_source),
        Step("Force on the key", "F", quantity(key.F, FORCE, system), "2 * T / d", load),
        Step("Shear yield strength", "Ssy", Ssy, "Sy / sqrt(3)", own, "distortion energy"),
        Step("Crushing strength", "Sc", Sy[key.weakest], source=origin),
    ]


def _notes(key: Key) -> list[str]:
    unknown = " and the ".join(part for part in ("shaft", "hub") if part not in key.Sy)
    notes = ["The force acts at the shaft's surface, on half the key's height."]
    if unknown:
        notes.append(f"Crushing is not checked in the {unknown}, whose material is not given.")
    return notes


def length_working(
    key: Key, n: float, standard: float, system: System, governs: str, cautions: Sequence[str]
) -> Working:
    """Write down the lengths that a key needs, and the standard one."""
    steps = _first_steps(key, system)
    known = {step.symbol: step.value for step in steps} | {"n": n}
    shear, crushing = (quantity(x, LENGTH, system) for x in key.lengths(n))
    length = in_table(standard, system)
    steps += [
        Step("Length for shear", "l_s", shear, "n * F / (w * Ssy)", known),
        Step("Length for crushing", "l_c", crushing, "2 * n * F / (h * Sc)", known),
        Step("Standard length", "l", length, source=f"{governs} governs", digits=6),
    ]
    return Working("Length of a key", [*steps, *remarks(_notes(key), cautions)])


def check_working(
    key: Key, length: float, system: System, governs: str, cautions: Sequence[str]
) -> Working:
    """Write down the stresses in a key, and its safety factors."""
    steps, loaded = _first_steps(key, system), key.T > 0
    tau, sigma = (quantity(x, STRESS, system) for x in key.stresses(length))
    known = {step.symbol: step.value for step in steps}
    known |= {"l": quantity(length, LENGTH, system), "tau": tau, "sigma": sigma}
    n_shear, n_crushing = key.factors(length)
    steps += [
        Step("Shear stress", "tau", tau, "F / (w * l)", known),
        Step("Crushing stress", "sigma", sigma, "2 * F / (h * l)", known),
        Step("Against shear", "n_s", n_shear, "Ssy / tau" * loaded, known),
        Step("Against crushing", "n_c", n_crushing, "Sc / sigma" * loaded, known),
        Step("Safety factor", "n", min(n_shear, n_crushing), source=f"{governs} governs"),
    ]
    return Working("Check of a key", [*steps, *remarks(_notes(key), cautions)])


def fatigue_working(
    key: SwingingKey, Se: float, system: System, convention: str, endurance: Working,
    cautions: Sequence[str],
) -> Working:  # fmt: skip
    """Write down a key's fatigue in shear, around the working of its endurance limit."""
    (Ta, Tm), (a, m), (n, n_yield) = key.torques(), key.stresses(), key.factors(Se)
    by_kind = {
        TORQUE: {"T_min": key.T_min, "T_max": key.T_max, "Ta": Ta, "Tm": Tm},
        LENGTH: {"d": key.d, "w": key.w, "l": key.length, "d_e": key.d_e},
        AREA: {"A95": key.w * key.length},
        STRESS: {"Sut": key.Sut, "Sy": key.Sy, "Se": Se, "sigma_a_prime": a, "sigma_m_prime": m},
    }
    known: dict[str, Value] = {"n": n, "n_y": n_yield}
    for kind, values in by_kind.items():
        known |= {name: quantity(x, kind, system) for name, x in values.items()}

    def step(label: str, name: str, formula: str, source: str = "") -> Step:
        return Step(label, name, known[name], formula, known, source)

    loaded = math.isfinite(n)
    goodman = "1 / (sigma_a_prime / Se + sigma_m_prime / Sut)" * loaded
    items: list[Step | Working] = [
        step("Sheared area", "A95", "w * l", "all of it is fully stressed"),
        step("Equivalent diameter", "d_e", "sqrt(A95 / 0.0766)"),
        endurance,
        step("Alternating torque", "Ta", "(T_max - T_min) / 2"),
        step("Mean torque", "Tm", "abs(T_max + T_min) / 2"),
        step("Alternating stress", "sigma_a_prime", "2 * sqrt(3) * Ta / (d * w * l)", "√3 τ"),
        step("Mean stress", "sigma_m_prime", "2 * sqrt(3) * Tm / (d * w * l)", "√3 τ"),
        step("Against fatigue", "n", goodman, "Goodman"),
        step("Against yield in shear", "n_y", "Sy / (sigma_a_prime + sigma_m_prime)" * loaded),
    ]
    note = "Crushing is compressive, so check it as a static load under the largest torque."
    title = f"Fatigue of a key in shear ({convention_named(convention).title})"
    return Working(title, [*items, *remarks([note], cautions)])
