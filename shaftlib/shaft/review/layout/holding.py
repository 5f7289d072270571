"""What holds things in place: bought bearings and rings, and a stop for each thrust."""

from collections.abc import Iterator, Sequence

from shaftlib.base import units
from shaftlib.base.notation import as_text
from shaftlib.base.units import FORCE
from shaftlib.parts.formulas.catalogue import listed, with_bore
from shaftlib.parts.rings import no_such_ring
from shaftlib.shaft.model import records
from shaftlib.shaft.review.mounting import Mount
from shaftlib.shaft.review.stops import Push
from shaftlib.shaft.statics.loads import thrust_takers

from .rules import Flaw, Rules

PLAY = 0.1  # of d: a part that is further than this from its stop needs a spacer


class Holding(Rules):
    def flaws(self, pushes: Sequence[Push], thrust: float) -> Iterator[Flaw]:
        """`thrust` is the largest that the bearings must take."""
        for bearing in self.mounting.bearings:
            if bearing.part.model:
                yield from self._bought(bearing)
        for ring in self.mounting.rings:
            if ring.part.row and not ring.part.row.fits(ring.seat.d):
                claim = (
                    f"{self.named(ring)} is on a seat of {self.size(ring.seat.d)}, which has no "
                    "ring"
                )
                cure = (
                    f"{no_such_ring(ring.part.ring, ring.seat.d)} Or give your own ring's d and "
                    "capacity."
                )
                yield Flaw(ring.x, claim, cure, True)
        if thrust and not thrust_takers(self.model):
            cure = (
                "A cylindrical roller bearing lets the shaft slide. Make one bearing a deep-groove "
                "ball, with locating = true."
            )
            claim = f"thrust of {self._force(thrust)} has no bearing to take it"
            yield Flaw(self.mounting.bearings[0].x, claim, cure, True)
        # Of several bearings that may take the thrust, one that can is enough.
        bearings = [push for push in pushes if isinstance(push.mount.part, records.Bearing)]
        held = {push.way for push in bearings if not self._loose(push)}
        for push in filter(self._loose, pushes):
            if not (push in bearings and push.way in held):
                yield self._unheld(push)

    def _force(self, newtons: float) -> str:
        return as_text(units.quantity(newtons, FORCE, self.model.system), 3)

    def _bought(self, bearing: Mount) -> Iterator[Flaw]:
        row, seat, name = listed()[bearing.part.model], bearing.seat, self.named(bearing)
        if abs(row.bore - seat.d) > seat.slack:
            alike = [
                r.model for r in with_bore(seat.d) if (r.kind, r.series) == (row.kind, row.series)
            ]
            cure = (
                f"A {row.model} has a bore of {self.size(row.bore)}, and the seat is "
                f"{self.size(seat.d)}. "
            )
            cure += f"The {alike[0]} fits it." if alike else "Turn the seat to a bearing's bore."
            yield Flaw(bearing.x, f"{name} does not fit its seat", cure, True)
            return
        for x in (x for x in (seat.start, seat.end) if self.mounting.rises(seat, x)):
            D = self.mounting.outside(x)
            against = bearing.gap_to(x) <= PLAY * seat.d and bearing.part.held_by != "spacer"
            if against and row.shoulder - seat.slack > D:
                cure = (
                    f"It is {self.size(D)}, and a {row.model} needs {self.size(row.shoulder)}. "
                    "Raise it, or fit a spacer."
                )
                yield Flaw(x, f"shoulder at {self.at(x)} is too low for the {name}", cure)

    def _loose(self, push: Push) -> bool:
        mount = push.mount
        declared = mount.given("held_by") or mount.given("joint") == "clamped"
        return not declared and (push.stop is None or push.gap > PLAY * mount.seat.d)

    def _unheld(self, push: Push) -> Flaw:
        side, name = "right" if push.way > 0 else "left", self.named(push.mount)
        pushed = f"It is pushed to the {side} by {self._force(push.force)}."
        if push.stop is None:
            cure = (
                f'{pushed} Put a shoulder or a ring on that side, or say held_by = "nut" or '
                '"spacer".'
            )
            return Flaw(push.mount.x, f"{name} has nothing to push against", cure)
        stop = f"{'ring' if push.ring else 'shoulder'} at {self.at(push.stop)}"
        claim = f"{name} can slide {self.size(push.gap)} to the {stop}"
        return Flaw(push.mount.x, claim, f'{pushed} Close the gap, or say held_by = "spacer".')
