"""One section of known diameter, from its loads to its safety factors and its life."""

from typing import NamedTuple

from shaftlib.materials.steels import Steel

from .criteria import FATIGUE, static_strength
from .endurance import Marin, Service, marin
from .equations import Case, axial_arm, axial_factor, mean_factor, polar_modulus
from .life import Line, strength_fraction
from .notches import Shape
from .sensitivity import Notched, notched


class Duty(NamedTuple):
    """All that is asked of a section, and all that is known of it but its size."""

    Ma: float
    Mm: float
    Ta: float
    Tm: float
    steel: Steel
    notch: Shape
    criterion: str
    service: Service
    cycles: float | None = None  # None is infinite life
    f: float | None = None  # if it is given
    Fa: float = 0.0
    Fm: float = 0.0

    @property
    def idle(self) -> bool:
        return max(self.Ma, abs(self.Mm), self.Ta, abs(self.Tm), self.Fa, abs(self.Fm)) < 1e-30


class Stresses(NamedTuple):
    """Von Mises stresses, with the notch factors in."""

    alternating: float
    mean: float
    peak: float
    reversed: float  # the fully reversed stress that does the same damage


class Checked(NamedTuple):
    """A duty at one diameter."""

    duty: Duty
    d: float
    bore: float
    k: Marin
    K: Notched
    line: Line
    fatigue: Case
    yielding: Case

    @property
    def n(self) -> float:
        return float(self.fatigue.safety_factor(self.d, self.bore))

    @property
    def n_yield(self) -> float:
        return float(self.yielding.safety_factor(self.d, self.bore))

    def stresses(self) -> Stresses:
        rule, steel = FATIGUE[self.duty.criterion], self.duty.steel
        Z = polar_modulus(self.d, self.bore)
        a, m, peak = (float(x / Z) for x in (self.fatigue.A(), self.fatigue.B(), self.yielding.C()))
        static = static_strength(self.duty.criterion, steel.Sut, steel.Sy)
        return Stresses(a, m, peak, float(rule.reversed_stress(a, m, static)))


def checked(duty: Duty, d: float, bore: float) -> Checked:
    """Find every factor at a diameter d, and set up the equations for fatigue and for yield."""
    if duty.steel.grade:  # the bar is as thick as the notch's larger diameter
        duty = duty._replace(steel=duty.steel.in_bar(duty.notch.outside(d)))
    Ma, Mm, Ta, Tm, steel, notch, criterion, service, cycles, f, Fa, Fm = duty
    Sut, Sy, convention = steel.Sut, steel.Sy, service.convention
    k, K = marin(Sut, d, service), notched(notch, Sut, d, bore, convention, bool(Fa or Fm))
    alone = service.loading == "axial"
    line = Line(Sut, k.Se, f or strength_fraction(Sut, convention, alone))
    Sf = k.Se if cycles is None else line.strength(cycles)
    Kf, Kfs = K.bending.Kf, K.torsion.Kf
    Kfm, Kfsm = (
        mean_factor(K.bending.Kt, Kf, convention),
        mean_factor(K.torsion.Kt, Kfs, convention),
    )
    on_torque = 1.0 if criterion == "b106" else Kfsm
    fatigue = Case(criterion, Ma, Mm, Ta, Tm, Kf, Kfs, Kfm, on_torque, Sf, Sut, Sy)
    yielding = Case("yield", Ma, Mm, Ta, Tm, Kf, Kfs, Kfm, Kfsm, Sf, Sut, Sy)
    if K.axial:
        Kfa, kc = K.axial.Kf, axial_factor(convention, not alone)
        Kfam, arm = mean_factor(K.axial.Kt, Kfa, convention), axial_arm(d, bore)
        fatigue, yielding = (
            case._replace(Fa=Fa, Fm=Fm, Kfa=Kfa, Kfam=Kfam, kc=kc, arm=arm)
            for case in (fatigue, yielding)
        )
    return Checked(duty, d, bore, k, K, line, fatigue, yielding)
