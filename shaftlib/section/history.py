"""A measured history of torque, and reading one from a file."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.keywords import public
from shaftlib.base.logs import Column, Log, read_log
from shaftlib.base.notation import as_text
from shaftlib.base.units import SPEED, TIME, TORQUE, Given, Kind, Quantity
from shaftlib.base.working import Result, Table, Working, remarks

from .counting import MOST_SAMPLES

PAUSE = 100  # a step in time of this many usual ones is worth a caution
_KINDS = {"torque": TORQUE, "time": TIME, "speed": SPEED}
_HEADINGS = {
    "torque": r"(?i:torq|trq|moment|couple|coppia|\bpar\b"
    r"|\bn[ ·*.-]?m\b|lbf?[ ·*.-]?(ft|in))|^(T|M[dt]?)(\b|_)",
    "time": r"(?i:time|zeit|temps|tiempo|tempo\b|elapsed|^sec)|^t(\b|_)",
    # Not a belt's or a vehicle's.
    "speed": r"^(?!.*(?:m|ft)/(?:s|min|h)\b).*?"
    r"(?i:speed|rpm|drehzahl|vitesse|velocidad|velocità|[1u]/min|rad/s)"
    r"|^[nN](\b|_)(?!\W?m)",
}


@public
@dataclass(frozen=True, init=False, eq=False)
class History(Result):
    """Samples of a torque at some times, and of the speed if that is not the shaft's own.

    >>> print(History(units.Q([0, 1, 2], "s"), units.Q([0, 90, 40], "N*m")).duration)
    2 s
    """

    time: Quantity
    torque: Quantity
    speed: Quantity | None
    name: str
    cautions: tuple[str, ...]

    def __init__(
        self, time: Given, torque: Given, speed: Given | None = None, name: str = ""
    ) -> None:
        given = {"time": time, "torque": torque} | ({} if speed is None else {"speed": speed})
        read = {key: units.read(value, _KINDS[key], key) for key, value in given.items()}
        t, sizes = read["time"].magnitude, {np.shape(x.magnitude) for x in read.values()}
        if np.shape(read["torque"].magnitude) != np.shape(t) or sizes - {()} != {np.shape(t)}:
            raise InputError("time, torque and any speed must be arrays of one length.")
        if np.ndim(t) != 1 or not 2 <= len(t) <= MOST_SAMPLES:
            raise InputError(f"time must be one list of 2 to {MOST_SAMPLES:,} values.")
        if (steps := np.diff(t)).min() < 0 or not steps.any():
            raise InputError(f"time must rise, but does not at sample {np.argmin(steps) + 2}.")
        cautions = []
        if len(t) > 20 and steps.max() > PAUSE * np.median(steps[steps > 0]):
            gap, at = (
                as_text(x * read["time"].units) for x in (steps.max(), t[steps.argmax()] - t[0])
            )
            cautions.append(
                f"There is no sample for {gap}, from {at} on. The shaft is taken to run on as "
                "it did at the two ends of that gap."
            )
        vars(self).update({"speed": None} | read, name=str(name), cautions=cautioned(cautions))

    @property
    def duration(self) -> Quantity:
        """From the first sample to the last."""
        return self.time[-1] - self.time[0]

    def working(self) -> Working:
        shown = {"torque": self.torque} | ({} if self.speed is None else {"speed": self.speed})
        rows = [
            [key, *(f(x.magnitude) * x.units for f in (np.min, np.mean, np.max))]
            for key, x in shown.items()
        ]
        title = f"{self.name or 'History'}: {len(self.time)} samples in {as_text(self.duration)}"
        return Working(
            title, [Table(["", "Least", "Mean", "Largest"], rows), *remarks((), self.cautions)]
        )


def _in_unit(name: str, column: Column, given: str | None) -> Quantity:
    """Return a column with the unit that was given, or else with the one that its file says."""
    kind: Kind = _KINDS[name]
    if column.clock:
        if name != "time":
            raise InputError(f"the column {quoted(column.heading)} holds times, not a {name}.")
        return units.Q(column.values - column.values[0], "s")
    if given is not None:
        units.expect(given, str, f"{name}_unit", f'"{kind.SI}"')
        return column.values * units.read(f"1 {given}", kind, f"{name}_unit")
    for unit in map(str.lower, column.units) if name == "time" else column.units:
        with suppress(InputError):
            if not unit[0].isdigit() or unit.startswith("1/"):
                return column.values * units.read(f"1 {unit}", kind, name)
    example = {"time": "s", "speed": "rpm"}.get(name, kind.SI)
    raise InputError(
        f"the column {quoted(column.heading)} does not say the unit of its {name}, or not one of "
        f'{kind.noun}. If it is in {example}, head it "{name} ({example})" or give '
        f'{name}_unit="{example}". If not, convert it.'
    )


def _history(log: Log, named: dict[str, str | None], interval: Given | None, name: str) -> History:
    read: dict[str, Any] = {
        key: _in_unit(key, column, named[key]) for key, column in log.columns.items()
    }
    if interval is not None:
        read["time"] = np.arange(len(log.lines)) * units.read(
            interval, TIME, "interval", "positive"
        )
    if "time" not in read:
        raise InputError(
            "no column is headed as the time. Give its heading or its number, with time=…, or the "
            'step between samples, as in interval="0.01 s".'
        )
    if (steps := np.diff(read["time"].magnitude)).max() <= 0:  # the newest is first
        read = {key: values[::-1] for key, values in read.items()}
    elif (steps < 0).any():
        raise InputError(f"line {log.lines[np.argmax(steps < 0) + 1]}: the time goes back.")
    history = History(read["time"], read["torque"], read.get("speed"), name)
    vars(history)["cautions"] += cautioned(f"{name}: {sentence}" for sentence in log.cautions)
    return history


@public
def load_history(
    path: str | os.PathLike[str],
    *,
    torque: str | int | None = None,
    time: str | int | None = None,
    speed: str | int | None = None,
    torque_unit: str | None = None,
    time_unit: str | None = None,
    speed_unit: str | None = None,
    interval: Given | None = None,
    decimal: str | None = None,
) -> History:
    """Read a history from a CSV file. Its headings and units are found, unless they are given.

    `torque`, `time` and `speed` are each a column's heading, or its number from 1. `interval` is
    the step between samples, in place of a time. `decimal` is "." or ",".
    """
    if not isinstance(path, os.PathLike):
        units.expect(path, str, "path", '"torque.csv"')
    if decimal not in (None, ".", ","):
        raise InputError(f'decimal = {quoted(decimal)} must be "." or ",".')
    wanted: dict[str, Any] = {}
    for key, which in {"torque": torque, "time": time, "speed": speed}.items():
        if which is not None and type(which) is not int:
            units.expect(which, str, key, "a column's heading, or its number")
        if key != "time" or interval is None:
            wanted[key] = re.compile(_HEADINGS[key]) if which is None else which
    named, name = {"torque": torque_unit, "time": time_unit, "speed": speed_unit}, Path(path).name
    try:
        return _history(read_log(path, wanted, decimal, MOST_SAMPLES), named, interval, name)
    except InputError as error:
        if str(error).startswith(str(path)):
            raise
        raise InputError(f"{name}{',' if str(error).startswith('line') else ':'} {error}") from None
