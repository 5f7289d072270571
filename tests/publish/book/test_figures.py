"""Every lesson's figures, as they are drawn again for a slide and a phone."""

import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_output

from shaftlib.publish.book.cells import _needs_a_kernel
from shaftlib.publish.book.figures.drawings import settled
from shaftlib.publish.book.figures.frames import frames, tabled
from shaftlib.publish.book.figures.running import pictures_in, redrawn
from shaftlib.workbook import course, explorer
from shaftlib.workbook.drawing.style import house_style
from shaftlib.workbook.exploring import Explorer
from tests.course import CHAPTERS
from tests.lettering import POINTS, clashes, lettering

PHONE = 350  # pixels of a 390 px screen that are left between mdBook's margins


def faults_of(shown, narrow):
    figure = shown._figure if isinstance(shown, Explorer) else shown.figure
    box = settled(figure, isinstance(shown, Explorer))
    with house_style():
        figure.draw_without_rendering()  # places a legend that has just been made
    texts = lettering(figure)
    # A notebook shows no more than the figure's own box.
    edges = box.transformed(figure.dpi_scale_trans) if narrow else figure.bbox
    least = 7.5 * 72 * box.width / PHONE if narrow else POINTS
    faults = clashes(texts)
    for text, place in texts:
        if text.get_fontsize() < least:
            faults.append(f"small: {text.get_text()}")
        if not all(edges.contains(*corner) for corner in place.get_points()):
            faults.append(f"cut off: {text.get_text()}")
    return [f"{'narrow' if narrow else 'wide'}: {fault}" for fault in faults]


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_is_redrawn_and_can_be_read_in_a_hall_and_on_a_phone(name):
    cells = nbformat.read(course.notebooks() / name, as_version=4).cells
    cells = [cell for cell in cells if not _needs_a_kernel(cell)]
    faults = []
    for cell, pairs in zip(cells, redrawn(cells, course.notebooks()), strict=True):
        # A workshop drawing is laid out on paper, and keeps its pixels.
        sheets = json.dumps(cell.get("outputs")).count('"alt": "Workshop drawing')
        assert len(pairs) == pictures_in(cell) - sheets, cell.source
        for wide, narrow in pairs:
            faults += faults_of(wide, False) + faults_of(narrow, True)
    assert faults == []


def test_a_figure_is_redrawn_with_the_values_that_the_notebook_had(tmp_path):
    stored = [new_output("display_data", {"image/png": "AAAA"})]
    cells = [
        new_code_cell("from shaftlib.workbook import explorer\nsizes, more = [40], 1"),
        new_code_cell("sizes.append(45)"),
        new_code_cell("more = 2 * more\nexplorer('00', d=sizes[-1] + more)", outputs=stored),
    ]
    (pair,) = redrawn(cells, tmp_path)[-1]
    assert [shown._values["d"] for shown in pair] == [47, 47]


def test_a_start_between_the_stops_is_computed_too():
    shown = explorer("00", d=40.5)
    assert tabled(shown)["d"][7:10] == [40, 40.5, 41]
    assert "d = 40.5 mm" in frames(shown)
