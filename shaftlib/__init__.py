"""Rotating-shaft design after Shigley and Norton, for the workbook that derives it.

The names below are the public ones. The modules that hold them are there to be read.
"""

from .base.errors import InputError, RangeWarning
from .base.units import Q, torque
from .materials.material import Material, material, material_from_hardness, steel_names
from .parts.bearings import bearing_life, select_bearing
from .parts.catalogue import bearing_catalogue, catalogue_bearing
from .parts.fits import fit, preferred_fits
from .parts.key_fatigue import key_fatigue
from .parts.key_sizes import key_section
from .parts.keys import check_key, key_length
from .parts.press import press_fit
from .parts.rings import retaining_ring
from .parts.selection import fits_for_torque
from .parts.unbalance import permissible_unbalance, unbalance_response
from .section.asme import asme_code
from .section.check import check_section
from .section.counting import rainflow
from .section.damage import cumulative_damage
from .section.din743 import din743
from .section.endurance import endurance_limit
from .section.equations import (
    diameter,
    explain_diameter,
    explain_safety_factor,
    mean_stress_factor,
    safety_factor,
)
from .section.history import History, load_history
from .section.life import fatigue_strength, life, reversed_stress, sn_line
from .section.loads import Loads
from .section.notches import CrossHole, Groove, Keyseat, Notch, PressedHub, RingGroove, Shoulder
from .section.sensitivity import notch_factors
from .section.sizes import bearing_bore, preferred_size
from .section.sizing import size_section
from .shaft.design.reading import load_shaft
from .shaft.design.redesign.cures import cures
from .shaft.design.redesign.resizing import resize
from .shaft.design.shaft import Shaft, review
from .shaft.typed.parts import (
    Bearing,
    Couple,
    Disk,
    Distributed,
    Force,
    GrooveAt,
    HoleAt,
    KeyseatAt,
    LoadCase,
    RingGrooveAt,
    Segment,
    ShoulderAt,
    Torque,
)
from .shaft.typed.wheels import Gear, Pulley, Sprocket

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
    "History",
    "HoleAt",
    "InputError",
    "Keyseat",
    "KeyseatAt",
    "LoadCase",
    "Loads",
    "Material",
    "Notch",
    "PressedHub",
    "Pulley",
    "Q",
    "RangeWarning",
    "RingGroove",
    "RingGrooveAt",
    "Segment",
    "Shaft",
    "Shoulder",
    "ShoulderAt",
    "Sprocket",
    "Torque",
    "asme_code",
    "bearing_bore",
    "bearing_catalogue",
    "bearing_life",
    "catalogue_bearing",
    "check_key",
    "check_section",
    "cumulative_damage",
    "cures",
    "diameter",
    "din743",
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
    "load_history",
    "load_shaft",
    "material",
    "material_from_hardness",
    "mean_stress_factor",
    "notch_factors",
    "permissible_unbalance",
    "preferred_fits",
    "preferred_size",
    "press_fit",
    "rainflow",
    "resize",
    "retaining_ring",
    "reversed_stress",
    "review",
    "safety_factor",
    "select_bearing",
    "size_section",
    "sn_line",
    "steel_names",
    "torque",
    "unbalance_response",
]
