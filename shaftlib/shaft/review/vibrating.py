"""What a review's speeds leave unchecked, and what they take for granted."""

import math
from collections.abc import Iterator
from dataclasses import replace

from shaftlib.base import units
from shaftlib.base.notation import as_text, at_least, at_most, beside
from shaftlib.base.units import STIFFNESS
from shaftlib.shaft.model import records
from shaftlib.shaft.results.places import listed
from shaftlib.shaft.results.speeds_working import both_ways, modelled
from shaftlib.shaft.typed.entry import Typed
from shaftlib.shaft.vibration.whirl import critical_modes, tilts

from .checklist import Checks
from .mounting import Mount
from .speed import SPEED_MARGIN, Approach, approach
from .what_if import least_stiffness

# N/m for each metre of bore. By our own screen, most rolling bearings in a housing are stiffer.
EASILY_MET = 1e9


def speed_gaps(checks: Checks) -> Iterator[str]:
    """Yield what could change the verdict on the speed."""
    model, found = checks.speed.model, checks.speed.kinds.get("bending")
    if not found:
        safe = both_ways(critical_modes(model, True, 1)[1][0] / SPEED_MARGIN)[1]
        yield (
            "No speed is given, so the critical speed is not checked. With the masses given, "
            f"it allows up to {at_most(safe, 2)}."
        )
        return
    bare = [hub for hub in checks.speed.mounting.hubs if _has_no_mass(hub)]
    if bare and found.passed:
        guessed = [_solid_disk(hub, model.material.density) for hub in bare]
        heavier = approach(replace(model, disks=(*model.disks, *guessed)))
        if _crowds(heavier, checks.speed.approaches["bending"]):
            margin = beside(SPEED_MARGIN / heavier.use, SPEED_MARGIN, 2)
            effect = f"lower the speed margin to about {margin}, where {SPEED_MARGIN:g} is needed"
            yield (
                f"No mass is given for {listed([hub.part for hub in bare], model.system)}. Solid "
                f"steel would {'use up the separation' if model.separation else effect}."
            )
    if found.passed and checks.speed.approaches["bending"].criticals[1:]:
        yield from _above(checks)
    if found.unbalance:
        yield from _shaken(checks)
    if any(hub.polar_inertia for hub in model.hubs):
        yield from _twisted(checks)


def _above(checks: Checks) -> Iterator[str]:
    """Above a critical speed, it is no longer safe to take a wheel as a point mass."""
    model, now = checks.speed.model, checks.speed.approaches["bending"]
    if points := [body for body in model.bodies if body.kilograms and body.polar_inertia is None]:
        # Each is given about the most polar inertia that its mass could have.
        rims = ((body, (body.outside or model.profile.length) / 2) for body in points)
        spun = [_disk(body.x, 0.0, body.kilograms * radius**2) for body, radius in rims]
        if _crowds(approach(replace(model, disks=(*model.disks, *spun))), now):
            yield (
                f"No polar_inertia is given for {listed(points, model.system)}. Its gyroscopic "
                "couple could raise a critical speed to the running one. That of a torque part "
                "counts in torsion alone."
            )
    if not model.balance_grade:
        yield (
            "The shaft passes through a critical speed at each start, and its whirl there is not "
            "known. Give its balance_grade, such as 6.3."
        )


def _crowds(changed: Approach, now: Approach) -> bool:
    """If a change takes a critical speed past a running one, then a smaller change would fail."""
    return changed.use > 1 or len(changed.criticals) != len(now.criticals)


def _twisted(checks: Checks) -> Iterator[str]:
    model, found = checks.speed.model, checks.speed.approaches.get("torsion")
    known = [part.x for part in model.torques if part.polar_inertia is not None]
    if open_ended := [
        hub.part
        for hub in checks.speed.mounting.hubs
        if hub.torque and all(hub.gap_to(x) > model.profile.gap for x in known)
    ]:
        yield (
            f"Torsion leaves out what lies beyond {listed(open_ended, model.system)}. Give a "
            "torque part there the polar_inertia of that machine, or 0 if there is none. At a "
            "wheel, add one whose value is 0."
        )
    if found and found.use <= 1 and found.criticals[1:]:
        yield (
            "The shaft passes through a torsional frequency at each start, at "
            f"{as_text(both_ways(found.criticals[0])[1], 3)}, and its torque there is not known. "
            "Run through it quickly, or thicken the shaft."
        )


def _shaken(checks: Checks) -> Iterator[str]:
    model, rows = checks.speed.model, checks.speed.kinds["bending"].unbalance
    worst, sections = max(rows, key=lambda row: row.stress), checks.strength.findings
    share = units.si_unchecked(worst.stress) / model.material.Sy
    # The whirl turns with the shaft, so its stress is a mean one. Here it is at every notch.
    used = max(1 / section.n_least + section.check.Kf * share for section in sections)
    if sections[0].passed and used * model.design_factor > 1:
        yield (
            f"The strength leaves out the stress of the whirl, up to {as_text(worst.stress, 2)} at "
            f"{as_text(worst.speed, 3)}, which could fail it. Balance it better, or add damping."
        )
    force = max(row.force for row in rows if not row.passing)
    if rated := [b for b in checks.bearings.findings if b.passed and force > b.radial * (b.n - 1)]:
        yield (
            f"The {rated[0].label} is rated without the force of the unbalance, up to "
            f"{as_text(force, 2)}, which could fail it. Balance it better, or add that force."
        )


def speed_defaults(shaft: Typed, checks: Checks) -> Iterator[tuple[str, bool]]:
    """Yield each assumption, and whether the verdict could turn on it."""
    model, mounting = checks.speed.model, checks.speed.mounting
    if k := least_stiffness(shaft, checks):
        rigid = [bearing for bearing in mounting.bearings if not bearing.part.stiffness]
        which = listed([b.part for b in rigid], model.system) if model.sprung else "the bearings"
        least = at_least(units.quantity(k, STIFFNESS, model.system), 2)
        yield (
            f"No stiffness is given for {which}. For the checks that pass to hold, "
            f"{'each' if rigid[1:] else 'it'} needs at least {least}, with its housing.",
            k > EASILY_MET * min(bearing.seat.d for bearing in rigid),
        )
    if not (found := checks.speed.kinds.get("bending")):
        return
    if tilts(model):
        backward = approach(model, "backward")
        at = as_text(both_ways(backward.criticals[backward.mode - 1])[1], 3)
        which = "nearest" if model.separation else "first"
        yield (
            f"{modelled(model)} Only forward whirl is judged. Bearings that are stiffer one way "
            f"than the other also excite a backward one, {which} at {at}.",
            found.passed and backward.use > 1,
        )
    if model.separation and checks.speed.approaches["bending"].criticals[1:]:
        yield (
            "Above a critical speed, friction in a fit or an oil film can feed a whirl of its own. "
            "That is not checked.",
            True,
        )
    if found.unbalance and found.unbalance[0].passing and not model.damping:
        yield (
            "No damping is given, so 2 % is assumed. The whirl at a critical speed goes as 1/ζ.",
            True,
        )
    if "torsion" in checks.speed.kinds:
        yield (
            "In torsion, both ends are free and every coupling and mesh is rigid. Only a torque "
            "that varies once a turn is allowed for, and not that of teeth, blades or cylinders.",
            False,
        )


def _solid_disk(hub: Mount, density: float) -> records.Disk:
    """Return a wheel as if it were solid. With no hub_length, it is as wide as its bore."""
    ring = max(hub.part.outside**2 - hub.seat.d**2, 0.0)
    mass = density * math.pi / 4 * ring * (hub.length or hub.seat.d)
    return _disk(hub.x, mass, 0.0)


def _disk(x: float, mass: float, Ip: float) -> records.Disk:
    return records.Disk().replace(
        x=x, mass=mass, weight=None, polar_inertia=Ip, diametral_inertia=None
    )


def _has_no_mass(hub: Mount) -> bool:
    bodies = (part for part in hub.parts if isinstance(part, records.Body))
    unknown = all(body.mass is None and body.weight is None for body in bodies)
    return unknown and isinstance(hub.part, records.Wheel)
