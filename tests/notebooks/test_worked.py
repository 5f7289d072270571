"""Every lesson, worked as a student would: with their own arithmetic, and their own numbers.

`lessons/` has each lesson's other numbers, and the figures that its text quotes.
"""

import importlib
import re
import shutil

import nbformat
import pytest

from shaftlib.workbook import course

# Gives a number to every symbol and formula that the lesson has set so far, or to every name.
CLOBBER = """\
for _name, _value in list(globals().items()):
    if _name[0] != "_" and _name not in get_ipython().user_ns_hidden:
        if {everything} or isinstance(_value, sp.Basic):
            globals()[_name] = 55"""
QUOTED = """\
import inspect, sys
sys.path.insert(0, {root!r})
from tests.notebooks.lessons.lesson{number} import quoted as _quoted
_quoted(**{{name: globals()[name] for name in inspect.signature(_quoted).parameters}})"""
LOAD = re.compile(r'"(-?[\d.]+) (k?N|N\*m|N/mm|lbf|lbf\*in|kW|hp|kg)"')


@pytest.fixture(params=course.lessons(), ids=lambda path: path.stem)
def lesson(request, tmp_path):
    shutil.copytree(course.notebooks() / "designs", tmp_path / "designs")
    cells = nbformat.read(request.param, 4).cells
    return request.param.name[:2], [cell for cell in cells if cell.cell_type == "code"]


def test_scratch_arithmetic_leaves_every_figure_as_the_text_quotes_it(lesson, kernel, tmp_path):
    number, cells = lesson
    kernel.start_in(tmp_path, published=True)
    warnings = 0
    for cell in cells:
        shown = kernel.run(cell.source, cell.id)
        assert not re.search("overwritten|your own numbers", shown), cell.source
        if cell.source.startswith("%%scratch"):
            assert kernel.run(f"%%scratch\n{CLOBBER.format(everything=True)}", "scratch") == ""
        elif "sp." in cell.source:
            warnings += "overwritten" in kernel.run(CLOBBER.format(everything=False), "own")
            if warnings % 2:  # otherwise the lesson's next cell must put them back
                kernel.run("%restore", "own")
    assert warnings
    kernel.run(QUOTED.format(root=str(course.root()), number=number))


@pytest.mark.parametrize("loads", [False, True], ids=["listed changes", "every load"])
def test_other_numbers_run_to_the_end_with_a_note(lesson, loads, kernel, tmp_path):
    number, cells = lesson
    changes = importlib.import_module(f"tests.notebooks.lessons.lesson{number}").CHANGES
    assert changes and all(any(old in cell.source for cell in cells) for old in changes)
    kernel.start_in(tmp_path)
    shown = ""
    for cell in cells:
        source = cell.source
        if loads and "compare(" not in source:
            source = LOAD.sub(lambda found: f'"{1.7 * float(found[1]):g} {found[2]}"', source)
        for old, new in () if loads else changes.items():
            source = source.replace(old, new)
        shown += kernel.run(source, None if loads else cell.id)
    assert "overwritten" not in shown
    assert loads or "your own numbers" in shown
