"""How long the lessons take to run, and homework to set and to grade."""

import csv
import json
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from tests.benchmarks.measuring import Row, medians

FOLDER = Path(__file__).parents[2] / "notebooks"


def _run(notebook):
    NotebookClient(notebook, extra_arguments=["--log-level=ERROR"]).execute(cwd=str(FOLDER))


def lessons():
    imports = nbformat.v4.new_code_cell("import sympy, matplotlib.pyplot, ipywidgets, pint")
    empty = partial(_run, nbformat.v4.new_notebook(cells=[imports]))
    for path in sorted(FOLDER.glob("[0-9]*.ipynb")):
        times = medians(partial(_run, nbformat.read(path, 4)), empty, repeats=3)
        work = f"Running lesson {path.name[:2]}"
        yield Row(work, "imports only", *(t / 1e3 for t in times), within=5, unit="s")


def homework():
    def timed(*arguments):
        start = time.perf_counter()
        command = [sys.executable, "-m", "shaftlib", *arguments]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return time.perf_counter() - start

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        students = "".join(f"Student {i},s{i}\n" for i in range(300))
        (folder / "class.csv").write_text("Name,ID\n" + students)
        setting = timed("homework", "--lessons=5,7", "--roster=class.csv", "--seed=x", "--out=hw")
        for path in (folder / "hw" / "students").iterdir():
            record = (folder / "hw" / "key" / "marking" / path.name).with_suffix(".json")
            notebook = nbformat.read(path, 4)
            cells = {cell.id: cell for cell in notebook.cells}
            for n, question in enumerate(json.loads(record.read_text("utf-8"))["questions"], 1):
                cells[f"answer-{n}"].source = f"check({n}, {question['value']!r})"
            nbformat.write(notebook, path)
        grading = timed("grade", "hw/students", "--key=hw/key", "--out=marks")
        with (folder / "marks" / "gradebook.csv").open(encoding="utf-8-sig") as stream:
            assert [row["Score"] for row in csv.DictReader(stream)] == 300 * [str(n)]
    for verb, seconds in (("Setting", setting), ("Grading", grading)):
        work = f"{verb} lessons 5 and 7 for 300 students"
        yield Row(work, "one minute", seconds, 60, within=1, unit="s")
