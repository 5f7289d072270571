"""Lesson 20's shaft whirls when it is told to, and only then."""

import nbformat

READ = "node => node.src ?? node.innerHTML"


def pictures(node, wanted, seconds):
    """Return how many pictures are seen in so long, up to the number wanted."""
    seen = set()
    for _ in range(round(20 * seconds)):
        seen.add(node.evaluate(READ))
        if len(seen) == wanted:
            break
        node.page.wait_for_timeout(50)
    return len(seen)


def test_in_the_book(site, reader):
    reader.page.emulate_media(reduced_motion="reduce")
    page = reader.visit((site / "20_real_rotors.html").as_uri())
    figure = page.locator(".explorer").last
    moving, button = figure.locator(".moving"), figure.locator(".play")
    figure.scroll_into_view_if_needed()
    assert pictures(moving, 2, 0.4) == 1
    for stop in (
        button.click,
        figure.get_by_role("button", name="Reset").click,
        figure.get_by_role("textbox", name="turn").focus,
        lambda: page.evaluate("scrollTo(0, 0)"),
    ):
        figure.get_by_role("button", name="Play").click()
        figure.get_by_role("slider", name="N (rev/min)").press("ArrowRight")  # it plays on
        assert pictures(moving, 5, 20) == 5 and button.text_content() == "Pause"
        stop()
        figure.get_by_role("button", name="Play").wait_for()
        assert pictures(moving, 2, 0.3) == 1
    assert reader.errors == []


def test_in_jupyterlab(lab, server):
    cell = nbformat.v4.new_code_cell('from shaftlib.workbook import explorer\nexplorer("20")')
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(
        nbformat.v4.new_notebook(cells=[cell], metadata=kernel), server.folder / "w.ipynb"
    )
    try:
        lab.open("w.ipynb")
        assert lab.run_all() == []
        image, before = lab.cell(0).locator("img.widget-image"), lab.cells()[0]["outputs"]
        assert pictures(image, 2, 0.4) == 1
        lab.cell(0).get_by_role("button", name="Play").click()
        assert pictures(image, 5, 30) == 5
        lab.cell(0).get_by_role("button", name="Pause").click()
        lab.cell(0).get_by_role("button", name="Play").wait_for()
        lab.wait_until_idle()
        assert pictures(image, 2, 0.5) == 1
        assert lab.cells()[0]["outputs"] == before and lab.errors == []
    finally:
        (server.folder / "w.ipynb").unlink()
