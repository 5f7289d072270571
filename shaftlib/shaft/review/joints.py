"""The keys, pins and fits that a design gives, checked under the torque that each one passes on."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, Refusal
from shaftlib.base.notation import as_text, at_least, beside
from shaftlib.base.tables import table
from shaftlib.base.units import LENGTH, TORQUE, Quantity
from shaftlib.base.working import Item, Note, Step, Table, Working
from shaftlib.materials.steels import Steel
from shaftlib.parts.fits import Fit, as_fit, read_symbol
from shaftlib.parts.formulas.fits import limits
from shaftlib.parts.formulas.key_sizes import key_cut
from shaftlib.parts.formulas.keys import LONGEST_KEY, Key
from shaftlib.parts.formulas.pins import Pin
from shaftlib.parts.formulas.press import Press
from shaftlib.parts.keys import KeyCheck, as_key_check
from shaftlib.parts.pins import PinCheck, as_pin_check
from shaftlib.parts.press import PressFit, as_press_fit, check_joint
from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.results.places import length_text, place
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed, given, record
from shaftlib.shaft.typed.parts import HoleAt, Hub, KeyseatAt
from shaftlib.shaft.typed.steel import steel_of

from .check import Check, Finding, outcome, ranked, short_fate, steel_cautions, titled, verdict
from .mounting import Mount, Mounting, passed_on

FRICTION = 0.15  # the middle of the 0.1 to 0.2 that design practice uses
THICKEST_PIN = table("notches")["hole"]["bending"]["largest"]  # of d, where that fit ends


@dataclass(frozen=True)
class JointCheck(Finding):
    """A key, a pin or a fit.

    `governs` is "shear", "crushing", "hub crushing", "slip", "hub yield" or "shaft yield".
    """

    x: Quantity
    part: KeyseatAt | HoleAt | Hub
    kind: str  # "key", "pin" or "fit"
    torque: Quantity
    n: float
    governs: str
    check: KeyCheck | PinCheck | PressFit | Fit
    notes: tuple[str, ...]  # what was assumed
    _remedy: str = field(repr=False)
    _needed: float = field(repr=False)

    def summary(self) -> str:
        """Return the verdict, and what would fix a failure."""
        if math.isinf(self.n):
            other = ": another joint does that" if self.torque.magnitude else ""
            return f"The {self.label} has no torque to carry{other}."
        words = (
            f"The {self.label} has n = {beside(self.n, self._needed)} against {self.governs}, "
            f"under T = {as_text(self.torque)}{outcome(self.n, self._needed, _fate(self))}."
        )
        return words if self.passed else f"{words} {self._remedy}"

    def working(self) -> Working:
        items: list[Item] = [Note(self.summary()), self.check.working()]
        if isinstance(self.check, PressFit) and self.governs == "slip" and self.torque.magnitude:
            values = {"T_slip": self.check.torque, "T": self.torque}
            items.append(Step("Against slip", "n", self.n, "T_slip / T", values))
        return Working(f"The {self.label}", [*items, *map(Note, self.notes)])


def _fate(joint: JointCheck) -> str:
    return joint.governs.split()[-1].removesuffix("ing")


class Joints(Check):
    findings: tuple[JointCheck, ...]

    def __init__(self, shaft: Typed, statics: Statics, mounting: Mounting) -> None:
        super().__init__(shaft, statics, mounting)
        self.title = titled("Keys and fits", self.model.design_factor)
        torque = statics.under(mounting.model.load).curve("torque")
        self.findings = joint_checks(shaft, mounting, lambda x: float(abs(torque.at(x))))
        self.cautions = [
            f"At the {joint.label}: {sentence}"
            for joint in self.findings
            for sentence in getattr(joint.check, "cautions", ())
            if sentence not in steel_cautions(self.model)
        ]

    def fault(self) -> str:
        worst = self.findings[0]
        needed = self.model.design_factor
        means = outcome(worst.n, needed, _fate(worst))
        return f"n = {beside(worst.n, needed)} at the {worst.label}{means}"

    def advice(self) -> list[str]:
        return [joint.summary() for joint in self.findings if not joint.passed][:5]

    def table(self) -> Table:
        needed, rows = self.model.design_factor, list[list[Any]]()
        for j in self.findings:
            what = [f"{record(j.part).table} {j.part.name}", j.x, j.kind, j.torque, j.governs]
            if isinstance(j.check, Fit) and j.passed:
                rows.append([*what[:3], "", "", "", "only locates"])
                continue
            fate = short_fate(j.n, _fate(j))
            rows.append([*what, beside(j.n, needed), verdict(j, fate)])
        header = ["Part", "x", "Joint", "T", "Against", "n", "Verdict"]
        return Table(header, rows)


def joint_checks(
    shaft: Typed, mounting: Mounting, torque_at: Callable[[float], float]
) -> tuple[JointCheck, ...]:
    """Return every key, pin and fit, the weakest first. `torque_at(x)` is the shaft's torque."""
    return ranked(_Joiner(shaft, mounting, torque_at).checks())


def key_of(seat: records.Keyseat, d: float, hubs: Sequence[Mount], T: float, model: Model) -> Key:
    """Return the key in a keyseat, which crushes the weakest of its hubs."""
    named = (getattr(part, "hub_material", None) for hub in hubs for part in hub.parts)
    steels = (_steel(steel, model).in_bar(d) for steel in named if steel is not None)
    cut = key_cut(d, model.system, seat.key_width, seat.key_height, None)
    hub = min(steels, key=lambda steel: steel.Sy, default=None)
    return Key(T, d, cut, _steel(seat.key_material, model), model.material, hub)


def grip_of(joint: JointCheck) -> float:
    """Return the torque that a joint carries by friction alone."""
    return units.si_unchecked(joint.check.torque) if isinstance(joint.check, PressFit) else 0.0


def _steel(own: str | Steel | None, model: Model) -> Steel:
    return model.material if own is None else steel_of(own, model.system)


class _Joiner:
    def __init__(
        self, shaft: Typed, mounting: Mounting, torque_at: Callable[[float], float]
    ) -> None:
        self.model, self.mounting, self.torque_at = mounting.model, mounting, torque_at
        lists = (
            shaft.keyseats,
            shaft.holes,
            shaft.gears,
            shaft.pulleys,
            shaft.sprockets,
            shaft.torques,
            shaft.disks,
        )
        self.typed = {id(record(p)): (k, p) for parts in lists for k, p in enumerate(parts, 1)}

    def checks(self) -> Iterator[JointCheck]:
        for key in self.mounting.keyseats:
            if key.length:
                with self._naming(key.part, key):
                    yield self._key(key)
        for hub in self.mounting.hubs:
            yield from self._at_hub(hub)

    def _at_hub(self, hub: Mount) -> Iterator[JointCheck]:
        """Yield a hub's fits, and its pins if nothing else carries its torque."""
        pins, keyed = hub.cuts(records.Hole), hub.cuts(records.Keyseat)
        declared, gripped = hub.given("joint"), False
        helped = bool(keyed or pins or declared)
        for part in (part for part in hub.parts if getattr(part, "fit", None)):
            with self._naming(part, hub):
                # More than once, where the bore changes under the hub.
                bores = self.mounting.bores(hub.seat, hub.start, hub.end)
                fits = [self._fit(part, hub, bore, helped) for bore in bores]
            gripped |= min(map(grip_of, fits)) >= hub.torque * self.model.design_factor
            yield min(fits, key=lambda joint: joint.n)
        if hub.torque and not (keyed or declared or gripped):
            yield from (self._pin(pin, hub) for pin in pins)

    @contextmanager
    def _naming(self, part: records.Placed, mount: Mount) -> Iterator[None]:
        """Give an error the part's number, and the values as they were typed."""
        number, typed = self.typed[id(part)]
        try:
            try:
                yield
            except Refusal as refusal:
                values = {key.removeprefix("key_"): getattr(typed, key) for key in given(typed)}
                bore = self._length(self.mounting.bore(mount))
                raise refusal.naming(d=self._length(mount.seat.d), bore=bore, **values) from None
        except InputError as error:
            raise InputError(f"{part.table} {number}: {error}") from None

    def _length(self, metres: float) -> Quantity:
        return units.quantity(metres, LENGTH, self.model.system)

    def _key(self, key: Mount) -> JointCheck:
        model, seat, d, notes = self.model, key.part, key.seat.d, []
        where, hubs = place(seat, model.system), [hub for hub in key.tied if hub.torque]
        # The key passes on what its hub puts in, which may be less than the shaft carries.
        T = passed_on([T for hub in hubs for T in hub.torques]) if hubs else self.torque_at(key.x)
        shares = [(hub.torque, hub.overlap(key)) for hub in hubs if hub.length]
        shares = [share for share in shares if 0 < share[1] < key.length - key.seat.slack]
        T, length = max([*shares, (T, seat.key_length)], key=lambda share: share[0] / share[1])
        if not hubs:
            notes.append(f"Nothing drives the key of the {where}, so it takes the shaft's torque.")
        if length < seat.key_length:
            inside = length_text(length, model.system)
            notes.append(f"Only {inside} of the key of the {where} is inside its hub, and counts.")
        check = as_key_check(key_of(seat, d, key.tied, T, model), length, model.system)
        needed = length * model.design_factor / check.n
        least = at_least(self._length(needed), 3) if needed else ""
        remedy = f"It needs a length of at least {least}{' inside its hub' * bool(shares)}"
        too_long = (
            ", which calls for two keys or a spline. A review gives each key all the torque, so "
            'try a stronger steel or a larger seat, or say joint = "splined".'
        )
        remedy += too_long if needed > LONGEST_KEY * d else "."
        return self._joint(seat, "key", T, {check.governs: check.n}, check, notes, remedy)

    def _pin(self, hole: Mount, hub: Mount) -> JointCheck:
        model, part, d = self.model, hole.part, hole.seat.d
        outside, bore = hub.given("hub_diameter"), self.mounting.bore(hole)
        pin = Pin(
            hub.torque, part.a, d, bore, outside if outside and outside > d else None,
            _steel(part.pin_material, model), model.material,
            _steel(hub.given("hub_material"), model).in_bar(d),
        )  # fmt: skip
        note = (
            f"The {self.mounting.named(hole)} is taken to hold a solid pin, which carries all the "
            f"torque of the {self.mounting.named(hub)}."
        ) + " With no hub_diameter, the hub's crushing is not checked." * (pin.D is None)
        check, remedy = as_pin_check(pin, model.system), "It needs a thicker hub, or a key."
        needed = part.a * math.sqrt(model.design_factor / check.n_shear)
        if check.n == check.n_shear and needed <= THICKEST_PIN * d:
            remedy = f"It needs a diameter of at least {at_least(self._length(needed), 3)}."
        elif check.n != pin.factors().get("hub crushing"):
            remedy = "A pin that is thick enough would cut away too much of the shaft: use a key."
        return self._joint(part, "pin", hub.torque, pin.factors(), check, [note], remedy)

    def _fit(self, part: records.Hub, hub: Mount, bore: float, helped: bool) -> JointCheck:
        model, notes, d, T = self.model, [], hub.seat.d, hub.torque
        fit, where = limits(d, model.system, read_symbol(part.fit)), place(part, model.system)
        factors, grip = {}, 0.0
        check: PressFit | Fit
        if fit.kind != "clearance" and part.hub_diameter and part.hub_length:
            half = part.hub_length / 2
            length = min(part.x + half, hub.seat.end) - max(part.x - half, hub.seat.start)
            if length < part.hub_length - hub.seat.slack:
                on_seat = length_text(length, model.system)
                notes.append(f"Only {on_seat} of the hub of the {where} is on its seat, and grips.")
            joint = Press(
                bore, d, part.hub_diameter, length, *fit.interferences(),
                part.friction or FRICTION, model.material,
                _steel(part.hub_material, model).in_bar(d),
            )  # fmt: skip
            check_joint(joint)
            check, grip = as_press_fit(joint, fit, model.system), joint.torque()
            factors = {"hub yield": check.n_hub, "shaft yield": check.n_shaft}
        elif fit.kind == "interference":
            raise InputError(
                f'fit = "{part.fit}" is a press fit, so hub_diameter and hub_length are needed too.'
            )
        else:
            check = as_fit(fit)
        factors["slip"] = grip / T if T and not helped else math.inf
        remedy = "It needs a looser fit or a stronger steel."
        if factors["slip"] == min(factors.values()):
            remedy = "It needs a key, or a tighter fit."
            if grip and T:
                least = at_least(self._length(length * model.design_factor * T / grip), 3)
                remedy = f"It needs a key, or at least {least} of hub on its seat."
        return self._joint(part, "fit", T, factors, check, notes, remedy)

    def _joint(
        self, part: records.Placed, kind: str, T: float, factors: dict[str, float],
        check: KeyCheck | PinCheck | PressFit | Fit, notes: list[str], remedy: str,
    ) -> JointCheck:  # fmt: skip
        model, governs = self.model, min(factors, key=factors.__getitem__)
        return JointCheck(
            x=self._length(part.x),
            part=self.typed[id(part)][1],
            kind=kind,
            label=f"{kind} {'in' if kind == 'pin' else 'of'} the {place(part, model.system)}",
            torque=units.quantity(T, TORQUE, model.system),
            n=factors[governs],
            governs=governs,
            passed=factors[governs] >= model.design_factor * (1 - 1e-9),
            check=check,
            notes=tuple(notes),
            _remedy=remedy,
            _needed=model.design_factor,
        )
