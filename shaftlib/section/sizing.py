"""Sizing a section, with the table of trials that a hand calculation would make."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import TABLE_UNIT, System
from shaftlib.base.keywords import passing_on
from shaftlib.base.notation import as_text, figure
from shaftlib.base.units import LENGTH, STRESS, Given, Quantity
from shaftlib.base.working import Note, Result, Table, Working, remarks
from shaftlib.materials.conventions import convention_named
from shaftlib.materials.material import Material

from .check import SectionCheck, as_check, read_duty
from .equations import read_bore
from .formulas.criteria import FATIGUE
from .formulas.sizing import Pass, Sizer, governing, next_preferred
from .loads import Loads
from .notches import Notch, misfit
from .sizes import bearing_bore, preferred_cautions

SETTLED = 1e-4  # the table of trials stops once d moves by less than this fraction


@dataclass(frozen=True)
class Trial:
    """One pass: a guess, the factors at that guess, and the diameters that they ask for."""

    guess: Quantity
    kb: float
    Se: Quantity
    Kf: float
    Kfs: float
    d_fatigue: Quantity
    d_yield: Quantity
    d: Quantity  # the larger of the two


@dataclass(frozen=True)
class Sizing(Result):
    """The smallest diameter that gives the safety factor n in both fatigue and yield."""

    d: Quantity
    governs: str  # "fatigue" or "yield"
    trials: tuple[Trial, ...]
    preferred: Quantity
    n: float
    check: SectionCheck  # the section at d
    cautions: tuple[str, ...]

    @property
    def bearing_bore(self) -> Quantity:
        """The next standard bearing bore."""
        return bearing_bore(self.d)

    def table(self) -> Table:
        """Return the table of trials."""
        return Table(
            ["Trial", "Guess", "kb", "Se", "Kf", "Kfs", "d for fatigue", "d for yield"],
            [
                [str(number), t.guess, t.kb, t.Se, t.Kf, t.Kfs, t.d_fatigue, t.d_yield]
                for number, t in enumerate(self.trials, 1)
            ],
        )

    def working(self) -> Working:
        check = self.check
        life = "infinite life" if check.cycles is None else f"{figure(check.cycles)} cycles"
        title = (
            f"Sizing for n = {figure(self.n)} and {life} by {FATIGUE[check.criterion].title} "
            f"({convention_named(check.convention).title})"
        )
        verdict = (
            f"d = {as_text(self.d)}, and {self.governs} governs. "
            f"The next preferred size is {as_text(self.preferred)}"
        )
        try:
            verdict += f", and the next bearing bore {as_text(self.bearing_bore)}."
        except InputError:
            verdict += "; it is beyond the table of bearing bores."
        own = remarks(cautions=(c for c in self.cautions if c not in check.cautions))
        return Working(title, [self.table(), Note(verdict), *own, check.working()])


@passing_on("temperature", "f", "ka", "kb", "kc", "kd", "ke", "Se")
def size_section(
    loads: Loads,
    material: Material,
    notch: Notch | None,
    n: float,
    criterion: str = "goodman",
    finish: str = "machined",
    reliability: float | str = 0.5,
    convention: str = "shigley11",
    cycles: float | None = None,
    *,
    guess: Given | None = None,
    bore: Given | None = None,
    bore_ratio: float | None = None,
    **options: Any,
) -> Sizing:
    """Find the diameter for a safety factor n, for infinite life or for a number of cycles.

    The first `guess` defaults to the diameter that would just not yield without a notch.
    `options` are those of `check_section`: temperature, f, ka to ke, and Se.

    >>> from shaftlib import Shoulder
    >>> loads, steel = Loads(Ma="482.4 N*m", Tm="340 N*m"), Material(Sut="560 MPa", Sy="420 MPa")
    >>> sized = size_section(loads, steel, Shoulder(D_over_d=1.5, r_over_d=0.02), n=2.5)
    >>> print(f"{sized.d:.0f}, {sized.governs}, {sized.preferred}")
    56 mm, fatigue, 60 mm
    """
    n = units.number(n, "n", "positive")
    duty = read_duty(
        loads, material, notch, criterion, finish, reliability, convention, cycles, **options
    )
    if duty.idle:
        raise InputError("loads are all zero, so there is nothing to size the section for.")
    inside, ratio = map(units.single, read_bore(bore, bore_ratio), ("bore", "bore_ratio"))
    sizer, system = Sizer(duty, n, inside, ratio), loads.system
    low, high = sizer.bounds()
    if low >= high:
        raise misfit(notch, f"bore = {quoted(bore)}")

    d, passes = sizer.solve(None if guess is None else units.size(guess, "guess")[0])
    trials = tuple(_trials(passes, system))
    if math.isfinite(high) and not sizer.is_safe(d):
        raise misfit(notch, f"the d of about {as_text(trials[-1].d, 3)} that is needed")
    size, unit = next_preferred(d, system), TABLE_UNIT[system]
    # The size factor drops in a step for large shafts, so the next size up can be the weaker.
    while size * unit < high and not sizer.is_safe(max(size * unit, d)):
        size = next_preferred(size * unit * (1 + 1e-6), system)

    check, preferred = as_check(sizer.at(d), system), units.in_table(size, system)
    cautions = check.cautions
    if size * unit >= high:
        cautions += (f"The preferred size, {preferred}, would leave no {duty.notch.title}.",)
    cautioned([*cautions, *preferred_cautions(size, system)])
    governs = governing(check.n, check.n_yield)
    return Sizing(units.quantity(d, LENGTH, system), governs, trials, preferred, n, check, cautions)


def _trials(passes: list[Pass], system: System) -> Iterator[Trial]:
    last = math.inf
    for at, *needed in passes:
        if abs(at.d / last - 1) > SETTLED:
            last, Se = at.d, units.quantity(at.k.Se, STRESS, system)
            guess, *sizes = (
                units.quantity(d, LENGTH, system) for d in (at.d, *needed, max(needed))
            )
            yield Trial(guess, at.k.kb, Se, at.K.bending.Kf, at.K.torsion.Kf, *sizes)
