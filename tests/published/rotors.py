"""Rotors in springy bearings, with spinning disks, and in torsion."""

import itertools
import math

import shaftlib as sl


def _disk(x, D, width, d, density):
    D, width, d = sl.Q(D), sl.Q(width), sl.Q(d)
    m = sl.Q(density) * math.pi / 4 * (D**2 - d**2) * width
    Ip = m * (D**2 + d**2) / 8
    return sl.Disk(x, mass=m, polar_inertia=Ip, diametral_inertia=Ip / 2 + m * width**2 / 12)


def two_disks(length, d, E, G, density, disks, width, stiffness, speed):
    poisson = (sl.Q(E) / sl.Q(G)).m_as("") / 2 - 1
    shaft = sl.Shaft(
        sl.Material("600 MPa", "400 MPa", E=E, density=density, poisson=poisson),
        [sl.Segment(length, d)],
        [sl.Bearing(x, stiffness=stiffness) for x in (0, length)],
        disks=[_disk(x, D, width, d, density) for x, D in disks],
    )
    rest, spun = shaft.whirl(0, 3), shaft.whirl(speed, 3)
    rows = {"at rest": rest.forward, "forward": spun.forward, "backward": spun.backward}
    found = {f"ω{k}, {how}": w for how, row in rows.items() for k, w in enumerate(row, 1)}
    return found | {"ω1, torsion": shaft.torsional_frequencies()[0]}


def train(inertias, stiffnesses):
    """Each spring is a length of a bar whose GJ is 1000 N·m²."""
    x = [0, *itertools.accumulate(1000 / k for k in stiffnesses)]
    d = (32 * 1000 / (math.pi * 80e9)) ** 0.25
    shaft = sl.Shaft(
        sl.Material("600 MPa", "400 MPa", E="200 GPa", poisson=0.25),
        [sl.Segment(f"{x[-1]} m", f"{d} m")],
        [sl.Bearing(0), sl.Bearing(f"{x[-1]} m")],
        torques=[
            sl.Torque(f"{at} m", 0, polar_inertia=f"{J} kg*m^2")
            for at, J in zip(x, inertias, strict=True)
        ],
    )
    return {f"f{k}": f for k, f in enumerate(shaft.torsional_frequencies(4, shaft_mass=False), 1)}


def cantilever(disk_effect):
    """A wire of 1 m in a stout clamp, with 1 kg at its tip."""
    inertia = f"{disk_effect / 3} kg*m^2"
    shaft = sl.Shaft(
        "1020 CD",
        [sl.Segment("0.1 m", "100 mm"), sl.Segment("1 m", "3 mm")],
        [sl.Bearing(0), sl.Bearing("0.1 m")],
        disks=[sl.Disk("1.1 m", mass="1 kg", diametral_inertia=inertia)],
    )
    unit = math.sqrt(3 * 207e9 * math.pi * 0.003**4 / 64)
    low, high = shaft.whirl(0, shaft_mass=False).forward.m_as("rad/s") / unit
    return {"ω1/√(3EI/mL³)": low, "ω2/√(3EI/mL³)": high}
