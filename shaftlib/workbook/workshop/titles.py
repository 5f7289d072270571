"""The words of a sheet: its notes, which own up to all that is assumed, and its title block."""

import math
from collections.abc import Iterator

from shaftlib.base.notation import as_text
from shaftlib.base.units import MASS, STRESS, quantity
from shaftlib.shaft.review.mounting import Mount
from shaftlib.shaft.review.review import Review
from shaftlib.workbook.drawing.labels import shortened

from . import marks
from .marks import LARGE, LINE, SMALL, Arc, Box, Line, Mark, Text
from .piece import ASSUMED, ROUGHNESS, UNITS, Piece

BLOCK = 180.0  # the title block's width
_TOLERANCE = {"SI": "ISO 2768-m", "US": "±0.010 in"}  # our own choice
_CAPTION = 1.8


def verdict(review: Review) -> str:
    if any(finding.fatal for finding in review.layout):
        return "CANNOT BE BUILT AS DRAWN: see note 1"
    if not review.passed:
        return "FAILS ITS REVIEW: see note 1"
    if review.unchecked or review.layout or review.cautions:
        return "Passes the checks made; its review has reservations"
    return "Passes its review"


def notes(piece: Piece, review: Review) -> list[str]:
    said = [] if review.passed else [review.summary()]
    said += [
        "Lengths are from the left end face, the datum. A lone size in brackets is for reference.",
        f"{ASSUMED} marks what the design does not give: a usual value is assumed. Confirm it.",
        *_of_fits(piece),
        *_of_keyseats(piece),
        *_of_rings(piece),
        *_of_hubs(piece),
        "Break sharp edges. Chamfers, centre holes and run-out tolerances are not given.",
    ]
    return [shortened(note, 600) for note in dict.fromkeys(said)]


def _of_fits(piece: Piece) -> Iterator[str]:
    fits = [fit for fits in piece.fits.values() for fit in fits]
    if assumed := sorted({fit.grade for fit in fits if not fit.given}):
        yield f"Fits are to ISO 286. Assumed, where the design gives none: {', '.join(assumed)}."
    if any(len(fits) > 1 for fits in piece.fits.values()):
        yield "Where one diameter has several fits, each holds under its own parts."
    if any(not fit.limits for fit in fits):
        yield "A fit with no limits is beyond the table: take them from ISO 286."


def _of_keyseats(piece: Piece) -> Iterator[str]:
    if piece.keyseats:
        yield (
            "A keyseat's length and place are those of the key's straight part. Its depth is from "
            "the full diameter. The fit of its width is not given."
        )
    for key, slot in piece.keyseats:
        name, seat = f"Keyseat {piece.letters[slot]}", key.seat
        if not slot.length:
            yield f"{name}: the design has no key, so its LENGTH IS NOT GIVEN. Ask for it."
            continue
        beyond = (slot.width if slot.kind == "end-mill" else slot.d) / 2 - seat.slack
        for end, room in ((seat.start, key.start - seat.start), (seat.end, seat.end - key.end)):
            if room < beyond:
                how = "cuts into the shoulder" if piece.mounting.rises(seat, end) else "is open"
                how = how if slot.kind == "end-mill" else "may run out of its seat"
                yield f"{name} {how} at {piece.figure(end)}."
        for x, cut in piece.grooves:
            if abs(x - key.x) < (slot.length + cut.width) / 2 + beyond:
                how = "runs" if slot.kind == "end-mill" else "may run"
                yield f"{name} {how} into groove {piece.letters[cut]}."
    if len(piece.keyseats) + len(piece.model.holes) > 1:
        yield "Keyseats and cross holes are drawn in line: their angles are not given."


def _of_rings(piece: Piece) -> Iterator[str]:
    for cut in piece.mounting.rings:
        name, row = f"The ring groove at {piece.figure(cut.x)}", cut.part.row
        if not cut.length:
            yield f"{name}: its WIDTH IS NOT GIVEN. Ask which ring it takes."
        elif row and not row.fits(cut.seat.d):
            yield f"{name}: NO {row.standard} RING is listed for it. Its sizes follow the nearest."
        elif row and not row.confirmed:
            yield f"{name}: check its sizes against the ring maker's table."
    if piece.mounting.rings:
        yield "Take the tolerances of a ring groove from its ring's standard."


def _of_hubs(piece: Piece) -> Iterator[str]:
    for hub in piece.mounting.hubs:
        joint, name = hub.given("joint"), piece.located(hub)
        if joint == "splined":
            yield f"The SPLINE of the {name} IS NOT GIVEN, and is not drawn."
        elif joint == "integral" and hub.part.table == "gear":
            yield (
                f"The {name} is cut on the shaft ({_teeth(piece, hub)}). ITS TEETH ARE NOT GIVEN "
                f"in full. Leave metal for them above Ø{piece.figure(hub.seat.d)}."
            )
        elif joint == "integral":
            yield f"The {name} is of one piece with the shaft. ITS FORM IS NOT GIVEN."
        elif hub.torque and not (joint or hub.tied or hub.given("fit")):
            yield f"How the {name} is fixed is not given."


def _teeth(piece: Piece, hub: Mount) -> str:
    gear = hub.part
    known = [gear.kind, f"pitch Ø{piece.figure(gear.pitch_diameter)}"]
    known += [f"module {gear.module * 1e3:g} mm"] if gear.module else []
    known += [f"diametral pitch {gear.diametral_pitch:g}"] if gear.diametral_pitch else []
    angles = {key: getattr(gear, f"{key}_angle") for key in ("pressure", "helix", "lead", "cone")}
    known += [f"{key} angle {math.degrees(angle):.4g}°" for key, angle in angles.items() if angle]
    return ", ".join(known + [f"{gear.hand} hand"] * bool(gear.hand))


def listed(sentences: list[str], room: float) -> list[Mark]:
    """Return the notes, numbered, from the top down."""
    drawn: list[Mark] = [Text((0, 1), "Notes", LARGE)]
    y = 0.0
    for number, sentence in enumerate(sentences, 1):
        drawn.append(Text((0, y - LINE), f"{number}."))
        for line in marks.wrapped(sentence, room - 9):
            y -= LINE
            drawn.append(Text((9 if sentences[99:] else 7, y), line))
    return drawn


def _stock(piece: Piece) -> tuple[str, str]:
    """Return the material, and what the bar has to clean up to."""
    steel, largest = piece.model.material, max(piece.profile.d)
    Sut, Sy = (as_text(quantity(S, STRESS, piece.system), 4) for S in (steel.Sut, steel.Sy))
    name = shortened(steel.name, 60) or "Grade not given"
    whole = [hub for hub in piece.mounting.hubs if hub.given("joint") == "integral"]
    wheels = [getattr(hub.part, "outside", 0.0) for hub in whole]
    bar = f"over Ø{piece.figure(max([largest, *wheels]))} × {piece.figure(piece.profile.length)}"
    return f"{name}; Sut {Sut}, Sy {Sy}", bar + ", plus teeth or rim" * bool(whole)


def title_block(piece: Piece, review: Review, scale: str, paper: str) -> list[Mark]:
    """Return the block, with its lower left corner at (0, 0)."""
    model, system = piece.model, piece.system
    material, bar = _stock(piece)
    finish = model.finish
    if model.Rz:  # the check by DIN 743 rests on it
        unit, size = ("µm", 1e-6) if system == "SI" else ("µin", 0.0254e-6)
        finish += f", Rz {model.Rz / size:.4g} {unit}"
    elif finish in ROUGHNESS:
        finish += f", {piece.roughness(finish)}"
    mass = as_text(quantity(model.mass(), MASS, system), 3)
    projection = "first angle" if system == "SI" else "third angle"
    rows: list[list[tuple[str, str, float]]] = [
        [("Name", shortened(model.title, 120), BLOCK)],
        [("Material", material, 100), ("Bar", bar, 80)],
        [
            ("General tolerance", _TOLERANCE[system] + ASSUMED, 45),
            ("Finish, unless marked", finish, 55),
            ("Mass, before keyseats, grooves and holes", mass, 80),
        ],
        [
            ("Scale", scale, 22),
            ("Units", UNITS[system], 23),
            ("Sheet", paper, 55),
            ("Projection", projection, 80),
        ],
        [("Design", verdict(review), BLOCK)],
    ]
    drawn: list[Mark] = []
    y = 0.0
    for row in reversed(rows):
        height = LARGE if len(row) == 1 else SMALL
        cells = [marks.wrapped(words, room - 4, height) for _, words, room in row]
        pitch = LINE * height / SMALL
        x, top = 0.0, y + 4.4 + pitch * max(map(len, cells))
        for (caption, _, room), lines in zip(row, cells, strict=True):
            drawn += [Line((x, y), (x, top)), Text((x + 1.5, top - 2.8), caption, _CAPTION)]
            for i, line in enumerate(lines, 1):
                drawn.append(Text((x + 1.5, top - 2.8 - pitch * i), line, height))
            x += room
        drawn.append(Line((0, top), (BLOCK, top)))
        if row[-1][0] == "Projection":
            drawn += _cone(BLOCK - 22, (y + top) / 2, first=system == "SI")
        y = top
    return [*drawn, *marks.rectangle(Box(0, 0, BLOCK, y), "outline")]


def _cone(x: float, y: float, first: bool) -> list[Mark]:
    """Return the symbol of a projection. In first angle, the circles are at the cone's wide end."""
    left, centre = (x, x + 12) if first else (x + 9, x + 3)
    corners = [(left, y - 1.5), (left + 6, y - 3), (left + 6, y + 3), (left, y + 1.5)]
    circles = [Arc((centre, y), r, pen="thin") for r in (1.5, 3)]
    return [*marks.path(*corners, corners[0]), *circles, Line((x - 1, y), (x + 16, y), "centre")]
