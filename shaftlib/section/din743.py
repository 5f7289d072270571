"""Checking one section by DIN 743, in fatigue and against yield."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.notation import as_text
from shaftlib.base.units import LENGTH, STRESS, Given, Kind, Quantity
from shaftlib.base.working import Note, Result, Working, remarks
from shaftlib.materials.material import Material, read_steel
from shaftlib.materials.steels import Steel, size_cautions

from .equations import read_section
from .formulas.din743 import LOADS, Part, is_steel, needs_roughness, part_of
from .formulas.din_notches import rules
from .formulas.notches import HoleShape, RingShape, Shape
from .loads import Loads, read_loads
from .notches import Notch, check_room, read_notch
from .working import din743 as working

ROUGHNESS = Kind("a roughness", "m", "um", "uin", '"6.3 µm" or "250 µin"')


class UnderLoad(NamedTuple):
    """DIN 743's figures for one kind of load. Its stresses are nominal."""

    alpha: float | None  # only a shoulder or a groove has one
    beta: float
    K2: float
    KF: float
    K: float
    psi: float
    WK: Quantity  # the part's strength under a fully reversed load
    FK: Quantity  # its yield limit
    amplitude: Quantity
    ADK: Quantity | None  # the amplitude allowed, if this load alternates


@dataclass(frozen=True)
class DinCheck(Result):
    """How safe one section is by DIN 743, which calls both safety factors S."""

    n: float  # against fatigue
    n_yield: float
    d: Quantity
    Sut: Quantity  # in a bar of this size
    Sy: Quantity
    sigma_mv: Quantity
    case: int
    cautions: tuple[str, ...]
    _of: tuple[Part, dict[str, float], dict[str, float], System] = field(repr=False)

    def _under(self, load: str) -> UnderLoad:
        part, loads, _, system = self._of
        s, a, used = part.under[load], part.stresses(loads, "a")[load], part.usage(loads)[load]
        WK, FK, amplitude = (units.quantity(x, STRESS, system) for x in (s.WK, s.FK, a))
        ADK = amplitude / float(used) if used else None
        return UnderLoad(
            s.notch.alpha, s.notch.used, s.K2, s.KF, s.K, s.psi, WK, FK, amplitude, ADK
        )

    @property
    def axial(self) -> UnderLoad:
        return self._under("axial")

    @property
    def bending(self) -> UnderLoad:
        return self._under("bending")

    @property
    def torsion(self) -> UnderLoad:
        return self._under("torsion")

    def summary(self) -> str:
        """Return the verdict in one sentence."""
        return working.verdict(self.n, self.n_yield)

    def working(self) -> Working:
        steps, last = working.din_steps(*self._of), remarks([working.UNCERTIFIED], self.cautions)
        title = f"Section of d = {as_text(self.d)} by DIN 743, overload case {self.case}"
        return Working(title, [Note(self.summary()), *steps, *last])


def as_din_check(
    part: Part, loads: dict[str, float], peak: dict[str, float], system: System, *cautions: str
) -> DinCheck:
    """Return a section under its loads as a result."""
    stresses = part.steel.Sut, part.steel.Sy, part.means(loads)["bending"]
    Sut, Sy, mean = (units.quantity(x, STRESS, system) for x in stresses)
    said = (*cautions, *working.range_cautions(part), *working.notch_cautions(part))
    return DinCheck(
        float(part.n(loads)), float(part.n_yield(peak)), units.quantity(part.d, LENGTH, system),
        Sut, Sy, mean, part.case, said, (part, loads, peak, system),
    )  # fmt: skip


def check_roughness(Rz: float, typed: object) -> None:
    """Refuse a roughness that no shaft has."""
    if Rz * 1e6 > (most := rules()["Rz"][1]) * (1 + 1e-9):
        raise InputError(
            f"Rz = {quoted(typed)} is rougher than mill scale, which has {most} µm. Is its unit "
            f"right? A turned surface has about {ROUGHNESS.example}."
        )


def _read_roughness(Rz: Given | None, notch: Shape) -> float:
    if Rz is None:
        if needs_roughness(notch):
            raise InputError(
                f"Rz is needed, the surface's peak-to-valley height, such as {ROUGHNESS.example}. "
                "It is not Ra, which is several times smaller."
            )
        return rules()["Rz"][0] / 1e6
    check_roughness(height := units.si(Rz, ROUGHNESS, "Rz", "positive"), Rz)
    return height


def _read_shape(notch: Notch | None) -> Shape:
    shape = read_notch(notch)
    if isinstance(shape, HoleShape):
        raise InputError(
            "DIN 743's factors for a cross hole are not here. If you have them, on the stress in "
            "the gross section, give them as Notch(Kf=…, Kfs=…)."
        )
    if isinstance(shape, RingShape) and not any(shape.D):
        raise InputError(
            "DIN 743 needs a ring groove's depth. Give the shaft's diameter beside it, as in "
            'RingGroove(D="40 mm", width="1.85 mm", r="0.18 mm").'
        )
    return shape


def _read_bar(material: Material, outside: float, d_eff: Given | None) -> Steel:
    """Return the steel in its bar. One that has been given a size is not sized again."""
    steel = read_steel(material)
    if not is_steel(steel):
        raise InputError(
            f"DIN 743 is for steel only, and no steel has E = {as_text(material.E)} with "
            f"Sut = {as_text(material.Sut)}."
        )
    if d_eff is None:
        return steel.in_bar(outside)
    bar = units.si(d_eff, LENGTH, "d_eff", "positive")
    if not steel.grade:
        raise InputError(
            f"d_eff is for DIN 743's own steels, but {steel.name or 'this one'} has no rule for "
            "size. Leave it out, and give the Sut and Sy of a bar of that size."
        )
    if steel.bar and abs(bar / steel.bar - 1) > 1e-3:
        raise InputError(
            f"d_eff = {quoted(d_eff)}, but the material is {steel.name}. Give the size once."
        )
    return steel.in_bar(bar)


def _single(loads: Loads) -> dict[str, float]:
    return {name: units.single(x, name) for name, x in read_loads(loads).items()}


def _crests(loads: dict[str, float]) -> dict[str, float]:
    return {F: abs(loads[F + "m"]) + loads[F + "a"] for F in LOADS.values()}


def _load_cautions(part: Part, loads: dict[str, float], peak: dict[str, float]) -> Iterator[str]:
    if loads["Fm"] < 0:
        yield "The compression Fm counts as tension, which errs safe. Buckling is not checked."
    if low := [F for F, x in _crests(loads).items() if 0 < peak[F] < x * (1 - 1e-9)]:
        yield f"The peak {' and '.join(low)} is below mean plus amplitude, which is used instead."
    if not part.n(loads):
        yield "The mean stress alone reaches the yield limit, so case 1 allows no amplitude."


@public
def din743(
    loads: Loads,
    material: Material,
    notch: Notch | None,
    d: Given,
    Rz: Given | None = None,
    case: int = 2,
    d_eff: Given | None = None,
    peak: Loads | None = None,
    *,
    bore: Given | None = None,
) -> DinCheck:
    """Check a section by DIN 743, for infinite life. The constants are from secondary sources.

    In an overload the mean stress stays fixed in `case` 1, and grows with the amplitude in case 2.
    `d_eff` is the diameter that was heat-treated, by default the notch's larger one. Yield is
    checked under each load's mean plus amplitude, or under `peak` where that is more.

    >>> from shaftlib import Keyseat, material
    >>> loads = Loads(Ma="1200 N*m", Tm="3000 N*m")
    >>> print(f"{din743(loads, material('42CrMo4'), Keyseat(), d='50 mm', case=1).n:.2f}")
    1.27
    """
    acting, shape = _single(loads), _read_shape(notch)
    outside, inside, system = read_section(d, bore)
    check_room(notch, shape, outside, d)
    if (overload := units.number(case, "case")) not in (1, 2):
        raise InputError(
            f"case = {quoted(case)} must be 1, where the mean stress stays fixed in an overload, "
            "or 2, where it grows with the amplitude."
        )
    largest = crests = _crests(acting)
    if peak is not None:
        units.expect(peak, Loads, "peak", 'Loads(Mm="180 N*m", Tm="450 N*m")')
        largest = _crests(_single(peak))
    steel, height = _read_bar(material, shape.outside(outside), d_eff), _read_roughness(Rz, shape)
    part = part_of(steel, shape, outside, inside, height, int(overload))
    # A tube hardens as a thinner bar does, so its d_eff may be below d.
    said = [*steel.cautions, *size_cautions(steel, steel.bar or shape.outside(outside))]
    if steel.bar and not inside and steel.bar < outside * (1 - 1e-3):
        said.append("d_eff is below d, though a solid bar is heat-treated at d or more.")
    said += [*working.steel_cautions(steel), *working.roughness_cautions(height)]
    said += _load_cautions(part, acting, largest)
    largest = {F: max(x, crests[F]) for F, x in largest.items()}
    check = as_din_check(part, acting, largest, system, *said)
    cautioned(check.cautions)
    return check
