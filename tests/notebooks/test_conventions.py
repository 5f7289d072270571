"""Rules that every lesson keeps. nbval runs the lessons; these tests read them."""

import ast
import re
from pathlib import Path

import nbformat
import pytest

import shaftlib
import shaftlib.workbook
from shaftlib.workbook import content
from shaftlib.workbook.exercises import Expression
from shaftlib.workbook.exercises.showing import recipes, variant

FOLDER = Path(__file__).parents[2] / "notebooks"
SLIDE_TYPES = {"slide", "fragment", "skip", ""}


@pytest.fixture(params=sorted(FOLDER.glob("[0-9]*.ipynb")), ids=lambda path: path.stem)
def lesson(request):
    notebook = nbformat.read(request.param, 4)
    nbformat.validate(notebook)
    return request.param.name[:2], notebook.cells


def code(cells, scratch=False):
    found = [cell for cell in cells if cell.cell_type == "code"]
    return [cell for cell in found if scratch or not cell.source.startswith("%%scratch\n")]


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


def test_it_has_all_that_a_lesson_has(lesson):
    number, cells = lesson
    source = "\n".join(cell.source for cell in code(cells))
    assert code(cells)[0].source.endswith(f'begin("{number}")')
    assert "progress(" in code(cells)[-1].source and f'explorer("{number}"' in source
    assert all(f"{call}(" in source for call in ("prove", "evaluate", "sliders"))
    assert "NBVAL" not in source


def test_the_page_holds_only_the_lesson(lesson):
    number, cells = lesson
    for cell in code(cells):
        assert not re.search(r"\bassert\b|\bpartial\b|(?<!\.)\branges\b|def library", cell.source)
        for line in re.findall(r"^.*\bprove\(.*", cell.source, re.MULTILINE):
            assert re.fullmatch(rf'prove\(.{{1,45}}, "{number}\.\w+"\)', line)
        assert cell.source.count("compare(") == cell.source.count("strict=False")
    prose = " ".join(cell.source for cell in cells)
    assert not re.search(r"(?i)solutions? manual|the manual|lecture notes", prose)


def test_its_exercises_lead_from_gaps_to_none(lesson):
    number, cells = lesson
    cards = [
        (found[2], bool(found[3]), cells[index + 1].source)
        for index, cell in enumerate(cells)
        if (found := re.search(r'ex(\d+) = exercise\("(\d+\.\1)"(, guided=True)?\)', cell.source))
    ]
    assert sorted(name for name, _, _ in cards) == sorted(recipes(number))
    assert all(after.startswith("%%scratch\n") for _, _, after in cards)
    problems = [(variant(name).problem, guided) for name, guided, _ in cards]
    assert any(isinstance(problem.answer, Expression) for problem, _ in problems)
    stepped = [guided for problem, guided in problems if len(problem.steps) > 1]
    assert True in stepped and False in stepped[stepped.index(True) :]


def test_it_opens_with_two_questions_from_earlier_lessons(lesson):
    number, cells = lesson
    asked = re.findall(r'exercise\("(\d+)\.', "".join(cell.source for cell in cells))
    assert [earlier < number for earlier in asked[:3]] == [number >= "02"] * 2 + [False]


def test_a_prediction_comes_before_its_explanation(lesson):
    number, cells = lesson
    source = "\n".join(cell.source for cell in cells)
    known = content.part(number, "predictions").PREDICTIONS
    assert known and "Predict first" not in source
    for name in known:
        calls = (f'{call}("{number}.{name}")' for call in ("predict", "explanation"))
        assert source.index(next(calls)) < source.index(next(calls))


def test_a_long_lesson_is_marked_into_sittings(lesson):
    lengths = [0]
    for cell in lesson[1]:
        lengths += [0] * bool(re.match(r"## Part [2-9]\. ", cell.source))
        lengths[-1] += not cell.source.startswith("%%scratch")
    assert max(lengths) <= 60


def test_it_is_stored_executed_and_clean(lesson):
    cells = code(lesson[1], scratch=True)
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


def test_slides_show_only_the_code_that_is_the_point(lesson):
    tagged = []
    for cell in lesson[1]:
        tags, skipped = cell.metadata.get("tags", []), cell.metadata.slideshow.slide_type == "skip"
        assert tags in ([], ["show-code"], ["notebook-only"])
        if tags == ["notebook-only"] or (cell.cell_type == "code" and "prove(" in cell.source):
            assert skipped, cell.source
        if tags == ["show-code"]:
            assert cell.cell_type == "code" and not skipped and "compare(" not in cell.source
            tagged.append(cell)
    assert tagged, "with no tag at all, the slides would show every cell's code"


def test_links_lead_somewhere(lesson):
    for cell in lesson[1]:
        for target in re.findall(r"\]\(([\w/]+\.\w+)[^)]*\)", cell.source):
            assert (FOLDER / target).exists(), target
