"""Rules that every lesson keeps. nbval runs the lessons; these tests read them."""

import ast
import re
from pathlib import Path

import nbformat
import pytest

import shaftlib
import shaftlib.workbook
from shaftlib.workbook.exercises.showing import recipes

FOLDER = Path(__file__).parents[2] / "notebooks"
# jupyterlab-deck jumps over subslides, and sticks on notes.
SLIDE_TYPES = {"slide", "fragment", "skip", ""}


@pytest.fixture(params=sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def lesson(request):
    notebook = nbformat.read(request.param, 4)
    nbformat.validate(notebook)
    return request.param.name[:2], notebook.cells


def code(cells):
    return [cell for cell in cells if cell.cell_type == "code"]


def bound_names(node):
    """Yield the global names that a cell binds, or changes in place."""
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        yield node.name
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    elif isinstance(node, ast.Subscript | ast.Attribute) and isinstance(node.ctx, ast.Store):
        yield ast.unparse(node.value)
    elif not isinstance(node, ast.comprehension | ast.Lambda):
        for child in ast.iter_child_nodes(node):
            yield from bound_names(child)


def test_no_name_is_bound_in_two_cells(lesson):
    seen = {"_"}
    for cell in code(lesson[1]):
        names = set(bound_names(ast.parse(cell.source))) - {"_"}
        assert not names & seen, cell.source
        seen |= names


def test_only_public_names_are_used(lesson):
    """A student's copy of a lesson has to keep working with later releases."""
    for cell in code(lesson[1]):
        for node in ast.walk(ast.parse(cell.source)):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("shaftlib"):
                assert node.module == "shaftlib.workbook"
                assert {alias.name for alias in node.names} <= set(shaftlib.workbook.__all__)
            if isinstance(node, ast.Attribute):
                assert not node.attr.startswith("_"), cell.source
                if ast.unparse(node.value) == "sl":
                    assert node.attr in shaftlib.__all__


def test_it_has_its_proof_explorer_and_exercises(lesson):
    number, cells = lesson
    source = "\n".join(cell.source for cell in code(cells))
    assert "prove(" in source and f'explorer("{number}"' in source
    assert re.findall(r'exercise\("([\d.]+)"\)', source) == list(recipes(number))
    assert "NBVAL" not in source and not any(cell.metadata.get("tags") for cell in cells)


def test_it_is_stored_executed_and_clean(lesson):
    cells = code(lesson[1])
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for output in (output for cell in cells for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr"
        data = output.get("data", {})
        text = output.get("text", "") + data.get("text/plain", "")
        assert not re.search(r"\d\.\d{8}|ipykernel_|site-packages| at 0x", text), text
        if "image/png" in data:
            assert len(output.metadata["image/png"]["alt"]) > 30


def test_every_cell_has_a_place_in_the_slides(lesson):
    cells = lesson[1]
    assert {cell.metadata.slideshow.slide_type for cell in cells} <= SLIDE_TYPES
    assert cells[0].metadata.slideshow.slide_type == "slide"
    for cell in cells:
        if cell.cell_type == "markdown" and cell.metadata.slideshow.slide_type != "skip":
            assert len(re.sub(r"\$[^$]+\$", "x", cell.source).split()) <= 110, cell.source


def test_links_lead_somewhere(lesson):
    for cell in lesson[1]:
        for target in re.findall(r"\]\(([\w/]+\.\w+)[^)]*\)", cell.source):
            assert (FOLDER / target).exists(), target
