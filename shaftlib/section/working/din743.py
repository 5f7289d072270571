"""A check by DIN 743 as a hand calculation, and its cautions."""

import math
from collections.abc import Iterator, Mapping

from shaftlib.base.floats import System
from shaftlib.base.notation import Value, beside, figure
from shaftlib.base.units import FORCE, LENGTH, MOMENT, STRESS, Kind, Q, quantity
from shaftlib.base.working import Item, Note, Step, Working
from shaftlib.materials.steels import Steel, size_notes
from shaftlib.section.formulas import din_notches as notches
from shaftlib.section.formulas.din743 import (
    LOADS,
    Part,
    din_amplitude,
    needs_roughness,
    roughness_factor,
)
from shaftlib.section.formulas.din_notches import rules
from shaftlib.section.formulas.notches import KeyseatShape, RingShape

UNCERTIFIED = (
    "Our constants for DIN 743 come from secondary sources, not from the standard. This is no "
    "certified check."
)
_STRESSES = {"axial": "sigma_zd", "bending": "sigma_b", "torsion": "tau_t"}


def steel_cautions(steel: Steel) -> Iterator[str]:
    if not steel.grade:
        yield (
            f"{steel.name or 'This steel'} is not one of DIN 743's, so its rule for size, K1, is "
            "left out. Sut and Sy must be those of a bar of this size."
        )
    elif "case-hardened" in steel.grade.condition or "nitriding" in steel.grade.condition:
        yield (
            f"{steel.grade.name} is checked as its core, with no hard layer. With one, DIN 743 "
            "allows more in fatigue, but up to 28 % less against yield."
        )
    if steel.Sut > rules()["strongest"] * 1e6:
        yield f"DIN 743's factor for roughness ends at Sut = {rules()['strongest']} MPa."


def range_cautions(part: Part) -> Iterator[str]:
    """Yield each way in which a notch lies beyond DIN's formulas, so that β may be too low."""
    notch, d, din = part.notch, part.d, rules()
    if notches.is_drawn(notch):
        fit, alpha = din["round"], max(s.notch.alpha or 1 for s in part.under.values())
        sharp = notch.radius(d) < fit["least_r_over_t"] * notches.depth(notch, d) * (1 - 1e-9)
        if sharp or alpha > fit["most_alpha"]:
            yield (
                f"The {notch.title} is too sharp for DIN 743's formula, which needs r of at least "
                f"{fit['least_r_over_t']} of its depth and α up to {fit['most_alpha']}. It is "
                "extrapolated: use a larger radius."
            )
    notched = any(s.notch.alpha or s.notch.specimen for s in part.under.values())
    if notched and part.bore > din["widest_bore"] * d * (1 + 1e-9):
        yield (
            "DIN 743's notch factors here are those of a solid bar. With a bore of "
            f"{figure(part.bore / d, 2)} d they may be too low."
        )


def notch_cautions(part: Part) -> Iterator[str]:
    notch, d, din = part.notch, part.d, rules()
    most = din["round"]["most_d_over_D"]
    if notches.is_drawn(notch) and d > most * notch.outside(d) * (1 + 1e-9):
        yield f"DIN 743's formula ends at d/D = {most}, and is extrapolated to this {notch.title}."
    low, high = din["hubs"]["Sut"]
    if not needs_roughness(notch) and not low <= part.steel.Sut / 1e6 <= high:
        done = f"taken at {low} MPa" if part.steel.Sut < low * 1e6 else "extrapolated"
        yield f"DIN 743's β of a {notch.title} is for Sut from {low} to {high} MPa, and is {done}."
    if isinstance(notch, RingShape) and not notch.width:
        yield (
            f"The ring groove has no width, so it is taken to be at least {din['ring']['narrow']} "
            "times as wide as it is deep. A narrower one is worse."
        )
    if any(x is not None for x in (*notch.bending, *notch.torsion, *notch.axial)):
        worse = [load for load, s in part.under.items() if s.notch.used > s.notch.beta]
        yield "DIN 743 has its own notch factors, and a given Kt, q or Kf counts only " + (
            f"where it is worse. That is so here, for: {', '.join(worse)}."
            if worse
            else "where it is worse. Here none does."
        )


def roughness_cautions(Rz: float) -> Iterator[str]:
    if Rz * 1e6 < rules()["Rz"][0] * (1 - 1e-9):
        yield f"Rz = {figure(Rz * 1e6)} µm is taken as {rules()['Rz'][0]} µm, which is polished."


def verdict(n: float, n_yield: float) -> str:
    least = rules()["least_factor"]
    fatigue = "no load alternates" if math.isinf(n) else f"fatigue S = {beside(n, least)}"
    reach = "reaches" if min(n, n_yield) >= least * (1 - 1e-9) else "misses"
    return (
        f"By DIN 743, {fatigue} and yield S = {beside(n_yield, least)}, so it {reach} "
        f"the least that DIN allows, {least}."
    )


class _Sheet:
    """Steps under way. DIN's fits take plain numbers of mm, µm and MPa."""

    def __init__(self, part: Part, system: System) -> None:
        self.part, self.system, self.items = part, system, list[Item]()
        notch, d, steel = part.notch, part.d, part.steel
        self.values: dict[str, Value] = {}
        for name, x in {"d": d, "di": part.bore, "D": notch.outside(d)}.items():
            self.put(name, x, LENGTH)
        self.put("r", notch.radius(d), LENGTH)
        self.put("t", notches.depth(notch, d), LENGTH)
        self.put("Sut", steel.Sut, STRESS)
        self.put("Sy", steel.Sy, STRESS)
        # The same, as the fits take them.
        self.plain = {"Sut": steel.Sut / 1e6, "Sy": steel.Sy / 1e6, "r": notch.radius(d) * 1e3}
        self.plain |= {"d": min(max(d * 1e3, 7.5), 150.0), "Rz": max(part.Rz * 1e6, 1.0)}

    def put(self, name: str, x: float, kind: Kind | None = None) -> None:
        self.values[name] = float(x) if kind is None else quantity(float(x), kind, self.system)

    def step(
        self, label: str, name: str, x: float, formula: str = "", kind: Kind | None = None,
        source: str = "", fit: bool = False,
    ) -> None:  # fmt: skip
        self.put(name, x, kind)
        inputs = self.values | self.plain if fit else dict(self.values)
        source = source or "in mm, µm and MPa" * fit
        self.items.append(Step(label, name, self.values[name], formula, inputs, source))

    def taken(self, title: str) -> Working:
        items, self.items = self.items, []
        return Working(title, items)

    def round_notch(self, load: str) -> None:
        notch, found = self.part.notch, self.part.under[load].notch
        A, B, C, z, G = rules()["round"][notch.title][load]
        d, r = self.part.d, notch.radius(self.part.d)
        self.step("Radius over depth", "u", r / notches.depth(notch, d), "2 * r / (D - d)")
        self.step("Radius over diameter", "v", r / d, "r / d")
        terms = f"{A} * u + {2 * B:g} * v * (1 + 2 * v)**2"
        if C:
            self.step("Ratio of the diameters", "w", d / notch.outside(d), "d / D")
            terms += f" + {C} * u**{z} * w"
        self.step("Stress concentration", "alpha", found.alpha or 1, f"1 + 1 / sqrt({terms})")
        gradient = (found.gradient or 0) / 1e3
        self.plain["t"] = notches.depth(notch, self.part.d) * 1e3
        plain = math.isclose(gradient * self.plain["r"], G)
        formula = f"{G} / r" if plain else f"{G} * (1 + 1 / (4 * sqrt(t / r) + 2)) / r"
        self.step("Stress gradient, per mm", "G_prime", gradient, formula, fit=True)
        formula = "min(1 + sqrt(G_prime) / 10**(0.33 + Sy / 712), alpha)"
        self.step("Support of the steel", "n", found.support or 1, formula, fit=True)
        self.step("Notch factor", "beta", found.beta, "alpha / n")

    def tested_notch(self, load: str) -> None:
        part, notch, found = self.part, self.part.notch, self.part.under[load].notch
        if isinstance(notch, RingShape):
            k, a, b, s, most = rules()["ring"][load]
            rho = notches.grain(part.steel.Sy)
            self.step("Blunting", "rho", rho, "", LENGTH, "10^−(0.514 + 0.00152 Sy/MPa) mm")
            self.put("m", notch.width, LENGTH)
            formula = f"{k} * ({a} + {b} * sqrt(t / (r + {s} * rho)))"
            formula += " * 1.08 / (m / t)**0.2" * notches.is_narrow(notch, part.d)
            formula = f"min({formula}, {most})"
        else:
            (a, b, c, e), low = rules()["hubs"][notch.title], rules()["hubs"]["Sut"][0]
            formula = f"{a} * ({low if self.plain['Sut'] < low else 'Sut'} / 1000)**{b}"
            formula = f"{c} * {formula}" + f" + {e}" * bool(e) if load == "torsion" else formula
        tested, ring = notches.specimen_size(notch) * 1e3, isinstance(notch, RingShape)
        label = f"On a specimen of {tested:g} mm"
        self.step(label, "beta_BK", found.specimen or 1, formula, fit=not ring)
        K3 = "(1 - 0.2 * log10(beta_BK) * log10({} / 7.5) / log10(20))"
        two = isinstance(notch, KeyseatShape) and notch.keys > 1
        formula = f"{rules()['hubs']['two_keys']} * " * two
        formula += f"beta_BK * {K3.format(f'{tested:g}')} / {K3.format('d')}"
        self.step("Notch factor" + ", two keys" * two, "beta", found.beta, formula, fit=True)

    def strength(self, load: str) -> None:
        s, name, twisted = self.part.under[load], _STRESSES[load], load == "torsion"
        if s.notch.alpha:
            self.round_notch(load)
        elif s.notch.specimen:
            self.tested_notch(load)
        if s.notch.used > s.notch.beta or not (s.notch.alpha or s.notch.specimen):
            self.step("Notch factor", "beta", s.notch.used, source="given" * bool(s.notch.own))
        fall = "1 - 0.2 * log10(d / 7.5) / log10(20)" * (load != "axial")
        self.step("Size", "K2", s.K2, fall, fit=bool(fall))
        KF = "KFt" if twisted else "KF"
        if twisted:
            self.step("Roughness in torsion", KF, s.KF, "0.575 * KF + 0.425")
        self.step("All three together", "K", s.K, f"beta / K2 + 1 / {KF} - 1")
        formula = f"{rules()['reversed'][load]} * Sut / K"
        self.step("Reversed strength of the part", f"{name}WK", s.WK, formula, STRESS)
        self.step("Slope of the fatigue line", "psi", s.psi, f"{name}WK / (2 * Sut - {name}WK)")

    def roughness(self) -> None:
        part, KF = self.part, self.part.under["bending"].KF
        fall = "(1 - 0.22 * log10({}) * (log10(Sut / 20) - 1))"
        if not needs_roughness(part.notch):
            self.step("Roughness", "KF", KF, source=f"β of a {part.notch.title} includes it")
            return
        formula = fall.format("Rz")
        formula += f" / {fall.format(rules()['ring']['Rz'])}" * isinstance(part.notch, RingShape)
        self.items.append(Step("Peak-to-valley height", "Rz", Q(part.Rz * 1e6, "um")))
        # Under 200 MPa the fit would reward a rough surface.
        counts = roughness_factor(1.0, part.steel.Sut) < 1
        self.step("Roughness", "KF", KF, formula * counts, fit=counts)

    def nominal(self, label: str, load: str, which: str, value: float) -> None:
        force, s = LOADS[load] + which, self.part.under[load]
        self.put(force, abs(value), FORCE if load == "axial" else MOMENT)
        k, power = {"axial": (4, 2), "bending": (32, 3), "torsion": (16, 3)}[load]
        formula = f"{k} * {force} / (pi * d**{power})"
        if self.part.bore and load == "axial":
            formula = f"4 * {force} / (pi * (d**2 - di**2))"
        elif self.part.bore:
            formula = f"{k} * {force} * d / (pi * (d**4 - di**4))"
        self.step(label, _STRESSES[load] + which, abs(value) / s.modulus, formula, STRESS)

    def allowed(self, load: str, amplitude: float, mean: float) -> None:
        s, name, case = self.part.under[load], _STRESSES[load], self.part.case
        mv = "tau_mv" if load == "torsion" else "sigma_mv"
        if load == "torsion":
            self.step("Mean stress, as a shear", mv, mean, "sigma_mv / sqrt(3)", STRESS)
        ADK = float(din_amplitude(s.WK, s.FK, s.psi, mean, amplitude, case))
        yields = din_amplitude(s.WK, math.inf, s.psi, mean, amplitude, case) > ADK
        lines = {
            1: (f"{name}WK - psi * {mv}", f"{name}FK - {mv}"),
            2: (f"{name}WK / (1 + psi * {mv} / {name}a)", f"{name}FK / (1 + {mv} / {name}a)"),
        }
        source = f"case {case}: the {'yield' if yields else 'fatigue'} line is the lower"
        formula = lines[case][bool(yields)] * bool(ADK)
        source = source if ADK else "the mean stress leaves none"
        self.step("Allowed amplitude", f"{name}ADK", ADK, formula, STRESS, source)

    def together(self, label: str, n: float, loads: list[str], used: str, allowed: str) -> None:
        shares = {k: f"{_STRESSES[k]}{used} / {_STRESSES[k]}{allowed}" for k in loads}
        groups = [" + ".join(x for k, x in shares.items() if k != "torsion"), shares.get("torsion")]
        formula = f"1 / sqrt({' + '.join(f'({x})**2' for x in groups if x)})"
        if len(loads) == 1:
            formula = f"{_STRESSES[loads[0]]}{allowed} / {_STRESSES[loads[0]]}{used}"
        self.step(label, "S", n, formula * (0 < n < math.inf))


def din_steps(
    part: Part, loads: Mapping[str, float], peak: Mapping[str, float], system: System
) -> list[Item]:
    """Write down the steel, each kind of load that acts, and the two safety factors."""
    sheet, steel = _Sheet(part, system), part.steel
    amplitudes, means = part.stresses(loads, "a"), part.means(loads)
    swinging = [load for load, used in part.usage(loads).items() if used]
    acting = [load for load, F in LOADS.items() if peak[F] or load in swinging]
    sheet.items += map(Note, size_notes(steel))
    sheet.step("Tensile strength, σB(d)", "Sut", steel.Sut, "", STRESS, steel.source)
    sheet.step("Yield strength, σS(d)", "Sy", steel.Sy, "", STRESS, steel.source)
    sheet.roughness()
    steady = [load for load, F in LOADS.items() if loads[F + "m"]]
    for load in steady:
        sheet.nominal(f"Mean stress, {load}", load, "m", loads[LOADS[load] + "m"])
    normal = " + ".join(f"{_STRESSES[load]}m" for load in steady if load != "torsion")
    terms = [f"({normal})**2"] * bool(normal) + ["3 * tau_tm**2"] * ("torsion" in steady)
    formula = f"sqrt({' + '.join(terms)})" * bool(terms)
    sheet.step("Mean stress, for every load", "sigma_mv", means["bending"], formula, STRESS)
    items: list[Item] = [sheet.taken("Steel, surface and mean stress")]
    for load in acting:
        s, F = part.under[load], LOADS[load]
        sheet.values |= {"K2F": s.K2F, "gamma_F": s.gamma}
        formula = "K2F * gamma_F * Sy" + " / sqrt(3)" * (load == "torsion")
        sheet.step("Yield limit of the part", f"{_STRESSES[load]}FK", s.FK, formula, STRESS)
        sheet.nominal("Peak stress", load, "max", peak[F])
        if load in swinging:
            sheet.nominal("Amplitude", load, "a", loads[F + "a"])
            sheet.strength(load)
            sheet.allowed(load, amplitudes[load], means[load])
        items.append(sheet.taken(load.capitalize()))
    sheet.together("Against fatigue", float(part.n(loads)), swinging, "a", "ADK")
    sheet.together("Against yield", float(part.n_yield(peak)), acting, "max", "FK")
    if part.case == 2 and swinging[1:] and means["bending"]:
        sheet.items.append(
            Note("In case 2, each load that alternates at all is charged with the whole mean.")
        )
    return [*items, sheet.taken("Safety factors")]
