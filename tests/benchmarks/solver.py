"""The whole-shaft solver against PyNite and ROSS, and against itself on a larger shaft."""

import functools
import itertools
import math
import warnings

import numpy as np

import shaftlib as sl
from tests.benchmarks.measuring import Row, medians, peak_memory
from tests.published.designs import FOLDER
from tests.shaft.examples import rotor

E, DENSITY, INCH, POUND = 207e9, 76.5e3 / 9.80665, 0.0254, 0.45359237


def pynite():
    """Return the three slopes of problem 7-24, simplified."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", E, E / 2.6, 0.3, DENSITY)
    for i, x in enumerate((0, 0.04, 0.1, 0.14, 0.21, 0.275, 0.315)):
        model.add_node(f"N{i}", x, 0, 0)
    for i, d in enumerate((0.035, 0.04, 0.045, 0.045, 0.04, 0.035)):
        second = math.pi * d**4 / 64
        model.add_section(f"S{i}", math.pi * d**2 / 4, second, second, 2 * second)
        model.add_member(f"M{i}", f"N{i}", f"N{i + 1}", "steel", f"S{i}")
    model.def_support("N0", True, True, True, True)
    model.def_support("N6", False, True, True)
    model.add_node_load("N3", "FY", -7e3)
    model.analyze_linear(check_stability=False, sparse=False)  # its quickest settings
    return [model.nodes[name].RZ["Combo 1"] for name in ("N0", "N3", "N6")]


def slopes():
    segments = [("40 mm", "35 mm"), ("60 mm", "40 mm"), ("110 mm", "45 mm")]
    segments += [("65 mm", "40 mm"), ("40 mm", "35 mm")]

    def built():
        return sl.Shaft(
            material="1020 CD",
            segments=[sl.Segment(length=length, d=d) for length, d in segments],
            bearings=[sl.Bearing(x="0 mm"), sl.Bearing(x="315 mm")],
            forces=[sl.Force(x="140 mm", y="-7 kN")],
        )

    def read(shaft):
        solution = shaft.solve()
        return [solution.slope(x, plane="xy").magnitude for x in ("0 mm", "140 mm", "315 mm")]

    thinner = built().scaled(0.8)
    starts = {"build": lambda: read(built()), "scale": lambda: read(thinner.scaled(1.25))}
    for start, ours in starts.items():
        np.testing.assert_allclose(ours(), pynite(), rtol=1e-6)
        times = medians(ours, pynite, repeats=30, batch=10)
        yield Row(f"7-24 simplified: {start}, solve, three slopes", "PyNite", *times, faster=15)


def speeds():
    import ross

    segments = [("1 in", "2 in"), ("8 in", "2.472 in"), ("6 in", "2.763 in"), ("1 in", "2 in")]

    def ours():
        shaft = sl.Shaft(
            material="1020 CD",
            segments=[sl.Segment(length=length, d=d) for length, d in segments],
            bearings=[sl.Bearing(x="0 in"), sl.Bearing(x="16 in")],
            disks=[sl.Disk(x="2 in", weight="18 lbf"), sl.Disk(x="14 in", weight="32 lbf")],
        )
        return [speed.magnitude for speed in shaft.critical_speeds(2)]

    def peer():
        steel = ross.Material("steel", rho=DENSITY, E=E, Poisson=0.3)
        plain = {"shear_effects": False, "rotary_inertia": False, "gyroscopic": False}
        rotor = ross.Rotor(
            [
                ross.ShaftElement(INCH, 0, d * INCH, material=steel, **plain)
                for d in [2] + 8 * [2.472] + 6 * [2.763] + [2]
            ],
            [ross.DiskElement(n, weight * POUND, 0, 0) for n, weight in ((2, 18), (14, 32))],
            [ross.BearingElement(n, kxx=1e15, cxx=0) for n in (0, 16)],
        )
        found = rotor.run_modal(speed=0).wn
        # A lateral mode comes twice, once in each plane; axial and torsional ones come once.
        return [a for a, b in itertools.pairwise(found) if a > 1 and b - a < 1e-5 * a][:2]

    np.testing.assert_allclose(ours(), peer(), rtol=1e-3)
    times = medians(ours, peer, repeats=10, batch=5)
    yield Row("7-32 with its weights: two critical speeds", "ROSS, 16 elements", *times, faster=200)


def campbell():
    from tools.rotors import in_ross

    stored = {"length": 1.5, "segments": [[6, 0.05, 0]], "bearings": [[0, 1e6], [6, 1e6]]}
    stored["disks"] = [[2, 32.59, 0.1781, 0.3296], [4, 51.53, 0.4236, 0.8051]]
    spins = np.linspace(0, 4000 * math.pi / 30, 50)

    def ours():
        whirl = rotor(stored, 6).whirl(sl.Q(spins, "rad/s"), count=3)
        return np.hstack([whirl.forward.magnitude, whirl.backward.magnitude])

    def peer():
        return in_ross(stored, 6).run_campbell(spins, frequencies=7).wd

    # ROSS's seventh frequency is a torsional one.
    for own, theirs in zip(ours(), peer(), strict=True):
        assert np.abs(theirs[:, None] / own - 1).min(axis=0).max() < 1e-3
    times = medians(ours, peer, repeats=5, batch=3)
    yield Row("Friswell 5.9.1: six whirls at 50 speeds", "ROSS, 6 elements", *times, faster=100)


def reviewed(count):
    length = 700 / count
    return sl.review(
        sl.Shaft(
            material="1020 CD",
            fillet="1 mm",
            segments=[
                sl.Segment(length=f"{length} mm", d=f"{40 + 5 * (i % 2)} mm") for i in range(count)
            ],
            bearings=[sl.Bearing(x="0 mm"), sl.Bearing(x="700 mm")],
            forces=[
                sl.Force(x=f"{(i + 0.5) * length} mm", y=f"{-1400 / count} N") for i in range(count)
            ],
        )
    )


def review():
    works = {"Build and review, 7 segments and 7 loads": lambda: reviewed(7)}
    for name in ("countershaft_inch", "fan_shaft"):
        shaft = sl.load_shaft(FOLDER / f"{name}.toml")
        assert len(shaft.segments) == 7
        works[f"Review of {name}.toml"] = functools.partial(sl.review, shaft)
    for name, work in works.items():
        with warnings.catch_warnings(action="ignore", category=sl.RangeWarning):
            times = medians(work, pynite, repeats=30, batch=10)
        yield Row(name, "one PyNite solve", *times, within=1)


def growth():
    small, large = (lambda: reviewed(7)), (lambda: reviewed(70))
    for work, count in ((small, 7), (large, 70)):
        assert len(work().sections) >= count - 1
        np.testing.assert_allclose(work().solution.reactions[0].y.m_as("N"), 700)
    names = "Solve and review, 70 segments and loads", "7 of each"
    yield Row(*names, *medians(large, small, repeats=15), within=12)
    yield Row(*names, peak_memory(large), peak_memory(small), within=12, unit="MB")
