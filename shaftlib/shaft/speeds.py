"""Critical speeds: the converged ones, and the estimates of Rayleigh and of Dunkerley."""

from bisect import bisect_left
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from .. import units
from ..errors import InputError, quoted
from ..keywords import public
from ..materials import GRAVITY
from ..notation import as_text
from ..units import FORCE, LENGTH, SPEED, Given, Kind, Quantity
from ..working import Item, Note, Result, Step, Table, Working
from .beam import nearest
from .curves import Curve
from .fields import flag, whole
from .modes import Masses, OwnMass, carried, equal_lumps, influence, natural_modes

if TYPE_CHECKING:
    from .model import Shaft

    _Quantity = Quantity
else:
    _Quantity = units.registry.Quantity

MOST_MODES, MOST_LUMPS, MOST_PLACES = 20, 2000, 2000
_FLEXIBILITY = Kind("a deflection per force", "m/N", "m/N", "in/lbf", '"1e-6 m/N"')
_WORK = Kind("a force times a length", "N*m", "N*mm", "lbf*in", '"1 N*mm"')
_INERTIA = Kind("a force times an area", "N*m^2", "N*mm^2", "lbf*in^2", '"1 N*mm^2"')
_GRAVITY = Kind("an acceleration", "m/s^2", "mm/s^2", "in/s^2", '"9.81 m/s^2"')
_RAD_PER_S = units.quantity(1.0, SPEED, "SI").units


class Speed(Result, _Quantity):
    """A speed in rad/s that shows its working. Arithmetic on it gives ordinary quantities."""

    _explain: Callable[[], Working]

    def __new__(cls, *args: Any) -> Any:
        return units.registry.Quantity(*args)  # pint builds the result of a sum from the class

    @classmethod
    def _of(cls, omega: Any, explain: Callable[[], Working]) -> Self:
        self: Any = _Quantity.__new__(cls, omega, _RAD_PER_S)
        self._explain = explain
        return self

    def working(self) -> Working:
        return self._explain()


@public
class CriticalSpeeds(Speed):
    """An array of speeds, lowest first, with the shape of each mode."""

    _shaft: "Shaft"
    _shape: Callable[[int], Curve]

    def mode_shape(self, x: Given, mode: int = 1) -> Any:
        """Return the shape of a mode at x, scaled so that its peak is +1. The first is mode 1."""
        curve = self._shape(whole(mode, "mode", len(self)) - 1)
        return curve.at(self._shaft._place(x)).real / curve.peak()[1].real + 0.0


def both_ways(omega: float) -> list[Quantity]:
    """Return a speed in rad/s and in rev/min."""
    speed = units.quantity(float(omega), SPEED, "SI")
    return [speed, speed.to("rpm")]


def _in_words(omega: float) -> str:
    return "{} ({})".format(*map(as_text, both_ways(omega)))


def _counted(shaft_mass: bool) -> str:
    return f"{'with' if shaft_mass else 'without'} the shaft's own mass"


def critical_speeds(shaft: "Shaft", count: int, shaft_mass: bool) -> CriticalSpeeds:
    """Return the lowest critical speeds."""
    count, shaft_mass = whole(count, "count", MOST_MODES), flag(shaft_mass, "shaft_mass")
    masses, speeds, shapes = natural_modes(shaft, carried(shaft), shaft_mass, count)

    def explain() -> Working:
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

    result = CriticalSpeeds._of(speeds.copy(), explain)
    result._shaft, result._shape = shaft, lambda mode: masses.shape(shapes[mode])
    return result


def rayleigh(shaft: "Shaft", shaft_mass: bool, lumps: int | None) -> Speed:
    """Return Rayleigh's estimate, which takes the static deflection for the first mode."""
    weights, shaft_mass = carried(shaft), flag(shaft_mass, "shaft_mass")
    if lumps is not None and not shaft_mass:
        raise InputError(
            f"lumps = {quoted(lumps)} divides the shaft's mass, so it needs shaft_mass."
        )
    if lumps is not None:
        weights += equal_lumps(shaft, whole(lumps, "lumps", MOST_LUMPS))
    elif shaft_mass:
        own = OwnMass(shaft, [x for x, _ in weights])
        weights += own.lumps(own.likely_speed(2))
    masses = Masses(shaft, weights)
    # The first mode changes sign at every bearing, so the weights are made to do the same.
    sign = np.array([(-1) ** bisect_left(masses.beam.supports, i) for i in masses.at])
    w = masses.m * GRAVITY
    y = sign * masses.deflections(sign * w)
    work, inertia = float(w @ y), float(w @ y**2)
    omega = (GRAVITY * work / inertia) ** 0.5

    def explain() -> Working:
        def shown(value: float, kind: Kind) -> Quantity:
            return units.quantity(float(value), kind, shaft.system)

        items: list[Item] = [Note(f"The first critical speed is at most {_in_words(omega)}.")]
        if len(w) <= 12:
            rows = [
                [shown(masses.beam.x[i], LENGTH), shown(wi, FORCE), shown(yi, LENGTH)]
                for i, wi, yi in zip(masses.at, w, y, strict=True)
            ]
            items.append(Table(["x", "Weight w", "Static deflection y"], rows))
        else:
            items.append(Note(f"The sums run over {len(w)} weights w with static deflections y."))
        if len(set(sign)) > 1:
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

    return Speed._of(omega, explain)


def dunkerley(shaft: "Shaft", shaft_mass: bool) -> Speed:
    """Return Dunkerley's estimate: 1/ω² is the sum of 1/ω² for each mass alone."""
    alone: list[tuple[float, float, float]] = []  # x, m and δ
    try:
        masses = Masses(shaft, carried(shaft))
    except InputError:
        if not flag(shaft_mass, "shaft_mass"):
            raise
    else:
        for start in range(0, len(masses.at), 250):  # in batches, to bound the memory
            at, m = masses.at[start : start + 250], masses.m[start : start + 250]
            delta = influence(masses.beam, at, at).diagonal()
            alone += zip((masses.beam.x[i] for i in at), m.tolist(), delta.tolist(), strict=True)
    bare = natural_modes(shaft, [], True, 2)[1][:1] if flag(shaft_mass, "shaft_mass") else []
    omega = float(sum(m * delta for _, m, delta in alone) + sum(w**-2 for w in bare)) ** -0.5

    def explain() -> Working:
        values = {"omega_s": both_ways(bare[0])[0]} if shaft_mass else {}
        rows: list[list[Any]] = [["the bare shaft", "", "", speed] for speed in values.values()]
        for k, (x, m, delta) in enumerate(alone, 1):
            values[f"omega_{k}{k}"] = both_ways((m * delta) ** -0.5)[0]
            shown = zip((x, m * GRAVITY, delta), (LENGTH, FORCE, _FLEXIBILITY), strict=True)
            rows.append([units.quantity(v, kind, shaft.system) for v, kind in shown])
            rows[-1].append(values[f"omega_{k}{k}"])
        terms = " + ".join(f"1 / {name}**2" for name in values)
        formula, speed = f"1 / sqrt({terms})" if len(values) <= 6 else "", both_ways(omega)[0]
        return Working(
            f"Dunkerley's estimate, {_counted(shaft_mass)}",
            [
                Note(f"The first critical speed is at least {_in_words(omega)}."),
                Table(
                    ["Mass at x", "Weight w", "δ there", "ω alone; √(g/(w δ)) for a weight"], rows
                ),
                Step("Dunkerley's sum", "omega_1", speed, formula, values, "Shigley eq. 7-32"),
            ],
        )

    return Speed._of(omega, explain)


def influence_coefficients(shaft: "Shaft", x: Given | None) -> Quantity:
    """Return the matrix of deflections at each place under a unit force at each."""
    places = [at for at, _ in carried(shaft)] if x is None else np.ravel(shaft._place(x)).tolist()
    if not places:
        raise InputError("x is needed, since the shaft carries no mass whose place could be used.")
    if len(places) > MOST_PLACES:
        raise InputError(f"x has {len(places)} places, and may have {MOST_PLACES}.")
    beam = shaft._beam(places)
    at = [nearest(beam.x, place) for place in places]
    columns = [influence(beam, at[start : start + 250], at) for start in range(0, len(at), 250)]
    return units.quantity(np.hstack(columns), _FLEXIBILITY, shaft.system)
