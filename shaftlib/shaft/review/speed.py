"""The running speeds against the critical ones, in bending and, if it can be known, in torsion."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from shaftlib.base.errors import InputError
from shaftlib.base.notation import as_text, at_least, at_most, beside, figure
from shaftlib.base.units import Quantity
from shaftlib.base.working import Item, Note, Step, Working
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.results.speeds import MOST_MODES
from shaftlib.shaft.results.speeds_working import both_ways, modelled
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed
from shaftlib.shaft.vibration.torsion import Train
from shaftlib.shaft.vibration.whirl import critical_modes, rotor_of, tilts

from .check import Check, Finding
from .mounting import Mounting
from .unbalance import Shaking, shaking, shaking_in_words, shaking_table

SPEED_MARGIN = 2.0  # the first critical speed must be this many times the running speed


class Approach(NamedTuple):
    """The running speed and the critical one that come nearest to each other."""

    use: float  # of the room that is allowed: above 1, they are too near
    running: float
    mode: int
    criticals: Sequence[float]  # up to the first that is above every running speed


def approach(model: Model, kind: str = "bending") -> Approach:
    """Hold the running speeds against the critical ones: "bending", "backward" or "torsion"."""

    def lowest(count: int) -> list[float]:
        if kind == "bending":
            return critical_modes(model, True, count)[1].tolist()
        if kind == "backward":
            rotor = rotor_of(model, True, count, lambda rotor: rotor.backward(count))
            return rotor.backward(count).tolist()
        return [*map(Train(model, True).frequency, range(1, count + 1))]

    top, s = model.running_speeds[-1], model.separation
    if s is None:
        first = lowest(1)
        return Approach(SPEED_MARGIN * top / first[0], top, 1, first)
    below = max(1 - s, 1e-9)
    for count in (2, 6, MOST_MODES):
        if (found := lowest(count))[-1] > top:
            found = found[: sum(critical <= top for critical in found) + 1]
            return max(
                Approach(min(speed / (below * w), (1 + s) * w / speed), speed, mode, found)
                for mode, w in enumerate(found, 1)
                for speed in model.running_speeds
            )
    return Approach(math.inf, top, len(found), found)


@dataclass(frozen=True)
class SpeedCheck(Finding):
    """A critical speed against a running one: the first, or with a `separation` the nearest."""

    running: Quantity
    critical: Quantity
    margin: float  # the critical speed over the running speed
    kind: str  # "bending" or "torsion"
    mode: int
    _found: Approach = field(repr=False)
    _model: Model = field(repr=False, compare=False)

    @property
    def separation(self) -> float:
        """How far the running speed is from the critical one, as a share of that."""
        return abs(1 / self.margin - 1)

    @cached_property
    def unbalance(self) -> tuple[Shaking, ...]:
        """With a balance_grade, the whirl at each critical speed that is passed, and in running."""
        if self.kind == "torsion" or not self._model.balance_grade:
            return ()
        return shaking(self._model, self._found.criticals)

    def working(self) -> Working:
        model, omega = self._model, f"omega_{self.mode}"
        values = {"omega": self.running, omega: self.critical}
        items: list[Item] = [
            Step("Running speed", "omega", self.running),
            Step("The same, in rev/min", "N", self.running.to("rpm")),
            Step(_named(self).capitalize(), omega, self.critical),
            Step("The same, in rev/min", f"N_{self.mode}", self.critical.to("rpm")),
        ]
        if model.separation is None:
            label = f"Margin; {SPEED_MARGIN:g} is needed"
            items.append(Step(label, "n", self.margin, "omega_1 / omega", values))
        else:
            label = f"Separation; {figure(model.separation)} is needed"
            formula = f"1 - omega / {omega}" if self.margin > 1 else f"omega / {omega} - 1"
            items.append(Step(label, "s", self.separation, formula, values))
        if self.kind == "bending" and (model.sprung or tilts(model)):
            items.append(Note(modelled(model)))
        if self.unbalance:
            items.append(shaking_table(self.unbalance, model))
        return Working(f"The {self.label}", items)


def judged(speed: SpeedCheck) -> tuple[float, float]:
    """Return the figure by which a speed is judged, and what that must reach."""
    needed = speed._model.separation  # noqa: SLF001
    return (speed.separation, needed) if needed else (speed.margin, SPEED_MARGIN)


def _named(speed: SpeedCheck) -> str:
    noun = "critical speed" if speed.kind == "bending" else "torsional frequency"
    ordinal = {1: "first", 2: "second", 3: "third"}.get(speed.mode, f"{speed.mode}th")
    return f"{ordinal} {noun}"


class Speed(Check):
    findings: tuple[SpeedCheck, ...]  # none, if the shaft has no speed

    def __init__(self, shaft: Typed, statics: Statics, mounting: Mounting) -> None:
        super().__init__(shaft, statics, mounting)
        kinds = ["bending"] * bool(self.model.top_speed)
        if kinds and len({hub.x for hub in self.model.hubs if hub.polar_inertia}) > 1:
            kinds.append("torsion")
        self.approaches = {kind: approach(self.model, kind) for kind in kinds}
        self.kinds = {kind: self._judge(kind, found) for kind, found in self.approaches.items()}
        self.findings = tuple(sorted(self.kinds.values(), key=lambda found: found.passed))

    def _judge(self, kind: str, found: Approach) -> SpeedCheck:
        if math.isinf(found.use):
            raise InputError(
                f"The shaft runs above {MOST_MODES} critical speeds, and no more are found. Check "
                "its speed, and the units of its inertias and of its bearings' stiffness."
            )
        critical = found.criticals[found.mode - 1]
        return SpeedCheck(
            label="speed margin" + " in torsion" * (kind == "torsion"),
            passed=found.use <= 1,
            running=both_ways(found.running)[0],
            critical=both_ways(critical)[0],
            margin=critical / found.running,
            kind=kind,
            mode=found.mode,
            _found=found,
            _model=self.model,
        )

    def fault(self) -> str:
        speed = self.findings[0]
        if self.model.separation is None:
            return f"the {speed.label} is {beside(speed.margin, SPEED_MARGIN)}"
        return f"it runs {_apart(speed)} its {_named(speed)}"

    def advice(self) -> list[str]:
        said = [self._advice(speed) for speed in self.kinds.values()]
        return said + [
            shaking_in_words(s.unbalance, self.model) for s in self.findings if s.unbalance
        ]

    def _advice(self, speed: SpeedCheck) -> str:
        critical, running = speed.critical.to("rpm"), speed.running.to("rpm")
        s = self.model.separation
        words = "Speed" if speed.kind == "bending" else "Torsion"
        words += f": the {_named(speed)} is {as_text(speed.critical)} ({as_text(critical)})"
        if s is not None:
            words += f". At {as_text(running)} the shaft runs {_apart(speed)} it, where "
            words += f"{figure(100 * s)} % is needed."
            band = f"{at_most(critical * (1 - s), 3)} to {at_least(critical * (1 + s), 3)}"
            return words + f" Stay out of {band}, or move that frequency." * (not speed.passed)
        words += (
            f", {beside(speed.margin, SPEED_MARGIN)} times the running speed of "
            f"{as_text(running)}, where {SPEED_MARGIN:g} is needed."
        )
        if not speed.passed:
            how = "a thicker shaft" + ", stiffer bearings" * self.model.sprung + ", a shorter span"
            if speed.kind == "torsion":
                how = "a thicker or shorter shaft between the inertias,"
            words += (
                f" Run below {at_most(critical / SPEED_MARGIN, 3)}, or raise the critical speed "
                f"with {how} or lighter parts."
            )
        if speed.margin < 1:
            words += ' If it is meant to run above, say by how much, as in separation = "30 %".'
        return words


def _apart(speed: SpeedCheck) -> str:
    share, needed = judged(speed)
    return f"{beside(100 * share, 100 * needed)} % {'below' if speed.margin > 1 else 'above'}"
