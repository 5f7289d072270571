"""A student changes a shaft on the bench, applies a cure, and saves the design and the notebook."""

import json

import nbformat
from playwright.sync_api import expect

import shaftlib as sl
from tests.browser.harness import PATIENCE

expect.set_options(timeout=PATIENCE * 100)
CODE = 'from shaftlib.workbook import bench\nbench("designs/reducer_helical.toml", "bench.toml")'


def test_a_shaft_is_changed_cured_and_saved(lab, server):
    notebook = server.folder / "bench.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CODE)]), notebook)
    lab.open(notebook.name)
    assert lab.run_all() == []
    cell = lab.cell(0)
    expect(cell.locator("img.widget-image")).to_be_visible()
    cell.get_by_role("combobox").first.select_option(label="keyseat 1: x = 70 mm")
    for typed, words in (("8", "Not taken yet"), ("8 mm", "Fails")):
        cell.get_by_label("key_length").fill(typed)
        lab.page.keyboard.press("Enter")
        expect(cell).to_contain_text(words)
    expect(cell.get_by_role("combobox").first).to_have_value("keyseat 1: x = 70 mm")
    cell.get_by_role("button", name="Show cures").click()
    cell.get_by_role("button", name="Apply").first.click()
    expect(cell).to_contain_text("Passes")
    cell.get_by_role("button", name="Undo").click()
    expect(cell).to_contain_text("Fails")
    cell.get_by_role("button", name="Save").click()
    expect(cell).to_contain_text("Saved")
    assert sl.load_shaft(server.folder / "bench.toml").keyseats[0].key_length == sl.Q("8 mm")
    lab.command("docmanager:save")
    outputs = json.loads(notebook.read_text("utf-8"))["cells"][0]["outputs"]
    forms = [set(output["data"]) - {"text/plain"} for output in outputs]
    assert forms == [{"image/png"}, {"text/markdown"}]
