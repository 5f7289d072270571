"""The standard section of a parallel key."""

from dataclasses import dataclass, field

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import as_text
from shaftlib.base.units import LENGTH, Given, Quantity
from shaftlib.base.working import Result, Step, Working

from .formulas.bands import tabulated
from .formulas.key_sizes import Cut, key_cut, standard_key


@dataclass(frozen=True)
class KeySection(Result):
    """A key's width and height, and the depth of its keyseat in a shaft of diameter d."""

    d: Quantity
    width: Quantity
    height: Quantity
    depth: Quantity
    _source: str = field(repr=False)

    def working(self) -> Working:
        steps = [
            Step("Width", "w", self.width, source=self._source),
            Step("Height", "h", self.height, source=self._source),
            Step("Depth of the keyseat", "t", self.depth),
        ]
        return Working(f"Key for a {as_text(self.d, 6)} shaft", steps)


@public
def key_section(d: Given, shape: str | None = None) -> KeySection:
    """Return the standard key for a shaft, from the table of d's own unit system.

    An inch key is "square" unless `shape` is "rectangular". The metric series has one section
    for each diameter; shape="square" makes it as high as it is wide, which is not standard.

    >>> for key in key_section("50 mm"), key_section("1 in"), key_section("1 in", "rectangular"):
    ...     print(key.width, "×", key.height)
    14 mm × 9 mm
    0.25 in × 0.25 in
    0.25 in × 0.1875 in
    """
    metres, system = units.size(d)
    *sizes, source = standard_key(metres, system, _shape_named(shape))
    shaft, w, h, depth = (units.in_table(x, system) for x in (tabulated(metres, system), *sizes))
    return KeySection(shaft, w, h, depth, source)


def _shape_named(shape: str | None) -> str | None:
    if shape is None:
        return None
    return choose(shape, ("square", "rectangular"), "shape", {"flat": "rectangular"})


def read_cut(
    d: Given, width: Given | None, height: Given | None, shape: str | None
) -> tuple[float, System, Cut]:
    """Return a shaft's diameter in metres, its system, and the section of its key."""
    diameter, system = units.size(d)
    if shape is not None and (width is not None or height is not None):
        raise InputError(f"shape = {quoted(shape)} picks a standard key: omit width and height.")
    w = None if width is None else units.si(width, LENGTH, "width", "positive")
    h = None if height is None else units.si(height, LENGTH, "height", "positive")
    return diameter, system, key_cut(diameter, system, w, h, _shape_named(shape))
