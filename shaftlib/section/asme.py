"""Sizing or checking one section by the old ASME code for transmission shafting."""

from dataclasses import dataclass, field

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.units import LENGTH, STRESS, TORQUE, Given, Quantity
from shaftlib.base.working import Item, Result, Working, remarks
from shaftlib.materials.material import Material, read_steel
from shaftlib.materials.steels import size_cautions

from .equations import read_section
from .formulas.asme import Code
from .formulas.din743 import is_steel
from .loads import Loads, read_loads
from .working.asme import WITHDRAWN, code_cautions, code_steps


@dataclass(frozen=True)
class CodeCheck(Result):
    """A section by the old ASME code, at the diameter given or else at the one that it needs."""

    d: Quantity
    allowable: Quantity
    Te: Quantity  # the equivalent torque
    stress: Quantity
    margin: float  # allowable over stress. The code's safety factor is hidden in the first
    cautions: tuple[str, ...]
    _of: tuple[Code, float, bool, System] = field(repr=False)

    def working(self) -> Working:
        items: list[Item] = [*code_steps(*self._of), *remarks([WITHDRAWN], self.cautions)]
        return Working("Section by the old ASME code", items)


@public
def asme_code(
    loads: Loads,
    material: Material,
    d: Given | None = None,
    *,
    Cm: float = 1.5,
    Ct: float = 1.0,
    keyway: bool = False,
    bore: Given | None = None,
    allowable: Given | None = None,
    span: Given | None = None,
) -> CodeCheck:
    """Find the diameter that the withdrawn ASME code asks for, or check a given `d` by it.

    `Cm` and `Ct` are the shock factors on bending and torque, which some books call Km and Kt.
    `allowable` replaces the steel's allowed shear stress, and a keyway takes a quarter off either.
    A compression needs the `span` between the bearings.

    >>> from shaftlib import material
    >>> print(f"{asme_code(Loads(Ma='200 N*m', Tm='400 N*m'), material('1045 CD')).d:.1f}")
    28.2 mm
    """
    x, steel = {k: units.single(v, k) for k, v in read_loads(loads).items()}, read_steel(material)
    M, T, F = (abs(x[key + "m"]) + x[key + "a"] for key in "MTF")
    if max(M, T, F) < units.SMALLEST:
        raise InputError("Every load is zero, so the code has nothing to size or check.")
    if not isinstance(keyway, bool):
        raise InputError(f"keyway = {quoted(keyway)} must be True or False.")
    length = 0.0 if span is None else units.si(span, LENGTH, "span", "positive")
    if (pushed := x["Fm"] < x["Fa"]) and not length:
        raise InputError('The shaft is in compression, so its span is needed, such as "600 mm".')
    if d is None:
        inside = 0.0 if bore is None else units.si(bore, LENGTH, "bore", "non-negative")
        outside, system = 0.0, loads.system
    else:
        outside, inside, system = read_section(d, bore)
    given = None if allowable is None else units.si(allowable, STRESS, "allowable", "positive")
    if given and given > steel.Sy / 2:
        raise InputError(f"allowable = {quoted(allowable)} is above Sy/2, where the steel yields.")
    shocks = units.number(Cm, "Cm", least=1), units.number(Ct, "Ct", least=1)
    code = Code(M, T, F, *shocks, inside, length * pushed, steel, keyway, given)
    outside = outside or code.diameter()
    said = [*steel.cautions, *size_cautions(steel.in_bar(outside), outside)] * (not given)
    said += ["The code's allowed stress is for steel only."] * (not (given or is_steel(steel)))
    said += code_cautions(code, bool(x["Ma"]), bool(x["Ta"]))
    return CodeCheck(
        d=units.quantity(outside, LENGTH, system),
        allowable=units.quantity(code.allowable(outside), STRESS, system),
        Te=units.quantity(code.torque(outside), TORQUE, system),
        stress=units.quantity(code.stress(outside), STRESS, system),
        margin=code.allowable(outside) / code.stress(outside),
        cautions=cautioned(said),
        _of=(code, outside, d is None, system),
    )
