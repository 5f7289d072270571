"""Record what a release promised: `python tests/released/freeze.py NAME`, with it installed.

The folder NAME gets its public signatures and attributes, its designs with the figures of
`check --json`, its lessons' code cells and its exercises' numbers. Those are never edited, unless
a figure was wrong.
"""

import contextlib
import inspect
import io
import json
import re
import shutil
import sys
import warnings
from pathlib import Path

import pint

import shaftlib as sl
from shaftlib import workbook
from shaftlib.cli import main
from shaftlib.workbook.homework import answer_sheet

PROSE = ("summary", "findings", "assumptions", "cautions", "file")
VARIANTS = [(0, None, "shigley11"), (1, "SI", "shigley10"), (2, "US", "norton")]
VARIANTS += [(seed, ("SI", "US")[seed % 2], "shigley11") for seed in range(3, 12)]


def results(designs):
    """Return one of each thing that the public calls give."""
    steel, loads = sl.material("1020 CD"), sl.Loads(Ma="70 N*m", Tm="35 N*m")
    hub = {"fit": "H7/s6", "hub_diameter": "60 mm", "hub_length": "40 mm"}
    shaft = sl.Shaft(
        steel,
        [sl.Segment("0.5 m", "30 mm"), sl.Segment("0.5 m", "36 mm")],
        [sl.Bearing(0), sl.Bearing("1 m")],
        gears=[sl.Gear("0.2 m", "0.2 m", torque="50 N*m", **hub)],
        pulleys=[sl.Pulley("0.8 m", "0.2 m", torque="-50 N*m", tension_ratio=3)],
        forces=[sl.Force(0)],
        couples=[sl.Couple(0)],
        distributed=[sl.Distributed(0, "1 m")],
        torques=[sl.Torque(0, 0)],
        disks=[sl.Disk("0.4 m", mass="1 kg")],
        shoulders=[sl.ShoulderAt("0.5 m")],
        keyseats=[sl.KeyseatAt("0.8 m")],
        grooves=[sl.GrooveAt("0.3 m", "28 mm", "1 mm")],
        ring_grooves=[sl.RingGrooveAt("0.1 m", "28 mm")],
        holes=[sl.HoleAt("0.6 m", "4 mm")],
        speed="100 rpm",
    )
    exercise, brief = workbook.exercise("05.2"), workbook.brief("fan")
    return {
        "shaft": shaft,
        "review": sl.review(shaft),
        "loaded": sl.load_shaft(designs / "fan_shaft.toml").solve().maximum("moment"),
        "speeds": shaft.critical_speeds(),
        "rayleigh": shaft.rayleigh(),
        "shoulder": sl.Shoulder("30 mm", r="1 mm"),
        "groove": sl.Groove("30 mm", r="1 mm"),
        "keyseat": sl.Keyseat(),
        "ring": sl.RingGroove(),
        "hole": sl.CrossHole("4 mm"),
        "sizing": sl.size_section(loads, steel, None, 2),
        "line": sl.sn_line(steel, "150 MPa"),
        "working": sl.explain_diameter(loads, steel, 2, Se="150 MPa"),
        "key section": sl.key_section("30 mm"),
        "key length": sl.key_length("50 N*m", "30 mm", steel, 2),
        "key": sl.check_key("50 N*m", "30 mm", "30 mm", steel),
        "key fatigue": sl.key_fatigue(0, "50 N*m", "30 mm", length="30 mm", material=steel),
        "inspection": sl.fit("30 mm", "H7/s6").inspect(hole="30 mm"),
        "fits": sl.fits_for_torque("50 N*m", "30 mm", "60 mm", "40 mm", 0.15, steel, steel),
        "exercise": exercise,
        "feedback": exercise.check(),
        "hint": exercise.hint(),
        "brief": brief,
        "verdict": brief.check(),
        "explorer": workbook.explorer("05"),
        "picture": workbook.diagrams(shaft),
        "table": workbook.table(["a"], [[1]]),
    }


def parameters(call):
    """Return each parameter as [name, kind, default], with None for no default."""
    with contextlib.suppress(ValueError):  # an exception class has no signature
        return [
            [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
            for p in inspect.signature(call).parameters.values()
        ]
    return []


def interface(designs):
    """Return the parameters of every public call, and None for every other public attribute."""
    calls = {f"sl.{name}": getattr(sl, name) for name in sl.__all__}
    calls |= {f"workbook.{name}": getattr(workbook, name) for name in workbook.__all__}
    found = {name: parameters(call) for name, call in calls.items()}
    found["answer_sheet"] = parameters(answer_sheet)

    def walk(path, value, above):
        value = value[0] if isinstance(value, tuple | list) and value else value
        quantity = isinstance(value, pint.Quantity)
        ours = type(value).__module__.startswith("shaftlib") and hasattr(value, "__dict__")
        if not ours or any(value is seen for seen in above) or type(value) is type(sl.Q(1)):
            return
        for name in sorted(set(dir(value)) - set(dir(sl.Q(1)) if quantity else ())):
            if not name.startswith("_"):
                member = getattr(value, name)
                found[f"{path}.{name}"] = parameters(member) if callable(member) else None
                if name not in ("shaft", "part", "bearing", "blank"):  # "shaft" has those
                    walk(f"{path}.{name}", member, [*above, value])

    with warnings.catch_warnings(action="ignore", category=sl.RangeWarning):
        for name, result in results(designs).items():
            walk(name, result, [])
    return found


def checked(design):
    """Return the exit code of `check --json`, and what it prints but for the prose."""
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        code = main(["check", str(design), "--json"])
    whole = json.loads(printed.getvalue())
    whole["designs"][0] |= dict.fromkeys(whole["designs"][0].keys() & PROSE, "prose")
    return whole | {"exit code": code}


def figures(name):
    """Return the numbers in an exercise's question, and its answer, for a few seeds."""
    found = []
    for seed, units, book in VARIANTS:
        problem = workbook.exercise(name, seed, units, book).problem
        answer = problem.answer
        if hasattr(answer, "options"):
            right = answer.letter(answer.value)
        else:
            right = answer.read(answer.value) if hasattr(answer, "kind") else None
        asked = re.findall(r"(?<![\w^{.])\d+(?:\.\d+)?", problem.question)
        found.append([" ".join(asked), right])
    return found


def write(path, entries):
    """Write one entry a line, so that a corrected figure makes a short diff."""
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    source, folder = Path(sl.__file__).parents[1], Path(__file__).parent / sys.argv[1]
    designs = shutil.copytree(source / "notebooks" / "designs", folder / "designs")
    write(folder / "interface.json", interface(designs))
    write(folder / "check.json", {file.name: checked(file) for file in sorted(designs.iterdir())})
    lessons = {}
    for lesson in sorted(source.glob("notebooks/*.ipynb")):
        cells = json.loads(lesson.read_bytes())["cells"]
        lessons[lesson.stem] = ["".join(c["source"]) for c in cells if c["cell_type"] == "code"]
    write(folder / "lessons.json", lessons)
    names = sorted(set(re.findall(r'exercise\(\\"(\d\d\.\d+)', json.dumps(lessons))))
    write(folder / "exercises.json", {name: figures(name) for name in names})
