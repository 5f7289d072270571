"""The book's search, with what a student would type, and the glossary's page."""

import re

import pytest

from shaftlib.workbook.terms import terms
from tests.browser.harness import Watched

# What is typed, and the start of the address that must come first.
FIRST = {
    "Kf": "04_notches.html#what-the-steel-feels",
    "K_f": "04_notches.html#what-the-steel-feels",
    "Kt": "04_notches.html#what-the-shape-does",
    "keyway": "11",
    "whirl": "10_critical_speed.html#one-disk",
    "parabola": "05",
    "Se": "03",
    "fatigue limit": "03",
    "Csurf": "03_endurance.html#surface",
    "Tresca": "02_stresses.html#a-second-opinion",
    "Macaulay": "01_loads.html#one-formula",
    "sheave": "01_loads.html#what-a-belt-does",
    "stress riser": "04",
    "von mises": "02",
    "midrange": "02_stresses.html#amplitude-and-mean",
    "Wohler": "03",
    "Lame": "13",
    "shrink fit": "13",
    "modulus of elasticity": "09",
    "aluminum": "03",
    "center of mass": "10",
    "hollow shaft": "02",
    "soderb": "06",
    "Holzer": "20",
    "DIN 743": "19",
    "glossary": "glossary",
}
# These have more than one good answer.
AMONG_THREE = [
    ("keyway", "04_notches.html#a-groove-and-a-keyseat"),
    ("factor of safety", "05"),
    ("H7/g6", "12"),  # the template for a fit is this very one
    ("circlip", "04"),
    ("omega", "10"),
    ("natural frequency", "10"),
    ("natural frequency", "20"),
    ("size_section", "07"),
    ("sl.press_fit", "13"),
    ("critical_speeds", "10"),
]
RESULTS = """all => all.map(item => [
    item.querySelector('a').getAttribute('href').replace(/\\?highlight=[^#]*/, ''),
    item.querySelector('.teaser').textContent,
])"""


@pytest.fixture(scope="module")
def search(browser, site):
    """Type in the search box, and return each result's address and teaser."""
    reader = Watched(browser)
    page = reader.page
    page.goto((site / "index.html").as_uri())
    page.get_by_role("button", name="Toggle Searchbar").click()

    def results(query):
        page.get_by_role("searchbox").fill(query)
        page.keyboard.press("End")  # mdBook searches when a key comes up
        page.get_by_text(f" for '{query}'").wait_for()
        return page.eval_on_selector_all("[id$=searchresults] li", RESULTS)

    yield results
    reader.close()


@pytest.mark.parametrize(("query", "place"), FIRST.items())
def test_the_right_place_comes_first(search, query, place):
    assert search(query)[0][0].startswith(place)


@pytest.mark.parametrize(("query", "place"), AMONG_THREE)
def test_a_good_place_is_among_the_first_three(search, query, place):
    assert any(address.startswith(place) for address, _ in search(query)[:3])


def test_keyway_finds_the_sections_that_say_only_keyseat(search):
    assert any("the-keyseat-with-no-bending" in address for address, _ in search("keyway"))


def test_a_teaser_is_prose_with_its_symbols_as_they_are_typed(search):
    assert "Kf = 1 + q (Kt − 1)".replace(" ", "") in re.sub(
        r"\s", "", search("shape radius steel together")[0][1]
    )


def test_code_outputs_and_solutions_are_not_searched(search, site):
    page = (site / "05_goodman_gerber.html").read_text(encoding="utf-8")
    index = next(site.glob("searchindex*.js")).read_text(encoding="utf-8")
    for words in ("goodman_cubed", "27.27", "Answer:"):
        assert words in page and words not in index
    assert search("goodman_cubed") == []


def test_a_result_opens_its_section(site, reader):
    page = reader.page
    page.goto((site / "index.html").as_uri())
    page.get_by_role("button", name="Toggle Searchbar").click()
    page.get_by_role("searchbox").press_sequentially("Tresca")
    page.locator("a[href*='?highlight']").first.click()
    assert "maximum shear stress" in page.locator("h3:target").inner_text()


def test_every_result_and_every_link_of_the_glossary_has_its_heading(site):
    index = next(site.glob("searchindex*.js")).read_text(encoding="utf-8")
    glossary = (site / "glossary.html").read_text(encoding="utf-8")
    results, links = (re.findall(r'"(\w+\.html)#([^"]+)"', text) for text in (index, glossary))
    assert min(len(results), len(links)) > len(terms())
    pages = {name: (site / name).read_text("utf-8") for name, _ in {*results, *links}}
    assert [(name, at) for name, at in results + links if f'id="{at}"' not in pages[name]] == []


@pytest.mark.parametrize("name", ["index.html", "02_stresses.html", "print.html"])
def test_a_page_keeps_its_code_and_nothing_that_was_for_the_index(site, name):
    page = (site / name).read_text(encoding="utf-8")
    assert "language-python" in page and "<math" in page
    assert (
        re.findall(r"<!--/?(?:index|packed)|--term\d|>Also: ", page.replace("<em>Also:", "")) == []
    )


def test_the_glossary_fits_a_phone(site, reader):
    page = reader.page
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto((site / "glossary.html").as_uri())
    right = "all => Math.max(...all.map(part => part.getBoundingClientRect().right))"
    assert page.eval_on_selector_all("main :is(table, math, p)", right) <= 390
