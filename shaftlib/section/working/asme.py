"""The old ASME code as a hand calculation, and its cautions."""

from collections.abc import Iterator

from shaftlib.base.floats import System
from shaftlib.base.notation import Value, figure
from shaftlib.base.units import FORCE, LENGTH, MOMENT, STRESS, quantity
from shaftlib.base.working import Step
from shaftlib.section.formulas.asme import Code, rules

WITHDRAWN = (
    "This code was withdrawn long ago. It knows no endurance limit, no notch but a keyway, no "
    "surface and no size, so check the result in fatigue too."
)


def code_cautions(code: Code, turns: bool, swings: bool) -> Iterator[str]:
    least, most = rules()["rotating"], rules()["heaviest"]
    if turns and code.Cm < least:
        yield f"Cm = {code.Cm:g} is for a shaft at rest. One that turns has at least {least}."
    if max(code.Cm, code.Ct) > most:
        yield f"The code's shock factors end at {most:g}. They are not stress concentrations."
    if swings and code.Ct == 1:
        yield "The torque alternates, but with Ct = 1 the code takes its largest value as steady."


def code_steps(code: Code, d: float, sized: bool, system: System) -> Iterator[Step]:
    """Yield the steps at a diameter d, which is the answer if it was `sized`."""
    steel, table = code.steel.in_bar(d), rules()
    kinds = {
        MOMENT: {"M": code.M, "T": code.T, "Te": code.torque(d)},
        FORCE: {"F": code.F},
        LENGTH: {"d": d, "di": code.bore},
        STRESS: {"Sy": steel.Sy, "Sut": steel.Sut, "tau_0": code.given or 0.0},
    }
    kinds[STRESS] |= {"tau": code.stress(d), "tau_all": code.allowable(d)}
    v: dict[str, Value] = {"Cm": code.Cm, "Ct": code.Ct, "alpha": code.column(d)}
    v |= {k: quantity(x, kind, system) for kind, own in kinds.items() for k, x in own.items()}
    plain = "tau_0" if code.given else f"min({table['of_Sy']} * Sy, {table['of_Sut']} * Sut)"
    formula = f"{table['keyway']} * " * code.keyway + plain
    label = "Allowed shear stress" + ", with a keyway" * code.keyway
    yield Step(
        label, "tau_all", v["tau_all"], formula, v, "given" if code.given else table["source"]
    )
    if code.span:
        source = f"pinned ends, L/k = {figure(code.slenderness(d))}"
        yield Step("Column factor", "alpha", v["alpha"], source=source)
    arm = "(d**2 + di**2) / (8 * d)" if code.bore else "d / 8"
    thrust = f" + {'alpha * ' * bool(code.span)}F * {arm}" * bool(code.F)
    yield Step("Equivalent torque", "Te", v["Te"], f"sqrt((Cm * M{thrust})**2 + (Ct * T)**2)", v)
    if sized:
        wall = " * (1 - (di / d)**4)" * bool(code.bore)
        source = "d is on both sides, so it is found by trial" * bool(code.bore or code.F)
        yield Step("Diameter", "d", v["d"], f"(16 * Te / (pi * tau_all{wall}))**(1/3)", v, source)
        return
    formula = "16 * Te * d / (pi * (d**4 - di**4))" if code.bore else "16 * Te / (pi * d**3)"
    yield Step("Largest shear stress", "tau", v["tau"], formula, v)
    margin = code.allowable(d) / code.stress(d)
    yield Step("Margin, which must reach 1", "m", margin, "tau_all / tau", v)
