"""The textbook printer. Its TeX is read back, by a reader that shares nothing with it."""

import cmath
import random
import re

import pytest
import sympy as sp
from IPython.core.formatters import DisplayFormatter

from shaftlib.publish.typeset import to_html
from shaftlib.workbook.deriving.printing import install, latex

POSITIVE = sp.symbols("A B E I L d n q K_f K_fs K_t M_a T_m S_e S_ut n_y", positive=True)
A, B, E, J, L, d, n, q, Kf, Kfs, Kt, Ma, Tm, Se, Sut, ny = POSITIVE
SIGNED = x, y, z = sp.symbols("x y z")
pi, sqrt, cbrt = sp.pi, sp.sqrt, sp.cbrt
COMBINED = sqrt(4 * (Kf * Ma) ** 2 + 3 * (Kfs * Tm) ** 2)

# In these, a bracket stands for one that grows, and a/b in braces for a fraction.
TEXTBOOK = [
    (cbrt(16 * n / pi * (A / Se + B / Sut)), "[{16 n}/{π} ({A}/{S_e} + {B}/{S_ut})]^{1/3}"),
    (cbrt(32 * n * Kf * Ma / (pi * Se)), "({32 n K_f M_a}/{π S_e})^{1/3}"),
    (cbrt(16 * sqrt(3) * n * Tm / (pi * Sut)), "({16 √{3} n T_m}/{π S_ut})^{1/3}"),
    (cbrt(32 * n * COMBINED / (3 * pi * Se)),
     "[{32 n}/{3 π S_e} √{4 (K_f M_a)^{2} + 3 (K_fs T_m)^{2}}]^{1/3}"),
    (sp.root(64 * A * L**2 / (3 * pi * E), 4), "({64 A L^{2}}/{3 π E})^{1/4}"),
    ((pi / L) ** 2 * sqrt(E * J / q), "{π^{2}}/{L^{2}} √{{E I}/{q}}"),
    (sqrt(2 * A / (3 * B)), "√{{2 A}/{3 B}}"),
    (1 / sqrt(A * B), "{1}/{√{A B}}"),
    (3 * cbrt(A / B), "3 ({A}/{B})^{1/3}"),
    (16 * COMBINED / (pi * d**3), "{16}/{π d^{3}} √{4 (K_f M_a)^{2} + 3 (K_fs T_m)^{2}}"),
    (sqrt(3) * Kfs * Tm / Sut + 2 * Kf * Ma / Se, "{2 K_f M_a}/{S_e} + {√{3} K_fs T_m}/{S_ut}"),
    (pi * d**3 / (16 * sqrt(3) * Tm), "{π d^{3}}/{16 √{3} T_m}"),
    ((n * Tm / Sut) ** 2 + n * Ma / Se, "{n M_a}/{S_e} + ({n T_m}/{S_ut})^{2}"),
    (x ** (1 / (n + 1)), "x^{1/(n + 1)}"),
    (sp.log(d, 10, evaluate=False), "\\log_10(d)"),
    (1 / n - 1 / ny, "{1}/{n} - {1}/{n_y}"),
    (1 + q * (Kt - 1), "1 + q (K_t - 1)"),
    (A / (1 - q) - A * B, "{A}/{1 - q} - A B"),
    (-A / (q - 1), "{A}/{1 - q}"),
    (z**2 - z * A - B**2, "z^{2} - A z - B^{2}"),
    (A * (1 + B * (1 + q * (1 + d**2))), "A \\{1 + B [1 + q (1 + d^{2})]\\}"),
    (sp.log(Se / Sut, 10) / 3, "{1}/{3} \\log_10({S_e}/{S_ut})"),
    (sp.log(d) * sp.sin(x) ** 2, "\\sin^{2} x \\ln d"),
    (1.24 * d**-0.107, "1.24 d^{-0.107}"),
    (d / 3.0, "0.3333 d"),
    ((A / B) ** (1 / x), "({A}/{B})^{1/x}"),
    (sqrt(x) * sqrt(y), "√{x} √{y}"),
    (sqrt(A) / sqrt(x), "{√{A}}/{√{x}}"),
]  # fmt: skip


def short(tex):
    tex = re.sub(r"\\left|\\right|\\frac", "", tex).replace("}{", "}/{")
    return re.sub(r"_\{(\w+)\}", r"_\1", tex).replace(r"\pi", "π").replace(r"\sqrt", "√")


class Reader:
    """Reads TeX as a person does: side by side is times, and a power binds tightest."""

    FUNCTIONS = (r"\sin", r"\cos", r"\ln", r"\log_{10}")

    def __init__(self, tex):
        pattern = r"\\log_\{10\}|\\(?:left|right)\\?.|\\mathrm\{\w+\}|\\[a-z]+|\w_\{\w+\}|[\d.]+|\S"
        self.tokens = [*re.findall(pattern, tex.replace(r"\ ", " ")), "end"]

    def take(self, *wanted):
        return self.tokens.pop(0) if self.tokens[0] in wanted else None

    def until(self, end):
        total = -self.product() if self.take("-") else self.product()
        while sign := self.take("+", "-"):
            total += self.product() * (1 if sign == "+" else -1)
        assert self.take(end), self.tokens
        return total

    def product(self):
        value = self.power()
        while not self.tokens[0].startswith(("+", "-", "}", r"\right", "end")):
            if self.take("/"):
                value /= self.power()
                assert self.tokens[0] in ("+", "-", "}") or "right" in self.tokens[0], "a/b c"
            else:
                assert self.take(r"\times") or not self.tokens[0][0].isdigit(), "numbers touch"
                value *= self.power()
        return value

    def power(self):
        base = self.atom()
        return base ** self.atom() if self.take("^") else base

    def atom(self):
        token = self.tokens.pop(0)
        if token == "{":
            return self.until("}")
        if token.startswith(r"\left"):
            return self.until(r"\right" + token[5:].translate(str.maketrans("([{", ")]}")))
        if token in self.FUNCTIONS:
            raised = self.atom() if self.take("^") else 1
            function = (sp.sin, sp.cos, sp.log, lambda v: sp.log(v, 10))
            return function[self.FUNCTIONS.index(token)](self.atom()) ** raised
        if token == r"\frac":
            return self.atom() / self.atom()
        if token == r"\sqrt":
            return sqrt(self.atom())
        if token[0].isdigit():
            return sp.Rational(token)
        return {r"\pi": pi, r"\mathrm{mm}": sp.Rational(1, 7), **self.values}[token]


def assert_reads_back(expr, draw):
    """Compare values, with the symbols and then with numbers, some of which carry a unit."""
    at = {s: sp.Rational(draw.randint(11, 39), 10) for s in POSITIVE}
    at |= {s: sp.Rational(draw.randint(11, 39), draw.choice((10, -10, -10))) for s in SIGNED}
    names = {
        s: draw.choice((f"{float(v):g}", rf"{float(7 * v):g}\ \mathrm{{mm}}"))
        for s, v in at.items()
    }
    wanted = expr.xreplace(at).doit().evalf(30)
    if not wanted.is_finite or not cmath.isfinite(complex(wanted)):
        return
    for tex in (latex(expr), latex(expr, names)):
        reader = Reader(tex)
        reader.values = {sp.latex(symbol): value for symbol, value in at.items()}
        got = complex(reader.until("end").evalf(30))
        assert got == pytest.approx(complex(wanted), rel=1e-12, abs=1e-20), (expr, tex)
        assert "tex-error" not in to_html(f"${tex}$")


def drawn(draw, depth, evaluate):
    if depth == 0 or draw.random() < 0.15:
        numbers = sp.sympify([2, 3, 16, -1, -5, "3/4", "-1/2", "pi", "sqrt(3)", "1/log(10)"])
        return draw.choice([*POSITIVE[-6:], *SIGNED, *SIGNED, *numbers])
    parts = [drawn(draw, depth - 1, evaluate) for _ in range(draw.randint(2, 3))]
    kind = draw.choice(["sum", "product", "product", "power", "power", "roots", "function"])
    powers = sp.sympify([2, 3, -1, -1, -2, "1/2", "-1/2", "1/3", "-1/3", "2/3", "1/4", "3/2"])
    if kind == "power":
        return sp.Pow(parts[0], draw.choice([*powers, x / 2, 1 / (n * q)]), evaluate=evaluate)
    if kind == "roots":
        index = draw.randint(2, 4)
        parts = [part ** sp.Rational(draw.choice((1, 1, -1, 2)), index) for part in parts]
    if kind == "function":
        return draw.choice([sp.log(parts[0]), sp.sin(draw.choice(SIGNED) / 2), sp.cos(x)])
    return (sp.Add if kind == "sum" else sp.Mul)(*parts, evaluate=evaluate)


@pytest.mark.parametrize(("expr", "wanted"), TEXTBOOK, ids=range(len(TEXTBOOK)))
def test_a_result_is_set_as_the_textbook_sets_it(expr, wanted):
    assert short(latex(expr)) == wanted
    if "0.3333" not in wanted:
        assert_reads_back(
            expr.xreplace({f: sp.Rational(str(f)) for f in expr.atoms(sp.Float)}), random.Random(1)
        )


@pytest.mark.parametrize("evaluate", [True, False])
def test_what_is_printed_equals_the_expression(evaluate):
    for seed in range(150):
        draw = random.Random(seed)
        expr = drawn(draw, 2 + seed % 2, evaluate)
        if not expr.doit().has(sp.I, sp.zoo, sp.nan):
            assert_reads_back(expr, draw)


def test_numbers_keep_the_arrangement_and_their_units():
    names = {n: "1.5", A: r"338\ \mathrm{J}", d: r"27\ \mathrm{mm}", x: "-2"}
    assert short(latex(16 * n * A / (pi * d**3) - x, names)) == (
        r"{16 \times 1.5 \times 338\ \mathrm{J}}/{π \times (27\ \mathrm{mm})^{3}} - (-2)"
    )


def test_a_function_does_not_swallow_the_next_factor():
    assert latex(sp.sin(x) * sp.Abs(y)).startswith(r"\sin x \times ")


def test_symbols_and_figures():
    shown = map(latex, sp.symbols(r"theta_all d_Goodman \sigma'_{max} K_fsm"))
    assert list(shown) == [
        r"\theta_{\mathrm{all}}", r"d_{\mathrm{Goodman}}", r"\sigma'_{\mathrm{max}}", "K_{fsm}",
    ]  # fmt: skip
    figures = [sp.Float(0.10725), pi.evalf(), pi.evalf(3), pi.evalf(8), sp.Float(2.07e11)]
    assert list(map(latex, figures)) == [
        "0.10725",
        "3.142",
        "3.14",
        "3.1415927",
        r"2.07 \times 10^{11}",
    ]


def test_steps_come_in_their_order_along_the_shaft():
    step = sp.SingularityFunction
    tex = latex(A * step(x, 100, 1) - B * step(x, 40, 2) / 2 + q * x)
    assert re.fullmatch(r"q x - \\frac\{B\}\{2\} .*x - 40.* \+ A .*x - 100.*", tex)


@pytest.mark.parametrize(
    "thing",
    [
        sp.Eq(sp.Matrix([x, y]), sp.MatMul(sp.Matrix([[A, -B], [B, 1 / A]]), sp.Matrix([x, y]))),
        sp.FiniteSet(A - sqrt(B), A + sqrt(B)),
        sp.Piecewise((1 / x, x > 1), (-sp.oo, True)),
        sp.Limit(1 + 1 / x, x, sp.oo) + sp.Integral(x, (x, 0, d / 2)) / E,
        sp.Function("u")(x).diff(x, 2) * x**2 - sp.Abs(x) * sp.exp(-x) + sp.Max(x, y) ** 2,
        sp.MatrixSymbol("K", 2, 2) ** -1 - 2 * sp.MatrixSymbol("M", 2, 2),
    ],
)
def test_other_objects_can_be_typeset(thing):
    assert "tex-error" not in to_html(f"${latex(thing)}$")


def test_a_shell_shows_results_with_it_and_nothing_else():
    class Shell:
        display_formatter = DisplayFormatter()

    def shown(thing):
        return Shell.display_formatter.format(thing)[0]

    plain = shown(1 - x)["text/plain"]
    install(Shell)
    assert shown(1 - x) == {"text/plain": plain, "text/latex": r"$\displaystyle 1 - x$"}
    assert r"\sqrt{A B}" in shown([{x: sqrt(A * B)}])["text/latex"]
    assert not any("text/latex" in shown(other) for other in ([], [1], {"a": x}, (x, "text")))
