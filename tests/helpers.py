"""Checks that several test modules share."""

import ast
import re

import numpy as np
import pint

from shaftlib.base.units import registry

_FUNCTIONS = {
    "pi": np.pi,
    "abs": abs,
    "max": max,
    "min": min,
    "ln": np.log,
    "log": np.log10,
    **{name: getattr(np, name) for name in ("sqrt", "log10", "exp", "sin", "cos", "tan")},
}


def _numpy(value):
    """Return a value on numpy floats, so that dividing by zero gives infinity."""
    if isinstance(value, pint.Quantity):
        return registry.Quantity(np.asarray(value.magnitude, float)[()], value.units)
    return np.asarray(value, float)[()]


def evaluate(step):
    """Return what a step's printed formula gives for its printed inputs."""
    tree = ast.parse(step.formula, mode="eval")
    used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    values = {name: _numpy(step.inputs[name]) for name in used - _FUNCTIONS.keys()}
    with np.errstate(divide="ignore", over="ignore"):
        return eval(compile(tree, step.label, "eval"), {"__builtins__": {}}, _FUNCTIONS | values)


def assert_steps_add_up(working, rel=1e-8):
    """Assert that every formula of a working, or of a result's, gives the value beside it.

    Units must agree too. A formula that prints a coefficient rounded to four digits is held to
    that rounding. The working must also render, as Markdown and as text.
    """
    working = working.working() if hasattr(working, "working") else working
    steps = [step for step in working.steps() if step.formula]
    assert steps, f"{working.title} has no formula to check"
    for step in steps:
        got, shown = registry.Quantity(evaluate(step)), registry.Quantity(step.value)
        # A cube root leaves powers such as 0.9999999999999999, which pint will not convert.
        got = got.to_root_units()
        powers = {name: round(power, 9) for name, power in got.unit_items() if round(power, 9)}
        got = registry.Quantity(got.magnitude, registry.UnitsContainer(powers))
        assert got.dimensionality == shown.dimensionality, f"{step.text()}\ngives {got}"
        rounded = re.search(r"\d\.\d{2}", step.formula) and re.search(
            r"\*\* ?\(?-0\.", step.formula
        )
        tolerance = max(rel, 5e-4) if rounded else rel
        close = np.isclose(got.m_as(shown.units), shown.magnitude, rtol=tolerance, atol=0)
        assert np.all(close), f"{step.text()}\ngives {got.to(shown.units)}"
    markdown, text = working.markdown(), working.text()
    assert markdown.count("$") % 2 == 0
    assert markdown.count("{") == markdown.count("}")
    assert not re.search(r"\bnan\b", markdown + text)
