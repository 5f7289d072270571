"""How a whole shaft whirls if it is balanced only as well as its grade demands."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shaftlib.base import units
from shaftlib.base.notation import as_text, figure
from shaftlib.base.units import FORCE, LENGTH, SPEED, STRESS, Quantity
from shaftlib.base.working import Note, Table, Working
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.vibration.modes import carried
from shaftlib.shaft.vibration.whirl import rotor_of

DAMPING = 0.02  # our own guess for rolling bearings, if the design gives none


class Shaking(NamedTuple):
    """The largest radius, bearing force and nominal stress anywhere, at one speed."""

    speed: Quantity
    passing: bool  # whether it is a critical speed, on the way up
    radius: Quantity
    force: Quantity
    stress: Quantity


def shaking(model: Model, criticals: Sequence[float]) -> tuple[Shaking, ...]:
    """Return the steady whirl at each critical speed that is passed, and in running."""
    top, count, profile = model.running_speeds[-1], len(criticals), model.profile
    rotor = rotor_of(model, True, count, lambda rotor: rotor.modes(count)[0])
    x, masses = rotor.beam.x, carried(model)
    whole = model.mass() + sum(m for _, m in masses)
    if not masses:  # then it lies where the first mode moves most
        masses = [(x[rotor.pushed[abs(rotor.shapes[: len(rotor.pushed), 0]).argmax()]], 1.0)]
    per_kilogram = whole * (model.balance_grade or 0) / 1e3 / top / sum(m for _, m in masses)
    Z = np.array([2 * profile.second_moment(k) / profile.d[k] for k in profile.segments_of(x)])

    def at(spin: float, passing: bool) -> Shaking:
        radius = force = moment = np.zeros(1)
        for place, m in masses:  # their heavy sides are unknown, so their effects are added
            bent = rotor.unbalanced(place, per_kilogram * m, spin, model.damping or DAMPING)
            V, M, _, v = np.array(bent.states).T
            radius, force = radius + abs(v), force + np.abs(bent.reactions)
            moment = moment + np.abs([M[:-1], M[:-1] + V[:-1] * rotor.beam.h])
        largest = zip((radius, force, moment / Z), (LENGTH, FORCE, STRESS), strict=True)
        shown = (units.quantity(float(v.max()), kind, model.system) for v, kind in largest)
        return Shaking(units.quantity(spin, SPEED, "SI").to("rpm"), passing, *shown)

    passed = [at(critical, True) for critical in criticals if critical < top]
    running = [at(spin, False) for spin in model.running_speeds]
    # A history has many speeds, so only the top one and the worst are kept.
    sizes = np.array([[size.magnitude for size in row[2:]] for row in running])
    return (*passed, *(running[k] for k in sorted({*sizes.argmax(axis=0), len(running) - 1})))


def _damping(model: Model) -> str:
    return f"{figure(100 * (model.damping or DAMPING))} %"


def shaking_in_words(found: Sequence[Shaking], model: Model) -> str:
    """Say how far the shaft whirls in running, and on its way up."""

    def worst(passing: bool) -> str:
        rows = [row for row in found if row.passing == passing]
        radius, force = max(row.radius for row in rows), max(row.force for row in rows)
        return f"{as_text(radius, 2)}, with {as_text(force, 2)} on a bearing"

    words = f"Unbalance: balanced to G {figure(model.balance_grade or 0)} for "
    words += f"{as_text(found[-1].speed)}, it runs with a whirl of up to {worst(False)}."
    if found[0].passing:
        words += f" At a critical speed on the way up, with {_damping(model)} "
        words += f"damping, that can reach {worst(True)}. Leave it that much room."
    return words


def shaking_table(found: Sequence[Shaking], model: Model) -> Working:
    rows = [["critical" if row.passing else "running", row.speed, *row[2:]] for row in found]
    note = (
        "The unbalance that the grade allows the whole rotor is shared among its parts by mass, "
        f"each on its worst side. Each mode has {_damping(model)} damping, and the "
        "speed is held until the whirl is steady."
    )
    table = Table(["", "Speed", "Radius", "On a bearing", "Nominal stress"], rows, 3)
    return Working(f"Whirl at G {figure(model.balance_grade or 0)}", [table, Note(note)])
