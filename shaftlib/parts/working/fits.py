"""The limits of a fit as a hand calculation, and an inspection against them."""

from collections.abc import Mapping

from shaftlib.base.floats import System
from shaftlib.base.notation import as_text
from shaftlib.base.tables import table
from shaftlib.base.units import LENGTH, in_table
from shaftlib.base.working import Note, Step, Table, Working
from shaftlib.parts.formulas.fits import BELOW, Limits

DIGITS = 8  # enough to show the last 0.001 mm or 0.0001 in of any limit

# Of the four extremes, the two that are not negative describe a fit.
_EXTREMES = {
    "clearance": ("c_min", "c_max"),
    "transition": ("c_max", "delta_max"),
    "interference": ("delta_min", "delta_max"),
}
_MEANINGS = {
    "clearance": "A clearance fit: no shaft is larger than any hole.",
    "transition": "A transition fit: one pair of parts may be loose, and the next tight.",
    "interference": "An interference fit: no shaft is smaller than any hole.",
}


def fit_name(fit: Limits) -> str:
    """Return a preferred fit's name, or nothing."""
    return table("fits")["preferred"].get(str(fit.symbol), "")


def fit_title(fit: Limits) -> str:
    name = fit_name(fit)
    return f"{as_text(in_table(fit.D, fit.system), DIGITS)} {fit.symbol}" + f" ({name})" * bool(
        name
    )


def _as_drawn(size: float, system: System) -> str:
    """Return a size with the trailing zeros that a drawing gives it, as in "35.000 mm"."""
    whole, _, decimals = f"{size:.6f}".partition(".")
    places = 4 if system == "US" else 3
    return f"{whole}.{decimals.rstrip('0').ljust(places, '0')} {getattr(LENGTH, system)}"


def inspection_working(fit: Limits, measured: Mapping[str, float]) -> Working:
    """Set each measured size, in millimetres or inches, beside its limits."""
    rows = [
        [part, *(_as_drawn(x, fit.system) for x in (size, *fit.of(part))), fit.verdict(part, size)]
        for part, size in measured.items()
    ]
    sizes = Table(["Part", "Measured", "Smallest", "Largest", "Verdict"], rows)
    return Working(f"Inspection against {fit_title(fit)}", [sizes])


def fit_working(fit: Limits) -> Working:
    """Write down the limits of the hole and the shaft, and how loose or tight a pair can be."""
    (hole_grade, letter, grade), source = fit.symbol, table("fits")[fit.system]
    tightest, loosest = fit.clearances()
    counts = {"Delta_D": fit.hole_tolerance, "Delta_d": fit.shaft_tolerance}
    counts |= {"delta_F": fit.deviation, "c_min": tightest, "c_max": loosest}
    counts |= {"delta_min": -loosest, "delta_max": -tightest}
    sizes = {name: fit.size(count) for name, count in counts.items()} | {"D": fit.D}
    (sizes["D_min"], sizes["D_max"]), (sizes["d_min"], sizes["d_max"]) = (
        fit.of("hole"),
        fit.of("shaft"),
    )
    known = {name: in_table(size, fit.system) for name, size in sizes.items()}

    def step(label: str, name: str, formula: str = "", source: str = "") -> Step:
        return Step(label, name, known[name], formula, known, source, DIGITS)

    steps = [
        step(f"Hole tolerance, IT{hole_grade}", "Delta_D", source=source["tolerance_source"]),
        step(f"Shaft tolerance, IT{grade}", "Delta_d", source=source["tolerance_source"]),
        step(f"Deviation, {letter}{grade}", "delta_F", source=source["deviation_source"]),
        step("Smallest hole", "D_min", "D"),
        step("Largest hole", "D_max", "D + Delta_D"),
    ]
    if letter in BELOW:
        steps.append(step("Largest shaft", "d_max", "D + delta_F"))
        steps.append(step("Smallest shaft", "d_min", "d_max - Delta_d"))
    else:
        steps.append(step("Smallest shaft", "d_min", "D + delta_F"))
        steps.append(step("Largest shaft", "d_max", "d_min + Delta_d"))
    extremes = [
        step("Least clearance", "c_min", "D_min - d_max"),
        step("Least interference", "delta_min", "d_min - D_max"),
        step("Greatest clearance", "c_max", "D_max - d_min"),
        step("Greatest interference", "delta_max", "d_max - D_min"),
    ]
    steps += [extreme for extreme in extremes if extreme.symbol in _EXTREMES[fit.kind]]
    rows = [[part, *(_as_drawn(x, fit.system) for x in fit.of(part))] for part in ("hole", "shaft")]
    limits = Table(["Part", "Smallest", "Largest"], rows)
    return Working(f"Fit {fit_title(fit)}", [*steps, limits, Note(_MEANINGS[fit.kind])])
