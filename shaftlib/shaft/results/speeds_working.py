"""Critical speeds as hand calculations."""

from typing import Any

from shaftlib.base import units
from shaftlib.base.floats import GRAVITY
from shaftlib.base.notation import as_text
from shaftlib.base.units import FORCE, INERTIA, LENGTH, SPEED, TORQUE, Kind, Quantity
from shaftlib.base.working import Item, Note, Step, Table, Working
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.vibration.estimates import Dunkerley, Rayleigh
from shaftlib.shaft.vibration.torsion import Train
from shaftlib.shaft.vibration.whirl import tilts

from .places import listed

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


def counted(shaft_mass: bool) -> str:
    return f"{'with' if shaft_mass else 'without'} the shaft's own mass"


def supports(model: Model) -> str:
    """Say which bearings are rigid."""
    rigid = [bearing for bearing in model.bearings if not bearing.stiffness]
    if not model.sprung:
        return "The bearings are rigid"
    but = f", but for {listed(rigid, model.system)}, taken as rigid" if rigid else ""
    return f"The bearings are springs{but}"


def modelled(model: Model) -> str:
    """Say what a shaft's speeds allow for."""
    if not tilts(model):
        return f"{supports(model)}; shear and gyroscopic effects are left out."
    words = f"{supports(model)}. Shear and the tilt of the shaft's own sections "
    words += "count." if model.shear_deflection else "are left out."
    if points := [b for b in model.bodies if b.kilograms and not b.inertias[0]]:
        words += f" No moment of inertia is given for {listed(points, model.system)}."
    if thin := [b for b in model.bodies if b.polar_inertia and not b.diametral_inertia]:
        words += f" A thin disk's Id = Ip/2 is taken for {listed(thin, model.system)}."
    if still := [b for b in model.bodies if b.diametral_inertia and b.polar_inertia is None]:
        words += f" With no polar_inertia, spin does not act on {listed(still, model.system)}."
    return words


def _bound(model: Model, side: str, omega: float) -> Note:
    points = "With every mass as a point, t" if tilts(model) else "T"
    return Note(f"{points}he first critical speed is at {side} {_in_words(omega)}.")


def modes_working(speeds: Any, count: int, shaft_mass: bool, model: Model) -> Working:
    """List the critical speeds, of which `count` were asked for."""
    rows: list[list[Any]] = [[str(k), *both_ways(w)] for k, w in enumerate(speeds, 1)]
    items: list[Item] = [
        Table(["Mode", "ω", "N"], rows),
        Note(
            "Each ω makes det(δ m − I/ω²) zero, for the influence coefficients δ and the "
            f"masses m{', with Id − Ip for each tilt in forward whirl' * tilts(model)}. "
            + modelled(model)
        ),
    ]
    if len(speeds) < count:
        items.append(Note("There are no more: each separate mass that can move gives one."))
    return Working(f"Critical speeds, {counted(shaft_mass)}", items)


def torsion_working(found: list[float], train: Train, shaft_mass: bool, model: Model) -> Working:
    """List the torsional frequencies, and give Holzer's table for the first."""
    rows: list[list[Any]] = [
        [str(k), *both_ways(w), both_ways(w)[0].to("Hz")] for k, w in enumerate(found, 1)
    ]
    items: list[Item] = [Table(["Mode", "ω", "N", "f"], rows)]
    marched = list(zip(train.x, train.J, train.march(found[0]), strict=True))
    largest, rows = max(abs(T) for *_, (_, T, _) in marched), []
    for x, J, (theta, T, _) in marched:
        if J or (shaft_mass and x in (0, train.x[-1])):
            shown = zip(
                (x, J, T * (abs(T) > 1e-7 * largest) + 0.0), (LENGTH, INERTIA, TORQUE), strict=True
            )
            *where, torque = (units.quantity(v, kind, model.system) for v, kind in shown)
            rows.append([*where, round(theta, 8) + 0.0, torque])
    if len(rows) <= 20:
        items.append(Note("Holzer's table at the first, for 1 rad at the left. No torque is left."))
        items.append(Table(["x", "Ip", "θ", "T beyond it"], rows))
    words = "Both ends are free, and every coupling, key and mesh is rigid."
    if bare := [hub for hub in model.hubs if hub.polar_inertia is None]:
        words += f" No polar_inertia is given for {listed(bare, model.system)}, so the true "
        words += "frequencies are lower."
    return Working(f"Torsional frequencies, {counted(shaft_mass)}", [*items, Note(words)])


def rayleigh_working(found: Rayleigh, shaft_mass: bool, model: Model) -> Working:
    """Write down Rayleigh's sums and quotient."""
    (x, w, y, alternate), (work, inertia), omega = found, found.sums(), found.speed()

    def shown(value: float, kind: Kind) -> Quantity:
        return units.quantity(float(value), kind, model.system)

    items: list[Item] = [_bound(model, "most", omega)]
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
    return Working(f"Rayleigh's estimate, {counted(shaft_mass)}", items)


def dunkerley_working(found: Dunkerley, model: Model) -> Working:
    """Write down the speed of each mass alone, and Dunkerley's sum."""
    (alone, bare), omega = found, found.speed()
    values = {"omega_s": both_ways(bare)[0]} if bare else {}
    rows: list[list[Any]] = [["the bare shaft", "", "", speed] for speed in values.values()]
    for k, (x, m, delta) in enumerate(alone, 1):
        values[f"omega_{k}{k}"] = both_ways((m * delta) ** -0.5)[0]
        shown = zip((x, m * GRAVITY, delta), (LENGTH, FORCE, FLEXIBILITY), strict=True)
        rows.append([units.quantity(v, kind, model.system) for v, kind in shown])
        rows[-1].append(values[f"omega_{k}{k}"])
    terms = " + ".join(f"1 / {name}**2" for name in values)
    formula, speed = f"1 / sqrt({terms})" if len(values) <= 6 else "", both_ways(omega)[0]
    return Working(
        f"Dunkerley's estimate, {counted(bare is not None)}",
        [
            _bound(model, "least", omega),
            Table(["Mass at x", "Weight w", "δ there", "ω alone; √(g/(w δ)) for a weight"], rows),
            Step("Dunkerley's sum", "omega_1", speed, formula, values, "Shigley eq. 7-32"),
        ],
    )
