"""The formulas that are public, on plain numbers in SI base units. They check nothing.

They are for a plot or a slider that wants thousands of values. `convention` is a name, such as
"shigley11"; `load` is "bending" or "torsion", or for Kt "axial"; other names must be spelt exactly.
"""

from .parts.formulas.bearings import (
    equivalent_load,
    life_exponent,
    life_factor,
    survival,
    thrust_factors,
)
from .parts.formulas.keys import LONGEST_KEY
from .parts.formulas.press import wall_factor
from .parts.formulas.unbalance import magnification, phase_lag
from .parts.formulas.wheels import (
    bevel_ratios,
    gear_force,
    helical_ratios,
    thrust_couple,
    worm_shares,
)
from .section.formulas.concentration import power_law, power_law_rows
from .section.formulas.criteria import inverse_factor, static_strength
from .section.formulas.din743 import din_amplitude
from .section.formulas.endurance import (
    reliability_factor,
    size_factor,
    size_fit,
    specimen_limit,
    surface_factor,
    surface_fit,
)
from .section.formulas.equations import (
    axial_arm,
    combined,
    diameter_for,
    mean_factor,
    polar_modulus,
)
from .section.formulas.life import strength_fraction
from .section.formulas.sensitivity import (
    fatigue_factor,
    largest_radius,
    neuber_constant,
    sensitivity,
)

__all__ = [
    "LONGEST_KEY",
    "axial_arm",
    "bevel_ratios",
    "combined",
    "diameter_for",
    "din_amplitude",
    "equivalent_load",
    "fatigue_factor",
    "gear_force",
    "helical_ratios",
    "inverse_factor",
    "largest_radius",
    "life_exponent",
    "life_factor",
    "magnification",
    "mean_factor",
    "neuber_constant",
    "phase_lag",
    "polar_modulus",
    "power_law",
    "power_law_rows",
    "reliability_factor",
    "sensitivity",
    "size_factor",
    "size_fit",
    "specimen_limit",
    "static_strength",
    "strength_fraction",
    "surface_factor",
    "surface_fit",
    "survival",
    "thrust_couple",
    "thrust_factors",
    "wall_factor",
    "worm_shares",
]  # fmt: skip
