"""Cautions from the workshop: values that are hard to believe, and details that serve badly.

The thresholds are our own, and are set well outside usual practice. None changes the verdict.
"""

import math
from collections.abc import Iterator

from shaftlib.base import units
from shaftlib.base.notation import as_text, figure
from shaftlib.base.tables import table
from shaftlib.base.units import STRESS
from shaftlib.parts.fits import read_symbol
from shaftlib.parts.formulas.catalogue import listed
from shaftlib.parts.working.bearings import SWAPPED, swapped
from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.results.places import length_text, place
from shaftlib.shaft.statics.solving import Statics

from .mounting import ROUNDING, Mount, Mounting

STIFFEST = 260e9  # Pa: a quarter above steel
LARGEST_SLOPE = 0.1  # rad: twice what a self-aligning bearing allows
BELT_RATIO, CHAIN_RATIO = 10, 100  # from the second up, a chain is surely meant
RIM_SPEED = 50  # m/s
SINKING = 0.002  # m
LEAST_SEPARATION, MOST_DAMPING = 0.15, 0.3
FEWEST_TEETH = 12
TWIST = 5  # degrees, between any two places
SHORTEST_HUB, LONGEST_PRESS = 0.3, 5  # of d


def practice(statics: Statics, mounting: Mounting) -> Iterator[str]:
    """Yield each caution of this kind."""
    yield from _rules(mounting.model)
    yield from _wheels(mounting.model)
    for hub in mounting.hubs:
        yield from _hub(hub, mounting)
    for bearing in mounting.bearings:
        yield from _bearing(bearing, mounting)
    for part, R in statics.reactions():
        if part.stiffness and (sunk := abs(R) / part.stiffness) > SINKING:
            yield (
                f"The {place(part, statics.model.system)} gives by "
                f"{length_text(sunk, statics.model.system, 2)}. Is the unit of its stiffness right?"
            )
    twists = [piece[0] for piece in statics.curve("twist").pieces]
    twists.append(statics.curve("twist").at(mounting.model.profile.length).real)
    if (twist := math.degrees(max(twists) - min(twists))) > TWIST:
        yield (
            f"The shaft winds up by {figure(twist, 2)}°, and no limit is set on that. Thicken it "
            "if what it drives must keep time, or starts and stops."
        )


def _rules(model: Model) -> Iterator[str]:
    if model.design_factor < 1:
        yield f"A design_factor of {figure(model.design_factor)} passes a shaft that will break."
    if model.separation and model.separation < LEAST_SEPARATION:
        yield (
            f"A separation of {figure(100 * model.separation)} % is less than a calculated "
            "critical speed may well be out by."
        )
    if (model.damping or 0) > MOST_DAMPING:
        yield f'A damping of {figure(100 * (model.damping or 0))} % is rare. For 1 %, write "1 %".'
    if model.material.E > STIFFEST:
        E = as_text(units.quantity(model.material.E, STRESS, model.system))
        yield f"E = {E} is well above that of any steel. Every slope and speed rests on it."
    limited: list[records.Bearing | records.Gear] = [*model.bearings, *model.gears]
    for part in limited:
        if (part.slope_limit or 0) > LARGEST_SLOPE:
            yield (
                f"The slope_limit of the {place(part, model.system)} is more than any bearing or "
                "gear allows. Is the unit right?"
            )


def _wheels(model: Model) -> Iterator[str]:
    for pulley in model.pulleys:
        name, rim = place(pulley, model.system), (model.top_speed or 0) * pulley.diameter / 2
        if BELT_RATIO < pulley.tension_ratio < CHAIN_RATIO:
            yield (
                f"Only a chain or a toothed belt holds the tension_ratio of the {name}. Another "
                "belt needs more slack tension, and so pulls harder."
            )
        if rim > RIM_SPEED:
            yield f"The rim of the {name} runs at {figure(rim, 2)} m/s: check it and its belt."
    for body in model.bodies:
        reach = body.outside or 2 * model.profile.length
        if body.kilograms and max(body.inertias) > body.kilograms * reach**2:
            yield (
                f"The inertia of the {place(body, model.system)} is too large for its mass. Is the "
                "unit right? What lies beyond a mesh or a coupling belongs to a torque part."
            )
    for gear in model.gears:
        if not gear.tooth or gear.kind not in ("spur", "helical"):
            continue
        # A helical gear is cut as a spur gear of more teeth would be.
        slant = math.cos(gear.helix_angle or 0.0)
        if (teeth := round(gear.pitch_diameter * slant / gear.tooth)) < FEWEST_TEETH * slant**3:
            yield f"The {place(gear, model.system)} has only {teeth} teeth, which will be undercut."


def _hub(hub: Mount, mounting: Mounting) -> Iterator[str]:
    name, seat, fit = mounting.named(hub), hub.seat, hub.given("fit")
    letter = fit and read_symbol(fit).letter
    if letter in ("c", "d"):
        yield f"{fit} is a running fit, on which the {name} will rock and fret. Use h6 or k6."
    if hub.spread or not hub.length or not hub.cuts(records.Keyseat):
        return
    if hub.length < SHORTEST_HUB * seat.d:
        yield f"The hub of the {name} is so short that it will rock on its key. Make it about d."
    stopped = any(mounting.rises(seat, x) for x in (seat.start, seat.end))
    tight = letter in ("p", "s", "u") or hub.given("held_by")
    if not (stopped or tight or any(ring.seat == seat for ring in mounting.rings)):
        yield f"No shoulder or ring holds the {name} along the shaft. It needs collars or screws."


def _bearing(bearing: Mount, mounting: Mounting) -> Iterator[str]:
    part = bearing.part
    if part.model and max(part.C10 / (row := listed()[part.model]).C10, part.C0 / row.C0) > 2:
        yield (
            f"The ratings of the {mounting.named(bearing)} are over twice those of a {part.model}."
        )
    if part.C10 and swapped(part.kind, part.C10, part.C0):
        yield f"At the {mounting.named(bearing)}: {SWAPPED}"
    # One with no width may stand for any support, and a self-aligning one for a pillow block.
    if not bearing.length or bearing.part.kind in ("self-aligning ball", "spherical ball"):
        return
    name, seat, model = mounting.named(bearing), bearing.seat, mounting.model
    ends = ((seat.start, bearing.start), (seat.end, bearing.end))
    way = min((abs(face - x) for x, face in ends if not mounting.rises(seat, x)), default=0.0)
    if way > LONGEST_PRESS * seat.d:
        yield (
            f"The {name} must be pressed along {length_text(way, model.system)} of its own bore, "
            "which scores the seat. Turn that stretch a little smaller."
        )
    bores, mm = table("sizes")["bearings"]["bores"], seat.d * 1e3
    stocked = not bores[0] < mm < bores[-1] or any(abs(mm / b - 1) < ROUNDING for b in bores)
    if model.system == "SI" and not stocked:
        yield f"The {name} has a bore of {length_text(seat.d, 'SI')}, which is not a standard one."
