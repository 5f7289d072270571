"""A review as plain data, for `shaftlib check --json`. Its keys may be added to, never changed."""

import math
from typing import Any

from shaftlib.base import units
from shaftlib.base.units import (
    ANGLE,
    FORCE,
    LENGTH,
    MASS,
    MOMENT,
    SPEED,
    STRESS,
    TIME,
    Kind,
    Quantity,
)
from shaftlib.shaft.review.review import Review
from shaftlib.shaft.typed.entry import record

FORMAT = 1
_KINDS = {
    "length": LENGTH, "force": FORCE, "moment": MOMENT, "stress": STRESS, "mass": MASS,
    "angle": ANGLE, "speed": SPEED, "time": TIME,
}  # fmt: skip


def _number(x: float | None) -> float | None:
    """Return a number without a float's last-digit noise. JSON has no infinity, so that is null."""
    return float(f"{x:.12g}") if x is not None and math.isfinite(x) else None


def as_record(review: Review) -> dict[str, Any]:
    """Return a review as dicts, lists, text and numbers, in the shaft's own units."""
    shaft = review.shaft

    def size(value: Quantity | None, kind: Kind = LENGTH) -> float | None:
        if value is None or math.isinf(value.magnitude):
            return None
        return _number(units.in_system(value, kind, shaft.system).magnitude)

    sections = [
        {
            "x": size(s.x), "kind": s.kind, "name": s.name, "d": size(s.d),
            "M": size(s.loads.Ma, MOMENT), "T": size(s.loads.Tm, MOMENT),
            "Kf": _number(s.check.Kf), "Kfs": _number(s.check.Kfs), "Se": size(s.check.Se, STRESS),
            "n": _number(s.n), "n_yield": _number(s.n_yield), "life": _number(s.life),
            "Ta": size(s.loads.Ta, MOMENT), "F": size(s.loads.Fm, FORCE),
            "damage": _number(s.damage), "time": size(s.time, TIME),
            "passed": bool(s.passed),
        }
        for s in review.sections
    ]  # fmt: skip
    stiffness = [
        {
            "x": size(c.x), "part": record(c.part).table, "name": c.part.name, "kind": c.kind,
            "value": size(c.value, ANGLE if c.kind == "slope" else LENGTH),
            "limit": size(c.limit, ANGLE if c.kind == "slope" else LENGTH),
            "n": _number(c.n), "passed": bool(c.passed),
        }
        for c in review.stiffness
    ]  # fmt: skip
    joints = [
        {
            "x": size(j.x), "kind": j.kind, "name": j.part.name, "T": size(j.torque, MOMENT),
            "n": _number(j.n), "governs": j.governs, "passed": bool(j.passed),
        }
        for j in review.joints
    ]  # fmt: skip
    reactions = [
        {
            "x": size(R.x), "name": R.bearing.name, "y": size(R.y, FORCE), "z": size(R.z, FORCE),
            "axial": size(R.axial, FORCE),
        }
        for R in review.solution.reactions
    ]  # fmt: skip
    bearings = [
        {
            "x": size(b.x), "name": b.part.name, "kind": b.part.kind, "model": record(b.part).model,
            "radial": size(b.radial, FORCE), "axial": size(b.axial, FORCE),
            "load": size(b.load, FORCE), "C10": size(b.part.C10, FORCE),
            "required": size(b.required, FORCE), "static_factor": _number(b.static_factor),
            "life": _number(b.revolutions), "time": size(b.time, TIME),
            "damage": _number(b.damage), "n": _number(b.n), "passed": bool(b.passed),
        }
        for b in review.bearings
    ]  # fmt: skip
    rings = [
        {
            "x": size(r.x), "name": r.part.name, "thrust": size(r.thrust, FORCE),
            "capacity": size(r.capacity, FORCE), "n": _number(r.n), "passed": bool(r.passed),
        }
        for r in review.rings
    ]  # fmt: skip
    speed, torsion = (
        s and {
            "running": size(s.running, SPEED), "critical": size(s.critical, SPEED),
            "margin": _number(s.margin), "mode": s.mode, "passed": bool(s.passed),
        }
        for s in (review.speed, review.torsion)
    )  # fmt: skip
    din743 = [
        {
            "x": size(s.x), "kind": s.kind, "name": s.name, "d": size(s.d),
            "beta": _number(s.check.bending.beta), "n": _number(s.n),
            "n_yield": _number(s.n_yield), "needed": s.needed, "passed": bool(s.passed),
        }
        for s in review.din743
    ]  # fmt: skip
    return {
        "name": shaft.name,
        "passed": bool(review.passed),
        "summary": review.summary(),
        "findings": review.findings(),
        "units": {name: getattr(kind, shaft.system) for name, kind in _KINDS.items()},
        "convention": shaft.convention,
        "criterion": shaft.criterion,
        "design_factor": shaft.design_factor,
        "stiffness_factor": shaft.stiffness_factor,
        "length": size(shaft.length),
        "mass": size(shaft.mass, MASS),
        "reactions": reactions,
        "governing": sections[0],
        "sections": sections,
        **({"din743": din743} if shaft.din743 else {}),
        "stiffness": stiffness,
        "scale": _number(review.scale),
        "speed": speed,
        "torsion": torsion,
        "joints": joints,
        "bearings": bearings,
        "rings": rings,
        "layout": [{"x": size(f.x), "text": f.text, "fatal": f.fatal} for f in review.layout],
        "unchecked": list(review.unchecked),
        "assumptions": list(review.assumptions),
        "cautions": list(review.cautions),
    }  # fmt: skip
