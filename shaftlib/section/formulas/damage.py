"""Adding up the damage of cycles at several stresses, and counting the cycles of a history."""

import math
from typing import Any

import numpy as np

from .life import Line


def miner_limit(line: Line, damage: float) -> float:
    """Return the endurance limit that is left. Miner's line moves left, and keeps its slope."""
    return line.Se * max(1 - damage, 0.0) ** -line.b


def miner_remaining(line: Line, damage: float, stress: float) -> float:
    """Return the cycles that a damaged part has left at a fully reversed stress."""
    if damage >= 1:
        return 0.0
    if stress <= miner_limit(line, damage) * (1 + 1e-12):
        return math.inf
    whole = (stress / line.a) ** (1 / line.b) if stress < line.f * line.Sut else None
    return (1 - damage) * (whole or float(line.life(stress, stress)))


def manson_line(line: Line, stress: float, left: float) -> Line:
    """Return the line that keeps f Sut at a thousand cycles, and has `left` cycles at a stress."""
    knee = line.f * line.Sut
    b = math.log10(stress / knee) / math.log10(left / 1e3)
    return line._replace(Se=knee * 1e3**b)


def from_largest(values: Any) -> Any:
    """Return the indices that lead once round a repeating history, from its largest peak to it."""
    return (np.argmax(np.abs(values)) + np.arange(len(values) + 1)) % len(values)


def counted(values: Any) -> tuple[Any, Any, Any]:
    """Return each rainflow cycle's first and last index, and its count, which is 1 or a half."""
    import rainflow  # only here, so that importing shaftlib does not need it

    found = [cycle[2:] for cycle in rainflow.extract_cycles(values.tolist()) if cycle[0]]
    count, first, last = np.array(found).reshape(-1, 3).T
    return first.astype(int), last.astype(int), count
