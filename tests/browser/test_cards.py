"""A student answers cards in lesson 05 from the keyboard, saves, restarts and reopens."""

import json
import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.harness import PANEL, PATIENCE

LESSON = "05_goodman_gerber-Copy1.ipynb"
expect.set_options(timeout=PATIENCE * 100)


@pytest.fixture
def own(lab, server):
    """A copy of the lesson in a folder of its own, with a kernel that has run nothing."""
    folder = server.folder / "own"
    folder.mkdir()
    shutil.copy(server.folder / "05_goodman_gerber.ipynb", folder / LESSON)
    lab.open(f"own/{LESSON}", shared=False)
    yield lab
    lab.wait(f"{PANEL}.sessionContext.shutdown()")
    shutil.rmtree(folder)


def run(lab, text):
    cell = lab.cell(lab.find(text))
    lab.command("notebook:run-cell")
    lab.wait_until_idle()
    return cell


def press(lab, *keys):
    for key in keys:
        lab.page.keyboard.press(key)


def test_a_student_who_begins_in_the_middle_is_told_what_to_run(own):
    expect(own.cell(own.find("begin("))).to_contain_text("not running yet")
    expect(run(own, "ex2.check(")).to_contain_text("Not answered yet")
    expect(run(own, "prove(d_goodman")).to_contain_text("Run All Above")
    expect(run(own, 'exercise("05.1")').get_by_role("textbox").last).to_be_editable()
    assert "NameError" not in json.dumps([cell.get("outputs") for cell in own.cells()])


def test_answers_outlive_the_kernel_and_a_reopened_lesson_shows_pictures(own, server):
    assert own.run_all() == []
    expect(own.cell(own.find("begin("))).to_contain_text("The lesson is running")
    card = own.cell(own.find('exercise("05.3")')).locator(".shaftlib-card")
    expect(card).to_contain_text("to within 1 %")
    card.locator("input").fill("35.51 mm")
    press(own, "Enter")
    expect(card).to_contain_text("Kfs left out")
    press(own, "Tab", "Tab", "Enter")
    expect(card.locator("input")).to_have_count(3)
    press(own, "Tab", "Space")
    expect(card).to_contain_text("Hint 1 of 2")
    for box, text in zip(
        card.locator("input").all(), ["2 * 1.8 * 100 N m", "1386 Nm"], strict=False
    ):
        box.fill(text)
        press(own, "Tab")
    expect(card).to_contain_text("The first step to go wrong is")
    card.locator("input").nth(1).fill("sqrt(3) * 1.7 * 800 N*m")
    card.locator("input").last.fill("1.564 in")
    press(own, "Enter")
    expect(card).to_contain_text("✓ Right.")

    why = own.cell(own.find('explanation("05.gap")'))
    expect(why.get_by_role("button", name="Show the explanation")).to_be_disabled()
    own.cell(own.find('predict("05.gap")')).get_by_role("button", name="(a)").click()
    own.find('explanation("05.gap")')
    why.get_by_role("button", name="Show the explanation").click()
    expect(why).to_contain_text("You said (a)")
    assert own.errors == []

    own.command("docmanager:save")
    own.wait(f"{PANEL}.sessionContext.restartKernel()")
    expect(card).to_have_class(re.compile("disconnected"))
    own.wait(f"{PANEL}.sessionContext.shutdown()")
    own.page.evaluate(f"{PANEL}.dispose()")
    own.open(f"own/{LESSON}", shared=False)
    assert "widget-view" not in (server.folder / "own" / LESSON).read_text("utf-8")
    expect(own.cell(own.find("begin("))).to_contain_text("not running yet")
    for call in ("sliders(", "explorer("):
        expect(own.cell(own.find(call)).locator(".jp-RenderedImage img")).to_be_visible()
    expect(own.cell(own.find('exercise("05.3")'))).to_contain_text("Run this cell to answer")
    assert own.page.get_by_text("Error displaying widget").count() == 0

    card = run(own, 'exercise("05.3")').locator(".shaftlib-card")
    expect(card.locator("input").last).to_have_value("1.564 in")
    expect(card).to_contain_text("✓ Right.")
    card.get_by_role("button", name="New numbers").click()
    expect(card).to_contain_text("seed 1")
    expect(card.locator("input").last).to_have_value("")
    run(own, "begin(")
    expect(run(own, 'progress("05")')).to_contain_text("1 of 7 exercises done")
