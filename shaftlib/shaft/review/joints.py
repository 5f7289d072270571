"""The keys and fits that a design gives, checked under the torque that each one passes on."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, Refusal
from shaftlib.base.notation import as_text, at_least, beside
from shaftlib.base.units import LENGTH, TORQUE, Quantity
from shaftlib.base.working import Item, Note, Step, Table, Working
from shaftlib.materials.steels import Steel
from shaftlib.parts.fits import Fit, as_fit, read_symbol
from shaftlib.parts.formulas.fits import limits
from shaftlib.parts.formulas.key_sizes import key_cut
from shaftlib.parts.formulas.keys import LONGEST_KEY, Key
from shaftlib.parts.formulas.press import Press
from shaftlib.parts.keys import KeyCheck, as_key_check
from shaftlib.parts.press import PressFit, as_press_fit, check_joint
from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.results.places import place
from shaftlib.shaft.statics.loads import applied_loads
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed, given, record
from shaftlib.shaft.typed.parts import KeyseatAt, Wheel
from shaftlib.shaft.typed.steel import steel_of

from .assumptions import steel_cautions
from .check import Check, Finding, ranked, titled, verdict

FRICTION = 0.15  # the middle of the 0.1 to 0.2 that design practice uses


@dataclass(frozen=True)
class JointCheck(Finding):
    """A key or a fit. `governs` is "shear", "crushing", "slip", "hub yield" or "shaft yield"."""

    x: Quantity
    part: KeyseatAt | Wheel
    kind: str  # "key" or "fit"
    torque: Quantity
    n: float
    governs: str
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


class Joints(Check):
    findings: tuple[JointCheck, ...]

    def __init__(self, shaft: Typed, statics: Statics) -> None:
        super().__init__(shaft, statics)
        self.title = titled("Keys and fits", self.model.design_factor)
        self.findings = joint_checks(shaft, lambda x: float(abs(statics.curve("torque").at(x))))
        self.assumptions = [note for joint in self.findings for note in joint.notes]
        self.cautions = [
            f"At the {joint.label}: {sentence}"
            for joint in self.findings
            for sentence in getattr(joint.check, "cautions", ())
            if sentence not in steel_cautions(self.model)
        ]

    def fault(self) -> str:
        worst = self.findings[0]
        return f"n = {beside(worst.n, self.model.design_factor)} at the {worst.label}"

    def advice(self) -> list[str]:
        return [joint.summary() for joint in self.findings if not joint.passed][:5]

    def table(self) -> Table:
        needed, rows = self.model.design_factor, list[list[Any]]()
        for j in self.findings:
            what = [f"{record(j.part).table} {j.part.name}", j.x, j.kind, j.torque, j.governs]
            rows.append([*what, beside(j.n, needed), verdict(j)])
        header = ["Part", "x", "Joint", "T", "Against", "n", "Verdict"]
        return Table(header, rows)


def joint_checks(shaft: Typed, torque_at: Callable[[float], float]) -> tuple[JointCheck, ...]:
    """Return every key and fit, the weakest first. `torque_at(x)` is the torque's size there."""
    hubs, found = _Hubs(record(shaft), torque_at), list[JointCheck]()
    for parts in (shaft.keyseats, shaft.gears, shaft.pulleys):
        for number, part in enumerate(parts, 1):
            try:
                found += hubs.checks(part)
            except InputError as error:
                raise InputError(f"{record(part).table} {number}: {error}") from None
    return ranked(found)


class _Hubs:
    def __init__(self, model: Model, torque_at: Callable[[float], float]) -> None:
        self.model, self.torque_at = model, torque_at
        driving = (load for load in applied_loads(model) if load.torque)
        self.loads = sorted(driving, key=lambda load: load.part.x)
        self.places = [load.part.x for load in self.loads]
        self.torques = {id(load.part): abs(load.torque) for load in self.loads}
        self.seats = sorted(part.x for part in (*model.keyseats, *model.holes))

    def checks(self, typed: KeyseatAt | Wheel) -> Iterator[JointCheck]:
        """Yield the check of a part's key or fit, if it gives one."""
        part, profile = record(typed), self.model.profile
        d = profile.d[profile.thinner(part.x)]
        try:
            if isinstance(typed, KeyseatAt) and part.key_length:
                yield self._key(typed, part, part.key_length, d)
            elif isinstance(typed, Wheel) and part.fit:
                # Twice, where only the bore changes under the hub.
                under = (
                    k for k in profile.beside(part.x) if math.isclose(profile.d[k], d, rel_tol=1e-8)
                )
                bores = dict.fromkeys(profile.bore[k] for k in under)
                yield min((self._fit(typed, part, d, bore) for bore in bores), key=lambda j: j.n)
        except Refusal as refusal:
            values = {key.removeprefix("key_"): getattr(typed, key) for key in given(typed)}
            bore = self._length(max(profile.bore[k] for k in profile.beside(part.x)))
            raise refusal.naming(d=self._length(d), bore=bore, **values) from None

    def _length(self, metres: float) -> Quantity:
        return units.quantity(metres, LENGTH, self.model.system)

    def _steel(self, own: str | Steel | None) -> Steel:
        return self.model.material if own is None else steel_of(own, self.model.system)

    def _key(self, typed: KeyseatAt, seat: records.Keyseat, length: float, d: float) -> JointCheck:
        model, notes = self.model, []
        x, reach = seat.x, length / 2 + model.profile.gap
        first, last = bisect_left(self.places, x - reach), bisect_right(self.places, x + reach)
        near, where = self.loads[first:last], place(seat, model.system)
        # The key passes on what its hub puts in, which may be less than the shaft carries.
        sums = [sum(abs(k.torque) for k in near if k.torque * sign > 0) for sign in (1, -1)]
        T = max(sums) if near else self.torque_at(x)
        if not near:
            notes.append(f"Nothing drives the key of the {where}, so it takes the shaft's torque.")
        if seat.key_material is None:
            notes.append(f"The key of the {where} is taken to be of the shaft's material.")
        hubs = (k.part.hub_material for k in near if isinstance(k.part, records.Wheel))
        steels = (self._steel(steel) for steel in hubs if steel is not None)
        hub = min(steels, key=lambda steel: steel.Sy, default=None)
        cut = key_cut(d, model.system, seat.key_width, seat.key_height, None)
        key = Key(T, d, cut, self._steel(seat.key_material), model.material, hub)
        check = as_key_check(key, length, model.system)
        needed = length * model.design_factor / check.n
        least = at_least(self._length(needed), 3) if needed else ""
        remedy = f"It needs a length of at least {least}"
        remedy += ", which calls for two keys or a spline." if needed > LONGEST_KEY * d else "."
        return self._joint(typed, "key", T, {check.governs: check.n}, check, notes, remedy)

    def _fit(self, typed: Wheel, wheel: records.Wheel, d: float, bore: float) -> JointCheck:
        model, notes = self.model, []
        T, where = self.torques.get(id(wheel), 0.0), place(wheel, model.system)
        x, reach = wheel.x, (wheel.hub_length or d) / 2 * (1 + 1e-9)
        keyed = bisect_left(self.seats, x - reach) < bisect_right(self.seats, x + reach)
        fit = limits(d, model.system, read_symbol(wheel.fit))
        factors, grip = {}, 0.0
        check: PressFit | Fit
        if fit.kind != "clearance" and wheel.hub_diameter and wheel.hub_length:
            joint = Press(
                bore, d, wheel.hub_diameter, wheel.hub_length, *fit.interferences(),
                wheel.friction or FRICTION, model.material, self._steel(wheel.hub_material),
            )  # fmt: skip
            check_joint(joint)
            check, grip = as_press_fit(joint, fit, model.system), joint.torque()
            factors = {"hub yield": check.n_hub, "shaft yield": check.n_shaft}
            notes.append(f"The hub's edges at the {where} are not counted as notches in fatigue.")
            if wheel.hub_material is None:
                notes.append(f"The hub of the {where} is taken to be of the shaft's material.")
            if wheel.friction is None and not keyed:
                notes.append(f"The friction in the fit of the {where} is taken as {FRICTION}.")
        elif fit.kind == "interference":
            raise InputError(
                f'fit = "{wheel.fit}" is a press fit, so hub_diameter and hub_length are needed '
                "too."
            )
        else:
            check = as_fit(fit)
        if keyed:
            notes.append(f"A key or pin carries the torque of the {where}, so its fit need not.")
        factors["slip"] = grip / T if T and not keyed else math.inf
        remedy = "It needs a looser fit, a thicker hub or a stronger steel."
        if factors["slip"] == min(factors.values()):
            remedy = "It needs a key, or a tighter fit" + (" or a longer hub." if grip else ".")
        return self._joint(typed, "fit", T, factors, check, notes, remedy)

    def _joint(
        self, typed: KeyseatAt | Wheel, kind: str, T: float, factors: dict[str, float],
        check: KeyCheck | PressFit | Fit, notes: list[str], remedy: str,
    ) -> JointCheck:  # fmt: skip
        model, part, governs = self.model, record(typed), min(factors, key=factors.__getitem__)
        return JointCheck(
            x=self._length(part.x),
            part=typed,
            kind=kind,
            label=f"{kind} of the {place(part, model.system)}",
            torque=units.quantity(T, TORQUE, model.system),
            n=factors[governs],
            governs=governs,
            passed=factors[governs] >= model.design_factor * (1 - 1e-9),
            check=check,
            notes=tuple(notes),
            _remedy=remedy,
            _needed=model.design_factor,
        )
