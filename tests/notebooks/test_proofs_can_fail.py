"""A wrong coefficient in the library has to stop the lesson that derives it."""

import dataclasses
from pathlib import Path

import nbformat
import pytest

from shaftlib.section.formulas.criteria import FATIGUE
from shaftlib.workbook import ProofError

FOLDER = Path(__file__).parents[2] / "notebooks"


@pytest.mark.parametrize(
    ("lesson", "criterion"),
    [("05", "goodman"), ("05", "gerber")]
    + [("06", name) for name in ("soderberg", "elliptic", "morrow", "swt", "norton", "b106")],
)
def test_a_wrong_coefficient_fails_a_proof_cell(lesson, criterion, monkeypatch):
    right = FATIGUE[criterion]

    def wrong(alternating, mean, Se, static):
        return right.function(alternating, 1.001 * mean, Se, static)

    monkeypatch.setitem(FATIGUE, criterion, dataclasses.replace(right, function=wrong))
    (path,) = FOLDER.glob(f"{lesson}_*.ipynb")
    sources = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    namespace = {}
    with pytest.raises(ProofError, match="shaftlib gives"):
        for source in (source for source in sources if not source.startswith("%%")):
            exec(source, namespace)
    assert "prove(" in source
