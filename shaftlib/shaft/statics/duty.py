"""From the duty that a design states, or from a measured history, to its spectrum of loads."""

import math
from typing import Any, NamedTuple

import numpy as np

from shaftlib.base.errors import InputError
from shaftlib.section.formulas.damage import counted, from_largest
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.records import Level
from shaftlib.shaft.model.spectrum import Spectrum

from .loads import torque_totals

HOUR = 3600.0
STILL = 0.01  # of its top speed: below this, a logged shaft is not running
LEVELS = 200  # a history's loads are gathered into this many classes, up to the largest


class Samples(NamedTuple):
    """A history in SI base units."""

    time: Any
    torque: Any
    speed: Any  # None is the shaft's own


def has_duty(model: Model) -> bool:
    """Return whether a design says more than that it runs for ever at its rated loads."""
    stated = model.life or model.peak_torque or model.fluctuating_torque or model.starts
    return bool(stated or model.load_cases or model.service_factor != 1)


def multiple(level: Level, model: Model, speed: float | None, name: str) -> float:
    """Return a load as a multiple of the rated one, which is all the torque put into the shaft."""
    if level.of == "multiple":
        return level.value
    if not (rated := max(torque_totals(model))):
        raise InputError(f"{name} is a {level.of}, but the shaft carries none to compare it with.")
    if level.of == "power" and not speed:
        raise InputError(f"{name} is a power, so a speed above zero is needed.")
    return level.value / rated / (speed if speed and level.of == "power" else 1.0)


def spectrum_of(model: Model, samples: Samples | None = None) -> Spectrum:
    """Return the blocks of a working life. A history stands for the cases and their fluctuation."""
    low, high, cycles, reach, turning, names, period, speeds = (
        _measured(model, samples) if samples else _stated(model)
    )
    low, high = low * model.service_factor, high * model.service_factor
    least, largest = min(float(low.min()), 0.0), max(float(high.max()), model.service_factor)
    if model.peak_torque:
        peak = multiple(model.peak_torque, model, model.speed, "peak_torque")
        if peak < 1 - 1e-9:
            raise InputError(f"peak_torque is {peak:.3g} times the rated torque, so is no peak.")
        # A drive that is run backwards is started backwards too.
        least, largest = min(least, -peak if least and not samples else 0.0), max(largest, peak)
    if model.starts:
        count = model.starts[0] * (period if model.starts[1] else 1)
        start = zip((low, high, cycles, reach), (least, largest, count, 1.0), strict=True)
        low, high, cycles, reach = (np.append(column, value) for column, value in start)
        names += ("start and stop",) * bool(names)
    return Spectrum(low, high, cycles, reach, turning, names, period, (least, largest), speeds)


def _stated(model: Model) -> tuple[Any, ...]:
    cases = [("running", 1.0, 1.0, model.speed)] * (not model.load_cases)
    for number, case in enumerate(model.load_cases, 1):
        speed = model.speed if case.speed is None else case.speed
        load = multiple(case.load, model, speed, f"load_case {number}: load")
        cases.append((case.name or f"case {number}", load, case.share, speed))
    names, loads, shares, speeds = zip(*cases, strict=True)
    if not math.isclose(sum(shares), 1, rel_tol=0.0101):
        raise InputError(f"The load cases' shares add up to {100 * sum(shares):.4g} %, not 100 %.")
    period = (model.life or HOUR) if model.speed else 0.0
    # A life is in hours of running, so standing still does not lengthen it.
    if not (
        running := sum(share for share, speed in zip(shares, speeds, strict=True) if speed != 0)
    ):
        raise InputError("The shaft stands still in every load case.")
    turns = np.array(shares) / running
    turns *= np.array(speeds) * period / math.tau if period else 1.0
    ripple = 0.0
    if model.fluctuating_torque:
        ripple = multiple(model.fluctuating_torque, model, model.speed, "fluctuating_torque")
    low, high = (np.array(loads) + way * ripple * np.abs(loads) for way in (-1, 1))
    kept = tuple(sorted(set(filter(None, speeds))))
    return low, high, turns, np.ones(len(turns)), len(turns), names, period, kept


def _measured(model: Model, samples: Samples) -> tuple[Any, ...]:
    if not (rated := max(torque_totals(model))):
        raise InputError("The shaft carries no torque, so a history of torque cannot load it.")
    if samples.speed is None and model.speed is None:
        raise InputError(
            "Neither the history nor the shaft has a speed, so no turn can be counted."
        )
    # A clock that is coarser than the samples gives several of them one time.
    ticks, first = np.unique(samples.time, return_index=True)
    time = np.interp(np.arange(len(samples.time)), first, ticks)
    speed = np.abs(model.speed or 0 if samples.speed is None else samples.speed) * np.ones(
        len(time)
    )
    steps = np.diff(time, prepend=time[0], append=time[-1])
    seconds = (steps[:-1] + steps[1:]) / 2
    turns = speed * seconds / math.tau
    if not turns.any():
        raise InputError("The shaft stands still throughout the history.")
    # A logger's sign is that of its wiring, so the usual sense is taken to be the design's.
    load = samples.torque / rated * (1 if turns @ samples.torque >= 0 else -1)
    step = (np.abs(load).max() or 1.0) / LEVELS
    level, revolutions = _classed([load], [step / 5], turns)

    order = from_largest(load)  # the history repeats, so its largest swing closes too
    first, last, count = counted(load[order])
    turned = np.cumsum(turns[order])
    low, high = np.sort([load[order][first], load[order][last]], axis=0)
    # Between a swing's two ends, a fibre turns through this much of its reversed bending.
    reach = np.sin(np.pi * np.minimum(turned[last] - turned[first], 0.5))
    low, high, reach, count = _classed([low, high, reach], [step, step, 0.1], count)

    running = speed > STILL * speed[turns > 0].max()
    length = float(seconds[running].sum())
    # Each hundredth of the running time gives a speed, so a quick run-up gives few or none.
    kept: Any = []
    if model.separation:  # without one, only the top speed is judged
        shares = np.arange(0.01, 1, 0.01)
        kept = np.quantile(speed[running], shares, weights=seconds[running], method="inverted_cdf")
    repeats, ones = (model.life or length) / length, np.ones(len(level))
    pairs = (level, low), (level, high), (revolutions * repeats, count * repeats), (ones, reach)
    # One more block, of no cycles, holds the extremes, which the classes have rounded off.
    ends = load.min(), load.max(), 0.0, 1.0
    columns = (np.concatenate([*pair, [end]]) for pair, end in zip(pairs, ends, strict=True))
    return *columns, len(level), (), length * repeats, tuple(np.union1d(kept, speed.max()).tolist())


def _classed(columns: list[Any], steps: list[float], weights: Any) -> list[Any]:
    """Gather rows that are alike within the steps. Return each column's means, and the weights."""
    key = np.zeros(len(weights), np.int64)
    for column, step in zip(columns, steps, strict=True):
        key = key * 10_000 + np.round(column / step).astype(np.int64)
    which = np.unique(key, return_inverse=True)[1]
    total = np.bincount(which, weights)
    used = total > 0
    return [*(np.bincount(which, weights * x)[used] / total[used] for x in columns), total[used]]
