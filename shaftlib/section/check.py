"""Checking one section of known diameter: fatigue, first-cycle yield and life."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from .. import units
from ..conventions import convention_named
from ..errors import InputError, caution
from ..keywords import public
from ..materials import Material, size_cautions
from ..notation import as_text, beside, figure
from ..units import LENGTH, MOMENT, STRESS, Given, Quantity
from ..working import Item, Note, Result, Working, remarks
from .criteria import FATIGUE, criterion_named, static_strength
from .endurance import Endurance, endurance_limit, given_limit
from .equations import Case, polar_modulus, read_case, read_section
from .explain import factor_sheet
from .life import SNLine, life_cautions, life_step, life_under, read_cycles, sn_line, strength_step
from .life import strength_at as fatigue_strength_at
from .loads import Loads, moments
from .notches import Notch
from .sensitivity import NotchFactors, notch_factors


@dataclass(frozen=True)
class SectionCheck(Result):
    """How safe one section is. Stresses are von Mises stresses, with the notch factors in."""

    n: float  # against fatigue
    n_yield: float  # against yield on the first cycle
    life: float  # cycles
    Se: Quantity
    Sf: Quantity  # the strength that n rests on: Se, unless a finite life was asked for
    Kf: float
    Kfs: float
    sigma_a: Quantity
    sigma_m: Quantity
    sigma_max: Quantity
    d: Quantity
    bore: Quantity
    criterion: str
    convention: str
    cycles: float | None
    endurance: Endurance
    factors: NotchFactors
    cautions: tuple[str, ...]
    _fatigue: Case = field(repr=False)
    _yielding: Case = field(repr=False)
    _line: SNLine = field(repr=False)
    _reversed: float = field(repr=False)

    def summary(self) -> str:
        """Return the verdict in one sentence."""
        life = "infinite" if math.isinf(self.life) else f"about {figure(self.life, 2)} cycles"
        outcome = f"the life is {life}"
        if self.n_yield < 1 - 1e-9:
            outcome = f"it yields on the first cycle, and against fatigue alone {outcome}"
        return (
            f"Fatigue n = {beside(self.n, 1)}, first-cycle yield n = {beside(self.n_yield, 1)}; "
            f"{outcome}."
        )

    def working(self) -> Working:
        rules, rule = convention_named(self.convention), FATIGUE[self.criterion]
        d, bore, system = units.si(self.d, LENGTH), units.si(self.bore, LENGTH), self._system()
        items: list[Item] = [Note(self.summary()), self.endurance.working()]
        if (self.factors.Kt, self.factors.Kts) != (1, 1):
            items.append(self.factors.working())
        if self.cycles is not None or 0 < self.life < math.inf:
            items.append(self._line.working())
        steps: list[Item] = []
        if self.cycles is not None:
            steps.append(strength_step(self._line, self.cycles, self.Sf))
        sheet = factor_sheet(self._fatigue, d, bore, system, "Se" if self.cycles is None else "Sf")
        steps += [*sheet.steps, *factor_sheet(self._yielding, d, bore, system).steps]
        if math.isfinite(self._reversed):
            formula = rule.reversed_formula.format(a="sigma_a_prime", m="sigma_m_prime")
            sheet.step("As a reversed stress", "sigma_rev", self._reversed, STRESS, formula)
            steps.append(sheet.steps[-1])
        steps.append(
            life_step(self._line, units.quantity(self._reversed, STRESS, system), self.life)
        )
        if rules.static_mean_factors:
            steps.append(Note("The mean loads carry the static factors: Kfm = Kt and Kfsm = Kts."))
        if self.criterion == "b106":
            steps.append(Note("In fatigue, ASME B106 puts no factor on the steady torque."))
        shown = self.endurance.cautions + self.factors.cautions
        shown += self._line.cautions if any(i == self._line.working() for i in items) else ()
        steps += remarks(cautions=(c for c in self.cautions if c not in shown))
        title = f"Section of d = {as_text(self.d)} by {rule.title} ({rules.title})"
        return Working(title, [*items, Working("Stresses and safety factors", steps)])

    def _system(self) -> units.System:
        return units.system_of(self.d)


@public
def check_section(
    loads: Loads,
    material: Material,
    notch: Notch | None,
    d: Given,
    criterion: str = "goodman",
    finish: str = "machined",
    reliability: float | str = 0.5,
    convention: str = "shigley11",
    cycles: float | None = None,
    *,
    bore: Given | None = None,
    temperature: Given | None = None,
    f: float | None = None,
    ka: float | None = None,
    kb: float | None = None,
    kc: float | None = None,
    kd: float | None = None,
    ke: float | None = None,
    Se: Given | None = None,
) -> SectionCheck:
    """Check a section of diameter d, for infinite life or for a number of cycles.

    `notch` is None for a plain section. The temperature acts on the endurance limit only.
    Where a problem gives `Se`, give that, and it takes the place of all Marin's factors.

    >>> from shaftlib import Keyseat, material
    >>> loads = Loads(Ma="1459 lbf*in", Tm="2532 lbf*in")
    >>> print(check_section(loads, material("1020 CD", "US"), Keyseat(), d="1.75 in").summary())
    Fatigue n = 2.74, first-cycle yield n = 5.07; the life is infinite.
    """
    rules, name = convention_named(convention), criterion_named(criterion, fatigue_only=True)
    moments(loads)
    for part in ("Ma", "Mm", "Ta", "Tm"):
        units.si(getattr(loads, part), MOMENT, part)  # one section has one set of loads
    N = None if cycles is None else read_cycles(cycles)
    if isinstance(N, np.ndarray):
        raise InputError("cycles is an array, but a single value is needed here.")
    marin = {"ka": ka, "kb": kb, "kc": kc, "kd": kd, "ke": ke}
    if Se is None:
        # Von Mises stresses already weigh torsion against bending, so the load factor is 1.
        endurance = endurance_limit(
            material, d, finish, reliability, "combined", temperature, convention, **marin
        )
    else:
        endurance = given_limit(
            Se, material, d, finish, reliability, convention, temperature=temperature, **marin
        )
    K = notch_factors(notch, material, d, convention, bore=bore)
    line = sn_line(material, endurance.Se, f, convention)
    outside, inside = read_section(d, bore)

    Kfm, Kfsm = (K.Kt, K.Kts) if rules.static_mean_factors else (K.Kf, K.Kfs)
    fatigue = read_case(loads, material, name, endurance.Se, K.Kf, K.Kfs, Kfm, Kfsm)
    if N is not None:
        fatigue = replace(fatigue, Se=float(fatigue_strength_at(line, N)))
    yielding = replace(fatigue, criterion="yield", Kfsm=Kfsm)

    rule, Z = FATIGUE[name], polar_modulus(outside, inside)
    sigma_a, sigma_m, sigma_max = (float(x / Z) for x in (fatigue.A(), fatigue.B(), yielding.C()))
    static = static_strength(rule, fatigue.Sut, fatigue.Sy)
    equivalent = float(rule.reversed_stress(sigma_a, sigma_m, static))
    life = float(life_under(line, equivalent, sigma_max))
    own = life_cautions(min(life, N or math.inf), sigma_max, float(fatigue.Sy))
    if notch is not None:  # the bar is as thick as the notch's larger diameter
        own += size_cautions(material, notch._outside(outside))
    own = [caution(sentence) for sentence in own if sentence not in endurance.cautions]

    system = units.system_of(d)
    return SectionCheck(
        n=float(fatigue.safety_factor(outside, inside)),
        n_yield=float(yielding.safety_factor(outside, inside)),
        life=life,
        Se=endurance.Se,
        Sf=units.quantity(fatigue.Se, STRESS, system),
        Kf=K.Kf,
        Kfs=K.Kfs,
        sigma_a=units.quantity(sigma_a, STRESS, system),
        sigma_m=units.quantity(sigma_m, STRESS, system),
        sigma_max=units.quantity(sigma_max, STRESS, system),
        d=units.quantity(outside, LENGTH, system),
        bore=units.quantity(inside, LENGTH, system),
        criterion=name,
        convention=rules.name,
        cycles=N,
        endurance=endurance,
        factors=K,
        cautions=endurance.cautions + K.cautions + line.cautions + tuple(own),
        _fatigue=fatigue,
        _yielding=yielding,
        _line=line,
        _reversed=equivalent,
    )
