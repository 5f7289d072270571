"""What a review leaves open about thrust, bearings and duty, and what it assumes of them."""

import math
from collections.abc import Iterator
from itertools import pairwise

from shaftlib.base import units
from shaftlib.base.errors import quoted
from shaftlib.base.names import joined
from shaftlib.base.notation import as_text, beside, figure
from shaftlib.base.units import FORCE, TEMPERATURE, TIME
from shaftlib.parts.formulas.bearings import PAIRED, ROLLER
from shaftlib.section.formulas.endurance import celsius
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.spectrum import Spectrum
from shaftlib.shaft.results.places import length_text, listed, place
from shaftlib.shaft.statics.loads import mesh_friction, thrust_takers
from shaftlib.shaft.typed.entry import Typed, given, record

from .checklist import Checks

# Our own rules, in °C. Above these, a bearing needs stabilising, and steel loses yield strength.
HOT_BEARING, HOT_STEEL = 120, 150
COLUMN = 10  # a compression of this fraction of Euler's load adds about as much to the bending
UNLIKE = 2.5  # a history that is off the design by this factor is doubted
USUAL_LIFE = 10_000 * 3600.0


def _force(newtons: float, model: Model) -> str:
    return as_text(units.quantity(newtons, FORCE, model.system), 3)


def service_gaps(checks: Checks) -> Iterator[str]:
    """Yield a sentence for each thing of this kind that is not checked."""
    for kind in (_bearings, _rings, _column, _duty, _heat):
        yield from kind(checks, checks.strength.model)


def _bearings(checks: Checks, model: Model) -> Iterator[str]:
    for kind, names in zip(PAIRED, ("Tapered rollers", "Angular-contact balls"), strict=True):
        if paired := [bearing for bearing in model.bearings if bearing.kind == kind]:
            yield (
                f"{names} are not rated, and the thrust that they make is left out: "
                f"{listed(paired, model.system)}. Use their maker's method."
            )
    thrust = max(abs(case.thrust) for case in checks.bearings.statics.at_peaks())
    for roller in (b for b in thrust_takers(model) if thrust and b.kind == ROLLER):
        yield (
            f"The {place(roller, model.system)} is a cylindrical roller, whose ribs must take "
            f"{_force(thrust, model)} of thrust, and that is not rated. Ask its maker, or let a "
            "ball bearing locate the shaft."
        )
    for found in sorted(checks.bearings.findings, key=lambda found: found.x):
        if found.load is None and found.part.kind not in PAIRED:
            yield f"The {found.label} is not rated: there is no rule here for thrust on its kind."
        elif found.load is not None and not found.governs:
            yield f"{found.summary()} Give its model, or its C10 and C0."
    if not model.life and (
        rated := [record(b.part) for b in checks.bearings.findings if b.governs]
    ):
        yield (
            f"No life is given, so only the static load of {listed(rated, model.system)} is judged."
        )


def _rings(checks: Checks, model: Model) -> Iterator[str]:
    for ring, thrust in sorted(checks.rings.thrusts.items(), key=lambda pair: pair[0].x):
        if not (ring.part.row or ring.part.capacity):
            yield (
                f"The ring in the {place(ring.part, model.system)} must hold "
                f"{_force(thrust, model)}. Give its capacity, or a standard ring in place of its d."
            )


def _column(checks: Checks, model: Model) -> Iterator[str]:
    """Hold each span and overhang against Euler's load for its thinnest segment."""
    if not checks.strength.statics.thrusted:
        return
    profile, held = model.profile, sorted(bearing.x for bearing in model.bearings)
    stretches = [(a, b, b - a) for a, b in pairwise(held)]
    # An overhang is a cantilever, on a root that the span beside it lets turn.
    stretches += [
        (0.0, held[0], held[0] + held[1]),
        (held[-1], profile.length, 2 * profile.length - held[-1] - held[-2]),
    ]
    for start, end, length in (
        stretch for stretch in stretches if stretch[1] - stretch[0] > profile.gap
    ):
        pushed = max(case.compression(start, end) for case in checks.strength.statics.at_peaks())
        thinnest = min(map(profile.second_moment, profile.within(start, end)))
        if COLUMN * pushed > (euler := math.pi**2 * model.material.E * thinnest / length**2):
            yield (
                f"Buckling is left out, but from x = {length_text(start, model.system)} to "
                f"{length_text(end, model.system)} the shaft is pushed by {_force(pushed, model)}, "
                f"and may buckle at {_force(euler, model)}. Thicken it, or take the thrust sooner."
            )
            return


def _duty(checks: Checks, model: Model) -> Iterator[str]:
    if not (spectrum := model.spectrum):
        return
    if not spectrum.names:
        yield from _history(model, spectrum)
    worn = [(spot, wear) for spot, wear in checks.strength.spots if wear]
    if (
        not model.starts
        and spectrum.names
        and spectrum.peaks[0] < 0
        and not model.fluctuating_torque
    ):
        yield (
            "The duty runs both ways, but its reversals are not counted. Give their number as "
            "starts."
        )
    elif not model.starts and model.peak_torque:
        n = min(wear.at_peak().n for _, wear in worn)
        if n < min(model.design_factor, checks.strength.findings[0].n_least):
            yield (
                f"The peak is taken to be rare. If it came often, fatigue would have n = "
                f"{beside(n, model.design_factor)}. Give its number as starts."
            )
    for spot, wear in worn if model.life else ():
        if 0 < wear.damage < 1 <= wear.with_lowered_limit():
            yield (
                "Miner's sum leaves out the cycles below Se. But overloads lower that limit, and "
                "at "
                f"x = {length_text(spot.x, model.system, 6)} those cycles would then use up the "
                "life."
            )
            return


def _history(model: Model, spectrum: Spectrum) -> Iterator[str]:
    """Doubt a log that may be of another shaft, such as the motor's."""
    load = abs(spectrum.running[-1]) / model.service_factor
    speed = (spectrum.top_speed or 0.0) / model.speed if model.speed else 1.0
    if load < 1 / UNLIKE or not 1 / UNLIKE < speed < UNLIKE:
        yield (
            f"The history reaches {figure(load, 2)} times the rated torque, and "
            f"{figure(speed, 2)} times the speed. It is taken as this shaft's own: if it is "
            "another's, such as the motor's, put it through the ratio first."
        )


def _heat(checks: Checks, model: Model) -> Iterator[str]:
    degrees = celsius(model.temperature or 0.0)
    if degrees > HOT_STEEL:
        yield (
            "The temperature acts on the endurance limit only. Give the Sy and E of the hot steel."
        )
    if degrees > HOT_BEARING and checks.bearings.findings:
        yield f"Above {HOT_BEARING} °C a bearing loses some of its rating. Ask its maker."
    if model.temperature and abs(degrees - 20) > 20:
        steels = (record(j.part).hub_material for j in checks.joints.findings if j.kind == "fit")
        if any(getattr(s, "expansion", 0) not in (0, model.material.expansion) for s in steels):
            yield "Fits are checked at 20 °C, but a hub expands otherwise than the shaft does."


def duty_in_words(model: Model) -> str:
    """Say how the shaft is taken to be run."""
    if not (spectrum := model.spectrum):
        return (
            "The shaft turns under fixed loads: bending is fully reversed and the torque is steady."
        )
    running, peak = (figure(abs(load), 3) for load in (spectrum.running[-1], spectrum.peak))
    return (
        "Every load but a weight, or one that is steady, follows the torque; a belt's pull does "
        "not fall below "
        f"its rated one. Stiffness is judged at {running} times the rated load, and yield, joints, "
        f"rings and bearings at rest at {peak} times. Bending reverses once a turn, and damage "
        "adds by Miner's rule."
    )


def judged_for(model: Model) -> tuple[str, str]:
    """Return the life and the temperature, as a sentence gives them."""
    life = as_text(units.quantity(model.life, TIME, "SI"), 6) if model.life else "infinite life"
    if model.temperature is None:
        return life, "room temperature"
    return life, as_text(units.quantity(model.temperature, TEMPERATURE, model.system))


def service_defaults(shaft: Typed, checks: Checks) -> Iterator[tuple[str, bool]]:
    """Yield each thing of this kind that is assumed, and whether the verdict could turn on it."""
    model, system = checks.strength.model, checks.strength.model.system
    slanted = [gear for gear in model.gears if gear.kind != "spur"]
    if any(gear.power for gear in slanted) and "rotation" not in given(shaft):
        yield (
            "No rotation is given, so the shaft turns about +x, which is clockwise as seen from "
            "its left end. The other way, its gears would push otherwise.",
            True,
        )
    if slanted:
        yield (
            f"The stiffness limits of spur gears stand in for those of {listed(slanted, system)}.",
            False,
        )
    for gear in (gear for gear in slanted if gear.kind.startswith("worm")):
        f = mesh_friction(gear, model)
        source = " by its sliding speed" * (gear.mesh_friction is None)
        driver = "wheel" if f < 0 else "worm"
        yield (
            (
                f"At the {place(gear, system)} the {driver} drives, with a friction of "
                f"{figure(abs(f), 2)}{source}."
            ),
            False,
        )
    if checks.strength.statics.thrusted:
        yield (
            "A thrust enters the shaft at its part's x. Compression counts as tension does.",
            False,
        )
    held = (push.mount for push in checks.rings.pushes)
    for mount in dict.fromkeys(mount for mount in held if mount.given("held_by")):
        words = (
            f"The {place(mount.part, system)} is declared held_by {quoted(mount.given('held_by'))}"
        )
        yield f"{words}, which nothing checks.", False
    if rings := [ring for ring in checks.rings.findings if ring.ring]:
        yield (
            (
                "A ring's capacity is that against a sharp corner. Put a washer between it and a "
                "rounded one."
            ),
            rings[0].n < 3 * model.design_factor,
        )
    if any(bearing.model for bearing in model.bearings):
        yield "Catalogue ratings are the textbooks', for a clean, well oiled bearing.", False
    elif (
        model.top_speed
        and not checks.bearings.findings
        and (needs := checks.bearings.needs(USUAL_LIFE))
    ):
        yield (
            (
                "No life is given, so the bearings are not rated. 10000 h would need a C10 of "
                f"{joined(needs[:4])}."
            ),
            False,
        )
    if model.spectrum and not model.spectrum.names:
        yield (
            "The history repeats for the whole life, in the sense of the design's torques, and "
            "stands in for any load case or fluctuation. Its swings count as well as its turns.",
            False,
        )
    elif model.fluctuating_torque:
        yield "The torque fluctuates once a turn, and bending is taken at its crest.", False
    if model.starts:
        total = (
            ""
            if model.starts[1]
            else f"There are {figure(model.starts[0], 8)} starts in the whole life. "
        )
        few = bool(total) and model.starts[0] < (model.life or 0.0) / (100 * 3600)
        yield f"{total}Each start is one cycle up to the peak load, with one turn there.", few
    swings = model.spectrum and (model.spectrum.low != model.spectrum.high).any()
    if swings and checks.joints.findings:
        yield "Keys, pins and fits are checked under the peak torque, and not in fatigue.", False
