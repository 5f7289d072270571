"""The retaining rings that hold a thrust."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from shaftlib.base import units
from shaftlib.base.notation import as_text, beside
from shaftlib.base.units import FORCE, LENGTH, Quantity
from shaftlib.base.working import Item, Step, Table, Working
from shaftlib.parts.rings import RetainingRing, as_ring, ring_cautions
from shaftlib.shaft.results.places import place
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed
from shaftlib.shaft.typed.parts import RingGrooveAt

from .check import Check, Finding, outcome, ranked, short_fate, titled, verdict
from .mounting import Mount, Mounting
from .stops import pushes


@dataclass(frozen=True)
class RingCheck(Finding):
    """A ring under the peak thrust. `governs` is "groove", "ring", or a given "capacity"."""

    x: Quantity
    part: RingGrooveAt
    thrust: Quantity
    capacity: Quantity
    n: float
    governs: str
    ring: RetainingRing | None = field(repr=False)

    def working(self) -> Working:
        values = {"F_all": self.capacity, "F": self.thrust}
        items: list[Item] = [self.ring.working()] if self.ring else []
        items.append(Step("Against the thrust", "n", self.n, "F_all / F", values))
        return Working(f"The {self.label}", items)


class Rings(Check):
    findings: tuple[RingCheck, ...]

    def __init__(self, shaft: Typed, statics: Statics, mounting: Mounting) -> None:
        super().__init__(shaft, statics, mounting)
        self.title = titled("Retaining rings", self.model.design_factor)
        self.pushes, self.thrusts = pushes(statics, mounting), dict[Mount, float]()
        for ring in {push.ring for push in self.pushes if push.ring}:
            each = (
                [p.force for p in self.pushes if p.ring is ring and p.way == way] for way in (1, -1)
            )
            self.thrusts[ring] = max(map(sum, each))
        self.findings = ranked(self._checks(shaft))
        rows = (groove.row for groove in self.model.ring_grooves if groove.row)
        self.cautions = [*dict.fromkeys(said for row in rows for said in ring_cautions(row))]

    def _checks(self, shaft: Typed) -> Iterator[RingCheck]:
        model, system, Sy = self.model, self.model.system, self.model.material.Sy
        for mount, thrust in self.thrusts.items():
            part = mount.part
            if not (part.capacity or part.row):
                continue
            held = {"capacity": part.capacity} if part.capacity else part.row.thrusts(Sy)
            governs = min(held, key=held.__getitem__)
            yield RingCheck(
                label=f"ring in the {place(part, system)}",
                passed=held[governs] / thrust >= model.design_factor * (1 - 1e-9),
                x=units.quantity(part.x, LENGTH, system),
                part=shaft.ring_grooves[model.ring_grooves.index(part)],
                thrust=units.quantity(thrust, FORCE, system),
                capacity=units.quantity(held[governs], FORCE, system),
                n=held[governs] / thrust,
                governs=governs,
                ring=None if part.capacity else as_ring(part.row, Sy, system),
            )

    def fault(self) -> str:
        worst, needed = self.findings[0], self.model.design_factor
        return (
            f"n = {beside(worst.n, needed)} at the "
            f"{worst.label}{outcome(worst.n, needed, 'let go')}"
        )

    def advice(self) -> list[str]:
        return [
            f"The {ring.label} holds {as_text(ring.capacity)}, and meets {as_text(ring.thrust)}. "
            "Let that thrust push against a shoulder, or use a nut."
            for ring in self.findings
            if not ring.passed
        ][:5]

    def table(self) -> Table:
        rows: list[list[Any]] = [
            [
                f"ring {r.part.name}",
                r.x,
                r.thrust,
                r.capacity,
                r.governs,
                beside(r.n, self.model.design_factor),
                verdict(r, short_fate(r.n, "let go")),
            ]
            for r in self.findings
        ]
        return Table(["Part", "x", "Thrust", "Holds", "Limit", "n", "Verdict"], rows)
