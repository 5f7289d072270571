"""What formulas share. They work in SI base units, on one float or on an array of them."""

import math
from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = float | NDArray[np.float64]
System: TypeAlias = Literal["SI", "US"]

GRAVITY = 9.80665  # m/s², the value that defines the pound-force
INCH = 0.0254  # m
KPSI = 1e3 * 0.45359237 * GRAVITY / INCH**2  # Pa
TABLE_UNIT = {"SI": 0.001, "US": INCH}  # m: tables of sizes are in millimetres or in inches

BLOCK = 65536  # elements; a formula's intermediate results then stay in the processor's cache


def polynomial(coefficients: Sequence[Any], x: Any) -> Any:
    """Return c0 + c1 x + c2 x² + …"""
    value: Any = 0.0
    for c in reversed(coefficients):
        value = value * x + c
    return value


# numpy does these four too, but on one float it takes longer than a whole formula.


def some(x: Any) -> bool:
    """Return whether a value, or any of an array's, is true."""
    return bool(x.any() if isinstance(x, np.ndarray) else x)


def largest(x: Floats) -> float:
    """Return a value, or the largest of an array's."""
    return float(x.max() if isinstance(x, np.ndarray) else x)


def where(condition: Any, then: Floats, otherwise: Floats) -> Floats:
    """Choose between two values, element by element."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def margin(allowed: Floats, used: Floats) -> Any:
    """Return allowed / used, which is infinite where nothing is used."""
    if isinstance(allowed, float) and isinstance(used, float):
        return float(allowed) / float(used) if used else math.inf
    with np.errstate(divide="ignore", over="ignore"):
        return np.divide(allowed, used)


def least_that(holds: Callable[[float], bool], low: float, high: float, within: float) -> float:
    """Return the least value that holds, to a share `within`, by halving on a log scale.

    It must not hold at `low`, and must at `high`.
    """
    while high > low * (1 + within):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def in_blocks(formula: Callable[..., Floats], **arguments: Any) -> Floats:
    """Return formula(**arguments), for a formula that works element by element.

    The answer is the same, but the intermediate results of a million elements take no room.
    """
    arrays = {name: x for name, x in arguments.items() if isinstance(x, np.ndarray)}
    if not arrays:
        return formula(**arguments)
    operands: list[Any] = [*arrays.values(), None]  # numpy allocates the last, for the answer
    with np.nditer(operands, ["external_loop", "buffered"], buffersize=BLOCK) as blocks:
        for *parts, answer in blocks:
            answer[...] = formula(**arguments | dict(zip(arrays, parts, strict=True)))
        return blocks.operands[-1]
