"""Solving a shaft again with what its design leaves unsaid, to see whether that matters."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from shaftlib.base.floats import least_that
from shaftlib.base.notation import beside
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import CLOSEST
from shaftlib.shaft.results.places import listed, place
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed, given, record

from .bearings import Bearings
from .check import Check
from .checklist import Checks
from .din743 import Din743
from .speed import approach
from .stiffness import Stiffness
from .strength import Strength

MOST_TURNED = 6  # wheels whose direction is tried, since each takes eleven solutions
MOST_SPRUNG = 50  # bearings whose stiffness is sought, since that takes some fifteen reviews
STIFFEST, SOFTEST = 1e13, 1e3  # N/m: the bearings that are tried
ANGLES = {"gears": "mesh_angle", "pulleys": "belt_angle", "sprockets": "chain_angle"}


def _fails(check: Check) -> int:
    return sum(not finding.passed for finding in check.findings)


def with_weights(shaft: Typed, checks: Checks) -> str:
    """Return what the weights would do to a shaft that leaves them out, if that matters."""
    model, mounting, weakest = (
        checks.strength.model,
        checks.strength.mounting,
        checks.strength.findings[0],
    )
    solved = shaft, Statics(replace(model, gravity=True)), mounting
    worst, slackest = Strength(*solved).findings[0], Stiffness(*solved).findings[0]
    n, needed, effects = worst.n_least, model.design_factor, []
    if n < min(0.9 * weakest.n_least, 4 * needed) or (weakest.passed and not worst.passed):
        effects.append(f"n = {beside(n, needed)} at the {worst.label}")
    if checks.din743.findings and not _fails(checks.din743) and _fails(din := Din743(*solved)):
        effects.append(f"S = {beside(din.findings[0].n_least, din.needed)} by DIN 743")
    if checks.stiffness.findings[0].passed and not slackest.passed:
        times = beside(1 / slackest.n, 1 / model.stiffness_factor)
        effects.append(f"a {slackest.label} of {times} times its limit")
    stood = checks.bearings.findings and checks.bearings.findings[0].passed
    if stood and not (worn := Bearings(*solved).findings[0]).passed:
        effects.append(f"too much load on the {worn.label}")
    if not effects:
        return ""
    masses = sorted(
        (body for body in model.bodies if body.kilograms), key=lambda body: -body.kilograms
    )
    of = f"the shaft and of {listed(masses, model.system)}" if masses else "the shaft"
    return f"The weight of {of} is not counted, and would give {', and '.join(effects)}."


def angles_matter(model: Model) -> bool:
    """One load may point anywhere, but the angles between several decide their sum."""
    loads = (*model.wheels, *model.forces, *model.couples, *model.distributed)
    return len(loads) + model.gravity > 1


def with_other_angles(shaft: Typed, checks: Checks) -> Iterator[str]:
    """Turn in steps each mesh, belt and chain whose angle is not given, until a check fails."""
    model = checks.strength.model
    stood = checks.strength, checks.din743, checks.stiffness, checks.bearings
    if not angles_matter(model) or any(map(_fails, stood)):
        return
    free = [
        (wheels, key, record(wheel))
        for wheels, key in ANGLES.items()
        for wheel in getattr(shaft, wheels)
        if key not in given(wheel)
    ]
    for wheels, key, wheel in free[:MOST_TURNED]:
        for degrees in sorted(range(30, 360, 30), key=lambda angle: -min(angle, 360 - angle)):
            turned = wheel.replace(**{key: math.radians(degrees)})
            parts: Any = tuple(turned if w is wheel else w for w in getattr(model, wheels))
            solved = shaft, Statics(replace(model, **{wheels: parts})), checks.strength.mounting
            tried = (check(*solved) for check in (Strength, Din743, Stiffness, Bearings))
            if failed := next(filter(_fails, tried), None):
                yield (
                    f"No {key} is given for the {place(wheel, model.system)}. At {degrees}° "
                    f"it would fail: {failed.fault()}."
                )
                break


def least_stiffness(shaft: Typed, checks: Checks) -> float | None:
    """Return how stiff each rigid bearing must be, for the checks that pass to go on passing."""
    model, mounting = checks.strength.model, checks.strength.mounting
    gap = min(right.x - left.x for left, right in pairwise(mounting.bearings))
    given_all = all(bearing.stiffness for bearing in model.bearings)
    if given_all or gap < CLOSEST * model.profile.length or len(model.bearings) > MOST_SPRUNG:
        return None
    # On two bearings the loads do not depend on their stiffness.
    loaded = [checks.strength, checks.din743, checks.bearings] * (len(model.bearings) > 2)
    stood = [checks.stiffness, *loaded]
    speed = checks.speed.approaches.get("bending")

    def holds(k: float) -> bool:
        bearings = tuple(b if b.stiffness else b.replace(stiffness=k) for b in model.bearings)
        softer = replace(model, bearings=bearings)
        if speed and speed.use <= 1:
            now = approach(softer)
            if now.use > 1 or len(now.criticals) > len(speed.criticals):
                return False
        statics = Statics(softer)
        return all(_fails(type(was)(shaft, statics, mounting)) <= _fails(was) for was in stood)

    # From above, since the softest bearings may happen to pass where stiffer ones fail.
    high = STIFFEST
    while holds(low := high / 10):
        if (high := low) <= SOFTEST:
            return None
    return least_that(holds, low, high, 0.02)
