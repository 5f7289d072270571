"""Sizing a section. Se and the notch factors depend on the diameter sought, so it is iterated."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .. import units
from ..conventions import convention_named
from ..errors import InputError, caution, quiet, quoted
from ..keywords import passing_on
from ..materials import Material
from ..notation import as_text, figure
from ..units import LENGTH, Given, Quantity
from ..working import Note, Result, Table, Working, remarks
from .check import SectionCheck, check_section
from .criteria import FATIGUE
from .equations import diameter, read_bore
from .loads import Loads, moments
from .notches import Notch, read_notch
from .sizes import bearing_bore, preferred_size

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
    n, notch = units.number(n, "n", "positive"), read_notch(notch)
    if max(abs(units.number(x, "Each of the loads")) for x in moments(loads)) < units.SMALLEST:
        raise InputError("loads are all zero, so there is nothing to size the section for.")
    inside, ratio = read_bore(bore, bore_ratio)
    inside, ratio = units.number(inside, "bore"), units.number(ratio, "bore_ratio")
    system, (smallest, largest) = loads.system, notch._span()
    if guess is None:
        with quiet():
            guess = diameter(
                loads, material, n, criterion="yield", bore=bore, bore_ratio=bore_ratio
            )
        guess = max(guess, units.quantity(3 * smallest, LENGTH, system))  # room for a cross hole

    def length(d: float) -> Quantity:
        return units.quantity(d, LENGTH, system)

    def check(d: float) -> SectionCheck:
        return check_section(
            loads, material, notch, length(d), criterion, finish, reliability, convention, cycles,
            bore=length(inside + ratio * d), **options,
        )  # fmt: skip

    trials: list[Trial] = []

    def next_diameter(d: float) -> float:
        with quiet():
            at = check(d)
        needed = [float(case.diameter(n, inside, ratio)) for case in (at._fatigue, at._yielding)]
        if not trials or abs(at.d / trials[-1].guess - 1) > SETTLED:
            sizes = map(length, (*needed, max(needed)))
            trials.append(Trial(at.d, at.endurance.size, at.Se, at.Kf, at.Kfs, *sizes))
        return max(needed) * (1 + 1e-10)  # so that rounding cannot leave the section short of n

    def is_safe(d: float) -> bool:
        with quiet():
            at = check(d)
        return min(at.n, at.n_yield) >= n

    low, high = max(smallest * (1 + 1e-6), inside * (1 + 1e-12)), largest * (1 - 1e-6)
    if low >= high:
        raise InputError(notch._misfit(f"bore = {quoted(bore)}"))
    d = _fixed_point(next_diameter, units.si(guess, LENGTH, "guess", "positive"), low, high)
    if math.isfinite(high) and not is_safe(d):
        raise InputError(notch._misfit(f"the d of about {as_text(trials[-1].d, 3)} that is needed"))

    final, preferred = check(d), preferred_size(length(d))
    # The size factor drops in a step for large shafts, so the next size up can be the weaker.
    while (size := units.si(preferred, LENGTH)) < high and not is_safe(max(size, d)):
        preferred = preferred_size(length(size * (1 + 1e-6)))
    cautions = final.cautions
    if size >= high:
        cautions += (caution(f"The preferred size, {preferred}, would leave no {notch.title}."),)
    governs = "fatigue" if final.n <= final.n_yield else "yield"
    return Sizing(length(d), governs, tuple(trials), preferred, n, final, cautions)


def _fixed_point(F: Callable[[float], float], d: float, low: float, high: float) -> float:
    """Repeat d = F(d) between two bounds, and return a d that is just large enough.

    A step in a table, or a large hole, can make the trials jump to and fro. So the guesses known
    to be too small and too large close in on the answer, and one that is no better than halving
    the gap between them is replaced by their midpoint.
    """
    d, last_move = min(max(d, low), high), math.inf
    for _ in range(200):
        needed = F(d)
        low, high = (d, high) if needed > d else (low, d)
        move = abs(needed - d)
        if move <= 1e-12 * d:
            return d
        if high - low <= 1e-13 * d:
            break
        if math.isfinite(high) and (not low < needed < high or move > last_move / 2):
            d = (low + high) / 2
        else:
            d = needed
        last_move = move
    return high
