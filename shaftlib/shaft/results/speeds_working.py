"""Critical speeds as hand calculations."""

from typing import Any

from shaftlib.base import units
from shaftlib.base.floats import GRAVITY, System
from shaftlib.base.notation import as_text
from shaftlib.base.units import FORCE, LENGTH, SPEED, Kind, Quantity
from shaftlib.base.working import Item, Note, Step, Table, Working
from shaftlib.shaft.vibration.estimates import Dunkerley, Rayleigh

FLEXIBILITY = Kind("a deflection per force", "m/N", "m/N", "in/lbf", '"1e-6 m/N"')
_WORK = Kind("a force times a length", "N*m", "N*mm", "lbf*in", '"1 N*mm"')
_INERTIA = Kind("a force times an area", "N*m^2", "N*mm^2", "lbf*in^2", '"1 N*mm^2"')
_GRAVITY = Kind("an acceleration", "m/s^2", "mm/s^2", "in/s^2", '"9.81 m/s^2"')


def both_ways(omega: float) -> list[Quantity]:
    """Return a speed in rad/s and in rev/min."""
    speed = units.quantity(float(omega), SPEED, "SI")
    return [speed, speed.to("rpm")]


def _in_words(omega: float) -> str:
    return "{} ({})".format(*map(as_text, both_ways(omega)))


def _counted(shaft_mass: bool) -> str:
    return f"{'with' if shaft_mass else 'without'} the shaft's own mass"


def modes_working(speeds: Any, count: int, shaft_mass: bool) -> Working:
    """List the critical speeds, of which `count` were asked for."""
    rows: list[list[Any]] = [[str(k), *both_ways(w)] for k, w in enumerate(speeds, 1)]
    items: list[Item] = [
        Table(["Mode", "ω", "N"], rows),
        Note(
            "Each ω makes det(δ m − I/ω²) zero, for the influence coefficients δ and the "
            "masses m. The bearings are rigid; shear and gyroscopic effects are left out."
        ),
    ]
    if len(speeds) < count:
        items.append(Note("There are no more: each separate mass that can move gives one."))
    return Working(f"Critical speeds, {_counted(shaft_mass)}", items)


def rayleigh_working(found: Rayleigh, shaft_mass: bool, system: System) -> Working:
    """Write down Rayleigh's sums and quotient."""
    (x, w, y, alternate), (work, inertia), omega = found, found.sums(), found.speed()

    def shown(value: float, kind: Kind) -> Quantity:
        return units.quantity(float(value), kind, system)

    items: list[Item] = [Note(f"The first critical speed is at most {_in_words(omega)}.")]
    if len(w) <= 12:
        rows = [
            [shown(xi, LENGTH), shown(wi, FORCE), shown(yi, LENGTH)]
            for xi, wi, yi in zip(x, w, y, strict=True)
        ]
        items.append(Table(["x", "Weight w", "Static deflection y"], rows))
    else:
        items.append(Note(f"The sums run over {len(w)} weights w with static deflections y."))
    if alternate:
        items.append(Note("The weights change direction at each bearing, as the mode does."))
    values = {"g": shown(GRAVITY, _GRAVITY), "S1": shown(work, _WORK)}
    values["S2"] = shown(inertia, _INERTIA)
    speed, formula = both_ways(omega)[0], "sqrt(g * S1 / S2)"
    items += [
        Step("Sum of w y", "S1", values["S1"]),
        Step("Sum of w y²", "S2", values["S2"]),
        Step("Rayleigh's quotient", "omega_1", speed, formula, values, "Shigley eq. 7-23"),
    ]
    return Working(f"Rayleigh's estimate, {_counted(shaft_mass)}", items)


def dunkerley_working(found: Dunkerley, system: System) -> Working:
    """Write down the speed of each mass alone, and Dunkerley's sum."""
    (alone, bare), omega = found, found.speed()
    values = {"omega_s": both_ways(bare)[0]} if bare else {}
    rows: list[list[Any]] = [["the bare shaft", "", "", speed] for speed in values.values()]
    for k, (x, m, delta) in enumerate(alone, 1):
        values[f"omega_{k}{k}"] = both_ways((m * delta) ** -0.5)[0]
        shown = zip((x, m * GRAVITY, delta), (LENGTH, FORCE, FLEXIBILITY), strict=True)
        rows.append([units.quantity(v, kind, system) for v, kind in shown])
        rows[-1].append(values[f"omega_{k}{k}"])
    terms = " + ".join(f"1 / {name}**2" for name in values)
    formula, speed = f"1 / sqrt({terms})" if len(values) <= 6 else "", both_ways(omega)[0]
    return Working(
        f"Dunkerley's estimate, {_counted(bare is not None)}",
        [
            Note(f"The first critical speed is at least {_in_words(omega)}."),
            Table(["Mass at x", "Weight w", "δ there", "ω alone; √(g/(w δ)) for a weight"], rows),
            Step("Dunkerley's sum", "omega_1", speed, formula, values, "Shigley eq. 7-32"),
        ],
    )
