"""The whirl of one unbalanced disk, and how well a rotor must be balanced."""

import numpy as np

from shaftlib.base.floats import Floats


def magnification(ratio: Floats, damping: Floats) -> Floats:
    """Return the whirl's radius over the eccentricity, at a ratio of speed to critical speed."""
    return ratio**2 / ((1 - ratio**2) ** 2 + (2 * damping * ratio) ** 2) ** 0.5


def phase_lag(ratio: Floats, damping: Floats) -> Floats:
    """Return the angle by which the shaft's bow trails the heavy side of the disk."""
    return np.arctan2(2 * damping * ratio, 1 - ratio**2)
