"""What a review takes for granted, in sentences."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from shaftlib.base.notation import figure
from shaftlib.base.tables import table
from shaftlib.materials.conventions import convention_named
from shaftlib.materials.steels import size_cautions, tabulated_sizes
from shaftlib.section.formulas.criteria import FATIGUE
from shaftlib.shaft.model.model import SHARP, Model
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.model.records import Cut, Placed
from shaftlib.shaft.results.places import place
from shaftlib.shaft.statics.loads import torque_totals
from shaftlib.shaft.typed.entry import Typed, given, record


def steel_cautions(model: Model) -> list[str]:
    """Return the cautions on a shaft's steel. It is made from one bar, so each is given once."""
    return [*model.material.cautions, *size_cautions(model.material, max(model.profile.d))]


def assumptions(typed: Typed) -> Iterator[str]:
    """Yield each rule and default that the review of this shaft rests on."""
    shaft: Model = record(typed)
    profile = shaft.profile

    def named(parts: Sequence[Placed]) -> str:
        names = [f"the {place(part, shaft.system)}" for part in parts[:3]]
        *first, last = names + [f"{len(parts) - 3} more"] * (len(parts) > 3)
        return f"{', '.join(first)} and {last}" if first else last

    def fitted(part: Cut, s: str = "") -> bool:
        return getattr(part, "Kt" + s) is None and getattr(part, "Kf" + s) is None

    def without(parts: Sequence[Typed], *keys: str) -> list[Placed]:
        return [record(part) for part in parts if given(part).keys().isdisjoint(keys)]

    yield "The shaft turns under fixed loads: bending is fully reversed and the torque is steady."
    yield (
        f"Fatigue is judged by {FATIGUE[shaft.criterion].title} for infinite life, with the "
        f"constants of {convention_named(shaft.convention).title}, a {shaft.finish} surface, "
        f"{figure(100 * shaft.reliability, 8)} % reliability and room temperature."
    )
    yield (
        f"The design factor is {figure(shaft.design_factor, 8)} on strength, and "
        f"{figure(shaft.stiffness_factor, 8)} on the limits of slope and deflection."
    )
    sizes, thickest = tabulated_sizes(shaft.material), round(max(profile.d) * 1e3, 6)
    if sizes and sizes["largest"] < thickest <= sizes["far_beyond"]:
        yield (
            f"The strengths of {shaft.material.name} are those of {sizes['sizes']}. This bar is "
            "thicker, and may be somewhat weaker."
        )
    yield "Bearings are rigid and let the shaft tilt. Axial load and transverse shear are left out."
    yield "Each notch is checked alone, and takes nothing from the shaft's stiffness."
    if shaft.gravity:
        yield "The weights of the shaft and of what it carries act along −y."
    else:
        yield "Weights are not counted as loads; gravity = true would count them."
    rounded = {nearest(profile.edges, part.x) for part in shaft.shoulders if part.r}
    if shaft.fillet is None and (sharp := set(profile.steps()) - rounded):
        steps = "one step" if len(sharp) == 1 else f"{len(sharp)} steps"
        yield f"No fillet is given for {steps}, so a sharp one, r = {SHARP} d, is assumed."
    if any(not math.isclose(left, right) for left, right in pairwise(profile.bore)):
        yield "A step in the bore is given no stress concentration."
    if seats := [seat for seat in shaft.keyseats if seat.r is None]:
        yield f"No radius is given for {named(seats)}, so r = 0.02 d is assumed."
    if seats := [
        seat for seat in shaft.keyseats if seat.kind == "sled-runner" and fitted(seat, "s")
    ]:
        yield f"For {named(seats)}, a sled-runner, Kts is borrowed from the end-mill keyseat."
    rings = [ring for ring in shaft.ring_grooves if ring.q is None and ring.Kf is None]
    if bare := [ring for ring in rings if ring.r is None]:
        yield f"No radius is given for {named(bare)}, so the steel is taken as fully sensitive."
    if rings := [ring for ring in rings if ring.r is not None and fitted(ring)]:
        yield (
            f"For {named(rings)}, Kt and Kts are first estimates that do not follow the radius, "
            f"so q is taken at r = {table('notches')['estimates']['ring_groove_r']} mm."
        )
    if without(typed.bearings, "slope_limit"):
        yield "A bearing's slope limit is the low end of the range for its kind."
    if plain := without(typed.bearings, "slope_limit", "kind"):
        yield f"No kind is given for {named(plain)}, so a deep-groove ball bearing is assumed."
    if gears := without(typed.gears, "pressure_angle"):
        yield f"No pressure angle is given for {named(gears)}, so 20° is assumed."
    if gears := without(typed.gears, "mesh_angle"):
        yield f"No mesh angle is given for {named(gears)}, so the mesh is put on the +y side."
    if pulleys := without(typed.pulleys, "belt_angle"):
        yield f"No belt angle is given for {named(pulleys)}, so the belt pulls along +y."
    if gears := without(typed.gears, "module", "diametral_pitch", "deflection_limit"):
        yield f"No pitch is given for {named(gears)}, so the coarse teeth's deflection limit holds."
    if crowned := [gear for gear in shaft.gears if gear.crowned and gear.slope_limit is None]:
        yield f"Crowned teeth have no slope limit: {named(crowned)}."
    forward, back = torque_totals(shaft)
    if not math.isclose(forward, back, rel_tol=1e-6):
        share = figure(100 * abs(forward - back) / max(forward, back), 2)
        yield f"The torques are {share} % out of balance, so the smaller side is raised to match."
    if shaft.speed is None:
        yield "No speed is given, so the critical speed is not checked."
    elif light := without([*typed.gears, *typed.pulleys], "mass", "weight"):
        yield f"No mass is given for {named(light)}, so the true critical speed is lower."
