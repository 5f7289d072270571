"""What is public, and who uses what. import-linter holds the layers: see .importlinter."""

import ast
import importlib
import inspect
import subprocess
import sys
from pathlib import Path

import pytest

from shaftlib.workbook import course

PUBLIC = ["shaftlib", "shaftlib.formulas", "shaftlib.units", "shaftlib.workbook"]
PUBLIC += [f"shaftlib.workbook.{kit}" for kit in ("briefs", "drawing", "exercises", "exploring")]
NAMES = {module: importlib.import_module(module).__all__ for module in PUBLIC}
CONTENT = course.notebooks() / "content"


def loaded_by(code):
    code += "; import sys; print(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", code], text=True).split())


def test_importing_shaftlib_needs_only_numpy_and_pint():
    ours, theirs = (
        loaded_by("import shaftlib"),
        loaded_by("import numpy, pint; pint.UnitRegistry()"),
    )
    assert "shaftlib.section.sizing" in ours and "shaftlib.workbook" not in ours
    assert {name.partition(".")[0] for name in ours - theirs} - sys.stdlib_module_names <= {
        "shaftlib",
        "numpy",
    }


@pytest.mark.parametrize(
    "path", sorted(CONTENT.rglob("*.py")), ids=lambda path: path.relative_to(CONTENT).as_posix()
)
def test_the_course_uses_only_public_names(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("shaftlib"):
            assert {alias.name for alias in node.names} <= set(NAMES[node.module])
        elif isinstance(node, ast.Import):
            assert not any(alias.name.startswith("shaftlib.") for alias in node.names)
        elif isinstance(node, ast.Attribute) and ast.unparse(node.value) == "sl":
            assert node.attr in NAMES["shaftlib"]


@pytest.mark.parametrize("module", PUBLIC)
def test_every_public_name_exists_and_is_documented(module):
    manual = "".join(
        page.read_text("utf-8") for page in Path(__file__).parents[1].glob("docs/*.md")
    )
    for name in NAMES[module]:
        found = getattr(importlib.import_module(module), name)
        assert name in manual
        assert found.__doc__ or not (inspect.isfunction(found) or inspect.isclass(found)), name
