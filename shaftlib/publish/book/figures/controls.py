"""An explorer's sliders and menus, for web/explorers.js."""

import html
import re
from collections.abc import Iterable, Sequence
from typing import Any

from shaftlib.workbook.exploring import Menu, Slider


def described(control: Slider | Menu, start: Any, tabled: Sequence[Any] | None) -> dict[str, Any]:
    """Return a control's stops. A tabled one can take no other value."""
    stops = control.options if isinstance(control, Menu) else tabled or control.stops()
    unit = control.unit if isinstance(control, Slider) else ""
    found: dict[str, Any] = {
        "name": control.name,
        "label": control.label.replace("_", ""),
        "unit": unit,
    }
    if isinstance(control, Slider) and control.period:
        found["period"] = control.period
    return found | {"stops": list(stops), "start": start, "tabled": tabled is not None}


def buttons(controls: Iterable[Slider | Menu]) -> str:
    reset = '<button type="button">Reset</button>'
    if any(isinstance(control, Slider) and control.period for control in controls):
        return f'<div><button type="button" class="play">Play</button> {reset}</div>'
    return reset


def widget(control: Slider | Menu) -> str:
    unit = f" ({control.unit})" if isinstance(control, Slider) and control.unit else ""
    label = html.escape(control.label + unit)
    shown, spoken = re.sub(r"_(\w+)", r"<sub>\1</sub>", label), label.replace("_", "")
    if isinstance(control, Menu):
        options = "".join(f"<option>{html.escape(option)}</option>" for option in control.options)
        return f"<label><span>{shown}</span><select>{options}</select></label>"
    return (
        f'<label><span>{shown}</span><input type="range" aria-label="{spoken}">'
        f'<input type="text" inputmode="decimal" aria-label="{spoken}, typed"></label>'
    )
