"""Thrust in a whole shaft: who takes it, what holds it, and what it does to the bearings."""

import math
import re

import pytest

import shaftlib as sl
from shaftlib.cli import main
from shaftlib.workbook import course, diagrams
from tests.helpers import assert_steps_add_up
from tests.shaft import laws
from tests.shaft.laws import review

DESIGNS = course.notebooks() / "designs"
REDUCER = sl.load_shaft(DESIGNS / "reducer_helical.toml")
HELICAL = {"kind": "helical", "helix_angle": "30 deg", "hand": "right"}
THRUST = 4000 * math.tan(math.radians(30))  # of the gear below, along +x


def bar(left=None, right=None, gear=HELICAL, **more):
    """Return a plain bar with a gear at mid-span, and a coupling at its right end."""
    return sl.Shaft(
        "1045 CD",
        [sl.Segment("300 mm", "40 mm")],
        [
            sl.Bearing("20 mm", name="A", **left or {}),
            sl.Bearing("220 mm", name="B", **right or {}),
        ],
        gears=[sl.Gear("120 mm", "100 mm", **{"torque": "-200 N*m"} | gear)],
        torques=[sl.Torque("290 mm", "200 N*m")],
        **{"speed": "1000 rpm"} | more,
    )


def said(found):
    return " ".join(found.text().split())


def test_the_couple_makes_the_moment_jump():
    solution = bar({"locating": True}).solve()
    left, right = (solution.moment("120 mm", "xy", side).m_as("N*m") for side in ("left", "right"))
    assert right - left == pytest.approx(THRUST * 0.05)
    assert solution.axial(["10 mm", "60 mm", "200 mm"]).m_as("N") == pytest.approx([0, THRUST, 0])
    assert "axial force peaks at 2309 N" in diagrams(solution, "axial").alt
    assert_steps_add_up(solution)


@pytest.mark.parametrize(
    "gear",
    [
        HELICAL | {"mesh_angle": "40 deg", "hand": "LH", "mass": "3 kg"},
        HELICAL | {"hand": "double"},
        *({"kind": "bevel", "cone_angle": "25 deg", "apex": side} for side in ("left", "right")),
        {"kind": "worm", "helix_angle": "78 deg", "hand": "left"},
        {"kind": "worm wheel", "lead_angle": "12 deg", "hand": "right", "mesh_friction": 0.05},
    ],
)
def test_every_gear_shows_its_working_and_is_drawn(gear):
    shaft = bar({"locating": True}, gear=gear, gravity=True)
    assert_steps_add_up(shaft.point_loads[0])
    assert diagrams(shaft).png != diagrams(bar({"locating": True}, gear={}, gravity=True)).png


def test_a_power_turns_with_the_shaft():
    def thrust(**turning):
        gears = [bar().gears[0].replace(torque=None, power="-20 kW")]
        shaft = bar(**turning).replace(gears=gears, torques=[sl.Torque(0, power="20 kW")])
        return shaft.point_loads[1].axial.m_as("N"), "No rotation is given" in said(review(shaft))

    # A driving right-hand gear screws itself along its own spin.
    (ahead, told), (back, told_again) = thrust(), thrust(rotation="-x")
    assert ahead > 0 and back == -ahead and told and not told_again


def test_a_worm_and_its_wheel_agree():
    def load(kind, d, speed, power, **own):
        gear = sl.Gear(0, d, power=power, kind=kind, lead_angle="14.04 deg", hand="right", **own)
        ends = [sl.Torque("1 mm", power=-sl.Q(power))]
        return bar(speed=speed).replace(gears=[gear], torques=ends).point_loads[0]

    # Mott's worm drive, whose chart gives f = 0.022 at this sliding speed.
    worm = load("worm", "2 in", "1750 rpm", "-1 kW")
    wheel = load("worm wheel", "8.667 in", "101 rpm", "1 kW")
    assert abs(worm.z / worm.axial).m == pytest.approx(abs(wheel.axial / wheel.z).m, rel=1e-3)
    assert worm.working().steps()[2].value == pytest.approx(0.022, abs=0.0015)
    # Friction works against whichever drives.
    lead, driving = (
        math.tan(math.radians(14.04)),
        load("worm wheel", "8.667 in", "101 rpm", "-1 kW"),
    )
    assert abs(driving.axial / driving.z) < lead < abs(wheel.axial / wheel.z)
    with pytest.raises(sl.InputError, match="locks itself"):
        load("worm", "2 in", "1750 rpm", "1 kW", mesh_friction=0.3)


def test_with_no_locating_bearing_each_is_tried():
    rated, notches = (
        {"model": "6208"},
        [sl.GrooveAt(x, "30 mm", "1 mm") for x in ("60 mm", "180 mm")],
    )

    def found(*locating):
        ends = (rated | {"locating": True} if k in locating else rated for k in (0, 1))
        return review(bar(*ends, grooves=notches, life="9000 h"))

    def by_place(checks):
        return [check.n for check in sorted(checks, key=lambda check: check.x) if check.n < 99]

    for name in ("sections", "bearings"):
        first, second = (by_place(getattr(found(k), name)) for k in (0, 1))
        assert first != second
        for either in (found(), found(0, 1)):
            assert by_place(getattr(either, name)) == pytest.approx(list(map(min, first, second)))
            assert "was tried with all of it" in " ".join(either.findings())
    assert "was tried" not in said(found(0))
    with pytest.warns(sl.RangeWarning, match="Here it is given to the bearing A"):
        bar().solve()


def test_thrust_on_a_roller_never_vanishes():
    roller = {"kind": "cylindrical roller"}
    assert bar(roller).solve().reactions[1].axial.m_as("N") == pytest.approx(-THRUST)
    for left in (roller, {"locating": False}):
        assert "thrust of 2310 N has no bearing to take it" in review(bar(left, roller)).summary()
    assert "ribs must take 2310 N" in " ".join(review(bar(roller | {"locating": True})).unchecked)
    assert not review(bar(roller, roller, gear=HELICAL | {"hand": "double"})).layout


def test_what_cannot_be_rated_is_listed():
    own = {"C10": "40 kN", "C0": "30 kN"}
    for kind, words in (("tapered", "Tapered rollers are not"), ("self-aligning", "no rule here")):
        found = review(bar(own | {"kind": kind, "locating": True}, own, life="100 h"))
        assert words in " ".join(found.unchecked) and found.bearings[1].time is None
    assert "No life is given, so only the static" in " ".join(review(bar(own)).unchecked)


def test_a_bearing_in_a_review_is_the_bearing_alone():
    shaft = bar(
        {"model": "6208", "locating": True}, life="30000 h", reliability=0.95, service_factor=1.2
    )
    found, (A, B) = review(shaft), shaft.solve().reactions
    duty = {"speed": "1000 rpm", "reliability": 0.95, "application_factor": 1.2}
    rated, bare = found.bearings
    alone = sl.bearing_life(
        model="6208",
        radial=1.2 * A.resultant,
        axial=1.2 * A.axial,
        **duty | {"application_factor": 1},
    )
    assert rated.time.m_as("h") == pytest.approx(alone.time.m_as("h"))
    assert rated.damage == pytest.approx(30000 / alone.time.m_as("h"))
    assert not found.passed and "the bearing A at x = 20 mm lasts" in found.summary()
    needed = sl.bearing_life(C10=bare.required, radial=B.resultant, **duty)
    assert needed.time.m_as("h") == pytest.approx(30000)
    assert "With that bore, the NU208 or the NU308 has enough" in " ".join(found.unchecked)
    for check in found.bearings:
        assert_steps_add_up(check)


def test_the_rating_needed_under_thrust_is_enough():
    needed = review(bar({"locating": True}, life="30000 h")).bearings[0].required
    for share in (0.45, 0.8):
        own = {"C10": needed, "C0": share * needed, "locating": True}
        assert 0.5 < review(bar(own, life="30000 h")).bearings[0].damage < 1.001


def test_a_model_brings_its_sizes():
    bearing = sl.Bearing(0, model="NU 208")
    assert (bearing.kind, bearing.width, bearing.C10) == (
        "cylindrical roller",
        sl.Q("18 mm"),
        sl.Q("41800 N"),
    )
    assert sl.Q("44 kN") == bearing.replace(model="6308", C10="44 kN").C10
    assert bearing.replace(model="6308").width == sl.Q("23 mm")


@pytest.mark.parametrize(
    ("change", "words", "fatal"),
    [
        (("bearing", 1, {"model": "6306"}), "does not fit its seat. .* The 6307 fits it", True),
        (("segment", 5, {"d": "46 mm"}), "too low for the bearing B.* needs 48 mm", False),
        (("segment", 2, {"d": "44 mm"}), "has no ring. .* 42 mm and 45 mm", True),
        (("ring_groove", 2, {"x": "51 mm"}), "lies under the gear 3.* 1.85 mm wide", True),
        (("ring_groove", 2, {"x": "40 mm"}), "gear 3 .* can slide 10.07 mm to the ring", False),
        (("ring_groove", 1, {"x": "3.5 mm"}), "break out .* It is 2.7 mm from it", False),
        (
            ("ring_groove", 1, {"x": "170 mm", "ring": None, "d": "50 mm"}),
            "bearing A .* nothing to push against. It is pushed to the left",
            False,
        ),
    ],
)
def test_what_holds_things_in_place(change, words, fatal):
    kind, number, fields = change
    changed = REDUCER.replace_part(kind, number, **fields)
    found = review(changed).layout
    assert [f.fatal for f in found if re.search(words, f.text)] == [fatal], found
    assert len(review(laws.mirrored(changed)).layout) == len(found)


def test_a_declared_holder_is_taken_on_trust():
    assert len(review(bar({"locating": True})).layout) == 2
    held = review(bar({"locating": True, "held_by": "nut"}, gear=HELICAL | {"held_by": "sleeve"}))
    assert not held.layout and 'held_by "spacer", which nothing checks' in said(held)


def test_rings_hold_the_peak_thrust():
    T = 2 * 14914 / (388.9 * math.tau / 60)
    gear, pinion = (2 * T / d * math.tan(math.radians(20)) for d in (0.3065, 0.06811))
    rings = review(REDUCER).rings
    assert [r.thrust.m_as("N") for r in rings] == pytest.approx([pinion - gear, gear], rel=1e-4)
    assert rings[0].capacity == sl.Q("30.8 kN")
    assert_steps_add_up(rings[0])
    weak = review(REDUCER.replace_part("ring_groove", 1, capacity="5 kN"))
    assert not weak.passed and "will let go" in weak.summary() and "Let that thrust" in said(weak)
    own = review(REDUCER.replace_part("ring_groove", 1, ring=None, d="33 mm"))
    assert "must hold 6090 N" in own.unchecked[0]


def test_a_slender_column_is_not_passed_in_silence():
    def told(force):
        bearings = [sl.Bearing(0, locating=True), sl.Bearing("1 m")]
        rod = sl.Shaft(
            "1045 CD", [sl.Segment("1 m", "20 mm")], bearings, forces=[sl.Force("1 m", axial=force)]
        )
        return "may buckle at 16000 N" in said(review(rod))  # π² × 207 GPa × 7854 mm⁴ / 1 m²

    assert told("-2 kN") and not told("-1 kN") and not told("20 kN")


@pytest.mark.parametrize(
    ("gear", "words"),
    [
        ({"helix_angle": "15 deg"}, 'so kind = "helical" or'),
        ({"kind": "helical", "helix_angle": "15 deg"}, "hand is needed"),
        (HELICAL | {"helix_angle": "75 deg"}, "above 60 deg"),
        (HELICAL | {"apex": "left"}, 'kind = "bevel" is needed'),
        ({"kind": "worm", "helix_angle": "12 deg", "hand": "left"}, "not that of a worm"),
        ({"kind": "worm", "hand": "left"}, "lead_angle is needed"),
        ({"held_by": "circlip"}, "not declared, but checked"),
    ],
)
def test_a_gear_that_is_not_described(gear, words):
    with pytest.raises(sl.InputError, match=words):
        bar(gear=gear)


def test_the_two_countershafts(capsys):
    first = sl.load_shaft(DESIGNS / "reducer_countershaft.toml")
    assert main(["check", str(DESIGNS / "reducer_countershaft.toml")]) == 1
    assert main(["check", str(DESIGNS / "reducer_helical.toml"), "--strict"]) == 0
    assert "Passes: " in capsys.readouterr().out
    for key in (
        "design_factor",
        "stiffness_factor",
        "reliability",
        "criterion",
        "convention",
        "speed",
    ):
        assert getattr(REDUCER, key) == getattr(first, key)
    assert all(check.source != "given" for check in review(REDUCER).stiffness)
    assert len(review(REDUCER).stiffness) == len(review(first).stiffness)


def test_slips_that_a_review_points_out():
    worm = {"kind": "worm", "lead_angle": "9 deg", "hand": "left", "joint": "integral"}
    thin = bar(gear=worm).replace_part("gear", 1, pitch_diameter="44 mm")
    assert "may be cut into the shaft" in said(review(thin))
    assert "may be cut" not in said(review(bar(gear=worm)))
    assert "over twice those of a 6208" in said(review(bar({"model": "6208", "C10": "307 kN"})))
    assert "Are the two swapped" in said(review(bar({"C10": "16.6 kN", "C0": "30.7 kN"})))
    assert "Angular-contact balls are not rated" in said(review(bar({"kind": "angular contact"})))
    for D, held in ((40.5, False), (44, True)):
        segments = [sl.Segment("140 mm", "40 mm"), sl.Segment("160 mm", f"{D} mm")]
        found = review(bar({"locating": True, "held_by": "nut"}).replace(segments=segments))
        assert ("nothing to push against" not in said(found)) is held


@pytest.mark.parametrize(("hand", "x"), [("right", 141), ("left", 99)])
def test_the_nearer_of_two_rings_takes_the_thrust(hand, x):
    rings = [sl.RingGrooveAt(f"{at} mm", "37.5 mm", capacity="9 kN") for at in (70, 99, 141, 170)]
    gear = HELICAL | {"hand": hand, "hub_length": "40 mm"}
    shaft = bar(right={"locating": True, "held_by": "nut"}, gear=gear, ring_grooves=rings)
    loaded = {round(r.x.m_as("mm")): r.thrust.m_as("N") for r in review(shaft).rings}
    assert loaded[x] == pytest.approx(THRUST)
