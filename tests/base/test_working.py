"""Formulas, workings, and the check that they add up."""

import pytest
from markdown_it import MarkdownIt

import shaftlib as sl
from shaftlib.base.notation import as_tex, as_text, figure, formula
from shaftlib.base.working import Note, Step, Table, Working, escape
from tests.helpers import assert_steps_add_up


@pytest.mark.parametrize(
    ("python", "text"),
    [
        ("a - (b - c)", "a - (b - c)"),
        ("a / (b * c)", "a / (b c)"),
        ("a / (b / c)", "a / (b / c)"),
        ("a / b * (c + d)", "(a / b) (c + d)"),
        ("(a * b)**2", "(a b)²"),
        ("(a**2)**3", "(a²)³"),
        ("(-a)**2", "(-a)²"),
        ("-(a + b)", "-(a + b)"),
        ("a**(1/3)", "a^(1/3)"),
        ("a * 2", "a × 2"),
    ],
)
def test_text_keeps_the_brackets_that_matter(python, text):
    assert formula(python, tex=False) == text


def test_a_power_takes_in_the_unit_and_the_sign():
    values = {"d": sl.Q("20 mm"), "x": -2.0}
    assert formula("d**3 - x**2 - x", False, values) == "(20 mm)³ - (-2)² - (-2)"
    assert formula("1 / d**3", True, values) == r"\frac{1}{\left(20\ \mathrm{mm}\right)^{3}}"
    assert (
        formula("1 / (a / b * c) + a / b", True) == r"\frac{1}{\left(a / b\right)\,c} + \frac{a}{b}"
    )


def test_numbers_and_units():
    shown = [figure(x) for x in (-0.0, 9.9996, 999999.0, 1e-5, 0.1 + 0.2)]
    assert shown == ["0", "10.00", "1.000e6", "1e-5", "0.3"]
    assert as_text(sl.Q("20 deg")) == "20°"
    assert as_tex(sl.Q("1.2e7 N*m")) == r"1.2 \times 10^{7}\ \mathrm{N}{\cdot}\mathrm{m}"


@pytest.mark.parametrize(
    "text", ["<script>x</script>", "[a](b)", "*a* _b_ `c`", "a | b", "$x$ \\(y\\)", "# a", "&amp;"]
)
def test_a_users_text_stays_text(text):
    markdown = MarkdownIt("commonmark").enable("table")
    for shown in (escape(text), Table(["name"], [[text]]).markdown(), Note(text).markdown()):
        inline = [token for token in markdown.parse(shown) if token.type == "inline"][-1]
        parts = [part for part in inline.children if part.content not in ("<span>", "</span>")]
        assert {part.type for part in parts} == {"text"}
        assert "".join(part.content for part in parts) == text


@pytest.mark.parametrize("value", ["6.01 N*m", "6 N", "6 N*mm"])
def test_a_step_that_does_not_add_up_is_caught(value):
    def working(value):
        inputs = {"F": sl.Q("3 kN"), "a": sl.Q("2 mm")}
        return Working("Lever", [Step("Moment", "M", sl.Q(value), "F * a", inputs)])

    assert_steps_add_up(working("6 N*m"))
    with pytest.raises(AssertionError):
        assert_steps_add_up(working(value))
