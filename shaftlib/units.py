"""What an argument or an answer can measure, for those who write exercises."""

from .base.registry import Quantity
from .base.registry import unpickled as _unpickled  # noqa: F401  (stored pickles look for it here)
from .base.units import (
    ANGLE,
    AREA,
    FORCE,
    INERTIA,
    LENGTH,
    LINE_LOAD,
    MASS,
    MODULUS,
    MOMENT,
    POWER,
    SPEED,
    STIFFNESS,
    STRESS,
    TEMPERATURE,
    TIME,
    TORQUE,
    UNBALANCE,
    Kind,
    in_system,
)

__all__ = [
    "ANGLE", "AREA", "FORCE", "INERTIA", "LENGTH", "LINE_LOAD", "MASS", "MODULUS", "MOMENT",
    "POWER", "SPEED", "STIFFNESS", "STRESS", "TEMPERATURE", "TIME", "TORQUE", "UNBALANCE", "Kind",
    "Quantity", "in_system",
]  # fmt: skip
