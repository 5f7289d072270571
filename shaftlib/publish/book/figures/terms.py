"""Closed forms, found by running ordinary Python on symbols, and printed as JavaScript."""

import builtins
import json
import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any
from unittest.mock import patch

import numpy as np
import sympy as sp

from shaftlib.base.errors import InputError
from shaftlib.workbook.exploring.branches import every_way

_LONGEST = 8  # operations; a longer result gets a name, so that it is worked out only once
_MOST_BRANCHES = 400
_FIELD = re.compile("\ue000(\\w+):(.*?)\ue001")  # a Term's place in a text
_NAME = re.compile(r"\bt\d+\b")
_FUNCTIONS = {
    "sqrt": sp.sqrt, "cbrt": sp.cbrt, "exp": sp.exp, "log": sp.log, "sin": sp.sin, "cos": sp.cos,
    "tan": sp.tan, "arccos": sp.acos, "log10": lambda x: sp.log(x) / math.log(10),
    "hypot": lambda x, y: sp.sqrt(x**2 + y**2), "radians": lambda x: x * (math.pi / 180),
    "arctan2": sp.atan2,
}  # fmt: skip


class NoClosedForm(Exception):
    """The code needs a slider's very number, as to look it up in a table."""


class _Fork(BaseException):
    """The code has asked whether a condition holds. No `except Exception` may catch this."""


printed = cache(sp.jscode)


def _operator(function: Callable[..., Any], reflected: bool = False) -> Callable[..., Any]:
    def method(self: "Term", *others: Any) -> Any:
        if not all(isinstance(other, Term | int | float | np.number) for other in others):
            return NotImplemented  # an array goes through its own elements
        operands = (*others, self) if reflected else (self, *others)
        return self.script.apply(function, *operands)

    return method


def _comparison(relation: Any) -> Callable[..., Any]:
    def compared(a: Any, b: Any) -> Any:
        a = sp.S.Zero if b.is_infinite else a  # a table's last row may have no end
        return relation(a, b, evaluate=a.is_number and b.is_number)

    return _operator(compared)


class Term:
    """Stands in for a number that depends on the sliders."""

    def __init__(self, script: "Script", expr: Any, size: int = 0) -> None:
        self.script, self.expr, self.size = script, expr, size

    __add__ = __radd__ = _operator(operator.add)
    __mul__ = __rmul__ = _operator(operator.mul)
    __sub__, __rsub__ = _operator(operator.sub), _operator(operator.sub, True)
    __truediv__, __rtruediv__ = _operator(operator.truediv), _operator(operator.truediv, True)
    __pow__, __rpow__ = _operator(operator.pow), _operator(operator.pow, True)
    __neg__, __ceil__ = _operator(operator.neg), _operator(sp.ceiling)
    __abs__ = _operator(lambda x: sp.Abs(x, evaluate=x.is_number))
    __lt__, __le__, __gt__, __ge__ = map(_comparison, (sp.Lt, sp.Le, sp.Gt, sp.Ge))
    __eq__, __ne__ = map(_comparison, (sp.Eq, sp.Ne))

    def __getattr__(self, name: str) -> Any:
        """numpy's sqrt and the like call a method of their own name."""
        if name not in _FUNCTIONS:
            raise AttributeError(name)
        return lambda *others: self.script.apply(_FUNCTIONS[name], self, *others)

    def __bool__(self) -> bool:
        return self.script.holds(self)

    def __float__(self) -> float:
        raise NoClosedForm("it needs a plain float")

    def __repr__(self) -> str:
        raise NoClosedForm("it needs a plain number, to write or to refuse")

    def __format__(self, spec: str) -> str:
        if not re.fullmatch(r"(\.\d+f|g)?", spec):
            raise NoClosedForm(f"it formats a number as {spec}")
        return f"\ue000{self.script.name(self.script.js(self))}:{spec}\ue001"


class Script:
    """The named steps of a JavaScript program. A step that comes up again keeps its name."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}
        self._assumed: dict[str, bool] = {}

    def name(self, js: str) -> str:
        return js if _NAME.fullmatch(js) else self._names.setdefault(js, f"t{len(self._names)}")

    def term(self, js: str) -> Term:
        return Term(self, sp.Symbol(self.name(js)))

    def setting(self, name: str) -> Term:
        return self.term(f"set[{json.dumps(name)}]")

    def apply(self, function: Callable[..., Any], *operands: Any) -> Term:
        terms = [x for x in operands if isinstance(x, Term)]
        if any(not isinstance(x, Term) and math.isnan(x) for x in operands):
            return self.term("NaN")
        exprs = (x.expr if isinstance(x, Term) else _exact(x) for x in operands)
        found = Term(self, function(*exprs), 1 + sum(term.size for term in terms))
        short = found.size <= _LONGEST or found.expr.is_Atom
        return found if short else self.term(printed(found.expr))

    def js(self, value: Any) -> str:
        """Return a Term, or plain data that holds some, as JavaScript."""
        if isinstance(value, Term):
            return printed(value.expr)
        if isinstance(value, str):
            return self._text(value)
        if isinstance(value, Mapping):
            return self.name(f"{{{','.join(f'{k}:{self.js(x)}' for k, x in value.items())}}}")
        if isinstance(value, list | tuple | np.ndarray):
            return self.name(f"[{','.join(map(self.js, value))}]")
        plain = json.dumps(value.item() if isinstance(value, np.generic) else value)
        return plain.removesuffix(".0").replace("0.", ".", plain.lstrip("-").startswith("0."))

    def _text(self, text: str) -> str:
        first, *rest = _FIELD.split(text)
        pieces = [json.dumps(first, ensure_ascii=False)]
        for name, spec, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            fixed = f"{name}.toFixed({spec[1:-1]})" if spec.endswith("f") else name
            pieces += [f"figures({name},6)" if spec == "g" else fixed, self._text(after)]
        return "+".join(pieces)

    def has_branched(self) -> bool:
        return bool(self._assumed)

    def holds(self, condition: Term) -> bool:
        if not condition.expr.free_symbols:
            return bool(condition.expr)
        if (name := self.name(self.js(condition))) not in self._assumed:
            raise _Fork(name)
        return self._assumed[name]

    def every_way(self, call: Callable[[], Any]) -> Any:
        """Return what a call gives, having run it once down each of its branches."""
        try:
            return call()
        except _Fork as fork:
            (condition,), found = fork.args, []
            try:
                for self._assumed[condition] in (True, False):
                    found.append(self.every_way(call))
            except InputError:
                raise fork from None  # only one branch fails, so the caller must branch too
            finally:
                del self._assumed[condition]
            return self._either(condition, *found)

    def _either(self, condition: str, a: Any, b: Any) -> Any:
        if isinstance(a, tuple) and isinstance(b, tuple) and len(a) == len(b):
            return tuple(self._either(condition, *pair) for pair in zip(a, b, strict=True))
        if isinstance(a, dict) and isinstance(b, dict) and a.keys() == b.keys():
            return {key: self._either(condition, a[key], b[key]) for key in a}
        one, other = self.js(a), self.js(b)
        return a if one == other else self.term(f"{condition}?{one}:{other}")

    def traced(self, call: Callable[[], Any]) -> str:
        """Return the name of what a call gives, for every value of the Terms in it."""
        ways = 0

        def counted() -> Any:
            nonlocal ways
            if (ways := ways + 1) > _MOST_BRANCHES:
                raise NoClosedForm("it has too many branches: mark some functions `branching`")
            return call()

        return self.name(self.js(self.every_way(counted)))

    @contextmanager
    def standing_in(self) -> Iterator[None]:
        """Let `min`, `max` and `math` take Terms. They have no hook, so they are replaced."""

        def extreme(plain: Any) -> Any:
            def stand_in(*given: Any, **options: Any) -> Any:
                items = given if len(given) > 1 else list(*given)
                if options or not any(isinstance(x, Term) for x in items):
                    return plain(items, **options)
                return self.term(f"Math.{plain.__name__}({','.join(map(self.js, items))})")

            return stand_in

        def function(plain: Any) -> Any:
            def stand_in(*given: Any) -> Any:
                symbolic = any(isinstance(x, Term) for x in given)
                return self.apply(_FUNCTIONS[plain.__name__], *given) if symbolic else plain(*given)

            return stand_in

        with ExitStack() as stack:
            stack.callback(every_way.reset, every_way.set(self.every_way))
            for name in _FUNCTIONS.keys() & vars(math).keys():
                stack.enter_context(patch.object(math, name, function(getattr(math, name))))
            stack.enter_context(patch.multiple(builtins, min=extreme(min), max=extreme(max)))
            yield

    def program(self, results: Mapping[str, str]) -> str:
        """Return an object with each result: a function of the settings, unless it is constant."""
        steps = {name: js for js, name in self._names.items()}
        uses = {name: steps.keys() & _NAME.findall(js) for name, js in steps.items()}
        moving: set[str] = set()
        for name, js in steps.items():
            if js.startswith("set[") or uses[name] & moving:
                moving.add(name)

        def needed(names: set[str]) -> set[str]:
            found: set[str] = set()
            while names := names - found:
                found |= names
                names = set().union(*map(uses.__getitem__, names))
            return found

        def defined(names: set[str]) -> str:
            ordered = sorted(names, key=lambda name: int(name[1:]))
            return "".join(f"const {name}={steps[name]};\n" for name in ordered)

        entries = (
            f"{json.dumps(key)}:"
            + (f"set=>{{{defined(needed({t}) & moving)}return {t}}}" if t in moving else t)
            for key, t in results.items()
        )
        constants = defined(needed(set(results.values())) - moving)
        return f"(()=>{{{constants}return {{{','.join(entries)}}}}})()"


def _exact(x: Any) -> Any:
    # A whole power stays whole, and sympy then drops a factor of 1 or a term of 0.
    return sp.Integer(int(x)) if abs(x) < 1e9 and x == int(x) else sp.Float(x)
