"""What a review makes of springy bearings, inertias, a separation and a balance grade."""

import math

import numpy as np
import pytest
from pytest import approx

import shaftlib as sl
from tests.shaft.examples import EI, D, bar
from tests.shaft.laws import review
from tests.shaft.test_rotors import GJ, KGA, rad, sprung

MASS, SHAFT = 30, 48 * EI  # a disk at mid-span, and the stiffness there
CRITICAL = math.sqrt(SHAFT / MASS)
# So light that the closed forms of one disk hold.
LIGHT = sl.Material("470 MPa", "390 MPa", density="1e-3 kg/m^3", E="207 GPa", poisson=0.292)


def jeffcott(ratio, **more):
    disk = sl.Disk("0.5 m", mass=f"{MASS} kg")
    given = {"material": LIGHT, "disks": [disk], "gravity": False}
    return bar().replace(**given | {"speed": f"{ratio * CRITICAL} rad/s"} | more)


def said(sentences, words):
    return any(words in sentence for sentence in sentences)


@pytest.mark.parametrize(
    ("ratio", "passed"), [(0.2, True), (0.74, True), (0.76, False), (1.24, False), (1.26, True)]
)
def test_a_separation_holds_on_either_side(ratio, passed):
    found = review(jeffcott(ratio, separation="25 %"))
    assert (found.passed, found.speed.mode) == (passed, 1)
    assert found.speed.separation == approx(abs(ratio - 1), rel=1e-5)
    assert said(found.unchecked, "Give its balance_grade") == (ratio == 1.26)
    assert said(found.assumptions, "oil film") == (ratio > 1)
    if not passed:
        side = "below" if ratio < 1 else "above"
        assert found.summary() == f"Fails: it runs 24.0 % {side} its first critical speed."
        rpm = CRITICAL * 30 / math.pi
        band = math.floor(0.075 * rpm) * 10, math.ceil(0.125 * rpm) * 10
        assert said(found.findings(), "Stay out of {} rev/min to {} rev/min".format(*band))


def test_without_a_separation_it_must_stay_below():
    found = review(jeffcott(3))
    assert not found.passed and said(found.findings(), "separation = ")


def test_every_critical_speed_is_kept_clear_of():
    first = rad(bar().critical_speeds(1)[0])  # the nth is n² times this
    for times, mode, passed in [(1.5, 1, True), (3.6, 2, False), (5.5, 2, True), (50, 7, False)]:
        found = review(bar(speed=f"{times * first} rad/s", separation=0.2)).speed
        assert (found.mode, found.passed) == (mode, passed)
        assert found.margin == approx(mode**2 / times, rel=1e-3)
    with pytest.raises(sl.InputError, match="above 20 critical speeds"):
        review(bar(speed=f"{500 * first} rad/s", separation=0.2))


def test_a_slower_load_case_may_sit_on_the_critical_speed():
    cases = [sl.LoadCase(1, 0.9), sl.LoadCase(1, 0.1, f"{1.1 * CRITICAL} rad/s")]
    found = review(jeffcott(2, separation=0.25, load_cases=cases))
    assert not found.passed and found.speed.separation == approx(0.1, rel=1e-4)


@pytest.mark.parametrize(("seconds", "passed"), [(5, True), (30, False)])
def test_a_history_may_run_through_a_critical_speed_but_not_stay(tmp_path, seconds, passed):
    speed = [CRITICAL if t < seconds else 2 * CRITICAL for t in range(1000)]
    rows = [f"{t},50,{w * 30 / math.pi}" for t, w in enumerate(speed)]
    (path := tmp_path / "log.csv").write_text(
        "\n".join(["time (s),torque (N*m),speed (rpm)", *rows])
    )
    torques = [sl.Torque(0, "50 N*m"), sl.Torque("1 m", "-50 N*m")]
    shaft = jeffcott(2, separation=0.25, torques=torques)
    assert sl.review(shaft, sl.load_history(path)).speed.passed == passed


@pytest.mark.parametrize("damping", [None, 0.1])
def test_the_whirl_of_a_balanced_disk(damping):
    found = review(jeffcott(2, separation=0.3, balance_grade="G 6.3", damping=damping))
    e, zeta = 6.3e-3 / (2 * CRITICAL), damping or 0.02
    radii = [e / (2 * zeta), 4 * e / math.hypot(3, 4 * zeta)]
    for row, radius, ratio in zip(found.speed.unbalance, radii, (1, 2), strict=True):
        assert (rad(row.speed), row.passing) == (approx(ratio * CRITICAL, rel=1e-5), ratio == 1)
        assert row.radius.m_as("m") == approx(radius, rel=1e-3)
        assert row.force.m_as("N") == approx(SHAFT * radius / 2, rel=1e-3)
        assert row.stress.m_as("Pa") == approx(SHAFT * radius / 4 * 32 / (math.pi * D**3), rel=1e-3)
    assert found.unchecked == ()
    assert said(found.assumptions, "No damping is given") == (damping is None)


def test_the_shafts_own_mass_is_unbalanced_too():
    on_a_bearing = bar(speed="100 rad/s", balance_grade=16, disks=[sl.Disk(0, mass="5 kg")])
    force = (on_a_bearing.mass.m_as("kg") + 5) * 0.016 * 100
    assert review(on_a_bearing).speed.unbalance[0].force.m_as("N") == approx(force)
    (row,) = review(bar(speed="1 rad/s", balance_grade=16)).speed.unbalance
    assert row.radius.m_as("m") == approx(bar().mass.m_as("kg") * 0.016 / SHAFT, rel=0.02)


@pytest.mark.parametrize(("share", "listed"), [(0.98, False), (1.02, True)])
def test_a_whirl_that_could_yield_the_shaft_is_listed(share, listed):
    radius = share * 390e6 / 2 * math.pi * D**3 / 32 * 4 / SHAFT
    grade = radius * 0.04 * 2 * CRITICAL * 1e3
    found = review(jeffcott(2, separation=0.3, balance_grade=grade, design_factor=2))
    assert said(found.unchecked, "stress of the whirl") == listed


@pytest.mark.parametrize(("grade", "listed"), [(1, False), (250, True)])
def test_an_unbalance_that_could_wear_out_a_bearing_is_listed(grade, listed):
    shaft = jeffcott(0.4, balance_grade=grade, forces=[sl.Force("0.5 m", "200 N")], life="9000 h")
    shaft = shaft.replace(bearings=[b.replace(C10="2 kN", C0="1.5 kN") for b in shaft.bearings])
    found = review(shaft)
    assert found.passed and said(found.unchecked, "force of the unbalance") == listed


def test_how_stiff_the_bearings_must_be_for_the_speed():
    found = review(jeffcott(0.4))
    least = 1 / 2 / (1 / (MASS * (0.8 * CRITICAL) ** 2) - 1 / SHAFT)
    assert least <= found.bearing_stiffness.m_as("N/m") <= 1.02 * least
    assert said(found.assumptions, "each needs at least 1.2 kN/mm")
    assert review(sprung(jeffcott(0.4), 1.01 * least, 1.01 * least)).passed
    soft = review(sprung(jeffcott(0.4), 0.99 * least, 0.99 * least))
    assert not soft.passed and soft.bearing_stiffness is None
    assert said(soft.findings(), "stiffer bearings")
    assert review(jeffcott(0.6)).bearing_stiffness is None  # it fails already


def test_how_stiff_a_bearing_must_be_for_a_slope():
    shaft = sprung(bar(forces=[sl.Force("1 m", "500 N")]), 1e6, None)
    assert review(shaft).bearing_stiffness.m_as("N/m") == approx(500 / 0.001, rel=0.02)


def test_a_need_for_stiff_bearings_is_said_first():
    for ratio, first in (0.4, False), (0.498, True):
        weighty = review(jeffcott(ratio)).working().text().partition("Other assumptions")[0]
        assert ("No stiffness is given" in weighty) == first


def test_the_scale_on_springs_and_with_shear():
    gear = sl.Gear("0.5 m", "0.2 m", torque=0, crowned=True, deflection_limit="0.3 mm")
    shaft = bar(gears=[gear], forces=[sl.Force("0.5 m", "2 kN")], shear_deflection=True)

    def deflection(k):
        found = review(sprung(shaft, k, k))
        return found, next(c for c in found.stiffness if c.kind == "deflection")

    s = deflection(1e7)[1].scale
    assert 2000 * (1 / (SHAFT * s**4) + 1 / (4 * KGA * s**2) + 1 / 2e7) == approx(3e-4)
    found, check = deflection(4e5)
    assert check.scale == math.inf and said(found.findings(), "no thicker shaft would do")
    assert said(found.cautions, "gives by 2.5 mm") and not deflection(6e5)[0].cautions


def test_asking_for_shear_settles_a_stubby_shaft():
    stubby = bar((0, 0.08), gravity=False, speed="10 rpm")
    assert said(review(stubby).unchecked, "shear_deflection = true")
    assert review(stubby.replace(shear_deflection=True)).unchecked == ()


@pytest.mark.parametrize(("ratio", "passed"), [(0.49, True), (0.51, False)])
def test_torsion_is_judged_from_two_inertias(ratio, passed):
    motor = sl.Torque(0, "9 N*m", polar_inertia="3 kg*m^2")
    fan = sl.Torque("1 m", "-9 N*m", polar_inertia="6 kg*m^2", name="fan")
    omega = math.sqrt(GJ / 2)
    shaft = bar(torques=[motor, fan], speed=f"{ratio * omega} rad/s")
    found = review(shaft)
    assert found.speed.passed and found.passed == found.torsion.passed == passed
    assert rad(found.torsion.critical) == approx(omega, rel=1e-3)
    assert passed or found.summary() == "Fails: the speed margin in torsion is 1.96."
    unknown = review(shaft.replace_part("torque", 2, polar_inertia=None))
    assert unknown.torsion is None
    assert said(unknown.unchecked, "Torsion leaves out what lies beyond the fan at x = 1000 mm.")
    assert not said(found.unchecked, "orsion")
    assert passed or said(found.findings(), "shorter shaft between the inertias")
    above = review(shaft.replace(speed=f"{2 * omega} rad/s", separation=0.2))
    assert said(above.unchecked, "passes through a torsional frequency")


def test_the_machine_beyond_a_mesh_is_asked_for():
    gear = sl.Gear("0.5 m", "0.2 m", torque="-9 N*m", polar_inertia="0.01 kg*m^2")
    motor = sl.Torque(0, "9 N*m", polar_inertia="3 kg*m^2")
    shaft = bar(gears=[gear], torques=[motor], speed="100 rpm")
    assert said(review(shaft).unchecked, "beyond the gear")
    whole = review(
        shaft.replace(torques=[motor, sl.Torque("0.5 m", 0, polar_inertia="5.99 kg*m^2")])
    )
    assert not said(whole.unchecked, "beyond")
    assert rad(whole.torsion.critical) == approx(math.sqrt(GJ), rel=1e-3)


def test_above_a_critical_speed_an_overhung_wheel_needs_its_inertia():
    wheel = sl.Disk("1 m", mass=f"{MASS} kg")
    shaft = jeffcott(1, disks=[wheel])
    shaft = shaft.replace_part("bearing", 2, x="0.5 m")
    critical = math.sqrt(12 * EI / MASS)
    for ratio, Ip, listed in [(1.3, None, True), (1.3, 0, False), (0.7, None, False)]:
        tried = shaft.replace_part("disk", 1, polar_inertia=Ip)
        found = review(tried.replace(speed=f"{ratio * critical} rad/s", separation=0.2))
        assert found.passed and said(found.unchecked, "gyroscopic couple") == listed


def test_stiffer_bearings_are_a_cure():
    shaft = sprung(jeffcott(0.4), 4e5, 4e5)  # 1.11e6 N/m is needed
    cures = [cure for cure in sl.cures(shaft) if "stiffness" in cure.change]
    assert [b.stiffness.m_as("N/m") for b in cures[0].shaft.bearings] == [1.2e6, 1.2e6]


def test_the_largest_whirl_of_several_running_speeds_is_the_one_said():
    cases = [sl.LoadCase(1, 0.5), sl.LoadCase(1, 0.5, f"{1.5 * CRITICAL} rad/s")]
    found = review(jeffcott(4, separation=0.3, balance_grade=40, damping=0.35, load_cases=cases))
    radius = 40 / (4 * CRITICAL) * 1.5**2 / math.hypot(1.25, 1.05)
    assert said(found.findings(), f"runs with a whirl of up to {radius:.2g} mm")
    assert said(found.cautions, "A damping of 35 %")


def test_the_backward_critical_speed_is_named():
    disk = sl.Disk("0.5 m", mass="1 g", polar_inertia="2 kg*m^2")
    rpm = math.sqrt(12 * EI / 3) * 30 / math.pi
    assert said(review(jeffcott(1, disks=[disk])).assumptions, f"at {round(rpm, -1):.0f} rev/min")


def test_a_wheel_of_unknown_mass_could_use_up_the_separation():
    gear = sl.Gear("0.45 m", "0.5 m", torque="1 N*m", joint="clamped")  # 61 kg, if it is solid
    parts = {"gears": [gear], "torques": [sl.Torque(0, "-1 N*m")], "material": "1020 CD"}
    for ratio, listed in (0.35, False), (0.7, True), (1.5, False):
        found = review(jeffcott(ratio, separation=0.15, **parts))
        assert said(found.unchecked, "use up the separation") == listed
        assert not said(found.cautions, "separation")
    assert said(review(jeffcott(0.3, separation=0.1)).cautions, "A separation of 10 %")


def test_the_sizer_and_the_cures_keep_a_separation():
    shaft = jeffcott(0.9, separation=0.3, forces=[sl.Force("0.5 m", "-50 N")])
    sized = sl.resize(shaft)
    ratio = 0.9 * (D / sized.shaft.segments[0].d.m_as("m")) ** 2
    assert sized.passed and abs(ratio - 1) >= 0.3
    cures = list(sl.cures(shaft))
    assert cures and np.all([cure.before < 0.3 <= cure.after for cure in cures])


def test_an_inertia_in_the_wrong_unit_is_doubted():
    for Ip, doubted in ("0.39 kg*m^2", False), ("0.41 kg*m^2", True):
        gear = sl.Gear("0.5 m", "0.2 m", torque=0, mass="10 kg", polar_inertia=Ip)
        assert said(review(bar(gears=[gear])).cautions, "too large for its mass") == doubted


def test_a_limit_that_is_met_needs_its_stiffness_though_another_fails():
    shaft = bar(forces=[sl.Force("1 m", "500 N"), sl.Force("0.5 m", "1 N")])
    shaft = shaft.replace_part("bearing", 1, slope_limit="1e-7 rad")
    assert review(shaft).bearing_stiffness.m_as("N/m") == approx(500 / 0.001, rel=0.025)


def test_with_a_separation_it_is_the_nearest_backward_one():
    disk = sl.Disk("0.5 m", mass=f"{MASS} kg", polar_inertia="0.2 kg*m^2")
    rocking = math.sqrt(12 * EI / 0.3)
    found = review(jeffcott(0.9 * rocking / CRITICAL, disks=[disk], separation=0.2))
    weighty = " ".join(found.working().text().partition("Other assumptions")[0].split())
    assert found.passed and f"nearest at {round(rocking * 30 / math.pi, -1):.0f} rev" in weighty


def test_the_largest_whirl_need_not_be_at_the_speed_nearest_a_critical_one():
    cases = [sl.LoadCase(1, 0.3, f"{ratio * CRITICAL} rad/s") for ratio in (0.69, 1.4)]
    shaft = jeffcott(4, separation=0.3, balance_grade=40, load_cases=[*cases, sl.LoadCase(1, 0.4)])
    found = review(shaft).speed
    assert found.separation == approx(0.31, rel=1e-4)
    radius = 40 / (4 * CRITICAL) * 1.4**2 / math.hypot(0.96, 0.056)
    running = [row.radius.m_as("mm") for row in found.unbalance if not row.passing]
    assert max(running) == approx(radius, rel=1e-3)
