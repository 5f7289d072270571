"""Seeded random shafts against an independent finite-element program."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from Pynite import FEModel3D

from tests.shaft.examples import DENSITY, GRAVITY, E, m, planes, random_shaft
from tests.shaft.laws import assert_same
from tests.shaft.strategies import shafts


def frame(shaft):
    """Return PyNite's solved model, and the place of each node in whole millimetres."""

    def mm(x):
        return round(x.m_as("mm"))

    parts = (*shaft.bearings, *shaft.point_loads)
    places = [*shaft.edges, *(part.x for part in parts)]
    places += [x for load in shaft.distributed for x in (load.start, load.end)]
    nodes, edges = sorted({mm(x) for x in places}), [mm(x) for x in shaft.edges]
    model = FEModel3D()
    model.add_material("steel", E, shaft.material.G.m_as("Pa"), 0.292, DENSITY)
    for k, segment in enumerate(shaft.segments):
        d, bore = segment.d.m_as("m"), segment.bore.m_as("m")
        inertia = math.pi * (d**4 - bore**4) / 64
        model.add_section(f"S{k}", math.pi * (d**2 - bore**2) / 4, inertia, inertia, 2 * inertia)
    for x in nodes:
        model.add_node(f"N{x}", x / 1000, 0, 0)
        held = any(mm(bearing.x) == x for bearing in shaft.bearings)
        model.def_support(f"N{x}", x == 0, held, held, x == 0, False, False)
    for a, b in pairwise(nodes):
        k = np.searchsorted(edges, a, "right") - 1
        model.add_member(f"M{a}", f"N{a}", f"N{b}", "steel", f"S{k}")
        if shaft.gravity:
            w = -DENSITY * GRAVITY * model.sections[f"S{k}"].A
            model.add_member_dist_load(f"M{a}", "FY", w, w)
        for load in shaft.distributed:
            if mm(load.start) <= a < mm(load.end):
                # PyNite has no spread torque. Half at each end gives the same twist there.
                half = load.torque.m_as("N*m") * (b - a) / mm(load.end - load.start) / 2
                model.add_node_load(f"N{a}", "MX", half)
                model.add_node_load(f"N{b}", "MX", half)
                for way, w in (("FY", load.y.m_as("N/m")), ("FZ", load.z.m_as("N/m"))):
                    model.add_member_dist_load(f"M{a}", way, w, w)
    for load in shaft.point_loads:  # turning +x towards +z is a negative turn about y
        ways = {"FY": load.y, "FZ": load.z, "MZ": load.xy, "MY": -load.xz, "MX": load.torque}
        for way, value in ways.items():
            model.add_node_load(f"N{mm(load.x)}", way, value.to_base_units().magnitude)
    model.analyze_linear(check_stability=False)
    return model, nodes


def assert_agrees(shaft):
    (model, nodes), solution = frame(shaft), shaft.solve()

    def read(name, at=nodes):
        return np.array([getattr(model.nodes[f"N{x}"], name)["Combo 1"] for x in at])

    x, held = m(np.array(nodes) / 1000), [round(R.x.m_as("mm")) for R in solution.reactions]
    ours = {
        "reactions": [complex(R.y.m_as("N"), R.z.m_as("N")) for R in solution.reactions],
        "deflection": planes(solution.deflection, x),
        "slope": planes(solution.slope, x),
        "twist": solution.twist(x).m_as("rad"),
    }
    theirs = {
        "reactions": read("RxnFY", held) + 1j * read("RxnFZ", held),
        "deflection": read("DY") + 1j * read("DZ"),
        "slope": read("RZ") - 1j * read("RY"),
        "twist": read("RX"),
    }
    assert_same(ours, theirs, 1e-6)


@given(shafts())
def test_shafts_whose_parts_meet(shaft):
    assert_agrees(shaft)


@pytest.mark.parametrize("seed", range(30))
def test_shafts_whose_parts_lie_apart(seed):
    assert_agrees(random_shaft(seed))
