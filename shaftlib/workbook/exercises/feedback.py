"""The slips that students make, and what is said of a reply."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from shaftlib.base.keywords import public
from shaftlib.base.working import Shown, escape
from shaftlib.workbook.authored import several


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
    mistake: str | None = None  # the slip that fits best
    mistakes: tuple[str, ...] = ()  # every one that fits
    step: str | None = None  # the first that is wrong, or cannot be read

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


def diagnosis(fitting: Sequence[Mistake]) -> Feedback:
    """Say which slips would give a reply. We see only the reply, so none is said to be made."""
    named = {slip.name: f"**{escape(slip.name)}.** {slip.advice}".strip() for slip in fitting}
    lead = "This is what you would get if you made"
    listed = "".join(f"\n- {line}" for line in named.values())
    one = f"{lead} this slip: {listed[3:]}"
    advice = one if len(named) == 1 else f"{lead} any one of these slips:\n{listed}"
    return Feedback("wrong", advice, fitting[0].name, tuple(named))


def worded(feedback: Feedback, wrong: str) -> str:
    """Return a verdict as Markdown, with this word for a wrong reply."""
    verdict = {
        "right": "✓ **Right.**",
        "wrong": f"✗ **{wrong}.**",
        "unreadable": "**That cannot be read.**",
        "unanswered": "**Not answered yet.**",
    }
    return f"{verdict[feedback.status]} {feedback.advice}".strip()
