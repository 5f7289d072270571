"""A checked section as a hand calculation."""

import math
from collections.abc import Sequence

from shaftlib.base.floats import System
from shaftlib.base.notation import as_text, beside, figure
from shaftlib.base.units import LENGTH, STRESS, quantity
from shaftlib.base.working import Item, Note, Working, remarks
from shaftlib.materials.conventions import convention_named
from shaftlib.section.formulas.check import Checked
from shaftlib.section.formulas.criteria import FATIGUE

from .equations import factor_sheet
from .life import fraction_cautions, life_step, line_working, strength_step


def line_cautions(at: Checked) -> list[str]:
    """Return the cautions on a section's S-N line."""
    return [] if at.duty.f else fraction_cautions(at.line.Sut, at.duty.service.convention)


def verdict(n: float, n_yield: float, cycles: float) -> str:
    """Return the two safety factors and the life, in one sentence."""
    life = "infinite" if math.isinf(cycles) else f"about {figure(cycles, 2)} cycles"
    outcome = f"the life is {life}"
    if n_yield < 1 - 1e-9:
        outcome = f"it yields on the first cycle, and against fatigue alone {outcome}"
    return f"Fatigue n = {beside(n, 1)}, first-cycle yield n = {beside(n_yield, 1)}; {outcome}."


def check_working(
    at: Checked, life: float, system: System, factors: Sequence[Working], cautions: Sequence[str]
) -> Working:
    """Write down the stresses, after the workings of the `factors` that they rest on."""
    duty, cycles = at.duty, at.duty.cycles
    rules, rule = convention_named(duty.service.convention), FATIGUE[duty.criterion]
    items: list[Item] = [Note(verdict(at.n, at.n_yield, life)), *factors]
    if cycles is not None or 0 < life < math.inf:
        on_line = line_cautions(at)
        items.append(line_working(at.line, rules.name, bool(duty.f), system, on_line))
        cautions = [sentence for sentence in cautions if sentence not in on_line]
    steps: list[Item] = [] if cycles is None else [strength_step(at.line, cycles, system)]
    sheet = factor_sheet(at.fatigue, at.d, at.bore, system, "Se" if cycles is None else "Sf")
    yielding = factor_sheet(at.yielding, at.d, at.bore, system).steps
    steps += [*sheet.steps, *(step for step in yielding if step.symbol != "s")]  # that is said once
    if math.isfinite(stress := at.stresses().reversed):
        formula = rule.reversed_formula.format(a="sigma_a_prime", m="sigma_m_prime")
        sheet.step("As a reversed stress", "sigma_rev", stress, STRESS, formula)
        steps.append(sheet.steps[-1])
    steps.append(life_step(at.line, stress, life, system))
    if rules.static_mean_factors:
        same = "Kfm = Kt, Kfsm = Kts and Kfam = Kta" if at.K.axial else "Kfm = Kt and Kfsm = Kts"
        steps.append(Note(f"The mean loads carry the static factors: {same}."))
    if duty.criterion == "b106":
        steps.append(Note("In fatigue, ASME B106 puts no factor on the steady torque."))
    items.append(Working("Stresses and safety factors", [*steps, *remarks((), cautions)]))
    d = as_text(quantity(at.d, LENGTH, system))
    return Working(f"Section of d = {d} by {rule.title} ({rules.title})", items)
