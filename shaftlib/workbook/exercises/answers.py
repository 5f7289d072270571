"""The kinds of answer that an exercise can take, and how each one judges a reply."""

import cmath
import itertools
import math
import random
import string
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

from shaftlib.base import units
from shaftlib.base.errors import InputError, quiet, quoted
from shaftlib.base.keywords import public
from shaftlib.base.names import plain
from shaftlib.base.notation import as_tex
from shaftlib.base.units import Kind
from shaftlib.base.working import Shown, escape
from shaftlib.workbook.authored import several

YOURS = "Your answer"


@public
@dataclass(frozen=True)
class Mistake:
    """A slip that students make, the reply that it leads to, and what to look at again."""

    name: str  # plain text, the same in every variant, so that a class's mistakes can be counted
    value: Any
    advice: str  # Markdown, which never gives the right value away


def mistakes_in(given: Any) -> tuple[Mistake, ...]:
    return several(given, Mistake, "mistake", "Mistake(name, value, advice)")


@dataclass(frozen=True, repr=False)
class Feedback(Shown):
    """The verdict on a reply. It is true only if the reply is right."""

    status: Literal["right", "wrong", "unreadable", "unanswered"]
    advice: str = ""
    mistake: str | None = None

    def __bool__(self) -> bool:
        return self.status == "right"

    def markdown(self) -> str:
        """Return the verdict for a reader who can try again."""
        if self:
            return f"{worded(self, '')} Compare your route with the `.solution()`."
        stuck = self.status == "wrong" and not self.mistake
        return worded(self, "Not yet") + " There is a `.hint()`." * stuck

    def text(self) -> str:
        return self.markdown().replace("**", "")

    __repr__ = text


def worded(feedback: Feedback, wrong: str) -> str:
    """Return a verdict as Markdown, with this word for a wrong reply."""
    named = f": {escape(feedback.mistake)}" if feedback.mistake else ""
    verdict = {
        "right": "✓ **Right.**",
        "wrong": f"✗ **{wrong}{named}.**",
        "unreadable": "**That cannot be read.**",
        "unanswered": "**Not answered yet.**",
    }
    return f"{verdict[feedback.status]} {feedback.advice}".strip()


class Answer:
    """What all kinds share. `read` raises an InputError for a reply that is not of the kind."""

    value: Any
    mistakes: Sequence[Mistake]

    def __post_init__(self) -> None:
        vars(self)["mistakes"] = mistakes_in(self.mistakes)

    def wanted(self) -> str:
        """Say what form a reply takes."""
        raise NotImplementedError

    def shown(self) -> str:
        """Return the right answer as Markdown."""
        raise NotImplementedError

    def read(self, reply: Any, name: str = YOURS) -> Any:
        raise NotImplementedError

    def matches(self, reply: Any, target: Any, room: float = 1.0) -> bool:
        """Compare two values that have been read, allowing `room` times the tolerance."""
        return bool(reply == target)

    def nudge(self, reply: Any) -> str:
        """Say what can be said of a wrong reply that matches no known mistake."""
        return "It matches none of the usual slips, so go through your steps again."

    def clash(self) -> str:
        """Name two of the answer and its mistakes that one reply could be taken for, if any."""
        named = [("the answer", self.value)]
        named += [(f"the mistake {quoted(m.name)}", m.value) for m in self.mistakes]
        values = [(name, self.read(value, name)) for name, value in named]
        pairs = itertools.permutations(values, 2)
        return next((f"{p} and {q}" for (p, a), (q, b) in pairs if self.matches(a, b, 2.1)), "")

    def refusal(self, reply: Any) -> Feedback | None:
        """Say why a reply cannot be judged, if it cannot."""
        if reply is ... or reply is None or (isinstance(reply, str) and not reply.strip(" .…")):
            return Feedback("unanswered", f"Replace the dots with {self.wanted()}.")
        try:
            self.read(reply)
        except InputError as error:
            return Feedback("unreadable", escape(str(error)))
        return None

    def judge(self, reply: Any) -> Feedback:
        if (refusal := self.refusal(reply)) is not None:
            return refusal
        found = self.read(reply)
        if self.matches(found, self.read(self.value)):
            return Feedback("right")
        for mistake in self.mistakes:
            if self.matches(found, self.read(mistake.value)):
                return Feedback("wrong", mistake.advice, mistake.name)
        return Feedback("wrong", self.nudge(found))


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

    def shown(self) -> str:
        return f"${as_tex(self.value, self.digits)}$"

    def read(self, reply: Any, name: str = YOURS) -> float:
        if self.kind is not None:
            with quiet():  # a point that was meant for thousands gets its own advice in `nudge`
                return units.si(reply, self.kind, name)
        if isinstance(reply, float | str) and plain(str(reply)[:20]) in ("inf", "infinite"):
            return math.inf
        return units.number(reply, name)

    def matches(self, reply: float, target: float, room: float = 1.0) -> bool:
        if math.isinf(target):
            return reply == target
        return abs(reply - target) <= room * (self.absolute or self.tolerance * abs(target))

    def nudge(self, reply: float) -> str:
        right = self.read(self.value)
        if self.matches(-reply, right):
            return "The size is right, but not the sign."
        if any(self.matches(reply * 1000.0**k, right) for k in (-3, -2, -1, 1, 2, 3)):
            return "The digits are right, but not the power of ten. Check your units."
        if self.matches(reply, right, room=2.0):
            return "You are close. Keep four digits through the steps, and check each constant."
        return super().nudge(reply)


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


@public
@dataclass(frozen=True)
class Expression(Answer):
    """A sympy expression. Any equivalent form passes, whatever its symbols' assumptions.

    Forms are compared at seeded points, with every symbol between 0.5 and 2.
    """

    value: Any
    mistakes: Sequence[Mistake] = ()

    def wanted(self) -> str:
        return "a sympy expression in this lesson's symbols"

    def shown(self) -> str:
        import sympy as sp  # slow, and not needed to set or mark homework

        return f"${sp.latex(self.value)}$"

    def read(self, reply: Any, name: str = YOURS) -> Sequence[complex]:
        import sympy as sp

        if isinstance(reply, sp.Eq):
            reply = reply.rhs
        if isinstance(reply, int | float) and not isinstance(reply, bool):
            reply = sp.sympify(reply)
        if not isinstance(reply, sp.Expr):
            raise InputError(f"{name} = {quoted(reply)} must be a sympy expression, not text.")
        try:
            return _samples(reply)
        except (TypeError, OverflowError):
            raise InputError(f"{name} = {quoted(reply)} has no numerical value.") from None

    def matches(
        self, reply: Sequence[complex], target: Sequence[complex], room: float = 1.0
    ) -> bool:
        pairs = zip(reply, target, strict=True)
        return all(cmath.isclose(a, b, rel_tol=2e-3 * room, abs_tol=1e-12) for a, b in pairs)


@lru_cache(maxsize=256)
def _samples(reply: Any) -> tuple[complex, ...]:
    """Return an expression's values. Every check asks again for those of each mistake."""
    from shaftlib.workbook.deriving.proof import bare_name

    samples = []
    for point in range(6):
        values = {
            symbol: 0.5 + 1.5 * random.Random(f"{bare_name(symbol)}/{point}").random()
            for symbol in reply.free_symbols
        }
        samples.append(complex(reply.subs(values).doit()))
    return tuple(samples)
