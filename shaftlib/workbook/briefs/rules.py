"""Whether a design keeps its brief. Each function yields what is amiss, in plain sentences."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from shaftlib.base import units
from shaftlib.base.notation import as_text, at_least, at_most, beside, figure
from shaftlib.base.units import LENGTH
from shaftlib.materials.material import Material, material
from shaftlib.parts.formulas.keys import LONGEST_KEY
from shaftlib.section.notches import READINGS
from shaftlib.section.sizes import bearing_bore
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import SHARP
from shaftlib.shaft.results.places import place
from shaftlib.shaft.review.mounting import Mounting
from shaftlib.shaft.statics.loads import torque_of
from shaftlib.shaft.typed.entry import record
from shaftlib.shaft.typed.parts import Bearing, KeyseatAt, Part
from shaftlib.shaft.typed.steel import resolved

from .details import chosen, details
from .terms import BOUGHT, NEAR, ROUNDING, SHOULDER, Seat, Terms

FILLETS = (SHARP, 0.05)  # r/d: sharper leaves the curve fits, and rounder fouls the part's chamfer
SHORTEST = {"SI": 5, "US": 0.25}  # a segment, in the brief's unit

_GIVEN = ["bearings", "gears", "pulleys", "sprockets", "disks"]
_GIVEN += ["forces", "couples", "distributed", "torques"]
_CUTS = ("shoulders", "keyseats", "grooves", "ring_grooves", "holes")
# A design may leave these out, and is still judged with the brief's.
_FITTING = ("width", "corner", "joint", "fit", "hub_length", "hub_diameter", "hub_Kf", "friction")


def breaches(design: Shaft, terms: Terms) -> list[str]:
    """Return every way in which a design departs from its brief."""
    rules = (_parts, _settings, _steel, _notches, _outline, details)
    found = [sentence for rule in rules for sentence in rule(design, terms)]
    if abs(record(design).profile.length - record(terms.reference).profile.length) <= NEAR:
        mounting = Mounting(record(design))
        for seat in terms.seats:
            if not (bearing := chosen(design, terms, seat)):
                found += _seat(mounting, terms, seat)
            elif bearing.model:
                found += _seat(mounting, terms, _taken_up(bearing, terms, seat))
            found += _key(design, terms, seat)
    return found


def as_briefed(design: Shaft, terms: Terms) -> Shaft:
    """Return a design's metal under the brief's own loads and rules: rounding gains nothing."""
    exact = {
        id(_keyseat(design, terms, seat)): terms.length(seat.key)
        for seat in terms.seats
        if seat.key is not None
    }
    own = {name: getattr(design, name) for name in (*_CUTS, "segments", "fillet")}
    own["keyseats"] = [
        k.replace(x=exact.get(id(k), k.x), key_material=None) for k in design.keyseats
    ]
    if terms.detailed:
        models = {
            id(terms.bearing_on(s)): b.model for s in terms.seats if (b := chosen(design, terms, s))
        }
        pairs = zip(terms.blank.bearings, terms.reference.bearings, strict=True)
        own["bearings"] = [bare.replace(model=models[id(bearing)]) for bare, bearing in pairs]
    name = _listed_steel(design.material, terms)
    assert name is not None
    return terms.blank.replace(**own, material=material(name, terms.reference.system))


def _where(part: Part, terms: Terms) -> str:
    return place(record(part), terms.reference.system)


def _meaning(part: Part, shaft: Shaft) -> dict[str, Any]:
    """Return a part's fields, with a power as its torque and a weight as its mass."""
    plain = record(part)
    fields = {key: value for key, value in vars(plain).items() if key != "name"}
    if isinstance(plain, records.Wheel | records.Torque):
        key = "value" if isinstance(plain, records.Torque) else "torque"
        fields[key] = torque_of(plain, record(shaft))
        del fields["power"]
    if isinstance(plain, records.Body):
        fields["mass"] = plain.kilograms
        del fields["weight"]
    return fields


def _same(key: str, one: Any, other: Any) -> bool:
    if not (isinstance(one, float) and isinstance(other, float)):
        return bool(one == other)
    if key in ("x", "start", "end"):
        return abs(one - other) <= NEAR
    if key.endswith("_angle"):
        return abs(cmath.rect(1, one) - cmath.rect(1, other)) <= ROUNDING
    return math.isclose(one, other, rel_tol=ROUNDING)


def _parts(design: Shaft, terms: Terms) -> Iterator[str]:
    given = terms.reference
    for name in _GIVEN:
        spare = [(part, _meaning(part, design)) for part in getattr(design, name)]
        for part in getattr(given, name):
            wanted, at = _meaning(part, given), "start" if name == "distributed" else "x"
            there = [k for k, (_, own) in enumerate(spare) if _same(at, own[at], wanted[at])]
            if not there:
                yield f"The brief's {_where(part, terms)} is missing, or has been moved."
                continue
            _, own = spare.pop(there[0])
            if terms.detailed and name == "bearings":
                wanted = {key: value for key, value in wanted.items() if key not in BOUGHT}
                if not (own["locating"] or wanted["locating"]):
                    del wanted["locating"]  # to say false is to say the same
            stated = [key for key in wanted if own[key] is not None or key not in _FITTING]
            if changed := [key for key in stated if not _same(key, own[key], wanted[key])]:
                yield f"The {_where(part, terms)} differs from the brief in {', '.join(changed)}."
        for part, _ in spare:
            yield f"The {_where(part, terms)} is not in the brief."


def _settings(design: Shaft, terms: Terms) -> Iterator[str]:
    given = terms.reference
    for key in ("design_factor", "stiffness_factor", "reliability"):
        if (own := getattr(design, key)) < (least := getattr(given, key)) * (1 - 1e-9):
            yield f"{key} is {beside(own, least, 4)}, but the brief asks for {figure(least)}."
    for key in ("criterion", "convention", "finish", "gravity", "speed"):
        if not _same(key, getattr(record(design), key), getattr(record(given), key)):
            own, wanted = (getattr(shaft, key) for shaft in (design, given))
            yield f"{key} is {'not given' if own is None else own}, but the brief has {wanted}."


def _listed_steel(steel: Material, terms: Terms) -> str | None:
    """Return the brief's steel that has these properties. A name alone proves nothing."""
    keys = ("Sut", "Sy", "E", "density")
    for name in terms.steels:
        for listed in (material(name, "SI"), material(name, "US")):
            ratios = (float(getattr(steel, key) / getattr(listed, key)) for key in keys)
            if all(abs(ratio - 1) <= ROUNDING for ratio in ratios):
                return name
    return None


def _steel(design: Shaft, terms: Terms) -> Iterator[str]:
    if _listed_steel(design.material, terms) is None:
        yield f"The material must be {' or '.join(terms.steels)}, as tabulated."


def _notches(design: Shaft, terms: Terms) -> Iterator[str]:
    for part in (part for name in _CUTS for part in getattr(design, name)):
        fixed = [*READINGS]
        if isinstance(part, KeyseatAt):
            fixed += ["r", "key_width", "key_height"]
            if part.kind != "end-mill":
                yield f"The {_where(part, terms)} must be of the end-mill kind."
            steel = resolved(part.key_material or design.material, design.system)
            if _listed_steel(steel, terms) != _listed_steel(design.material, terms):
                yield f"The key of the {_where(part, terms)} must be of the shaft's steel."
        if given := [key for key in fixed if getattr(part, key) is not None]:
            yield (
                f"The {_where(part, terms)} gives its own {', '.join(given)}. Leave that out: "
                "every design is judged by the same standard values."
            )


def _outline(design: Shaft, terms: Terms) -> Iterator[str]:
    profile, given = record(design).profile, terms.reference
    if abs(profile.length - record(given).profile.length) > NEAR:
        length = as_text(terms.shown(profile.length), 6)
        yield f"The segments add up to {length}, but must come to {as_text(given.length)}."
    if any(profile.bore):
        yield "The shaft must be solid."
    if max(profile.d) > terms.metres(terms.bar) + NEAR:
        yield f"No diameter may be above that of the bar, {terms.length(terms.bar)}."
    shortest = SHORTEST[given.system]
    if min(record(segment).length for segment in design.segments) < terms.metres(shortest) - NEAR:
        yield f"No segment may be shorter than {terms.length(shortest)}."
    for k, r, _ in record(design).fillets():
        ratio = r / min(profile.d[k - 1 : k + 1])
        if not FILLETS[0] * (1 - ROUNDING) <= ratio <= FILLETS[1] * (1 + ROUNDING):
            yield (
                f"The fillet at x = {as_text(terms.shown(profile.edges[k]))} has r/d = "
                f"{beside(ratio, FILLETS[ratio > FILLETS[0]])}, "
                f"but must have {FILLETS[0]} to {FILLETS[1]}."
            )


def _taken_up(bearing: Bearing, terms: Terms, room: Seat) -> Seat:
    """Return the stretch that a bearing of the student's choice takes up."""
    x, half = record(bearing).x, record(bearing).width / 2
    start, end = (round(terms.shown(face).magnitude, 9) for face in (x - half, x + half))
    return replace(room, start=start, end=end)


def _seat(mounting: Mounting, terms: Terms, seat: Seat) -> Iterator[str]:
    start, end = terms.metres(seat.start), terms.metres(seat.end)
    turned, bearing = mounting.seat((start + end) / 2), terms.bearing_on(seat)
    d = turned.d
    part = f"bearing {bearing.name}" if bearing and bearing.name else f"the {seat.name}"
    if turned.start > start + NEAR or turned.end < end - NEAR:
        yield f"The seat of {part}, {seat.start:g} to {terms.length(seat.end)}, has a step in it."
        return
    size = as_text(terms.shown(d), 6)
    if d > terms.metres(seat.largest) + NEAR:
        yield f"The seat of {part} is {size}, but may be at most {terms.length(seat.largest)}."
        return
    # A model's own bore is left to the review.
    if bearing and not terms.detailed and abs(d - _stock_bore(d, terms)) > NEAR / 2:
        bore = as_text(terms.shown(_stock_bore(d, terms)), 5)
        yield f"The seat of {part} is {size}, but the next bore that can be bought is {bore}."
    # A part comes on from one end, and stops against a shoulder on its other side.
    stops = (mounting.seat(x).d for x in (start - NEAR, end + NEAR))
    if max(stops) < SHOULDER * d * (1 - 1e-6):
        yield (
            f"Nothing locates {part}: it needs a shoulder of at least "
            f"{at_least(terms.shown(SHOULDER * d))} at x = {seat.start:g} or "
            f"{terms.length(seat.end)}."
        )
    elif mounting.in_the_way((start + end) / 2):
        yield f"There is no way to slide {part} on: the shaft is thicker on both sides of its seat."


def _stock_bore(d: float, terms: Terms) -> float:
    """Return the smallest bearing bore that is at least d, but for rounding."""
    least = max(d - NEAR / 2, 1e-6)
    if terms.reference.system == "US":
        return terms.metres(math.ceil(terms.shown(least).magnitude * 16) / 16)
    return units.si(bearing_bore(terms.shown(least)), LENGTH)


def _keyseat(design: Shaft, terms: Terms, seat: Seat) -> KeyseatAt | None:
    x = math.inf if seat.key is None else terms.metres(seat.key)
    return next((k for k in design.keyseats if abs(record(k).x - x) <= NEAR), None)


def _key(design: Shaft, terms: Terms, seat: Seat) -> Iterator[str]:
    if seat.key is None:
        return
    keyseat, profile = _keyseat(design, terms, seat), record(design).profile
    hub = 2 * terms.metres(min(seat.key - seat.start, seat.end - seat.key))
    longest = min(hub, LONGEST_KEY * profile.d[profile.thinner(terms.metres(seat.key))])
    if keyseat is None:
        yield f"The {seat.name} needs a keyseat at x = {terms.length(seat.key)}."
    elif keyseat.key_length is None:
        yield f"The {seat.name}'s keyseat has no key: give it a key_length."
    elif record(keyseat).key_length > longest * (1 + 1e-6):
        yield (
            f"The {seat.name}'s key may be at most {at_most(terms.shown(longest))} long, to stay "
            f"within its hub and within {LONGEST_KEY} diameters."
        )
