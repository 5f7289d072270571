"""The first critical speed against the running speed."""

from dataclasses import dataclass

from shaftlib.base import units
from shaftlib.base.notation import as_text, at_most, beside
from shaftlib.base.units import SPEED, Quantity
from shaftlib.base.working import Step, Working
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed
from shaftlib.shaft.vibration.modes import carried, natural_modes

from .check import Check, Finding
from .mounting import Mounting

SPEED_MARGIN = 2.0  # the first critical speed must be this many times the running speed


@dataclass(frozen=True)
class SpeedCheck(Finding):
    """The first critical speed, with the shaft's own mass, against the running speed."""

    running: Quantity
    critical: Quantity
    margin: float  # the critical speed over the running speed

    def working(self) -> Working:
        values = {"omega": self.running, "omega_1": self.critical}
        return Working(
            "The speed margin",
            [
                Step("Running speed", "omega", self.running),
                Step("The same, in rev/min", "N", self.running.to("rpm")),
                Step("First critical speed", "omega_1", self.critical),
                Step("The same, in rev/min", "N_1", self.critical.to("rpm")),
                Step(
                    f"Margin; {SPEED_MARGIN:g} is needed",
                    "n",
                    self.margin,
                    "omega_1 / omega",
                    values,
                ),
            ],
        )


class Speed(Check):
    findings: tuple[SpeedCheck, ...] = ()  # none, if the shaft has no speed

    def __init__(self, shaft: Typed, statics: Statics, mounting: Mounting) -> None:
        super().__init__(shaft, statics, mounting)
        if running := self.model.top_speed:
            critical = float(natural_modes(self.model, carried(self.model), True, 1)[1][0])
            found = SpeedCheck(
                label="speed margin",
                passed=critical / running >= SPEED_MARGIN,
                running=units.quantity(running, SPEED, "SI"),
                critical=units.quantity(critical, SPEED, "SI"),
                margin=critical / running,
            )
            self.findings = (found,)

    def fault(self) -> str:
        return f"the speed margin is {beside(self.findings[0].margin, SPEED_MARGIN)}"

    def advice(self) -> list[str]:
        return [_advice(speed) for speed in self.findings]


def _advice(speed: SpeedCheck) -> str:
    critical, running = speed.critical.to("rpm"), speed.running.to("rpm")
    words = (
        f"Speed: the first critical speed is {as_text(speed.critical)} ({as_text(critical)}), "
        f"{beside(speed.margin, SPEED_MARGIN)} times the running speed of {as_text(running)}, "
        f"where {SPEED_MARGIN:g} is needed."
    )
    if not speed.passed:
        words += (
            f" Run below {at_most(critical / SPEED_MARGIN, 3)}, or raise the critical speed with "
            "a thicker shaft, a shorter span or lighter parts."
        )
    return words
