"""The built book, opened from disk as a reader would open it."""

import json
import re
import threading
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit
from urllib.request import url2pathname

import pytest

from shaftlib.workbook import course
from shaftlib.workbook.exercises.showing import recipes
from tests.browser.harness import NO_DIALOG, serious_faults
from tests.course import CHAPTERS, REFERENCES

PAGES = [name.replace(".ipynb", ".html") for name in CHAPTERS]
ALL = [name.replace(".ipynb", ".html") for name in CHAPTERS + REFERENCES]
WORDS = """() => {
    const copy = document.querySelector('main').cloneNode(true);
    copy.querySelectorAll('style, code:not(.tex-error)').forEach(part => part.remove());
    return copy.textContent;
}"""
CLIPPED = """() => [...document.querySelectorAll('main :is(math, table, img, pre, svg[role])')]
    .filter(part => part.getBoundingClientRect().right > innerWidth + 1)
    .map(part => part.textContent.slice(0, 60))"""


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]*)"', path.read_text(encoding="utf-8")))


def is_broken(link):
    parts = urlsplit(link)
    path = Path(url2pathname(parts.path))
    if parts.scheme != "file":
        return False
    return not path.is_file() or bool(
        parts.fragment and unquote(parts.fragment) not in anchors(path)
    )


@pytest.mark.parametrize("name", ["index.html", "print.html", *PAGES])
def test_a_page_is_whole(site, reader, name):
    page = reader.page
    page.goto((site / name).as_uri())
    words = page.evaluate(WORDS)
    assert re.findall(r".{0,30}(?:\$|\\[A-Za-z,;(\[]|[_^]\{).{0,30}", words) == []
    assert re.findall(r"(?:VBox|Slider|Image)\(|model_id|<[\w.]+ (?:object|size)", words) == []
    assert page.locator("main math").count() > 0
    pictures = page.eval_on_selector_all("main img", "all => all.map(i => [i.naturalWidth, i.alt])")
    assert all(width > 100 and len(alt) > 20 for width, alt in pictures)
    links = page.eval_on_selector_all("a[href]", "all => all.map(a => a.href)")
    assert [link for link in links if is_broken(link)] == []
    assert page.locator("a[href*='.ipynb']:not([download])").count() == 0
    assert reader.outside == []
    assert reader.errors == []
    if name in PAGES:
        assert_keeps_its_pictures_and_folds_its_solutions(page, name.replace(".html", ".ipynb"))


def assert_keeps_its_pictures_and_folds_its_solutions(page, name):
    cells = json.loads((course.notebooks() / name).read_bytes())["cells"]
    cells = [cell for cell in cells if "notebook-only" not in cell["metadata"].get("tags", ())]
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    stored = sum("image/png" in output.get("data", {}) for output in outputs)
    assert page.locator(".figure, img[alt^='Workshop drawing']").count() == stored > 0
    for exercise in recipes(name[:2]):
        box = page.locator(".exercise", has_text=f"Exercise {exercise}.").first
        answer = box.get_by_text("Answer:").locator("visible=true")
        assert answer.count() == 0
        box.get_by_role("button", name="Solution").click()
        answer.wait_for()


@pytest.fixture(scope="module")
def served(site):
    """The book's address in a subfolder of a web server, and the files that were asked for."""
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(Path(self.translate_path(self.path)))

    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=site.parent))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/{quote(site.name)}/", asked
    server.shutdown()
    server.server_close()


@pytest.mark.parametrize("name", ALL)
def test_a_page_suits_a_phone(served, reader, name):
    (address, asked), page = served, reader.page
    asked.clear()
    page.set_viewport_size({"width": 390, "height": 844})
    reader.visit(address + name)
    assert sum(file.stat().st_size for file in asked) < 2e6
    assert page.evaluate(CLIPPED) == []
    assert reader.errors == reader.outside == []
    assert serious_faults(page) == []


def test_the_wide_page_and_the_contents_have_no_serious_fault(site, reader):
    assert serious_faults(reader.visit((site / "05_goodman_gerber.html").as_uri())) == []


def test_one_switch_folds_the_code_on_every_page(site, reader):
    page = reader.page
    page.goto((site / PAGES[5]).as_uri())
    code, maths = (page.locator(f"main {part}:visible") for part in (".language-python", "math"))
    before = maths.count()
    assert code.count() > 20
    page.get_by_label("Code", exact=True).uncheck()
    assert (code.count(), maths.count()) == (0, before)
    card = page.locator(".exercise", has_text="Exercise 05.6.")
    card.get_by_role("button", name="Solution").click()
    card.locator(".help .language-python").wait_for(state="attached")
    assert code.count() == 0
    page.goto((site / PAGES[6]).as_uri())
    assert code.count() == 0


def test_a_lesson_downloads_as_its_notebook(served, reader):
    reader.page.goto(served[0] + PAGES[5])
    with reader.page.expect_download() as got:
        reader.page.get_by_text("Download the notebook").click()
    assert got.value.suggested_filename == CHAPTERS[5]
    assert Path(got.value.path()).read_bytes() == (course.notebooks() / CHAPTERS[5]).read_bytes()


def test_with_no_scripts_the_stills_and_the_questions_remain(site, browser):
    page = browser.new_page(java_script_enabled=False)
    page.goto((site / PAGES[5]).as_uri())
    assert page.locator(".explorer img:visible").count() == 2
    assert page.locator(".controls:visible").count() == 0
    for exercise in recipes("05"):
        assert page.get_by_text(f"Exercise {exercise}.").first.is_visible()
    page.get_by_label("Code", exact=True).uncheck()
    assert page.locator(".language-python:visible").count() == 0
    page.close()


def test_the_code_behind_the_exercises_is_not_published(site):
    assert list(site.rglob("*.py")) == [] and not (site / "content").exists()


def test_the_print_view_holds_every_lesson_within_the_paper(site, browser):
    page = browser.new_page()
    page.add_init_script(NO_DIALOG)
    page.set_viewport_size({"width": 688, "height": 1000})  # A4 less the margins
    page.emulate_media(media="print")
    page.goto((site / "print.html").as_uri())
    assert page.locator("main h1").count() >= len(CHAPTERS)
    assert page.evaluate("document.fonts.load('1em \"Workbook Math\"').then(f => f.length)") > 0
    assert page.evaluate(CLIPPED) == []
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) > 3 * len(CHAPTERS)
    page.close()
