"""What a detailed brief adds: its duty, bought bearings and rings, and a layout that is sound."""

import math
import re
from collections.abc import Iterator
from typing import Any

from shaftlib.base.notation import as_text, at_least
from shaftlib.parts.formulas.bearings import BALL
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.results.places import place
from shaftlib.shaft.review.review import Review, checks_in
from shaftlib.shaft.typed.entry import given, record
from shaftlib.shaft.typed.parts import Bearing

from .terms import NEAR, ROUNDING, SHOULDER, Seat, Terms

RULES = (
    "Give each bearing a model from the catalogue, no wider than its seat in the table, with a "
    "shoulder at one of its faces; a locating one is a ball bearing. Every thrust must meet a "
    "shoulder or a standard ring: there are no nuts or spacers. The layout may have no caution."
)
_DUTY = ["rotation", "life", "bearing_reliability", "service_factor", "peak_torque"]
_DUTY += ["fluctuating_torque", "starts", "temperature"]
# The review's cures that would break the brief.
_BARRED = re.compile(r", or (say held_by|fit a spacer|set the bearing off).*| Or give your own .*")


def details(design: Shaft, terms: Terms) -> Iterator[str]:
    """Yield each departure from a detailed brief that shows without a review."""
    if terms.detailed:
        for rule in (_duty, _bearings, _cuts):
            yield from rule(design, terms)


def _alike(one: Any, other: Any) -> bool:
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_alike, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=ROUNDING)
    return bool(one == other)


def _cases(shaft: Shaft) -> tuple[Any, ...]:
    model = record(shaft)
    return tuple(
        sorted(
            (c.load, c.share, model.speed if c.speed is None else c.speed) for c in model.load_cases
        )
    )


def _duty(design: Shaft, terms: Terms) -> Iterator[str]:
    for key in _DUTY:
        if not _alike(getattr(record(design), key), getattr(record(terms.reference), key)):
            own = given(design).get(key, "not given")
            yield f"{key} is {own}, but the brief has {given(terms.reference).get(key, 'none')}."
    if not _alike(_cases(design), _cases(terms.reference)):
        cases = (
            ", ".join(f"{key} = {value}" for key, value in given(case).items() if key != "name")
            for case in terms.reference.load_cases
        )
        yield f"The load cases must be the brief's: {'; '.join(cases) or 'none'}."


def _bearings(design: Shaft, terms: Terms) -> Iterator[str]:
    for seat in terms.seats:
        if not (bearing := chosen(design, terms, seat)):
            continue
        own, name = record(bearing), place(record(bearing), terms.reference.system)
        if not own.model:
            yield f'The {name} needs a model from the catalogue, such as model = "6205".'
            continue
        listed = record(Bearing(bearing.x, model=own.model))
        sizes = ("width", "corner", "C10", "C0")
        if changed := [key for key in sizes if not _alike(getattr(own, key), getattr(listed, key))]:
            yield f"The {name} gives its own {', '.join(changed)}. Leave that to its model."
        if own.locating and own.kind != BALL:
            yield f"The {name} locates the shaft, and the {own.model} takes no thrust."
        room = 2 * min(own.x - terms.metres(seat.start), terms.metres(seat.end) - own.x)
        if listed.width > room + NEAR:
            wide, most = (as_text(terms.shown(size)) for size in (listed.width, room))
            yield f"The {name} has room for a width of {most}, but the {own.model} is {wide} wide."


def _cuts(design: Shaft, terms: Terms) -> Iterator[str]:
    for ring in design.ring_grooves:
        name = place(record(ring), terms.reference.system)
        if not ring.ring:
            yield f'The {name} must be a standard one: write ring = "DIN 471" in place of its d.'
        if own := [key for key in ("r", "capacity") if key in given(ring)]:
            yield f"The {name} gives its own {', '.join(own)}. Leave that to the standard."


def chosen(design: Shaft, terms: Terms, seat: Seat) -> Bearing | None:
    """Return the design's bearing on a seat, if the brief leaves its model to the student."""
    if not (terms.detailed and (wanted := terms.bearing_on(seat))):
        return None
    return next((b for b in design.bearings if abs(record(b).x - record(wanted).x) <= NEAR), None)


def unsound(review: Review, terms: Terms) -> Iterator[str]:
    """Yield what a detailed brief refuses in a layout, though a review may let it pass."""
    if not terms.detailed:
        return
    yield from (_BARRED.sub("", flaw.text).rstrip(".") + "." for flaw in review.layout)
    # The review takes a lower step for a stop than a brief does.
    rings, profile = checks_in(review).rings, record(review.shaft).profile
    for push in rings.pushes:
        if push.stop is not None and not push.ring:
            least = SHOULDER * push.mount.seat.d
            if max(profile.d[k] for k in profile.beside(push.stop)) < least * (1 - 1e-6):
                yield (
                    f"The {rings.mounting.named(push.mount)} pushes against the step at x = "
                    f"{as_text(terms.shown(push.stop))}, which must be a shoulder of at least "
                    f"{at_least(terms.shown(least))}. Or use a ring."
                )
