"""The main view: lengths in rows below the shaft, and every other size on a shelf above it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shaftlib.shaft.review.mounting import Seat

from . import marks
from .marks import LINE, Arc, Arrow, Box, Dimension, Line, Mark, Point, Text
from .outline import bores, fillet_arc, key_reach, outline
from .piece import Fit, Piece, starred

ROW = 6.0  # from one length to the next


class _Callout(NamedTuple):
    """Words on a shelf, which a line reaches by going straight up from its foot."""

    foot: Point
    lines: Sequence[str]
    dimension: Dimension | None = None  # the first line is its text, once that has a place


def elevation(piece: Piece, k: float) -> list[Mark]:
    view = _Elevation(piece, k)
    return [*view.drawn, *view.lengths(), *_shelved(view.callouts, view.top + 6)]


def _shelved(callouts: list[_Callout], lowest: float) -> Iterator[Mark]:
    """Working from the right, each shelf passes over all that it would meet, so nothing crosses."""
    placed: list[tuple[float, float]] = []
    for (x, foot), lines, dimension in sorted(callouts, key=lambda c: c.foot[0], reverse=True):
        end = x + 1.5 + max(map(marks.width, lines))
        y = max((top for at, top in placed if at < end + 2.5), default=lowest)
        placed.append((x, y + LINE * len(lines) + 1.6))
        leader = marks.path((x, foot), (x, y), (end, y))
        first, *others = (
            Text((x + 1.2, y + 1.1 + LINE * (len(lines) - i)), line)
            for i, line in enumerate(lines, 1)
        )
        if dimension:
            yield dimension._replace(text=first, strokes=(*dimension.strokes, *leader))
        else:
            yield first
            yield from leader
        yield from others


class _Elevation:
    def __init__(self, piece: Piece, k: float) -> None:
        self.piece, self.k, self.callouts = piece, k, list[_Callout]()
        self.drawn: list[Mark] = [*outline(piece, k)]
        self.top = max(piece.profile.d) / 2 * k
        # Those that are tied to a place come first, and the rest keep away from them.
        self._cuts()
        self._keyseats()
        self._not_drawn()
        for seat, fits in piece.fits.items():
            for fit in fits:
                self._fit(seat, fit, alone=len(fits) == 1)
            if not fits:
                self._diameter(self._free(seat.start, seat.end), seat.d, "Ø<>")
        for start, end, bore in bores(piece):
            through = end - start >= piece.profile.length - piece.profile.gap
            self._diameter(self._free(start, end), bore, "Ø<> bore" + " through" * through)

    def _free(self, start: float, end: float) -> float:
        """Return the place in a stretch, on paper, that is furthest from other lines."""
        k, piece = self.k, self.piece
        lines = [*(c.foot[0] for c in self.callouts), *(x * k for x in piece.mounting.edges)]
        cuts = [(key.x, (slot.length + slot.width) / 2) for key, slot in piece.keyseats]
        cuts += [(hole.x, hole.a / 2) for hole in piece.model.holes]

        def merit(x: float) -> tuple[float, bool, float]:
            room = min(abs(x * k - line) for line in lines)
            return min(room, 2.5), all(abs(x - at) > half + 1 / k for at, half in cuts), room

        return max((start + (end - start) * i / 24 for i in range(1, 24)), key=merit) * k

    def _call(self, size: float, foot: Point, bare: Dimension, *more: str) -> None:
        words = bare.form.replace("<>", self.piece.figure(size))
        self.callouts.append(_Callout(foot, [words, *more], bare))

    def _diameter(self, x: float, d: float, form: str, *more: str) -> None:
        low, high = (x, -d / 2 * self.k), (x, d / 2 * self.k)
        strokes = tuple(marks.arrowed(low, high, 90))
        bare = Dimension("across", (low, high, low), form, Text(high, ""), strokes)
        self._call(d, high, bare, *more)

    def _fit(self, seat: Seat, fit: Fit, alone: bool) -> None:
        piece, start, end = self.piece, seat.start, seat.end
        limits = piece.between(*fit.limits) if fit.limits else "limits not given"
        bearing = any(mount.part.table == "bearing" for mount in fit.parts)
        names = [*dict.fromkeys(map(piece.named if alone else piece.located, fit.parts))]
        if not alone:
            first = fit.parts[0]
            half = (first.length or seat.d) / 2
            start, end = max(start, first.x - half), min(end, first.x + half)
        fine = "bearing" if bearing or piece.model.finish == "ground" else "hub"
        more = marks.wrapped(f"{piece.roughness(fine)}, {', '.join(names)}", 58)
        form = f"Ø<> {fit.grade}{starred(fit.given)} ({limits})"
        self._diameter(self._free(start, end), seat.d, form, *more)

    def _cuts(self) -> None:
        piece, k = self.piece, self.k
        for x, cut in piece.grooves:
            self._diameter(x * k, cut.root, f"Ø<> groove {piece.letters[cut]}")
        for fillet in piece.fillets:
            arc = fillet_arc(fillet, k)
            angle = (arc.start + arc.end) / 2
            tip = arc.at(angle)
            knee = marks.towards(tip, angle, -3.2)
            strokes = Arrow(tip, angle), Line(tip, knee)
            form = f"R<>{starred(fillet.given)}"
            bare = Dimension("radius", (arc.centre, tip), form, Text(knee, ""), strokes)
            self._call(fillet.r, knee, bare)
        for hole in piece.model.holes:
            circle = Arc((hole.x * k, 0), hole.a / 2 * k)
            tip = circle.at(45)
            knee = marks.towards(tip, 45, 3.5)
            strokes = Arrow(tip, 225), Line(tip, knee)
            bare = Dimension(
                "diameter", (circle.centre, tip), "Ø<> through", Text(tip, ""), strokes
            )
            self._call(hole.a, knee, bare)

    def _keyseats(self) -> None:
        for key, slot in self.piece.keyseats:
            start, end = key_reach(key, slot)
            x = self._free(max(start, key.seat.start), min(end, key.seat.end))
            y, letter = slot.d / 2 * self.k + 1, self.piece.letters[slot]
            self.drawn.append(Line((x, -y), (x, y), "centre"))
            for side in (-1, 1):
                self.drawn.append(Line((x, side * y), (x, side * (y + 3)), "outline"))
                tip = x + 4.5, side * (y + 2)
                self.drawn += [Line((x, tip[1]), tip), Arrow(tip, 0)]
            lines = [f"{letter}–{letter}", *["length not given"] * (not slot.length)]
            self.callouts.append(_Callout((x, y + 3), lines))

    def _not_drawn(self) -> None:
        """Mark where teeth and splines go, of which the design gives too little to cut them."""
        k, largest = self.k, max(self.piece.profile.d)
        for hub in self.piece.mounting.hubs:
            if (joint := hub.given("joint")) not in ("integral", "splined"):
                continue
            y, outside = hub.seat.d / 2 * k, getattr(hub.part, "outside", 0.0)
            if joint == "integral" and hub.length and 0 < outside <= 2 * largest:
                y = outside / 2 * k
                self.drawn += marks.rectangle(Box(hub.start * k, -y, hub.end * k, y), "phantom")
                self.top = max(self.top, y)
            half = hub.length / 2 or hub.seat.d / 4
            x = self._free(max(hub.x - half, hub.seat.start), min(hub.x + half, hub.seat.end))
            what = "Spline" if joint == "splined" else f"Integral {hub.part.noun}"
            self.drawn.append(Arrow((x, y), 270))
            self.callouts.append(_Callout((x, y), [f"{what}:", "see notes"]))

    def _places(self) -> Iterator[tuple[float, float, str]]:
        """Yield each x that is measured from the datum, the radius there, and what it places."""
        piece, profile = self.piece, self.piece.profile
        for x in piece.mounting.edges[1:]:
            yield x, max(profile.d[i] for i in profile.beside(x)) / 2, ""
        for i in profile.bore_steps():
            yield profile.edges[i], max(profile.bore[i - 1 : i + 1]) / 2, "bore step"
        for key, slot in piece.keyseats:
            name = f"keyseat {piece.letters[slot]}"
            if slot.length and key.start >= -profile.gap:
                yield key.start, slot.width / 2, name
            else:
                yield key.x, 0, f"middle of {name}"
        for x, cut in piece.grooves:
            name = f"groove {piece.letters[cut]}"
            if cut.ring is not None and cut.width and x - cut.width / 2 >= -profile.gap:
                yield x - cut.width / 2, cut.d / 2, f"left wall of {name}"
            elif not cut.wall:
                yield x, cut.root / 2, f"middle of {name}"
        yield from ((hole.x, hole.a / 2, "hole") for hole in piece.model.holes)

    def lengths(self) -> list[Dimension]:
        """Return one to a row, the shortest first, so that their lines do not cross."""
        piece, k = self.piece, self.k
        places: dict[str, list[tuple[float, float, str]]] = {}
        for place in self._places():
            places.setdefault(piece.figure(place[0]), []).append(place)
        places.pop("0", None)  # at the datum itself
        datum, rows = (0.0, -piece.profile.d[0] / 2 * k), list[tuple[Point, Point, str, str]]()
        for figure, ((x, r, first), *others) in places.items():
            names = " and ".join(dict.fromkeys([first, *(name for _, _, name in others)]))
            form = f"<> to {names}" if first else "<>"
            rows.append((datum, (x * k, -r * k), form, figure))
        for key, slot in piece.keyseats:
            if slot.length:
                ends = [(x * k, -slot.width / 2 * k) for x in (key.start, key.end)]
                rows.append((ends[0], ends[1], "<> straight", piece.figure(slot.length)))
        rows.sort(key=lambda row: row[1][0])
        return marks.broken(
            [
                marks.along(left, right, -self.top - 11 - ROW * i, form, figure)
                for i, (left, right, form, figure) in enumerate(rows)
            ]
        )
