"""The controls of an explorer."""

import html
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets
from traitlets import CFloat

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import at_least, at_most
from shaftlib.workbook.authored import several

from .systems import counterpart, digits, round_step

LONGEST_PLAY = 120  # seconds


def _tidy(x: float) -> float:
    """Drop the last bits of a float, which a conversion or a sum of steps leaves behind."""
    return float(f"{x:.13g}")


def _look(label: str, unit: str = "") -> dict[str, Any]:
    """Return what all controls share. In a label, an underscore starts a subscript."""
    text = html.escape(f"{label} ({unit})" if unit else label)
    # ipywidgets strips <sub> from a label, but keeps a styled span.
    low = r'<span style="font-size: 80%; position: relative; top: 0.3em">\1</span>'
    return {
        "description": re.sub(r"_(\w+)", low, text),
        "description_allow_html": True,
        "tooltip": f"{label.replace('_', '')} {unit}".strip(),
        "layout": {"width": "auto"},
    }


@public
@dataclass(frozen=True)
class Slider:
    """A number that the reader drags or types. `update` receives it as a float in `unit`.

    With `limits`, a number may be given beyond `low` and `high`, and the slider stretches to it.
    Where `update` has no closed form in it, `ahead` lists the values that the book computes ahead.
    With a `period` in seconds, a Play button sweeps it round and round: `high` is `low` again.
    """

    name: str
    label: str
    unit: str
    low: float
    high: float
    step: float
    start: float
    limits: tuple[float, float] | None = None
    ahead: Sequence[float] = ()
    period: float = 0

    def __post_init__(self) -> None:
        units.number(self.step, "step", "positive")
        vars(self)["period"] = units.number(self.period, "period", "non-negative")
        if self.period and len(self.stops()) < 3:
            raise InputError(f"{self.name} has a period, and so needs two steps or more to play.")
        vars(self)["start"] = self.read(self.start)

    def read(self, value: Any, system: System | None = None) -> float:
        """Return a setting in the slider's own unit. A bare number is in the unit on show."""
        unit, factor = counterpart(self.unit, system)
        if self.unit and not isinstance(value, int | float):
            given, own = units.Q(value), units.Q(1, unit)
            if not (bare := given.units == units.Q(1).units) and not given.is_compatible_with(own):
                raise InputError(f"{self.name} = {quoted(value)} cannot be given in {unit}.")
            value = given.magnitude if bare else given.m_as(own.units)
        x = _tidy(units.number(value, self.name) / factor)
        low, high = self.limits or (self.low, self.high)
        if not low <= x <= high:
            ends = [f"{end:g}" for end in (low, high)]
            if factor != 1 and low >= 0:
                ends = [at_least(low * factor) if low else "0", at_most(high * factor)]
            elif factor != 1:
                ends = [digits(end * factor) for end in (low, high)]
            span = f"{' to '.join(ends)} {unit}".strip()
            raise InputError(
                f"{self.name} = {digits(x * factor)} is outside its slider's range, {span}."
            )
        return x

    def stops(self) -> list[float]:
        """Return the values at which the handle can stand."""
        count = math.floor((self.high - self.low) / self.step + 1e-9)
        return [round(self.low + k * self.step, 12) for k in range(count + 1)]

    def widget(self, value: float, system: System | None = None) -> "Dial":
        return Dial(self, value, system)


class _Handle(ipywidgets.FloatSlider):  # type: ignore[misc]
    # An echo of each move would only hold up the picture.
    value = CFloat().tag(sync=True, echo_update=False)

    def get_state(self, *args: Any, **kwargs: Any) -> dict[str, Any]:
        """Send the value last. The browser would clamp it to the old ends, and send that back."""
        state = super().get_state(*args, **kwargs)
        return dict(sorted(state.items(), key=lambda item: item[0] == "value"))


class Dial(ipywidgets.HBox):  # type: ignore[misc]
    """A slider's handle, and a box for its number. `value` is in the slider's own unit.

    The browser snaps a handle to its steps and clamps it to its ends, along with its own readout.
    So the box holds the value, and the handle only stands at the nearest step.
    """

    value = CFloat()
    _dragging = False

    def __init__(self, slider: Slider, value: float, system: System | None) -> None:
        self.slider, self.system = slider, system
        # Called when typing leaves the value as it was, with the reason if there is one.
        self.unmoved: Callable[[str], None] = lambda reason: None
        unit, self.factor = counterpart(slider.unit, system)
        look = _look(slider.label, unit)
        self.handle = _Handle(readout=False, **look | {"layout": {"flex": "1", "width": "auto"}})
        self.box = ipywidgets.Text(
            continuous_update=False, tooltip=look["tooltip"], layout={"width": "72px"}
        )
        super().__init__([self.handle, self.box], value=value)
        self._place()
        self._write()
        self.handle.observe(self._dragged, "value")
        self.box.observe(self._typed, "value")
        self.observe(self._changed, "value")

    def _scale(self) -> tuple[float, float, float]:
        """Return the handle's ends and step, in the unit on show."""
        own, x = self.slider, self.value
        low, high, step = own.low, own.high, own.step
        if self.factor == 1 and low <= x <= high:
            return low, high, step
        if own.limits and not low <= x <= high:
            low = max(min(low, x / 2, 2 * x), own.limits[0])
            high = min(max(high, x / 2, 2 * x), own.limits[1])
            step *= (high - low) / (own.high - own.low)
        low, high = low * self.factor, high * self.factor
        step = round_step(min(step * self.factor, (high - low) / 4))
        first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
        return _tidy(first * step), _tidy(last * step), step

    def _place(self) -> None:
        low, high, step = self._scale()
        steps = round((self.value * self.factor - low) / step)
        self._stop = _tidy(low + step * min(max(steps, 0), math.floor((high - low) / step + 1e-9)))
        with self.handle.hold_sync(), self.handle.hold_trait_notifications():
            self.handle.min, self.handle.max, self.handle.step = low, high, step
            self.handle.value = self._stop

    def _write(self) -> None:
        self._written = digits(self.value * self.factor)
        self.box.value = self._written

    def _dragged(self, change: Any) -> None:
        # The browser reports the step that it was sent, give or take the last bits of a float.
        if abs(change.new - self._stop) > self.handle.step / 2:
            self._stop, self._dragging = self._rounded(change.new), True
            try:
                self.value = _tidy(self._stop / self.factor)
            finally:
                self._dragging = False
            self._write()  # after the picture, which the browser would otherwise keep waiting

    def _rounded(self, stop: float) -> float:
        return round(stop, 10 - math.floor(math.log10(self.handle.step)))

    def neighbours(self) -> list[float]:
        """Return the values that one press of an arrow key would give."""
        stops = (self._rounded(self._stop + way * self.handle.step) for way in (1, -1))
        return [_tidy(x / self.factor) for x in stops if self.handle.min <= x <= self.handle.max]

    def _typed(self, change: Any) -> None:
        if change.new != self._written:
            before, reason = self.value, ""
            try:
                self.value = self.slider.read(change.new, self.system)
            except InputError as error:
                reason = re.sub("^quantity", self.slider.name, str(error))
            if self.value == before:
                self.unmoved(reason)
            self._write()

    def _changed(self, _: Any) -> None:
        if self.value != _tidy(self._stop / self.factor):
            self._place()
        if not self._dragging:
            self._write()


class Player(ipywidgets.HBox):  # type: ignore[misc]
    """A button that steps a dial round and round. Only the reader starts it.

    The browser keeps the time and holds the switch, so a slow kernel gets no backlog and a busy
    one cannot delay a pause. That clock outlives a cleared output, so it runs down by itself.
    """

    def __init__(self, dial: Dial) -> None:
        self.dial, self._stops = dial, dial.slider.stops()[:-1]
        tick = dial.slider.period / len(self._stops)
        self.clock = ipywidgets.Play(
            interval=1000 * tick, max=math.ceil(LONGEST_PLAY / tick), layout={"display": "none"}
        )
        self.button = ipywidgets.ToggleButton(description="Play", layout={"width": "5em"})
        super().__init__([self.button, self.clock], layout={"flex": "none"})
        self._link = ipywidgets.jslink((self.button, "value"), (self.clock, "playing"))
        self.button.observe(self._switched, "value")
        self.clock.observe(self._ticked, "value")

    def _switched(self, change: Any) -> None:
        self.button.description = "Pause" if change.new else "Play"

    def _ticked(self, _: Any) -> None:
        self.dial.value = next((x for x in self._stops if x > self.dial.value), self._stops[0])


@public
@dataclass(frozen=True)
class Menu:
    """A choice among names. `update` receives the name."""

    name: str
    label: str
    options: Sequence[str]
    start: str

    def __post_init__(self) -> None:
        vars(self)["options"] = several(self.options, str, "option", '"steel"')
        vars(self)["start"] = self.read(self.start)

    def read(self, value: Any, system: System | None = None) -> str:
        if isinstance(value, float) and (percent := f"{100 * value:g} %") in self.options:
            return percent
        return choose(value, self.options, self.name)

    def widget(self, value: str, system: System | None = None) -> Any:
        return ipywidgets.Dropdown(options=self.options, value=value, **_look(self.label))
