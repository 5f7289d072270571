"""Refusing a shaft whose parts do not fit together. Each message names the part by its number."""

from itertools import pairwise

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.units import LENGTH, TORQUE
from shaftlib.parts.formulas.wheels import worm_shares
from shaftlib.section.din743 import check_roughness
from shaftlib.section.endurance import read_service
from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import CLOSEST, nearest
from shaftlib.shaft.results.places import off_the_shaft
from shaftlib.shaft.review.joints import joint_checks
from shaftlib.shaft.review.mounting import Mounting
from shaftlib.shaft.review.survey import bore_notches
from shaftlib.shaft.statics.duty import has_duty, spectrum_of
from shaftlib.shaft.statics.loads import mesh_friction, torque_totals
from shaftlib.shaft.typed.entry import Typed, lists_of, record

ROUNDING = 0.01  # torques may be out of balance by this share
MOST_SEGMENTS, MOST_PARTS, MOST_CASES = 500, 2000, 50


def check_counts(segments: int, others: int) -> None:
    """Refuse a shaft that is too large to be meant."""
    if segments > MOST_SEGMENTS:
        raise InputError(f"The shaft has {segments} segments, and may have {MOST_SEGMENTS}.")
    if others > MOST_PARTS:
        raise InputError(
            f"The shaft has {others} parts besides its segments, and may have {MOST_PARTS}."
        )


def check_shaft(shaft: Typed) -> None:
    """Raise an InputError for the first thing that is wrong."""
    model = record(shaft)
    for parts in lists_of(shaft)[1:]:
        for number, part in enumerate(parts, 1):
            try:
                _check_part(shaft, model, part)
            except InputError as error:
                raise InputError(f"{record(part).table} {number}: {error}") from None
    _check_bearings(shaft, model)
    if model.shoulders:
        _check_shoulders(shaft, model)
    if model.wheels or model.torques or model.distributed:
        _check_torques(model)
    if model.temperature is not None:
        read_service(model.convention, model.finish, 0.5, temperature=shaft.temperature)
    if model.Rz:
        check_roughness(model.Rz, shaft.Rz)
    if has_duty(model):
        _check_duty(model)
    if model.keyseats or any(hub.fit for hub in model.hubs):
        # A key or a fit that no table holds is refused now, not at the review.
        joint_checks(shaft, Mounting(model), lambda x: 0.0)


def _check_part(shaft: Typed, model: Model, part: Typed) -> None:
    profile, si = model.profile, record(part)
    if isinstance(si, records.LoadCase):
        return
    spread = isinstance(si, records.Distributed)
    for name in ("start", "end") if spread else ("x",):
        if not profile.holds(getattr(si, name)):
            raise off_the_shaft(model, name, getattr(part, name))
    if spread and si.end - si.start < 4 * profile.gap:
        raise InputError("start and end are at one place. A load at a point is a force.")
    if getattr(si, "power", None) is not None and model.speed is None:
        raise InputError(f'power = {part.power} needs the shaft\'s speed, such as "1200 rpm".')
    if isinstance(si, records.Gear) and si.kind.startswith("worm"):
        _check_worm(si, model)
    if isinstance(si, records.RingGroove) and si.ring:
        cut = model.ring_grooves[shaft.ring_grooves.index(part)]
        if any(cut.d <= profile.bore[k] * (1 + 1e-8) for k in profile.beside(si.x)):
            raise InputError(f'the groove of ring = "{si.ring}" cuts through to the bore.')
    elif isinstance(si, (records.Groove, records.Hole)):
        for k in profile.beside(si.x):
            segment, name = shaft.segments[k], "a" if isinstance(si, records.Hole) else "d"
            if getattr(si, name) >= profile.d[k] * (1 - 1e-8):
                raise InputError(
                    f"{name} = {getattr(part, name)} must be smaller than the shaft, whose "
                    f"diameter there is {segment.d}."
                )
            if isinstance(si, records.Groove) and si.d <= profile.bore[k] * (1 + 1e-8):
                raise InputError(f"d = {part.d} cuts through to the bore of {segment.bore}.")


def _check_worm(gear: records.Gear, model: Model) -> None:
    if gear.mesh_friction is None and model.speed is None:
        raise InputError("mesh_friction is needed, or the shaft's speed, from which it follows.")
    if min(worm_shares(gear.pressure_angle, gear.lead, mesh_friction(gear, model))[::2]) <= 0:
        raise InputError(
            "by the sign of its power the wheel drives the worm, but this mesh locks itself. A "
            "power is positive going into the shaft: a worm's is negative, and its wheel's "
            "positive."
        )


def _check_duty(model: Model) -> None:
    if len(model.load_cases) > MOST_CASES:
        raise InputError(
            f"The shaft has {len(model.load_cases)} load cases, and may have {MOST_CASES}."
        )
    timed = {"life": model.life, "starts": model.starts, "load_case": model.load_cases}
    if model.speed is None and (key := next((key for key in timed if timed[key]), None)):
        raise InputError(
            f'{key} is given, so the shaft\'s speed is needed too, such as "1200 rpm".'
        )
    if model.starts and not (model.starts[1] or model.life):
        raise InputError(
            'starts is a number for the whole life, so life is needed, such as "12000 h".'
        )
    spectrum_of(model)  # refuses what else does not fit


def _check_torques(model: Model) -> None:
    forward, back = torque_totals(model)
    if abs(forward - back) > ROUNDING * max(forward, back) * (1 + 1e-9):
        plus, minus, left = (
            units.quantity(T, TORQUE, model.system) for T in (forward, back, forward - back)
        )
        raise InputError(
            f"The torques do not balance: {plus:.4g} acts about +x and {minus:.4g} about −x, "
            f"which leaves {left:.4g}. What drives the shaft and what it drives need opposite "
            "signs; a coupling is a torque part."
        )


def _check_bearings(shaft: Typed, model: Model) -> None:
    if len(model.bearings) < 2:
        raise InputError(
            f"The shaft has {'one bearing' if shaft.bearings else 'no bearings'}, but needs two "
            "or more: a bearing lets it tilt, so one cannot hold it."
        )
    places = sorted([(bearing.x, number) for number, bearing in enumerate(model.bearings, 1)])
    for (left, first), (right, second) in pairwise(places):
        if right - left < 4 * model.profile.gap:
            raise InputError(
                f"bearing {second}: x = {shaft.bearings[second - 1].x} is the place of bearing "
                f"{first} too, but two bearings at one place cannot be told apart."
            )
        if right - left < CLOSEST * model.profile.length and model.sprung:
            raise InputError(
                f"bearing {second}: x = {shaft.bearings[second - 1].x} is too near bearing {first} "
                "for bearings with a stiffness. Give one bearing, with the sum of the two."
            )


def _check_shoulders(shaft: Typed, model: Model) -> None:
    profile, taken = model.profile, dict[int, int]()
    steps = [profile.edges[k] for k in sorted({*profile.steps(), *bore_notches(model)})]
    inside = [profile.edges[k] for k in profile.bore_steps() if profile.edges[k] not in steps]
    for number, part in enumerate(shaft.shoulders, 1):
        where = f"shoulder {number}: x = {part.x}"
        if any(abs(x - record(part).x) <= profile.gap for x in inside):
            raise InputError(f"{where} is a step in the bore, which has no chart: give Kt and Kts.")
        if not steps:
            raise InputError(f"{where} is not at a step: the shaft has one diameter throughout.")
        k = nearest(steps, record(part).x) if len(steps) > 1 else 0
        if abs(steps[k] - record(part).x) > profile.gap:
            step = units.quantity(steps[k], LENGTH, model.system)
            raise InputError(f"{where} is not at a step. The nearest one is at {step:.10g}.")
        if taken.setdefault(k, number) != number:
            raise InputError(f"{where} is the place of shoulder {taken[k]} too.")
