"""The controls of an explorer."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.workbook.authored import several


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
    """A number that the reader drags. `update` receives it as a float in `unit`."""

    name: str
    label: str
    unit: str
    low: float
    high: float
    step: float
    start: float

    def __post_init__(self) -> None:
        units.number(self.step, "step", "positive")
        vars(self)["start"] = self.read(self.start)

    def read(self, value: Any) -> float:
        if self.unit and not isinstance(value, int | float):
            given, own = units.Q(value), units.Q(1, self.unit)
            if not given.is_compatible_with(own):
                raise InputError(f"{self.name} = {quoted(value)} cannot be given in {self.unit}.")
            value = given.m_as(own.units)
        x = round(units.number(value, self.name), 10)
        if not self.low <= x <= self.high:
            span = f"{self.low:g} to {self.high:g} {self.unit}".strip()
            raise InputError(f"{self.name} = {x:g} is outside its slider's range, {span}.")
        return x

    def widget(self, value: float) -> Any:
        decimals = len(f"{self.step:.10f}".rstrip("0").partition(".")[2])
        return ipywidgets.FloatSlider(
            value, min=self.low, max=self.high, step=self.step, readout_format=f".{decimals}f",
            **_look(self.label, self.unit),
        )  # fmt: skip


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

    def read(self, value: Any) -> str:
        return choose(value, self.options, self.name)

    def widget(self, value: str) -> Any:
        return ipywidgets.Dropdown(options=self.options, value=value, **_look(self.label))
