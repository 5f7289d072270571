import math
import sys
import warnings

import numpy as np
import pytest
from pytest import approx

import shaftlib as sl
from shaftlib.base.errors import quiet
from tests.published.designs import design
from tests.shaft.examples import EI, D, bar, m, random_shaft

STEEL = sl.material("1020 CD")
LOAD = [sl.Force("0.5 m", "-1 kN")]


def review(shaft):
    with quiet():
        return sl.review(shaft)


def drive(x=0.5, T=200, **gear):
    """A gear, and a coupling at the right end."""
    wheel = sl.Gear(m(x), "200 mm", torque=f"{-T} N*m", **gear)
    return {"gears": [wheel], "torques": [sl.Torque("1 m", f"{T} N*m")]}


def only(checks, kind):
    (found,) = (check for check in checks if check.kind == kind)
    return found


@pytest.mark.parametrize(
    ("name", "kind", "x"),
    [
        ("countershaft_inch", "shoulder", "31 in"),
        ("countershaft_metric", "shoulder", "795 mm"),
        ("fan_shaft", "keyseat", "1 in"),
    ],
)
def test_what_governs(name, kind, x):
    found = review(design(name))
    assert (found.governing.kind, str(found.governing.x)) == (kind, x)
    factors = [min(section.n, section.n_yield) for section in found.sections]
    assert factors == sorted(factors)
    assert x in found.summary() and x in found.findings()[0]


@pytest.mark.parametrize(
    ("parts", "kind", "notch", "d"),
    [
        ({"keyseats": [sl.KeyseatAt("0.25 m", "sled")]}, "keyseat", sl.Keyseat("sled"), 40),
        ({"keyseats": [sl.KeyseatAt("0.25 m", Kt=3, q=1)]}, "keyseat", sl.Keyseat(Kt=3, q=1), 40),
        (
            {"grooves": [sl.GrooveAt("0.25 m", "36 mm", "2 mm")]},
            "groove",
            sl.Groove("40 mm", r="2 mm"),
            36,
        ),
        (
            {"ring_grooves": [sl.RingGrooveAt("0.25 m", "38 mm")]},
            "ring groove",
            sl.RingGroove(),
            38,
        ),
        ({"holes": [sl.HoleAt("0.25 m", "5 mm")]}, "hole", sl.CrossHole("5 mm"), 40),
    ],
)
def test_each_notch_is_checked_under_its_own_loads_and_the_shafts_rules(parts, kind, notch, d):
    rules = {"criterion": "gerber", "finish": "ground", "reliability": 0.99, "convention": "norton"}
    torques = [sl.Torque(0, "-80 N*m"), sl.Torque("1 m", "80 N*m")]
    section = only(review(bar(forces=LOAD, torques=torques, **parts, **rules)).sections, kind)
    by_hand = sl.check_section(
        sl.Loads(Ma="125 N*m", Tm="80 N*m"), STEEL, notch, f"{d} mm", **rules
    )
    assert (section.n, section.n_yield) == approx((by_hand.n, by_hand.n_yield))
    assert "125 N·m" in section.text()


def test_fillets_come_from_the_shoulder_then_the_shaft_then_the_sharp_default():
    def radius(shaft):
        section = next(s for s in review(shaft).sections if s.label == "shoulder at x = 40 mm")
        return section.notch.r.m_as("mm"), any("sharp" in a for a in review(shaft).assumptions)

    shaft = design("stepped_shaft_simplified")
    assert radius(shaft) == (approx(2), False)
    assert radius(shaft.replace(fillet=None)) == (approx(0.7), True)
    assert radius(shaft.replace(shoulders=[sl.ShoulderAt("4 cm", "3 mm")])) == (approx(3), False)


@pytest.mark.parametrize("offset", [0, 1e-6, -1e-6])
def test_a_keyseat_at_a_gear_takes_its_torque(offset):
    seat = only(
        review(bar(keyseats=[sl.KeyseatAt("0.5 m")], **drive(0.5 + offset))).sections, "keyseat"
    )
    assert seat.loads.Tm.m_as("N*m") == approx(200)
    assert seat.loads.Ma.m_as("N*m") == approx(2000 / math.cos(math.radians(20)) / 4, rel=1e-5)


@pytest.mark.parametrize(("T", "side"), [(10, "left"), (900, "right")])
def test_the_worse_side_is_found_when_moment_and_torque_disagree(T, side):
    shaft = bar(
        ring_grooves=[sl.RingGrooveAt("0.8 m", "38 mm")],
        couples=[sl.Couple("0.8 m", "200 N*m")],
        torques=[sl.Torque("0.8 m", f"{T} N*m"), sl.Torque("1 m", f"{-T} N*m")],
    )
    assert only(review(shaft).sections, "ring groove").side == side


def test_a_keyseat_at_a_step_takes_the_thinner_side():
    shaft = design("stepped_shaft_simplified").replace(keyseats=[sl.KeyseatAt("210 mm")])
    seat = only(review(shaft).sections, "keyseat")
    assert (seat.side, seat.d.m_as("mm")) == ("right", approx(40))


@pytest.mark.parametrize("seed", range(10))
def test_the_plain_section_is_the_worst_one(seed):
    found = review(random_shaft(seed))
    x, plain = found.solution.places(20_000), only(found.sections, "plain")
    sampled = np.minimum(found.plain_n(x), found.plain_n_yield(x)).min()
    assert plain.n_least * (1 - 1e-9) <= sampled <= plain.n_least * (1 + 1e-5)


def test_the_plain_factor_by_hand():
    found, stress = review(bar(forces=LOAD)), 32 * 250 / (math.pi * D**3)
    Se = sl.endurance_limit(STEEL, m(D)).Se.m_as("Pa")
    assert found.plain_n(m([0, 0.25, 0.5])) == approx([math.inf, 2 * Se / stress, Se / stress])
    assert found.plain_n_yield("0.5 m") == approx(390e6 / stress)


def test_an_unloaded_shaft_passes():
    found = sl.review(bar(keyseats=[sl.KeyseatAt("0.3 m")]))
    assert found.passed and found.governing.n == math.inf and found.scale == 0
    assert "no load" in found.text() and found.governing.text() and found.stiffness[0].markdown()


def test_the_diameter_that_is_advised_is_just_enough():
    shaft = bar(keyseats=[sl.KeyseatAt("0.5 m")], design_factor=2.5, **drive())
    found = review(shaft)
    assert not found.governing.passed and "it needs d = " in found.findings()[0]
    mended = review(shaft.replace_part("segment", 1, d=found.governing.diameter_needed))
    assert mended.governing.passed and mended.governing.n == approx(2.5)


def test_the_advice_at_a_shoulder_keeps_its_proportions():
    shaft = design("countershaft_inch")
    factor = (review(shaft).governing.diameter_needed / sl.Q("1.3 in")).m_as("")
    mended = review(shaft.scaled(factor).replace(fillet=shaft.fillet * factor))
    assert mended.governing.n == approx(1)


@pytest.mark.parametrize(
    ("bearing", "limit"),
    [
        ({}, 0.001),
        ({"kind": "Tapered Roller"}, 0.0005),
        ({"kind": "cylindrical roller bearing"}, 0.0008),
        ({"kind": "self-aligning ball"}, 0.026),
        ({"kind": "spherical ball"}, 0.026),
        ({"slope_limit": "0.002 rad"}, 0.002),
    ],
)
def test_bearing_limits(bearing, limit):
    found = review(bar(forces=LOAD).replace_part("bearing", 1, **bearing))
    (check,) = (c for c in found.stiffness if c.x == 0)
    assert check.n == approx(limit / (1000 / (16 * EI)))


@pytest.mark.parametrize(
    ("gear", "inches"),
    [
        ({}, 0.010),
        ({"diametral_pitch": "8 teeth/in"}, 0.010),
        ({"diametral_pitch": 10.5}, 0.005),
        ({"module": "2 mm"}, 0.005),
        ({"diametral_pitch": 19.5}, 0.003),
        ({"deflection_limit": "0.02 in"}, 0.02),
    ],
)
def test_gear_limits(gear, inches):
    checks = review(bar(**drive(**gear))).stiffness
    assert only(checks, "deflection").limit.m_as("in") == approx(inches)


def test_crowned_teeth_have_no_slope_limit():
    def limits(crowned):
        checks = review(bar(**drive(crowned=crowned))).stiffness
        return [c.limit.m_as("rad") for c in checks if c.kind == "slope" and "gear" in c.label]

    assert (limits(False), limits(True)) == ([0.0005], [])


@pytest.mark.parametrize("gravity", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_the_scale_just_meets_the_limits(seed, gravity):
    shaft = random_shaft(seed).replace(gravity=gravity, stiffness_factor=1.5)
    worst = review(shaft.scaled(review(shaft).scale)).stiffness[0]
    assert worst.passed and worst.n == approx(1.5)


def test_each_factor_applies_to_its_own_checks():
    shaft = bar(forces=[sl.Force("0.5 m", "300 N")])
    assert review(shaft).passed
    strong, stiff = (
        review(shaft.replace(design_factor=50)),
        review(shaft.replace(stiffness_factor=2)),
    )
    assert not strong.passed and strong.stiffness[0].passed
    assert not stiff.passed and stiff.governing.passed


@pytest.mark.parametrize(("speed", "passed"), [("440 rad/s", True), ("443 rad/s", False)])
def test_the_first_critical_speed_must_be_twice_the_running_speed(speed, passed):
    ends = [sl.Bearing(0), sl.Bearing("600 mm")]  # the first critical speed is 883 rad/s
    found = sl.review(sl.Shaft("1020 CD", [sl.Segment("600 mm", "25 mm")], ends, speed=speed))
    assert found.passed is passed and found.speed_margin == approx(2, rel=0.005)
    assert ("Run below" in found.text()) is not passed and "rev/min" in found.speed.text()


def test_many_cautions_make_one_warning():
    shaft = bar(forces=LOAD, keyseats=[sl.KeyseatAt(m(k / 10), r=f"0.{k} mm") for k in range(1, 6)])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = sl.review(shaft)
    assert [w.category for w in caught] == [sl.RangeWarning] and caught[0].filename == __file__
    assert len(found.cautions) == 5 and found.text().count("Caution") == 5


def test_a_key_takes_its_own_gears_torque():
    gears = [
        sl.Gear(m(x), "0.2 m", torque=f"{T} N*m") for x, T in ((0.2, 300), (0.5, -100), (0.8, -200))
    ]
    seat = sl.KeyseatAt("0.505 m", key_length="20 mm", key_material="1006 HR")
    (key,) = review(bar(gears=gears, keyseats=[seat])).joints
    force = 2 * 100 / D  # on a 12 × 8 mm key, with Sy = 170 MPa
    assert (key.governs, key.n) == ("crushing", approx(170e6 * 0.004 * 0.02 / force))


@pytest.mark.parametrize(("x", "T"), [(0.509, 100), (0.589, 100), (0.591, 300)])
def test_a_gear_over_two_diameters_from_a_key_does_not_drive_it(x, T):
    torques = [sl.Torque(0, "300 N*m"), sl.Torque("1 m", "-200 N*m")]
    gear = sl.Gear(m(x), "0.2 m", torque="-100 N*m")
    seat = sl.KeyseatAt("0.5 m", key_length="20 mm", key_material="1006 HR")
    (key,) = review(bar(gears=[gear], torques=torques, keyseats=[seat])).joints
    assert key.n == approx(170e6 * 0.004 * 0.02 / (2 * T / D))


def test_an_assumption_names_three_parts_and_counts_the_rest():
    found = review(bar(forces=LOAD, keyseats=[sl.KeyseatAt(m(k / 10)) for k in range(1, 6)]))
    (line,) = (line for line in found.assumptions if "No radius" in line)
    assert line.count("keyseat") == 3 and "and 2 more," in line


def test_a_short_key_fails_the_review():
    shaft = design("fan_shaft").replace_part("keyseat", 1, key_length="1/2 in")
    found = review(shaft)
    assert not found.passed and found.governing.passed
    assert "key of the keyseat C" in found.summary() and "0.711 in" in found.findings()[-1]
    assert "Keys and fits" in found.text() and "Crushing" in found.joints[0].text()
    assert review(shaft.replace_part("keyseat", 1, key_length="3/4 in")).passed


@pytest.mark.parametrize(("diameters", "too_long"), [(1.49, False), (1.51, True)])
def test_a_key_that_would_be_too_long_calls_for_a_spline(diameters, too_long):
    T = 170e6 * 0.004 * diameters * D * D / 2 / 2  # an 8 mm high key of that length has n = 2
    seat = sl.KeyseatAt("0.5 m", key_length="20 mm", key_material="1006 HR")
    (key,) = review(bar(keyseats=[seat], design_factor=2, **drive(T=T))).joints
    assert not key.passed
    assert ("two keys or a spline" in key.summary()) == too_long


@pytest.mark.parametrize(
    ("T", "keyed", "governs", "n"),
    [(3000, False, "slip", 0.9), (1000, False, "hub yield", 1.95), (3000, True, "hub yield", 1.95)],
)
def test_a_press_fit(T, keyed, governs, n):
    """Shigley's 7-42: it slips at 2700 N·m, and its hub carries 308 MPa."""
    hub = {"hub_diameter": "60 mm", "hub_length": "50 mm", "friction": 0.8}
    parts = drive(T=T, fit="medium drive", hub_material=sl.Material("800 MPa", "600 MPa"), **hub)
    shaft = sl.Shaft(
        "1020 CD", [sl.Segment("1 m", "35 mm")], bar().bearings,
        keyseats=[sl.KeyseatAt("0.5 m")] * keyed, **parts,
    )  # fmt: skip
    (joint,) = review(shaft).joints
    assert (joint.governs, joint.n, joint.passed) == (governs, approx(n, rel=0.01), n > 1)
    assert "Press fit" in joint.markdown()


def test_a_loose_fit_needs_a_key():
    shaft = bar(**drive(fit="H7/g6"))
    (loose,), (keyed,) = (
        review(s).joints for s in (shaft, shaft.replace(keyseats=[sl.KeyseatAt("0.5 m")]))
    )
    assert not loose.passed and "needs a key" in loose.summary() and keyed.passed


def test_names_stay_text_and_the_display_needs_no_plotting(monkeypatch):
    monkeypatch.setitem(sys.modules, "shaftlib.workbook.drawing.diagrams", None)
    shaft = bar(
        name="<b>Mine</b>", keyseats=[sl.KeyseatAt("0.5 m", name="<i>|$x$")], **drive(name="<u>")
    )
    for result in shaft, shaft.solve(), review(shaft):
        shown = result._repr_mimebundle_()
        assert "<b>Mine</b>" in shown["text/plain"]
        assert not any(tag in shown["text/markdown"] for tag in ("<b>", "<i>", "<u>", "$x$"))


def test_a_sharper_ring_groove_earns_no_pass():
    def n(r):
        shaft = sl.Shaft(
            "1045 CD",
            [sl.Segment("200 mm", "40 mm")],
            [sl.Bearing(x, "self-aligning ball") for x in ("10 mm", "190 mm")],
            forces=[sl.Force("100 mm", "-6000 N")],
            ring_grooves=[sl.RingGrooveAt("120 mm", "37.5 mm", r)],
            design_factor=1.5,
        )
        assert not review(shaft).passed
        return review(shaft).governing.n

    assert n("0.05 mm") <= n("0.4 mm") == approx(1.38, abs=0.005)


def test_nor_does_a_sharper_keyseat():
    usual, sharp = (
        review(bar(forces=LOAD, keyseats=[sl.KeyseatAt("0.5 m", r=r)])) for r in (None, "0.1 mm")
    )
    assert sharp.governing.n == approx(usual.governing.n)
    assert "true ones are higher" in sharp.cautions[0]


@pytest.mark.parametrize("order", [1, -1])
def test_a_key_crushes_the_weakest_of_its_hubs(order):
    gears = [
        sl.Gear("0.5 m", "0.2 m", torque=f"{T} N*m", hub_material=steel)
        for T, steel in ((100, "1050 CD"), (-100, "1006 HR"))
    ]
    seat = sl.KeyseatAt("0.5 m", key_length="20 mm")
    (key,) = review(bar(gears=gears[::order], keyseats=[seat])).joints
    assert key.n == approx(170e6 * 0.004 * 0.02 / (2 * 100 / D))


@pytest.mark.parametrize("order", [1, -1])
def test_a_fit_over_a_step_in_the_bore_takes_the_worse_side(order):
    segments = [sl.Segment("0.5 m", "40 mm", bore) for bore in (0, "30 mm")]
    shaft = bar(**drive(fit="H7/s6", hub_diameter="80 mm", hub_length="40 mm"))
    hub = ("40 mm", "80 mm", "H7/s6", "40 mm", 0.15, STEEL, STEEL)
    sides = [sl.press_fit(*hub, segment.bore) for segment in segments]
    (joint,) = review(shaft.replace(segments=segments[::order])).joints
    assert joint.n == approx(min(min(s.n, s.torque.m_as("N*m") / 200) for s in sides))


@pytest.mark.parametrize("count", [1, 2, 3])
def test_the_one_warning_counts_the_other_cautions(count):
    seats = [sl.KeyseatAt(m(k / 10), r=f"0.{k} mm") for k in range(1, count + 1)]
    with pytest.warns(sl.RangeWarning) as caught:
        sl.review(bar(forces=LOAD, keyseats=seats))
    more = str(caught[0].message).partition("cautions list ")[2]
    assert more == (f"{count - 1} more." if count > 1 else "")


@pytest.mark.parametrize(("Kfs", "words"), [(1.2, "Kf = 1.5 and Kfs = 1.2."), (1, "Kf = 1.5.")])
def test_the_verdict_names_each_notch_factor_above_one(Kfs, words):
    found = review(bar(keyseats=[sl.KeyseatAt("0.5 m", Kf=1.5, Kfs=Kfs)], **drive()))
    assert any(f"raised by {words}" in sentence for sentence in found.findings())
