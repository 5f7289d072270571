"""The shaft equations written out as a hand calculation."""

from collections.abc import Sequence

import numpy as np

from shaftlib.base import units
from shaftlib.base.floats import Floats, System
from shaftlib.base.notation import Value
from shaftlib.base.units import FORCE, LENGTH, MOMENT, STRESS, Kind
from shaftlib.base.working import Step, Working, remarks
from shaftlib.section.formulas.criteria import FATIGUE, FRACTURE_EXCESS, YIELD
from shaftlib.section.formulas.equations import Case, diameter_for, polar_modulus


class Sheet:
    """Steps under way, with the value of every symbol so far."""

    def __init__(self, case: Case, system: System) -> None:
        self.case, self.system = case, system
        self.steps: list[Step] = []
        self.values: dict[str, Value] = {
            name: getattr(case, name) for name in ("Kf", "Kfs", "Kfm", "Kfsm", "Kfa", "Kfam", "kc")
        }
        for name in ("Ma", "Mm", "Ta", "Tm"):
            self.put(name, abs(getattr(case, name)), MOMENT)
        for name in ("Fa", "Fm"):
            self.put(name, abs(getattr(case, name)), FORCE)
        for name in ("Se", "Sut", "Sy"):
            self.put(name, getattr(case, name), STRESS)
        # The mean factors get their own symbols only where they differ.
        self.Kfm = "Kf" if np.array_equal(case.Kf, case.Kfm) else "Kfm"
        self.Kfsm = "Kfs" if np.array_equal(case.Kfs, case.Kfsm) else "Kfsm"
        self.Kfam = "Kfa" if np.array_equal(case.Kfa, case.Kfam) else "Kfam"

    def put(self, name: str, x: Floats, kind: Kind | None = None) -> None:
        self.values[name] = x if kind is None else units.quantity(x, kind, self.system)

    def step(
        self, label: str, name: str, x: Floats, kind: Kind | None, formula: str, source: str = ""
    ) -> None:
        self.put(name, x, kind)
        self.steps.append(Step(label, name, self.values[name], formula, dict(self.values), source))

    def combine_loads(self) -> None:
        """Write down A and B, or the peak load C."""
        case, Km, Ksm = self.case, self.Kfm, self.Kfsm
        alternating, mean = "Kf * Ma", f"{Km} * Mm"
        if case.axial:
            arm = "(d**2 + di**2) / (8 * d)" if np.any(self.values["di"]) else "d / 8"
            self.step("Arm of the axial force", "s", case.arm, LENGTH, arm, "F/A = F s/Z")
            alternating += " + Kfa * Fa * s" + " / kc" * (case.kc != 1) if np.any(case.Fa) else ""
            mean += f" + {self.Kfam} * Fm * s" if np.any(case.Fm) else ""
        if case.criterion in YIELD:
            theory, k = YIELD[case.criterion]
            M = "Kf * (Ma + Mm)" if Km == "Kf" else "Kf * Ma + Kfm * Mm"
            F = "Kfa * (Fa + Fm)" if self.Kfam == "Kfa" else "(Kfa * Fa + Kfam * Fm)"
            M += f" + {F} * s" * case.axial
            T = "Kfs * (Ta + Tm)" if Ksm == "Kfs" else "Kfs * Ta + Kfsm * Tm"
            self.step("Peak load", "C", case.C(), MOMENT, f"sqrt(4*({M})**2+{k}*({T})**2)", theory)
            return
        A = f"sqrt(4 * ({alternating})**2 + 3 * (Kfs * Ta)**2)"
        B = f"sqrt(4 * ({mean})**2 + 3 * ({Ksm} * Tm)**2)"
        self.step("Alternating load", "A", case.A(), MOMENT, A, "distortion energy")
        self.step("Mean load", "B", case.B(), MOMENT, B, "distortion energy")
        if FATIGUE[case.criterion].static == "sigma_f":
            self.put("Delta_S", FRACTURE_EXCESS, STRESS)
            fracture = case.Sut + FRACTURE_EXCESS
            self.step("Fracture strength", "sigma_f", fracture, STRESS, "Sut + Delta_S", "estimate")


def title_of(criterion: str) -> str:
    if criterion in YIELD:
        return f"first-cycle yield ({YIELD[criterion][0]})"
    return FATIGUE[criterion].title


def factor_sheet(case: Case, d: Floats, bore: Floats, system: System, S: str = "Se") -> Sheet:
    """Work from the loads to the safety factor. `S` is the symbol of the fatigue strength."""
    sheet = Sheet(case := case.at(d, bore), system)
    sheet.put("d", d, LENGTH)
    sheet.put("di", bore, LENGTH)
    sheet.put(S, case.Se, STRESS)
    sheet.combine_loads()
    stress = "16 * {} * d / (pi * (d**4 - di**4))" if np.any(bore) else "16 * {} / (pi * d**3)"
    Z, n = polar_modulus(d, bore), case.safety_factor(d, bore)
    if case.criterion in YIELD:
        sheet.step("Peak stress", "sigma_max_prime", case.C() / Z, STRESS, stress.format("C"))
        sheet.step("Yield factor", "ny", n, None, "Sy / sigma_max_prime", "first cycle")
        return sheet
    rule = FATIGUE[case.criterion]
    sheet.step("Alternating stress", "sigma_a_prime", case.A() / Z, STRESS, stress.format("A"))
    sheet.step("Mean stress", "sigma_m_prime", case.B() / Z, STRESS, stress.format("B"))
    inverse = rule.formula.format(a="sigma_a_prime", m="sigma_m_prime", S=S)
    sheet.step("Safety factor", "n", n, None, f"1 / ({inverse})", rule.title)
    return sheet


def factor_working(
    case: Case, d: Floats, bore: Floats, system: System, cautions: Sequence[str]
) -> Working:
    """Write down the safety factor of a diameter."""
    steps = factor_sheet(case, d, bore, system).steps
    return Working(f"Safety factor by {title_of(case.criterion)}", [*steps, *remarks((), cautions)])


def diameter_working(
    case: Case, n: Floats, bore: Floats, ratio: Floats, system: System, cautions: Sequence[str]
) -> Working:
    """Write down the diameter for a safety factor."""
    d, title = case.diameter(n, bore, ratio), title_of(case.criterion)
    sheet = Sheet(case := case.at(d, bore + ratio * d), system)
    sheet.put("n", n)
    sheet.put("di", bore + ratio * d, LENGTH)
    if case.axial:
        sheet.step("The last of some trials", "d", d, LENGTH, "", "an axial force's arm holds d")
    sheet.combine_loads()
    G = "C / Sy"
    if case.criterion in FATIGUE:
        G = FATIGUE[case.criterion].formula.format(a="A", m="B", S="Se")
    solid = f"(16 * n / pi * ({G}))**(1/3)"
    if np.any(ratio) or np.any(bore):
        sheet.step("If solid", "d0", diameter_for(n, case.G()), LENGTH, solid, title)
        if np.any(ratio):
            sheet.step("Bore over diameter", "k", ratio, None, "", "given")
            sheet.step("Diameter", "d", d, LENGTH, "d0 / (1 - k**4)**(1/3)")
        else:
            sheet.step("Diameter", "d", d, LENGTH, "(di**4 + d0**3 * d)**(1/4)", "by iteration")
    else:
        sheet.step("Diameter", "d", d, LENGTH, solid, title)
    return Working(f"Diameter by {title}", [*sheet.steps, *remarks((), cautions)])
