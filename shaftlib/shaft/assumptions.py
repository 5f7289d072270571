"""What a review takes for granted, in sentences."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..conventions import convention_named
from ..materials import tabulated_sizes
from ..notation import figure
from ..section.criteria import FATIGUE
from ..tables import table
from .beam import nearest
from .loads import torque_totals
from .model import Shaft
from .parts import Cut, Placed, place
from .sections import SHARP


def assumptions(shaft: Shaft) -> Iterator[str]:
    """Yield each rule and default that the review of this shaft rests on."""

    def named(parts: Sequence[Placed]) -> str:
        names = [f"the {place(part, shaft.system)}" for part in parts[:3]]
        *first, last = names + [f"{len(parts) - 3} more"] * (len(parts) > 3)
        return f"{', '.join(first)} and {last}" if first else last

    def fitted(part: Cut, s: str = "") -> bool:
        return {"Kt" + s, "Kf" + s}.isdisjoint(part._typed)

    profile = shaft._profile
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
    rounded = {nearest(profile.edges, part._si.x) for part in shaft.shoulders if part._si.r}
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
    if tabled := [bearing for bearing in shaft.bearings if bearing.slope_limit is None]:
        yield "A bearing's slope limit is the low end of the range for its kind."
    if plain := [bearing for bearing in tabled if "kind" not in bearing._typed]:
        yield f"No kind is given for {named(plain)}, so a deep-groove ball bearing is assumed."
    if gears := [gear for gear in shaft.gears if "pressure_angle" not in gear._typed]:
        yield f"No pressure angle is given for {named(gears)}, so 20° is assumed."
    if gears := [gear for gear in shaft.gears if "mesh_angle" not in gear._typed]:
        yield f"No mesh angle is given for {named(gears)}, so the mesh is put on the +y side."
    if pulleys := [pulley for pulley in shaft.pulleys if "belt_angle" not in pulley._typed]:
        yield f"No belt angle is given for {named(pulleys)}, so the belt pulls along +y."
    pitches = {"module", "diametral_pitch", "deflection_limit"}
    if gears := [gear for gear in shaft.gears if pitches.isdisjoint(gear._typed)]:
        yield f"No pitch is given for {named(gears)}, so the coarse teeth's deflection limit holds."
    if gears := [gear for gear in shaft.gears if gear.crowned and gear.slope_limit is None]:
        yield f"Crowned teeth have no slope limit: {named(gears)}."
    forward, back = torque_totals(shaft)
    if not math.isclose(forward, back, rel_tol=1e-6):
        share = figure(100 * abs(forward - back) / max(forward, back), 2)
        yield f"The torques are {share} % out of balance, so the smaller side is raised to match."
    if shaft.speed is None:
        yield "No speed is given, so the critical speed is not checked."
    elif light := [
        w for w in (*shaft.gears, *shaft.pulleys) if w.mass is None and w.weight is None
    ]:
        yield f"No mass is given for {named(light)}, so the true critical speed is lower."
