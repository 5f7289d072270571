"""The formula sheet, read as a student reads it: from the page."""

import re
from dataclasses import replace

import pytest

import shaftlib as sl
from shaftlib.base.working import Working
from shaftlib.publish.typeset import to_html
from shaftlib.section.formulas import criteria
from shaftlib.workbook import course, formula_sheet, reference
from tests.helpers import assert_steps_add_up


@pytest.fixture(scope="module")
def page():
    return formula_sheet().markdown()


def test_each_call_on_the_page_runs_and_gives_what_its_formula_gives(page):
    names = {}
    for code in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(code, names)
    steps = [step for _, steps in reference._worked() for step in steps]
    assert_steps_add_up(Working("The sheet", steps))
    calls = re.findall(r"\$ \| (in the working of )?`(.+)` \|", page)
    for step, (in_working, call) in zip(steps, calls, strict=True):
        found = eval(call, names)
        if in_working:
            assert step.text() in [other.text() for other in found.working().steps()]
        else:
            assert float(sl.Q(found / step.value).to("")) == pytest.approx(1), call
    for mentioned in re.findall(r"`([^`\n]+)`", page):
        eval(mentioned, names)


def test_goodmans_formula_is_the_textbooks_and_follows_the_library(page, monkeypatch):
    assert r"d = \left(\frac{16\,n}{\pi}\,\left(\frac{A}{S_{e}} + \frac{B}{S_{ut}}" in page
    rule = criteria.FATIGUE["goodman"]
    changed = replace(rule, formula=f"77 * {rule.formula}")
    monkeypatch.setitem(criteria.FATIGUE, "goodman", changed)
    assert r"77\,A" in formula_sheet().markdown()


def test_the_limits_in_words_are_the_librarys(page):
    def formula(symbol, d="30 mm", Sut="700 MPa"):
        limit = sl.endurance_limit(sl.Material(Sut=Sut, Sy="500 MPa"), d=d)
        return next(step.formula for step in limit.working().steps() if step.symbol == symbol)

    for low, high in re.findall(r"Size, ([\d.]+) to ([\d.]+) mm", page):
        sizes = (0.99 * float(low), 1.01 * float(low), float(high))
        below, first, last = (formula("kb", f"{d} mm") for d in sizes)
        assert below != first == last
    cap = int(re.search(r"above \$S_\{ut\}\$ = (\d+) MPa", page)[1])
    below, above = (formula("Se_prime", Sut=f"{cap + gap} MPa") for gap in (-1, 1))
    assert formula("Se_prime") == below != above


def test_it_can_be_typeset_and_its_links_lead_to_their_lessons(page):
    assert "tex-error" not in to_html(page)
    links = re.findall(r"\[lesson (\d+)\]\((.+?)\)", page)
    assert len(links) == len(reference.TOPICS)
    for number, name in links:
        assert int(name[:2]) == int(number) and (course.notebooks() / name).is_file()


def test_it_has_a_keys_fatigue_and_both_parts_of_a_press_fit(page):
    for call in ("pulsed.n", "joint.hub_stress", "joint.shaft_stress", "joint.pressure_min"):
        assert f"| `{call}` |" in page
