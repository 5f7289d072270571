"""The keys and fits that a design gives, checked under the torque that each one passes on."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from .. import units
from ..errors import InputError
from ..joints.fits import Fit, fit
from ..joints.keys import LONGEST, KeyCheck, check_key
from ..joints.press import PressFit, press_fit
from ..materials import Material
from ..notation import as_text, at_least, beside
from ..units import LENGTH, TORQUE, Quantity
from ..working import Item, Note, Result, Step, Working
from .loads import applied_loads
from .parts import KeyseatAt, Placed, Wheel, place
from .steel import resolved

if TYPE_CHECKING:
    from .model import Shaft

FRICTION = 0.15  # the middle of the 0.1 to 0.2 that design practice uses


@dataclass(frozen=True)
class JointCheck(Result):
    """A key or a fit. `governs` is "shear", "crushing", "slip", "hub yield" or "shaft yield"."""

    x: Quantity
    part: KeyseatAt | Wheel
    kind: str  # "key" or "fit"
    label: str  # such as "key of the keyseat A at x = 16.5 in"
    torque: Quantity
    n: float
    governs: str
    passed: bool
    check: KeyCheck | PressFit | Fit
    notes: tuple[str, ...]  # what was assumed
    _remedy: str = field(repr=False)
    _needed: float = field(repr=False)

    def summary(self) -> str:
        """Return the verdict, and what would fix a failure."""
        if math.isinf(self.n):
            return f"The {self.label} has no torque to carry."
        words = (
            f"The {self.label} has n = {beside(self.n, self._needed)} against {self.governs}, "
            f"under T = {as_text(self.torque)}."
        )
        return words if self.passed else f"{words} {self._remedy}"

    def working(self) -> Working:
        items: list[Item] = [Note(self.summary()), self.check.working()]
        if isinstance(self.check, PressFit) and self.governs == "slip" and self.torque.magnitude:
            values = {"T_slip": self.check.torque, "T": self.torque}
            items.append(Step("Against slip", "n", self.n, "T_slip / T", values))
        return Working(f"The {self.label}", [*items, *map(Note, self.notes)])


class Hubs:
    """The joints of one shaft. `torque_at(x)` gives the size of the torque in the shaft."""

    def __init__(self, shaft: "Shaft", torque_at: Callable[[float], float]) -> None:
        self.shaft, self.torque_at = shaft, torque_at
        driving = (load for load in applied_loads(shaft) if load.torque)
        self.loads = sorted(driving, key=lambda load: load.part._si.x)
        self.places = [load.part._si.x for load in self.loads]
        self.torques = {id(load.part): abs(load.torque) for load in self.loads}
        self.seats = sorted(part._si.x for part in (*shaft.keyseats, *shaft.holes))

    def checks(self) -> list[JointCheck]:
        """Return every key and fit, the weakest first."""
        return sorted(self._each(), key=lambda joint: (float(f"{joint.n:.9e}"), joint.x.magnitude))

    def _each(self) -> Iterator[JointCheck]:
        for parts in (self.shaft.keyseats, self.shaft.gears, self.shaft.pulleys):
            for number, part in enumerate(parts, 1):
                try:
                    if isinstance(part, KeyseatAt) and part._si.key_length:
                        yield self._key(part)
                    elif isinstance(part, Wheel) and part.fit:
                        fits = (self._fit(part, part.fit, *seat) for seat in self._seats(part))
                        yield min(fits, key=lambda joint: joint.n)
                except InputError as error:
                    raise InputError(f"{part._table} {number}: {error}") from None

    def _seats(self, part: Placed) -> Iterator[list[Quantity]]:
        """Yield the diameter and the bore under a part: twice, where only the bore may change."""
        profile, system, x = self.shaft._profile, self.shaft.system, part._si.x
        for k in dict.fromkeys(profile.beside(x)):
            if math.isclose(profile.d[k], profile.d[profile.thinner(x)], rel_tol=1e-8):
                yield [
                    units.quantity(size[k], LENGTH, system) for size in (profile.d, profile.bore)
                ]

    def _steel(self, given: str | Material | None) -> Material:
        return self.shaft.material if given is None else resolved(given, self.shaft.system)

    def _key(self, seat: KeyseatAt) -> JointCheck:
        shaft, (d, _), notes = self.shaft, next(self._seats(seat)), []
        x, reach = seat._si.x, seat._si.key_length / 2 + shaft._profile.gap
        near = self.loads[
            bisect_left(self.places, x - reach) : bisect_right(self.places, x + reach)
        ]
        where = place(seat, shaft.system)
        # The key passes on what its hub puts in, which may be less than the shaft carries.
        sums = [sum(abs(k.torque) for k in near if k.torque * sign > 0) for sign in (1, -1)]
        torque = units.quantity(max(sums) if near else self.torque_at(x), TORQUE, shaft.system)
        if not near:
            notes.append(f"Nothing drives the key of the {where}, so it takes the shaft's torque.")
        if seat.key_material is None:
            notes.append(f"The key of the {where} is taken to be of the shaft's material.")
        hubs = (k.part.hub_material for k in near if isinstance(k.part, Wheel))
        steels = (self._steel(steel) for steel in hubs if steel is not None)
        hub = min(steels, key=lambda steel: steel.Sy, default=None)
        length = units.quantity(seat._si.key_length, LENGTH, shaft.system)
        key = check_key(
            torque, d, length, self._steel(seat.key_material), seat.key_width, seat.key_height,
            shaft.material, hub,
        )  # fmt: skip
        needed = length * shaft.design_factor / key.n
        remedy = f"It needs a length of at least {at_least(needed, 3)}" if needed.magnitude else ""
        remedy += ", which calls for two keys or a spline." if needed > LONGEST * d else "."
        return self._joint(seat, "key", torque, {key.governs: key.n}, key, notes, remedy)

    def _fit(self, wheel: Wheel, symbol: str, d: Quantity, bore: Quantity) -> JointCheck:
        shaft, notes = self.shaft, []
        T, where = self.torques.get(id(wheel), 0.0), place(wheel, shaft.system)
        x, reach = wheel._si.x, (wheel._si.hub_length or units.si(d, LENGTH)) / 2 * (1 + 1e-9)
        keyed = bisect_left(self.seats, x - reach) < bisect_right(self.seats, x + reach)
        limits = fit(d, symbol)
        check: PressFit | Fit = limits
        factors, grip = {}, 0.0
        if limits.kind != "clearance" and wheel.hub_diameter is not None:
            assert wheel.hub_length is not None
            check = press_fit(
                d, wheel.hub_diameter, limits, wheel.hub_length, wheel.friction or FRICTION,
                shaft.material, self._steel(wheel.hub_material), bore,
            )  # fmt: skip
            factors = {"hub yield": check.n_hub, "shaft yield": check.n_shaft}
            grip = units.si(check.torque, TORQUE)
            notes.append(f"The hub's edges at the {where} are not counted as notches in fatigue.")
            if wheel.hub_material is None:
                notes.append(f"The hub of the {where} is taken to be of the shaft's material.")
            if wheel.friction is None and not keyed:
                notes.append(f"The friction in the fit of the {where} is taken as {FRICTION}.")
        elif limits.kind == "interference":
            raise InputError(
                f'fit = "{symbol}" is a press fit, so hub_diameter and hub_length are needed too.'
            )
        if keyed:
            notes.append(f"A key or pin carries the torque of the {where}, so its fit need not.")
        factors["slip"] = grip / T if T and not keyed else math.inf
        remedy = "It needs a looser fit, a thicker hub or a stronger steel."
        if factors["slip"] == min(factors.values()):
            remedy = "It needs a key, or a tighter fit" + (" or a longer hub." if grip else ".")
        torque = units.quantity(T, TORQUE, shaft.system)
        return self._joint(wheel, "fit", torque, factors, check, notes, remedy)

    def _joint(
        self, part: KeyseatAt | Wheel, kind: str, torque: Quantity, factors: dict[str, float],
        check: KeyCheck | PressFit | Fit, notes: list[str], remedy: str,
    ) -> JointCheck:  # fmt: skip
        shaft, governs = self.shaft, min(factors, key=factors.__getitem__)
        return JointCheck(
            x=units.quantity(part._si.x, LENGTH, shaft.system),
            part=part,
            kind=kind,
            label=f"{kind} of the {place(part, shaft.system)}",
            torque=torque,
            n=factors[governs],
            governs=governs,
            passed=factors[governs] >= shaft.design_factor * (1 - 1e-9),
            check=check,
            notes=tuple(notes),
            _remedy=remedy,
            _needed=shaft.design_factor,
        )
