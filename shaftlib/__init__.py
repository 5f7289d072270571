"""Rotating-shaft design after Shigley and Norton, for the workbook that derives it.

The names below are the public ones. The modules that hold them are there to be read.
"""

from .base.errors import InputError, RangeWarning
from .base.units import Q, torque
from .materials.material import Material, material, material_from_hardness, steel_names
from .parts.fits import fit, preferred_fits
from .parts.key_fatigue import key_fatigue
from .parts.key_sizes import key_section
from .parts.keys import check_key, key_length
from .parts.press import press_fit
from .parts.selection import fits_for_torque
from .section.check import check_section
from .section.endurance import endurance_limit
from .section.equations import (
    diameter,
    explain_diameter,
    explain_safety_factor,
    mean_stress_factor,
    safety_factor,
)
from .section.life import fatigue_strength, life, reversed_stress, sn_line
from .section.loads import Loads
from .section.notches import CrossHole, Groove, Keyseat, Notch, RingGroove, Shoulder
from .section.sensitivity import notch_factors
from .section.sizes import bearing_bore, preferred_size
from .section.sizing import size_section
from .shaft.design.reading import load_shaft
from .shaft.design.shaft import Shaft, review
from .shaft.typed.parts import (
    Bearing,
    Couple,
    Disk,
    Distributed,
    Force,
    Gear,
    GrooveAt,
    HoleAt,
    KeyseatAt,
    Pulley,
    RingGrooveAt,
    Segment,
    ShoulderAt,
    Torque,
)

__all__ = [
    "Bearing",
    "Couple",
    "CrossHole",
    "Disk",
    "Distributed",
    "Force",
    "Gear",
    "Groove",
    "GrooveAt",
    "HoleAt",
    "InputError",
    "Keyseat",
    "KeyseatAt",
    "Loads",
    "Material",
    "Notch",
    "Pulley",
    "Q",
    "RangeWarning",
    "RingGroove",
    "RingGrooveAt",
    "Segment",
    "Shaft",
    "Shoulder",
    "ShoulderAt",
    "Torque",
    "bearing_bore",
    "check_key",
    "check_section",
    "diameter",
    "endurance_limit",
    "explain_diameter",
    "explain_safety_factor",
    "fatigue_strength",
    "fit",
    "fits_for_torque",
    "key_fatigue",
    "key_length",
    "key_section",
    "life",
    "load_shaft",
    "material",
    "material_from_hardness",
    "mean_stress_factor",
    "notch_factors",
    "preferred_fits",
    "preferred_size",
    "press_fit",
    "reversed_stress",
    "review",
    "safety_factor",
    "size_section",
    "sn_line",
    "steel_names",
    "torque",
]
