"""Showing an explorer in the other system of units. Its own numbers and data stay as they are."""

import math
import re
from functools import cache

from matplotlib.axis import Axis
from matplotlib.ticker import AutoLocator, FuncFormatter, Locator, LogLocator, NullLocator

from shaftlib.base.floats import System
from shaftlib.base.notation import figure
from shaftlib.base.units import Q

_PAIRS = [
    ("mm", "in"), ("N", "lbf"), ("N·m", "lbf·in"), ("N/mm", "lbf/in"), ("MPa", "kpsi"),
    ("GPa", "Mpsi"), ("kg", "lbm"), ("kW", "hp"),
]  # fmt: skip
_OTHER = {
    "US": dict(_PAIRS) | {"µm": "in", "m": "in", "kN": "lbf", "N*m": "lbf·in"},
    "SI": {us: si for si, us in _PAIRS} | {"psi": "MPa", "ksi": "MPa", "lbf*in": "N·m"},
}


@cache
def counterpart(unit: str, system: System | None) -> tuple[str, float]:
    """Return the unit that a system shows in place of this one, and how many of it make one."""
    other = _OTHER[system].get(unit) if system else None
    return (other, float(Q(1, unit).m_as(Q(1, other).units))) if other else (unit, 1.0)


def digits(x: float) -> str:
    """Return a setting with all the figures that were typed, or four if it was converted."""
    exact = next((n for n in range(4, 8) if math.isclose(float(f"{x:.{n}g}"), x, rel_tol=1e-9)), 4)
    return figure(x, exact)


def round_step(x: float) -> float:
    """Return the nearest of 1, 2 and 5 times a power of ten."""
    power = math.floor(math.log10(x))
    steps = (float(f"{first}e{power}") for first in (1, 2, 5, 10))
    return min(steps, key=lambda step: abs(math.log(step / x)))


class _RoundTicks(Locator):
    """Ticks at values that are round once multiplied by a factor."""

    def __init__(self, axis: Axis, factor: float) -> None:
        low, high = sorted(axis.get_view_interval())
        self.factor = factor
        self.inner: Locator = AutoLocator()
        if axis.get_scale() == "log":
            self.inner = LogLocator(subs=(1, 2, 5) if high < 1000 * low else (1,), numticks=9)
        self.inner.set_axis(axis)

    def __call__(self) -> list[float]:
        assert self.axis
        low, high = (self.factor * end for end in self.axis.get_view_interval())
        return [tick / self.factor for tick in self.inner.tick_values(low, high)]


def convert_axis(axis: Axis, system: System | None) -> None:
    """Put the label and ticks of an axis into a system, if its label has a unit in brackets."""
    label = axis.get_label_text()
    for unit in re.findall(r"\(([^()]+)\)", label):
        shown, factor = counterpart(unit, system)
        if shown != unit:
            axis.label.set_text(label.replace(f"({unit})", f"({shown})"))
            axis.set_major_locator(_RoundTicks(axis, factor))
            axis.set_minor_locator(NullLocator())
            axis.set_major_formatter(
                FuncFormatter(lambda x, _, k=factor: figure(round(k * x, 12)).replace("-", "−"))
            )
            return
