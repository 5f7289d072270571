"""Seeded random shafts against an independent finite-element program."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from Pynite import FEModel3D

import shaftlib as sl
from tests.shaft.examples import DENSITY, GRAVITY, E, m, planes, random_shaft
from tests.shaft.laws import assert_same, solved
from tests.shaft.strategies import shafts


def tooth_force(gear):
    """Return the force on a gear as (axial, radial, tangential), from the shape of its flank."""
    Wt, phi = (
        2 * gear.torque.m_as("N*m") / gear.pitch_diameter.m_as("m"),
        gear.pressure_angle.m_as("rad"),
    )
    way, f = math.copysign(1, Wt), gear.mesh_friction or 0.0
    if gear.kind == "bevel":
        gamma = gear.cone_angle.m_as("rad") * (1 if gear.apex == "left" else -1)
        along, up = (
            np.array([math.cos(gamma), math.sin(gamma), 0]),
            np.array([-math.sin(gamma), math.cos(gamma), 0]),
        )
    else:
        psi = (gear.helix_angle or gear.lead_angle or sl.Q("0 deg")).m_as("rad")
        psi = (math.pi / 2 - psi if gear.kind == "worm" else psi) * (
            -1 if gear.hand == "left" else 1
        )
        # Along a right-hand tooth, the angle about +x grows with x.
        along, up = np.array([math.cos(psi), 0, math.sin(psi)]), np.array([0, 1, 0])
    force = way * math.cos(phi) * np.cross(along, up) - math.sin(phi) * up
    # Friction resists the driving worm's turning, and holds its wheel back.
    force += f * along * way * np.sign(along[2]) * (1 if gear.kind == "worm" else -1)
    return force * Wt / force[2]


def mesh(model, centre, gear, weight):
    """Load a gear at its mesh point, through a spoke of its own."""
    angle, r = gear.mesh_angle.m_as("rad"), gear.pitch_diameter.m_as("m") / 2
    out, on = (
        np.array([0, math.cos(angle), math.sin(angle)]),
        np.array([0, -math.sin(angle), math.cos(angle)]),
    )
    if (point := f"{centre} {r} {angle}") not in model.nodes:
        model.add_node(point, model.nodes[centre].X, *(r * out[1:]))
        model.add_member(point, centre, point, "steel", "S0")
    axial, radial, tangential = tooth_force(gear)
    for way, F in zip(
        ("FX", "FY", "FZ"), radial * out + tangential * on + (axial, 0, 0), strict=True
    ):
        model.add_node_load(point, way, F)
    model.add_node_load(centre, "FY", -weight)


def frame(shaft, locating):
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
        here = [bearing.stiffness for bearing in shaft.bearings if mm(bearing.x) == x]
        held = here == [None]
        for way in ("DY", "DZ") if here and not held else ():
            model.def_support_spring(f"N{x}", way, here[0].m_as("N/m"))
        model.def_support(f"N{x}", x == mm(locating), held, held, x == 0, False, False)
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
        if load.kind == "gear":
            mesh(model, f"N{mm(load.x)}", load.part, load.weight.m_as("N"))
            continue
        ways = {"FY": load.y, "FZ": load.z, "MZ": load.xy, "MY": -load.xz, "MX": load.torque}
        ways["FX"] = load.axial
        for way, value in ways.items():
            model.add_node_load(f"N{mm(load.x)}", way, value.to_base_units().magnitude)
    model.analyze_linear(check_stability=False)
    return model, nodes


def assert_agrees(shaft):
    solution = solved(shaft)
    (model, nodes) = frame(shaft, max(solution.reactions, key=lambda R: abs(R.axial)).x)

    def read(name, at=nodes):
        return np.array([getattr(model.nodes[f"N{x}"], name)["Combo 1"] for x in at])

    x, held = m(np.array(nodes) / 1000), [round(R.x.m_as("mm")) for R in solution.reactions]
    ours = {
        "reactions": [complex(R.y.m_as("N"), R.z.m_as("N")) for R in solution.reactions],
        "deflection": planes(solution.deflection, x),
        "slope": planes(solution.slope, x),
        "twist": solution.twist(x).m_as("rad"),
        "thrusts": [R.axial.m_as("N") for R in solution.reactions],
        "axial": solution.axial(x[:-1], "right").m_as("N"),
    }
    theirs = {
        "reactions": read("RxnFY", held) + 1j * read("RxnFZ", held),
        "deflection": read("DY") + 1j * read("DZ"),
        "slope": read("RZ") - 1j * read("RY"),
        "twist": read("RX"),
        "thrusts": read("RxnFX", held),
        "axial": np.array([-model.members[f"M{a}"].axial(0) for a in nodes[:-1]]),
    }
    assert_same(ours, theirs, 1e-6)


@given(shafts())
def test_shafts_whose_parts_meet(shaft):
    assert_agrees(shaft.replace(shear_deflection=False))  # which PyNite's members leave out


@pytest.mark.parametrize("seed", range(30))
def test_shafts_whose_parts_lie_apart(seed):
    assert_agrees(random_shaft(seed))
