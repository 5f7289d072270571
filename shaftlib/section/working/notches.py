"""Where a notch's factors come from, and what was done where their fits do not reach."""

import math
from collections.abc import Iterator, Sequence

from shaftlib.base.floats import KPSI, System
from shaftlib.base.notation import Value, as_text, beside, figure, unit_word
from shaftlib.base.tables import table
from shaftlib.base.units import LENGTH, quantity
from shaftlib.base.working import Step, Working, remarks
from shaftlib.materials.conventions import convention_named
from shaftlib.section.formulas.concentration import BLUNTEST, SHARPEST, power_law_rows
from shaftlib.section.formulas.notches import (
    ESTIMATES,
    KEYSEAT_RADIUS,
    STATIC,
    HoleShape,
    KeyseatShape,
    Readings,
    RingShape,
    StepShape,
)
from shaftlib.section.formulas.sensitivity import Factors, Notched, largest_radius, stress_of


def _each_load(at: Notched) -> list[tuple[str, Readings, Factors]]:
    both = [("bending", at.notch.bending, at.bending), ("torsion", at.notch.torsion, at.torsion)]
    return [*both, ("axial", at.notch.axial, at.axial)] if at.axial and not _borrows(at) else both


def _borrows(at: Notched) -> bool:
    return bool(at.axial) and _fitted(at.notch.axial) and not at.notch.fits_tension()


def _fitted(given: Readings) -> bool:
    return not (given.Kt or given.Kf)


def _shown(r: float, system: System) -> str:
    return as_text(quantity(r, LENGTH, system), 3)


def notch_cautions(at: Notched) -> list[str]:
    """Return what was done where a fit does not reach."""
    found: list[str] = []
    for load, given, K in _each_load(at):
        if _fitted(given):
            found += _static_cautions(at, load, K.Kt)
        if K.sqrt_a is not None:
            found += _neuber_cautions(at.Sut, stress_of(load), at.convention)
    return list(dict.fromkeys(found))


def _static_cautions(at: Notched, load: str, Kt: float) -> Iterator[str]:
    notch, d = at.notch, at.d
    r_over_d = notch.radius(d) / d
    if isinstance(notch, StepShape):
        fits, D_over_d = f"The {notch.title} fits", notch.D.at(d) / d
        if r_over_d > BLUNTEST * (1 + 1e-9):
            yield f"{fits} end at r/d = {BLUNTEST}, whose factors are used beyond it."
        elif r_over_d < SHARPEST * (1 - 1e-9):
            given = beside(r_over_d, SHARPEST)
            yield f"{fits} start at r/d = {SHARPEST}, and are extended to {given}."
        (first, _, _), *_, (last, _, _) = power_law_rows(notch.title, load)
        if not first * (1 - 1e-9) <= D_over_d <= last * (1 + 1e-9):
            edge, side = (first, "starts") if D_over_d < first else (last, "ends")
            yield (
                f"The {notch.title} fit for {load.replace('axial', 'tension')} {side} at D/d = "
                f"{edge:g}, whose factor is used for {beside(D_over_d, edge, 4)}."
            )
    elif isinstance(notch, HoleShape) and load != "axial":
        hole, a_over_d = table("notches")["hole"], notch.a.at(d) / d
        if at.bore / d > (edge := hole["largest_bore"]) * (1 + 1e-9):
            yield f"The cross-hole fits end at bore/d = {edge}, whose factors are used beyond."
        if a_over_d > (edge := hole[load]["largest"]) * (1 + 1e-9):
            yield (
                f"The cross-hole fit for {load} ends at a/d = {edge}. At {beside(a_over_d, edge)} "
                f"its last value is raised with the square of the width lost, to {figure(Kt, 3)}."
            )
    elif isinstance(notch, KeyseatShape) and not math.isclose(
        r_over_d, KEYSEAT_RADIUS, rel_tol=0.1
    ):
        truth = "higher" if r_over_d < KEYSEAT_RADIUS else "lower"
        yield (
            f"The keyseat factors hold for r/d = {KEYSEAT_RADIUS}, and are kept for r/d = "
            f"{figure(r_over_d, 3)}. The true ones are {truth}."
            + " Only q falls, so Kf is too low."
            * (notch.fitted_radius(d) < KEYSEAT_RADIUS * d)
        )


def _neuber_cautions(Sut: float, load: str, convention: str) -> Iterator[str]:
    low, high = (MPa * 1e6 for MPa in convention_named(convention).neuber[load]["range"])
    if not low <= Sut <= high:
        instead = "q = 1" if Sut > high else f"its value at {figure(low / 1e6)} MPa"
        given = beside(Sut / 1e6, (high if Sut > high else low) / 1e6, 4)
        yield (
            f"Neuber's constant for {load} is known for Sut from {figure(low / 1e6)} to "
            f"{figure(high / 1e6)} MPa ({low / KPSI:.0f} to {high / KPSI:.0f} kpsi); "
            f"at {given} MPa {instead} is used, to be safe."
        )


def notch_notes(at: Notched, system: System) -> list[str]:
    """Return what was assumed."""
    notch, largest, notes = at.notch, largest_radius(at.convention), []
    for K in (at.bending, at.torsion):
        if K.r and not math.isclose(K.r, notch.radius(at.d)):
            notes.append(
                f"Kt and Kts do not follow this {notch.title}'s radius, so neither may q: it "
                f"is taken at r = {_shown(K.r, system)}. For your own radius, give its Kt and Kts."
            )
        if K.r > largest:
            notes.append(f"The charts of q end at r = {_shown(largest, system)}; q is taken there.")
        if K.peak:
            notes.append(
                "At so sharp a corner the fits would make it seem milder than a blunter one, so q "
                "is raised."
            )
    readings = notch.bending, notch.torsion
    only_Kf = any(given.Kf and not given.Kt for given in readings)
    if only_Kf and convention_named(at.convention).static_mean_factors:
        notes.append("Where only a fatigue factor is given, it stands for the static one too.")
    if at.bore and any(map(_fitted, readings)) and notch.title not in ("notch", "cross hole"):
        notes.append("Kt and Kts are those of a solid shaft; a thin wall changes them.")
    return list(dict.fromkeys(notes))


def _static_source(at: Notched, load: str) -> str:
    notch, d, fits = at.notch, at.d, table("notches")
    match notch:
        case StepShape():
            ratios = f"D/d = {figure(notch.D.at(d) / d)} and r/d = {figure(notch.r.at(d) / d, 3)}"
            return f"{fits['power_law']['source']}, at {ratios}"
        case HoleShape():
            a_over_d = figure(notch.a.at(d) / d, 3)
            return f"{fits['hole'][load]['source']}; gross section, at a/d = {a_over_d}"
        case KeyseatShape() if STATIC[load] in ESTIMATES[notch.kind]:
            return f"{ESTIMATES['source']}, {notch.kind}"
        case KeyseatShape():
            return f"borrowed from the end-mill: none for a {notch.kind}"
        case RingShape():
            return f"{ESTIMATES['source']}, a first estimate"
    return "none given"


def notch_working(at: Notched, system: System, cautions: Sequence[str]) -> Working:
    """Write down Kt, q and Kf, and then the same for torsion and for tension."""
    unit, steps = quantity(1.0, LENGTH, system), []
    for (load, given, K), s in zip(_each_load(at), ("", "s", "a"), strict=False):
        Kt, q, Kf = f"Kt{s}", "qs" if s == "s" else "q", f"Kf{s}"
        values: dict[str, Value] = {Kt: K.Kt, q: K.q, Kf: K.Kf}
        static, fatigue = f"{load.title()}, static", f"{load.title()}, fatigue"
        if given.Kt or not given.Kf:
            source = "given" if given.Kt else _static_source(at, load)
            steps.append(Step(static, Kt, K.Kt, source=source))
        if given.Kf:
            steps.append(Step(fatigue, Kf, K.Kf, source="given"))
            continue
        formula, source = "", "no radius known: fully sensitive" if given.q is None else "given"
        if K.peak:
            source = f"keeps {Kf} at its peak, which is at r = {_shown(K.peak, system)}"
        elif K.sqrt_a is not None:
            r = min(K.r, largest_radius(at.convention))
            values |= {"sqrt_a": K.sqrt_a * math.sqrt(unit.magnitude), "r": r * unit.magnitude}
            formula = "1 / (1 + sqrt_a / sqrt(r))"
            source = f"Neuber; √a from Sut; a and r in {unit_word(unit)}"
        steps.append(Step("Sensitivity", q, K.q, formula, values, source))
        steps.append(Step(fatigue, Kf, K.Kf, f"1 + {q} * ({Kt} - 1)", values))
    if _borrows(at):
        source = "bending's stands in, unless Kta is given"
        steps.append(
            Step("Axial, fatigue", "Kfa", at.bending.Kf, "Kf", {"Kf": at.bending.Kf}, source)
        )
    title = f"Fatigue factors of the {at.notch.title} ({convention_named(at.convention).title})"
    return Working(title, [*steps, *remarks(notch_notes(at, system), cautions)])
