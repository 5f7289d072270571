"""Shafts for the tests: simple ones with closed forms, and seeded random ones."""

import math

import numpy as np

import shaftlib as sl

E, DENSITY, GRAVITY = 207e9, 76.5e3 / 9.80665, 9.80665
D, L = 0.04, 1.0
AREA, EI = math.pi * D**2 / 4, E * math.pi * D**4 / 64


def m(x):
    return sl.Q(x, "m")


def bar(bearings=(0, L), **parts):
    """A uniform shaft, 40 mm by 1 m."""
    supports = [sl.Bearing(m(x)) for x in bearings]
    return sl.Shaft("1020 CD", [sl.Segment(m(L), m(D))], supports, **parts)


def random_shaft(seed):
    """Stepped and partly hollow, on two to four bearings, with every place on a 10 mm grid."""
    rng = np.random.default_rng(seed)
    lengths = rng.integers(8, 25, rng.integers(2, 7)) * 10
    grid = np.arange(0, lengths.sum() + 1, 10)

    def places(count):
        return [f"{x} mm" for x in np.sort(rng.choice(grid, count, replace=False))]

    def pair(size, unit):
        return [sl.Q(x, unit) for x in rng.uniform(-size, size, 2)]

    return sl.Shaft(
        "1045 CD",
        [
            sl.Segment(f"{h} mm", f"{rng.integers(30, 60)} mm", f"{rng.choice([0, 0, 20])} mm")
            for h in lengths
        ],
        [sl.Bearing(x) for x in places(2 + seed % 3)],
        forces=[sl.Force(x, *pair(2000, "N")) for x in places(3)],
        couples=[sl.Couple(x, *pair(100, "N*m")) for x in places(2)],
        distributed=[sl.Distributed(*places(2), *pair(5, "N/mm")) for _ in range(2)],
        torques=[sl.Torque(x, f"{T} N*m") for x, T in zip(places(3), (90, -140, 50), strict=True)],
        disks=[sl.Disk(x, mass=sl.Q(rng.uniform(1, 20), "kg")) for x in places(5)],
    )


def along(shaft, count=41):
    return np.linspace(0, 1, count) * shaft.length


def planes(diagram, x):
    """A diagram's values as y + iz, in SI base units."""
    y, z = (diagram(x, plane).to_base_units().magnitude for plane in ("xy", "xz"))
    return y + 1j * z


def assert_alike(ours, theirs, tolerance=1e-9):
    """Compare two diagrams, relative to the largest value in the second."""
    assert np.abs(theirs).max() > 0
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=tolerance * np.abs(theirs).max())


def rotor(stored, elements=60):
    """A rotor as tools/rotors.py describes it."""
    h, ends = stored["length"] / elements, [0, *(end for end, _, _ in stored["segments"])]
    return sl.Shaft(
        sl.Material("600 MPa", "400 MPa", E="211 GPa", density="7810 kg/m^3", poisson=0.3),
        [
            sl.Segment(f"{(end - start) * h} m", f"{d} m", f"{bore} m")
            for start, (end, d, bore) in zip(ends, stored["segments"], strict=False)
        ],
        [sl.Bearing(f"{i * h} m", stiffness=f"{k} N/m") for i, k in stored["bearings"]],
        disks=[
            sl.Disk(
                f"{i * h} m",
                mass=f"{kg} kg",
                diametral_inertia=f"{Id} kg*m^2",
                polar_inertia=f"{Ip} kg*m^2",
            )
            for i, kg, Id, Ip in stored["disks"]
        ],
        shear_deflection=True,
    )
