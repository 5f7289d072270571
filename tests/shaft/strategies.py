"""Random shafts whose every place is on a coarse grid, so that parts, steps and ends often meet.

A new kind of part joins PARTS in the commit that adds it; a test holds that.
"""

from itertools import pairwise

from hypothesis import strategies as st

import shaftlib as sl

PITCH = 100  # mm between the places of the grid


def sized(unit, *sizes):
    return st.sampled_from([f"{size} {unit}" for size in sizes])


def maybe(strategy):
    return st.none() | strategy


FORCES = sized("N", -2300, 0, 700, 1900, -450)
MOMENTS = sized("N*m", 170, 0, -60, -310)
LINE_LOADS = sized("N/mm", -4.5, 0, 2.7)
TORQUES = sized("N*m", 90, -140, 0, 33.3)
ANGLES = sized("deg", 0, 90, 180, 35, -110)
MASSES = maybe(sized("kg", 3, 17))
RADII = sized("mm", 1, 0.3, 2.5)
# Not by name, which would pick a column of the table by the shaft's units.
STEELS = st.sampled_from(
    [sl.Material(f"{Sut} MPa", f"{Sy} MPa") for Sut, Sy in [(630, 530), (400, 220), (1250, 1140)]]
)
HUBS = st.fixed_dictionaries({"hub_material": maybe(STEELS)}).flatmap(
    lambda hub: st.sampled_from(
        [
            *[hub] * 3,
            hub | {"fit": "H7/s6", "hub_diameter": "90 mm", "hub_length": "50 mm"},
            hub | {"hub_length": "30 mm"},
            hub | {"joint": "splined"},
            hub | {"polar_inertia": "0.05 kg*m^2"},
        ]
    )
)


HANDS = st.sampled_from(["right", "left"])
TEETH = st.one_of(
    st.just({}),
    *(
        st.fixed_dictionaries({"kind": st.sampled_from(kinds), **own})
        for kinds, own in [
            (["helical"], {"helix_angle": sized("deg", 15, 35), "hand": HANDS}),
            (["bevel"], {"cone_angle": sized("deg", 20, 70), "apex": HANDS}),
            (
                ["worm", "worm wheel"],
                {"lead_angle": st.just("14 deg"), "hand": HANDS, "mesh_friction": st.just(0.04)},
            ),
        ]
    ),
)
BEARINGS = st.sampled_from(
    [
        *[{}, {"width": "16 mm"}] * 2,
        {"locating": True},
        {"kind": "cylindrical roller"},
        {"model": "6208"},
        {"stiffness": "150 kN/mm"},
        {"stiffness": "4 kN/mm", "locating": True},
        {"C10": "30 kN", "C0": "16 kN", "locating": True},
    ]
)
DUTIES = st.sampled_from(
    [
        *[{}] * 4,
        {"speed": "9000 rpm", "separation": "23 %", "balance_grade": 6.3},
        {"service_factor": 1.3, "fluctuating_torque": 0.2, "temperature": "120 degC"},
        {"speed": "900 rpm", "life": "10 h", "peak_torque": 2.5, "starts": 30000},
        {
            "speed": "900 rpm",
            "life": "8000 h",
            "starts": "2 per hour",
            "load_cases": [sl.LoadCase(1.8, 0.001, "300 rpm"), sl.LoadCase(-0.6, 0.999)],
        },
    ]
)


@st.composite
def _wheel(draw, kind, x, more=None, **own):
    given = {"x": x, "torque": TORQUES, "mass": MASSES, **own}
    drawn = {key: draw(value) for key, value in given.items()}
    return kind(**drawn, **draw(HUBS), **({} if more is None else draw(more)))


def _distributed(x):
    ends = st.lists(x, min_size=2, max_size=2, unique=True).map(lambda ends: sorted(ends, key=sl.Q))
    return ends.flatmap(
        lambda ends: st.builds(sl.Distributed, *map(st.just, ends), LINE_LOADS, LINE_LOADS, TORQUES)
    )


# Each list of a Shaft, and how to draw one of its parts given a strategy for the place.
LOADS = {
    "forces": lambda x: st.builds(sl.Force, x, FORCES, FORCES, axial=sized("N", 0, 0, 9000, -4000)),
    "couples": lambda x: st.builds(sl.Couple, x, MOMENTS, MOMENTS),
    "distributed": _distributed,
    "torques": lambda x: st.builds(sl.Torque, x, TORQUES),
}
PARTS = LOADS | {
    "torques": lambda x: st.builds(lambda x, T, hub: sl.Torque(x, T, **hub), x, TORQUES, HUBS),
    "disks": lambda x: (
        st.builds(sl.Disk, x, mass=sized("kg", 8, 1, 40))
        | st.builds(
            sl.Disk,
            x,
            mass=st.just("12 kg"),
            polar_inertia=st.just("0.1 kg*m^2"),
            diametral_inertia=sized("kg*m^2", 0.06, 0.1, 0.3),
        )
    ),
    "gears": lambda x: _wheel(
        sl.Gear, x, TEETH, pitch_diameter=sized("mm", 120, 300), mesh_angle=ANGLES
    ),
    "pulleys": lambda x: _wheel(
        sl.Pulley, x, diameter=sized("mm", 200), tension_ratio=st.just(3), belt_angle=ANGLES
    ),
    "sprockets": lambda x: _wheel(
        sl.Sprocket, x, pitch_diameter=sized("mm", 180), chain_angle=ANGLES
    ),
    "keyseats": lambda x: st.builds(
        sl.KeyseatAt,
        x,
        st.sampled_from(["end-mill", "sled-runner"]),
        maybe(RADII),
        key_length=maybe(sized("mm", 36, 200)),
    ),
    "grooves": lambda x: st.builds(sl.GrooveAt, x, sized("mm", 28, 25), RADII),
    "ring_grooves": lambda x: (
        st.builds(sl.RingGrooveAt, x, sized("mm", 28.6), maybe(RADII))
        | st.builds(sl.RingGrooveAt, x, ring=st.just("DIN 471"))
    ),
    "holes": lambda x: st.builds(sl.HoleAt, x, sized("mm", 4, 8)),
}
# These are drawn by `shafts` itself, since they depend on one another.
FRAME = ("segments", "bearings", "shoulders", "load_cases")
RULES = {
    "convention": st.sampled_from(["shigley11", "shigley10", "norton"]),
    "criterion": st.sampled_from(
        ["goodman", "gerber", "elliptic", "soderberg", "morrow", "swt", "norton", "b106"]
    ),
    "fillet": maybe(RADII),
    "shear_deflection": st.sampled_from([False, False, True]),
    "speed": maybe(sized("rpm", 1450, 6000)),
}


def places(shaft):
    """Draw a place of a shaft's grid."""
    return sized("mm", *range(0, round(shaft.length.m_as("mm")) + 1, PITCH))


@st.composite
def loads(draw, x, parts=LOADS):
    """Draw up to two parts of each kind, and one more torque to balance theirs."""
    lists = {name: draw(st.lists(part(x), max_size=2)) for name, part in parts.items()}
    turning = (
        part
        for name in ("gears", "pulleys", "sprockets", "distributed")
        for part in lists.get(name, ())
    )
    torques = [part.torque for part in turning] + [part.value for part in lists["torques"]]
    if left := round(sum(T.m_as("N*m") for T in torques), 6):
        lists["torques"].append(sl.Torque(draw(x), f"{-left} N*m"))
    return lists


@st.composite
def shafts(draw, parts=PARTS, gravity=None):
    """Draw a stepped, partly hollow shaft of two to five pitches, on two to four bearings."""
    grid = range(0, PITCH * draw(st.integers(2, 5)) + 1, PITCH)
    edges = [0, *(x for x in grid[1:-1] if not draw(st.booleans())), grid[-1]]
    segments = [
        sl.Segment(f"{b - a} mm", draw(sized("mm", 40, 30, 55)), draw(sized("mm", 0, 0, 20)))
        for a, b in pairwise(edges)
    ]
    steps = [x for x, (a, b) in zip(edges[1:], pairwise(segments), strict=False) if a.d != b.d]
    x = sized("mm", 0, grid[-1], *grid)  # the ends twice as often
    held = draw(st.lists(x, min_size=2, max_size=4, unique=True))
    return sl.Shaft(
        draw(STEELS),
        segments,
        [sl.Bearing(at, **draw(BEARINGS)) for at in held],
        shoulders=[sl.ShoulderAt(f"{at} mm", r) for at in steps if (r := draw(maybe(RADII)))],
        gravity=draw(st.booleans()) if gravity is None else gravity,
        **draw(loads(x, parts)),
        **{key: draw(value) for key, value in RULES.items()} | draw(DUTIES),
    )
