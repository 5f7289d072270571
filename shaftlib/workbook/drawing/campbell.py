"""The Campbell diagram: a shaft's frequencies of whirl against its speed."""

import math
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.keywords import public
from shaftlib.base.notation import figure
from shaftlib.base.units import SPEED, Given
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.statics.duty import spectrum_of
from shaftlib.shaft.typed.entry import record

from .screens import is_narrow
from .style import BLUE, GREEN, GREY, INK, RED, Picture, finished, styled

_PER_MINUTE = 30 / math.pi  # rev/min in one rad/s
_WAYS: dict[str, dict[str, Any]] = {
    "forward": {"color": BLUE, "linestyle": "-"},
    "backward": {"color": RED, "linestyle": "--"},
}
_LISTED = 2  # speeds, at most, in one entry of the key


def _crossings(speeds: Any, curves: Any) -> list[float]:
    """Return the speeds at which the curves come down to the once-a-turn line. None does twice."""
    gaps = [speeds - curve for curve in curves.T]
    return [float(np.interp(0, gap, speeds)) for gap in gaps if gap[-1] >= 0]


def _listed(speeds: list[float], most: int | None = None) -> str:
    words = [figure(float(f"{speed:.3g}")) for speed in speeds]
    return ", ".join(words[:most] + ["…"] * (words[:most] != words))


@public
def campbell(shaft: Shaft, top_speed: Given, count: int = 2) -> Picture:
    """Return the lowest frequencies of forward and backward whirl, from rest to `top_speed`.

    Unbalance excites a forward whirl where it meets the once-a-turn line. The curves are those of
    `shaft.whirl`, so they count shear and the shaft's own mass.
    """
    if not isinstance(shaft, Shaft):
        raise InputError(f'shaft = {quoted(shaft)} is not a shaft, such as load_shaft("fan.toml").')
    top = units.si(top_speed, SPEED, "top_speed", "positive") * _PER_MINUTE
    # Closer together near rest, where a slow mode crosses the line.
    speeds = top * np.linspace(0, 1, 81) ** 2
    whirl = shaft.whirl(units.Q(speeds, "rpm"), count=count)
    curves = {way: getattr(whirl, way).m_as("rpm") for way in _WAYS}
    met = {way: _crossings(speeds, curves[way]) for way in _WAYS}
    model = record(shaft)
    stated = spectrum_of(model).speeds if model.load_cases else model.running_speeds
    running = [speed * _PER_MINUTE for speed in stated]
    with styled((8.6, 5.2 if is_narrow() else 3.6)) as page:
        axes = page.subplots()
        for way, look in _WAYS.items():
            axes.plot(speeds, curves[way], **look)[0].set_label(f"{way} whirl")
        axes.plot([0, top], [0, top], color=GREY, linewidth=1, label="once a turn")
        for way, name, fill in (("forward", "critical", INK), ("backward", "backward", "white")):
            if at := met[way]:
                label, order = f"{name}: {_listed(at, _LISTED)}", 3 + (way == "forward")
                axes.plot(at, at, "o", color=INK, mfc=fill, label=label, zorder=order)
        high = 1.08 * curves["forward"].max()
        if running:
            label = f"running: {_listed(running, _LISTED)}"
            axes.vlines(running, 0, high, GREEN, ":", label=label, linewidth=2)
        axes.set(xlim=(0, top), ylim=(0, high))
        axes.set(xlabel="shaft speed (rev/min)", ylabel="whirl (cycles/min)")
        axes.locator_params(nbins=5)
        page.legend(loc="outside lower left" if is_narrow() else "outside right center")
        alt = (
            "A Campbell diagram: the frequencies of forward and backward whirl against the shaft's "
            f"speed, up to {figure(top)} rev/min."
        )
        for way, at in met.items():
            where = f"at {_listed(at)} rev/min" if at else "nowhere in that range"
            alt += f" The once-a-turn line meets a {way} whirl {where}."
        return finished(
            page, alt + f" The shaft runs at {_listed(running)} rev/min." * bool(running)
        )
