"""The glossary agrees with the lessons."""

import re
from functools import cache

import nbformat
import pytest

from shaftlib import InputError
from shaftlib.publish.typeset import to_html
from shaftlib.workbook import course, glossary
from shaftlib.workbook.terms import terms


@cache
def prose(name):
    cells = nbformat.read(course.notebooks() / name, as_version=4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def rows():
    return dict(re.findall(r"\| \$(.+?)\$ \| (.+) \|", glossary("symbols").markdown()))


def test_every_link_has_one_heading_to_go_to():
    for term in terms():
        headings = re.findall(r"(?m)^#+ (.+)$", prose(term.notebook))
        assert headings.count(term.heading) == bool(term.heading), term.name


def test_each_meaning_is_one_sentence_and_all_can_be_typeset():
    for term in terms():
        assert term.means.endswith(".") and ". " not in term.means, term.name
    for part in ("symbols", "terms"):
        assert "tex-error" not in to_html(glossary(part).markdown())


def test_it_has_every_symbol_of_the_first_lessons_table():
    table = prose("00_start_here.ipynb").partition("## Notation")[2]
    symbols = re.findall(r"\$(.+?)\$", " ".join(re.findall(r"(?m)^\| (\$.+?) \|", table)))
    assert len(symbols) > 30 and set(symbols) - set(rows()) == set()


def test_a_symbol_has_all_its_meanings_and_its_place_in_the_alphabet():
    assert re.findall(r"\[(.+?)\]", rows()["D"]) == ["Basic size", "Damage", "Larger diameter"]
    some = ["A", r"\sqrt{a}", r"\mathrm{HB}", "K_f", "k_a", r"\ell", "z", r"\alpha", r"\omega"]
    assert [symbol for symbol in rows() if symbol in some] == some


def test_it_has_no_other_part():
    with pytest.raises(InputError, match='"terms" and "symbols"'):
        glossary("Kf")
