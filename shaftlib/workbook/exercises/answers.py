"""The kinds of answer that an exercise can take, and how each one judges a reply."""

import itertools
import math
import re
import string
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from shaftlib.base import reading, units
from shaftlib.base.arithmetic import NAMED, PER_SECOND, is_a_sum, worked_out
from shaftlib.base.errors import InputError, quiet, quoted
from shaftlib.base.keywords import public
from shaftlib.base.names import plain
from shaftlib.base.notation import as_tex, as_text, at_most, figure
from shaftlib.base.units import Kind
from shaftlib.base.working import escape

from .feedback import WORDS, Feedback, Mistake, diagnosis, mistakes_in

YOURS = "Your answer"
_Slips = list[tuple[float, Mistake]]


def blank(reply: Any) -> bool:
    """Return whether a reply is still the dots, or an empty box."""
    return reply is ... or reply is None or (isinstance(reply, str) and not reply.strip(" .…"))


def only(reply: Any) -> Any:
    """Return the one solution in what `sp.solve` or `sp.solveset` gives."""
    for _ in range(3):
        items = reply.values() if isinstance(reply, dict) else reply
        listed = isinstance(reply, list | tuple | set | dict) or hasattr(reply, "is_FiniteSet")
        if listed and getattr(reply, "is_FiniteSet", True) and len(items) == 1:
            (reply,) = items
    return reply


class Answer:
    """What all kinds share. `read` raises an InputError for a reply that is not of the kind."""

    value: Any
    mistakes: Sequence[Mistake]

    def __post_init__(self) -> None:
        vars(self)["mistakes"] = mistakes_in(self.mistakes)

    def wanted(self) -> str:
        """Say what form a reply takes."""
        raise NotImplementedError

    def example(self) -> str:
        """Return what an empty box on a card shows."""
        return "a formula, such as sqrt(2) * a / b^3"

    def shown(self) -> str:
        """Return the right answer as Markdown."""
        raise NotImplementedError

    def read(self, reply: Any, name: str = YOURS) -> Any:
        raise NotImplementedError

    def matches(self, reply: Any, target: Any, room: float = 1.0) -> bool:
        """Compare two values that have been read, allowing `room` times the tolerance."""
        return bool(reply == target)

    def diagnosed(self, reply: Any, slips: Sequence[Mistake]) -> Feedback:
        """Say what would give a wrong reply: which mistakes, or which of these further slips."""
        raise NotImplementedError

    def clash(self) -> str:
        """Name two of the answer and its mistakes that one reply could be taken for, if any."""
        named = [("the answer", self.value)]
        named += [(f"the mistake {quoted(m.name)}", m.value) for m in self.mistakes]
        values = [(name, self.read(value, name)) for name, value in named]
        pairs = itertools.permutations(values, 2)
        return next((f"{p} and {q}" for (p, a), (q, b) in pairs if self.matches(a, b, 2.1)), "")

    def refusal(self, reply: Any, name: str = YOURS) -> Feedback | None:
        """Say why a reply cannot be judged, if it cannot."""
        if blank(reply):
            return Feedback("unanswered", f"Replace the dots with {self.wanted()}.")
        try:
            self.read(reply, name)
        except InputError as error:
            return Feedback("unreadable", escape(str(error)))
        return None

    def judge(self, reply: Any, slips: Callable[[], Sequence[Mistake]] = tuple) -> Feedback:
        """Return the verdict. `slips` gives more mistakes, and is called only for a wrong reply."""
        if (refusal := self.refusal(reply)) is not None:
            return refusal
        if self.matches(self.read(reply), self.read(self.value)):
            return Feedback("right")
        return self.diagnosed(reply, slips())


@public
@dataclass(frozen=True)
class Numeric(Answer):
    """A quantity of some kind, or a plain number. The tolerance leaves room for hand rounding."""

    value: Any
    kind: Kind | None = None
    mistakes: Sequence[Mistake] = ()
    tolerance: float = 0.02
    absolute: Any = 0.0  # where given, it replaces the relative tolerance; kept in SI base units
    digits: int = 3

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.kind is not None:
            units.expect(self.kind, Kind, "kind", "shaftlib.units.FORCE")
        tolerance = units.number(self.tolerance, "tolerance", "non-negative")
        if tolerance >= 0.5:
            raise InputError(f"tolerance = {tolerance:g} is too wide: for 2 %, write 0.02.")
        name = "With no kind, such as shaftlib.units.FORCE, value"
        value, absolute = self.value, 0.0
        with quiet():
            if value is not None:  # a homework notebook knows only the kind
                value = _reduced(value, self.kind) if self.kind else self.read(value, name)
            if self.absolute:
                absolute = self.read(self.absolute, "absolute")
                if self.kind is units.TEMPERATURE:  # "2 degC" means two degrees either way
                    absolute -= self.read(units.Q(0, str(units.Q(self.absolute).units)))
        vars(self).update(value=value, tolerance=tolerance, absolute=abs(absolute))

    def wanted(self) -> str:
        if self.kind is None:
            return "a number"
        examples = self.kind.example.split(" or ")  # SI, then US
        example = examples[-1 if units.system_of(self.value) == "US" else 0]
        return f"{self.kind.noun} in quotes, like `{example}`"

    def example(self) -> str:
        if self.kind is None:
            return "a number, or arithmetic"
        unit = as_text(self.value).lstrip("-+.0123456789e ")
        return f"a number or arithmetic, with a unit such as {unit}"

    def shown(self) -> str:
        return f"${as_tex(self.value, self.digits)}$"

    def precision(self) -> str:
        """Say how near a reply must come, such as "1 %" or "2 µm"."""
        if not self.absolute:
            of = " of the absolute temperature" * (self.kind is units.TEMPERATURE)
            return f"{figure(100 * self.tolerance)} %{of}"
        if self.kind is None:
            return figure(self.absolute)
        room = units.Q(self.absolute, self.kind.inside)
        room = room if self.kind is units.TEMPERATURE else room.to(self.value.units)
        return at_most(room, 2)

    def read(self, reply: Any, name: str = YOURS) -> float:
        reply = only(reply)
        if not isinstance(reply, str):
            return self._read(reply, name)
        reply = NAMED.sub("", reply)
        if self.kind is None:
            reply = re.sub(r"(?i) ?(cycles?|revolutions|revs?|turns|times)\W*$", "", reply)
        if self.kind is units.SPEED and (per := PER_SECOND.search(reply)):
            # 1/s may count radians or turns. It is read as the one that was meant.
            radians, turns = (
                self.read(f"{reply[: per.start()]} {u}/s", name) for u in ("rad", "rev")
            )
            meant = self.value is not None and self.matches(turns, self.read(self.value))
            return turns if meant else radians
        # "1 - 1/4 in" is a fraction of an inch, as it is everywhere; "1 - 1/4" is a sum.
        if self.kind or " - " not in reply:
            try:
                return self._read(reply, name)
            except InputError:
                if not is_a_sum(reply):
                    raise
        return self._summed(reply, name)

    def _summed(self, reply: str, name: str) -> float:
        try:
            value = worked_out(reply)
        except InputError as error:
            raise InputError(f"{name} = {quoted(reply)} {error}.") from None
        if hasattr(value, "units") and self.kind in (units.SPEED, units.ANGLE):
            # As in √(g/y) or F L²/(E I), the radian that algebra drops is understood.
            with suppress(InputError):
                return self._read(value * units.Q("1 rad"), name)
        try:
            return self._read(value, name)
        except InputError:
            if not hasattr(value, "units"):
                raise
        raise InputError(
            f"{name} = {quoted(reply)} comes to {as_text(value.to_reduced_units())}, but "
            f"{self.kind.noun if self.kind else 'a plain number'} is needed. A unit belongs to "
            'the number just before it: for a whole sum, write "(2 * 30) mm".'
        )

    def _read(self, reply: Any, name: str) -> float:
        if self.kind is not None:
            with quiet():  # a point that was meant for thousands shows as a power of ten
                return units.si(reply, self.kind, name)
        if isinstance(reply, float | str) and plain(str(reply)[:20]) in ("inf", "infinite"):
            return math.inf
        return units.number(reply, name)

    def room(self, target: float) -> float:
        return self.absolute or self.tolerance * abs(target)

    def matches(self, reply: float, target: float, room: float = 1.0) -> bool:
        if math.isinf(target):
            return reply == target
        return abs(reply - target) <= room * self.room(target) * (1 + 1e-9)  # a tie is within

    def gives(self, x: float, reply: Any, share: float = 0.05) -> bool:
        """Return whether x gives a reply's very digits, with this share of the tolerance spare."""
        found = self.read(reply)
        if not (math.isfinite(x) and math.isfinite(found)):
            return x == found
        room = self.room(x)
        return abs(x - found) <= min(share * room + abs(found) * _rounding(reply), room)

    def known(self, slips: Sequence[Mistake]) -> tuple[_Slips, _Slips]:
        """Return the values of its mistakes and these slips, and of what else a number invites."""
        own = [(self.read(slip.value), slip) for slip in (*self.mistakes, *slips)]
        scaled = _scaled(self.read(self.value))
        return own, [s for s in scaled if not any(math.isclose(s[0], x) for x, _ in own)]

    def diagnosed(self, reply: Any, slips: Sequence[Mistake]) -> Feedback:
        found, right = self.read(reply), self.read(self.value)
        rounding = abs(found) * _rounding(reply) if math.isfinite(found) else 0.0
        own, scaled = self.known(slips)
        rounds = abs(found - right) <= rounding * (1 + 1e-9)  # 13.5 does to 14, whatever its noise
        if rounds and not any(math.isclose(found, x) for x, _ in own):
            return Feedback("wrong", WORDS["rounded"].format(precision=self.precision()))
        near = [(x, slip) for x, slip in own + scaled if self.matches(found, x)]
        near.sort(key=lambda pair: f"{abs(pair[0] / found - 1) if found else 0:.9f}")
        # A slip that gives these very digits puts out of mind one that only comes near them.
        for share in (0.05, 0.5):
            if fitting := [slip for x, slip in near if self.gives(x, reply, share)]:
                return diagnosis(fitting)
        if self.matches(found, right, room=2.0):
            return Feedback("wrong", WORDS["close"].format(precision=self.precision()))
        return Feedback("wrong", WORDS["unknown"])


def _rounding(reply: Any) -> float:
    """Return half the last figure of a typed number, as a share of the number."""
    reply = NAMED.sub("", reply) if isinstance(reply, str) else reply
    try:
        x = reading.split(reply)[0] if isinstance(reply, str) and not is_a_sum(reply) else reply
        x = abs(float(getattr(x, "magnitude", x)))
    except (TypeError, ValueError):
        return 0.0
    digits = f"{x:.11e}".partition("e")[0].replace(".", "").rstrip("0")
    if isinstance(reply, str) and (decimal := re.search(r"[0-9]*[.,][0-9]+", reply)):
        digits = re.sub("[.,]", "", decimal[0]).lstrip("0")
    return 0.5 / int(digits.ljust(2, "0")) if digits else 0.0


def _scaled(right: float) -> _Slips:
    """Return the slips that any number invites."""
    two = "Look for a radius and a diameter, a range and an amplitude, or a 16 and a 32."
    slips = [(2, "a factor of 2 too large", two), (0.5, "a factor of 2 too small", two)]
    slips += [(-1, "the wrong sign", "The size is right.")]
    ten = "The digits are right. Check your units."
    slips += [(10.0**k, "a power of ten", ten) for k in range(-12, 13) if k]
    return [(k * right, Mistake(name, k * right, advice)) for k, name, advice in slips]


def _reduced(value: Any, kind: Kind) -> units.Quantity:
    """Return a value in its own unit, unless arithmetic has left one such as N·m/mm."""
    typed = units.read(value, kind, "value")
    usual = units.in_system(typed, kind, units.system_of(typed))
    return usual if len([*typed.unit_items()]) > len([*usual.unit_items()]) else typed


@dataclass(frozen=True)
class Choice(Answer):
    """One of several options, each wrong one being a mistake. `Variant.choice` shuffles them."""

    value: str
    mistakes: Sequence[Mistake]
    options: Sequence[str]

    def wanted(self) -> str:
        return 'the letter of your choice in quotes, like `"a"`'

    def letter(self, option: str) -> str:
        return string.ascii_lowercase[self.options.index(option)]

    def listing(self) -> str:
        return "\n".join(f"- **({self.letter(option)})** {option}" for option in self.options)

    def shown(self) -> str:
        return f"**({self.letter(self.value)})** {self.value}"

    def read(self, reply: Any, name: str = YOURS) -> str:
        if isinstance(reply, str):
            if reply in self.options:
                return reply
            for spelling in (self.letter, plain):
                meant = [option for option in self.options if spelling(option) == plain(reply)]
                if len(meant) == 1:
                    return meant[0]
        raise InputError(
            f"{name} = {quoted(reply)} is not one of the letters "
            f'"a" to "{self.letter(self.options[-1])}".'
        )

    def diagnosed(self, reply: Any, slips: Sequence[Mistake]) -> Feedback:
        (slip,) = (mistake for mistake in self.mistakes if mistake.value == self.read(reply))
        return Feedback("wrong", slip.advice, slip.name, (slip.name,))
