"""The `check` of a homework notebook: it says whether an answer is readable, not if it is right."""

import inspect
import linecache
from collections.abc import Callable
from typing import Any

from IPython.core.getipython import get_ipython

from shaftlib.base.errors import InputError, quoted
from shaftlib.base.working import escape
from shaftlib.workbook.prose import Prose

from .forms import blank_answer
from .replies import Reply, replies_in


def answer_sheet(*forms: str) -> Callable[..., Prose]:
    """Return `check(number, answer)` for questions whose answers take these forms."""
    blanks = [blank_answer(form) for form in forms]

    def check(number: int, *answer: Any) -> Prose:
        if number not in range(1, len(blanks) + 1):
            raise InputError(f"There is no question {quoted(number)}; they are 1 to {len(blanks)}.")
        blank = blanks[number - 1]
        reply = Reply(value=answer[0] if answer else ..., literal=len(answer) < 2)
        if get_ipython():
            # Read the cell as marking will, so that a variable is not taken for an answer.
            cell = "".join(linecache.getlines(inspect.stack(0)[1].filename))
            if cell:
                reply = replies_in(cell).get(number, Reply(literal=False))
        refusal = blank.refusal(reply.value) if reply.literal else reply.judged(blank)
        if refusal is not None:
            return Prose(refusal.markdown())
        return Prose(
            f"**Readable:** {escape(str(reply.value))}. It is marked after you hand in, so "
            "remember to save."
        )

    return check
