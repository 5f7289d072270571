"""A material as a design gives it: by name, as a table of properties, or as a Material."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.floats import System
from shaftlib.base.units import DENSITY, EXPANSION, MODULUS, STRESS
from shaftlib.materials.material import Material, check_material, read_steel, steel_named, tabulated
from shaftlib.materials.steels import Steel

from .keys import Key, known_keys, spelled, text

_MEASURES = {"Sut": STRESS, "Sy": STRESS, "E": MODULUS, "density": DENSITY, "expansion": EXPANSION}
_KEYS = dict.fromkeys(["name", *_MEASURES, "poisson", "source", "cautions"])


def steel_key(default: Any = None) -> Any:
    """Return a field for a material."""
    return Key(_read, default).field()


def _read(value: Any, name: str) -> tuple[str | Material, str | Steel]:
    """A name stays a name, since its strengths depend on the shaft's units."""
    try:
        if isinstance(value, str):
            return (steel_named(value),) * 2
        if isinstance(value, Mapping):
            value = _from_table(known_keys(value, _KEYS))
    except InputError as error:
        fault = str(error).removeprefix("material") if isinstance(value, str) else f": {error}"
        raise InputError(name + fault) from None
    check_material(value, name)
    for key, kind in _MEASURES.items():
        if not isinstance(getattr(value, key).magnitude, float):
            units.si(getattr(value, key), kind, f"{name}: {key}")  # refuses the array
    return value, read_steel(value)


def _from_table(given: dict[str, Any]) -> Material:
    for key in ("Sut", "Sy"):
        if key not in given:
            raise InputError(f'{key} is needed, such as {key} = "400 MPa".')
    cautions = given.pop("cautions", [])
    units.expect(cautions, list, "cautions", '["A sentence."]')
    for key in given.keys() & {"name", "source"}:
        text(given[key], key)
    return Material(**given, cautions=tuple(text(line, "cautions") for line in cautions))


def resolved(given: str | Material, system: System) -> Material:
    """Return a material, taking a named steel from the column of the shaft's own units."""
    return tabulated(given, system) if isinstance(given, str) else given


def steel_of(plain: str | Steel, system: System) -> Steel:
    """Do the same for the material of a record."""
    return _tabulated_steel(plain, system) if isinstance(plain, str) else plain


@cache
def _tabulated_steel(name: str, system: System) -> Steel:
    return read_steel(tabulated(name, system))


def as_table(steel: Material) -> dict[str, Any]:
    """Return what a file needs to give the same material back, leaving out the defaults."""
    usual = Material(Sut=steel.Sut, Sy=steel.Sy)
    entries = {}
    for key in _KEYS:
        value = getattr(steel, key)
        if key in ("Sut", "Sy") or value != getattr(usual, key):
            entries[key] = spelled(value, _MEASURES[key]) if key in _MEASURES else value
    return entries
