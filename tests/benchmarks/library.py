"""What units and checks cost: in sizing, on large arrays, at start-up, and on a long log."""

import compileall
import contextlib
import csv
import shutil
import subprocess
import sys
import tempfile
from itertools import islice
from pathlib import Path

import numpy as np

import shaftlib as sl
from shaftlib.workbook import course
from tests.benchmarks.measuring import Row, medians, peak_memory


def arrays():
    Ma, Mm, Ta, Tm = np.random.default_rng(0).uniform(10, 500, (4, 1_000_000))

    def ours():
        loads = sl.Loads(*(sl.Q(load, "N*m") for load in (Ma, Mm, Ta, Tm)))
        steel = sl.Material(Sut="700 MPa", Sy="560 MPa")
        return sl.diameter(loads, steel, n=2, Se="210 MPa", Kf=2.2, Kfs=1.8)

    def bare():
        A = np.sqrt(4 * (2.2 * Ma) ** 2 + 3 * (1.8 * Ta) ** 2)
        B = np.sqrt(4 * (2.2 * Mm) ** 2 + 3 * (1.8 * Tm) ** 2)
        return np.cbrt(16 * 2 / np.pi * (A / 210e6 + B / 700e6))

    np.testing.assert_allclose(ours().m_as("m"), bare(), rtol=1e-12)
    names = "A million diameters", "the bare numpy formula"
    yield Row(*names, *medians(ours, bare, repeats=25), within=1.5)
    yield Row(*names, peak_memory(ours), peak_memory(bare), within=2, unit="MB")


SIZING = """
import sys, time, shaftlib as sl
def size():
    loads, steel = sl.Loads(Ma="482.4 N*m", Tm="340 N*m"), sl.Material("560 MPa", "420 MPa")
    return sl.size_section(loads, steel, sl.Shoulder(D_over_d=1.5, r_over_d=0.02), n=2.5).d.m
for _ in sys.stdin:
    start, d = time.perf_counter(), size()
    print(d, 1e3 * (time.perf_counter() - start), flush=True)
"""


def sizing():
    """Time the first release's size_section against today's. Each has a process of its own."""
    with tempfile.TemporaryDirectory() as old, contextlib.ExitStack() as stack:
        root = Path(sl.__file__).parents[1]
        archive = ["git", "archive", "--format=zip", "-o", f"{old}/old.zip", "90e58ed", "shaftlib"]
        subprocess.run(archive, cwd=root, check=True)
        shutil.unpack_archive(f"{old}/old.zip", old)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        sides = [
            stack.enter_context(subprocess.Popen([sys.executable, "-c", SIZING], cwd=cwd, **pipes))
            for cwd in (root, old)
        ]

        def batch(side):
            print("\n" * 9, file=side.stdin, flush=True)
            return [side.stdout.readline().split() for _ in range(10)]

        turns = np.array([[batch(side) for side in sides] for _ in range(31)], float)
    ours, theirs = np.median(turns[1:], axis=(0, 2))
    np.testing.assert_allclose(ours[0], theirs[0], rtol=1e-9)
    yield Row("Sizing a shoulder", "release 90e58ed", ours[1], theirs[1], faster=10)


def start():
    compileall.compile_dir(sl.__path__[0], quiet=1)  # as pip has done for numpy and pint

    def process(code):
        return lambda: subprocess.check_output([sys.executable, "-c", code], text=True)

    ours = process(
        "import shaftlib as sl; steel = sl.material('1020 CD'); "
        "print(sl.diameter(sl.Loads(Ma='70 N*m'), steel, n=2, Se='210 MPa').magnitude)"
    )
    bare = process(
        "import numpy, pint; pint.UnitRegistry(); "
        "print(1e3 * numpy.cbrt(32 * 2 * 70 / (numpy.pi * 210e6)))"
    )
    np.testing.assert_allclose(float(ours()), float(bare()))
    times = medians(ours, bare, repeats=61)  # one launch can be a third off the next
    yield Row("Import and one diameter, as a process", "numpy, pint, registry", *times, within=1.3)


def history():
    import rainflow

    time = np.arange(1_000_000) / 1000
    torque = 700 + 300 * np.sin(3 * time) + np.random.default_rng(0).normal(0, 150, len(time))
    shaft = sl.load_shaft(course.notebooks() / "designs" / "reducer_helical.toml")
    with tempfile.TemporaryDirectory() as folder:
        file, heading = Path(folder, "log.csv"), "Time (s),Torque (N*m)"
        np.savetxt(file, np.c_[time, torque], "%.3f", ",", header=heading, comments="")

        def ours():
            return sl.review(shaft, sl.load_history(file))

        def bare():
            with file.open() as stream:
                return rainflow.count_cycles(
                    [float(T) for _, T in islice(csv.reader(stream), 1, None)]
                )

        counted = sl.rainflow(sl.load_history(file).torque).counts.sum()
        assert counted == sum(count for _, count in bare())
        times = medians(ours, bare, repeats=3)
    yield Row("A million samples: read and review", "csv and rainflow alone", *times, within=5)
