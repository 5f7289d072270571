"""A shaft whose load varies, against sums made by hand and against a fibre followed in time."""

import json
import math

import numpy as np
import pytest

import shaftlib as sl
from shaftlib.base.errors import quiet
from shaftlib.cli import main
from tests.helpers import assert_steps_add_up
from tests.shaft.laws import review, usage

STEEL = sl.Material(Sut="700 MPa", Sy="650 MPa")
FACTORS = {"Kf": 2.0, "Kfs": 1.5}
# Wt = 4 kN at mid-span of 200 mm gives M = 200 N·m, beside T = 200 N·m.
SHAFT = sl.Shaft(
    STEEL,
    [sl.Segment("300 mm", "35 mm")],
    [sl.Bearing(0, model="6307"), sl.Bearing("200 mm", model="6307")],
    gears=[sl.Gear("100 mm", "100 mm", torque="-200 N*m", pressure_angle=0, mesh_angle=0)],
    torques=[sl.Torque("290 mm", "200 N*m")],
    keyseats=[sl.KeyseatAt("100 mm", key_length="30 mm", **FACTORS)],
    speed="600 rpm",
    gravity=False,
)


def section(M, Ta=0, Tm=0, **options):
    loads = sl.Loads(Ma=f"{M} N*m", Ta=f"{Ta} N*m", Tm=f"{Tm} N*m")
    with quiet():
        return sl.check_section(loads, STEEL, sl.Notch(**FACTORS), "35 mm", **options)


def steady(k, **options):
    return section(200 * k, Tm=200 * k, **options)


def keyseat(history=None, **duty):
    with quiet():
        return next(
            s for s in sl.review(SHAFT.replace(**duty), history).sections if s.kind == "keyseat"
        )


def log(time, multiples, rpm=None):
    speed = None if rpm is None else sl.Q(rpm, "rpm")
    return sl.History(sl.Q(time, "s"), sl.Q(200.0 * np.array(multiples), "N*m"), speed)


def test_a_long_life_at_the_rated_load_changes_nothing():
    ours, theirs = usage(SHAFT.replace(life="20000 h")), usage(SHAFT)
    for kind in theirs.keys() - {"BearingCheck check"}:
        assert ours[kind] == pytest.approx(theirs[kind])


def test_each_key_alone():
    assert keyseat(service_factor=1.4).n == pytest.approx(steady(1.4).n)
    assert keyseat(temperature="350 degC").n == pytest.approx(steady(1, temperature="350 degC").n)
    assert keyseat(life="2 h").n == pytest.approx(steady(1, cycles=72_000).n)
    for ripple in (0.25, "25 %", "50 N*m"):
        assert keyseat(fluctuating_torque=ripple).n == pytest.approx(section(250, 50, 200).n)
    peaked = keyseat(peak_torque="600 N*m")
    assert (peaked.n, peaked.n_yield) == pytest.approx((steady(1).n, steady(3).n_yield))


def test_what_the_peak_and_the_running_load_each_decide():
    plain, found = review(SHAFT), review(SHAFT.replace(peak_torque=3, service_factor=1.2))
    assert found.joints[0].n == pytest.approx(plain.joints[0].n / 3)
    assert found.bearings[0].static_factor == pytest.approx(19 / 6)
    assert found.stiffness[0].n == pytest.approx(plain.stiffness[0].n / 1.2)
    assert any("The peak is taken to be rare" in said for said in found.unchecked)


def test_load_cases_and_starts_add_by_miner():
    cases = [sl.LoadCase("450 N*m", "0.1 %", "300 rpm"), sl.LoadCase(1, "99.9 %", "1200 rpm")]
    duty = {"load_cases": cases, "life": "2000 h", "starts": "3 per hour", "peak_torque": 2.6}

    def damage(k):
        return 2 * 60 * 300 / steady(2.25 * k).life + 6000 / section(520 * k, 260 * k, 260 * k).life

    found = keyseat(**duty)
    assert 0.05 < found.damage == pytest.approx(damage(1))
    assert found.time.m_as("h") == pytest.approx(2000 / damage(1))
    assert damage(found.n) == pytest.approx(1)
    assert keyseat(**duty | {"starts": 6000}).damage == pytest.approx(found.damage)
    assert_steps_add_up(found)
    whole = review(SHAFT.replace(**duty))
    assert whole.speed.running.m_as("rpm") == pytest.approx(1200)
    turns = {4.5: 2 * 60 * 300, 2: 1998 * 60 * 1200}
    assert whole.bearings[0].damage == pytest.approx(
        sum(n * (P / 33.2) ** 3 / 1e6 for P, n in turns.items())
    )


def test_the_diameter_needed_is_enough_under_a_duty():
    duty = {"life": "100 h", "starts": 50_000, "peak_torque": 3, "design_factor": 1.5}
    segments = [sl.Segment("300 mm", keyseat(**duty).diameter_needed)]
    assert keyseat(segments=segments, **duty).n_least == pytest.approx(1.5)


def test_a_reversing_drive():
    cases = [sl.LoadCase(1, 0.5), sl.LoadCase(-1, 0.5)]
    assert "reversals are not counted" in " ".join(
        review(SHAFT.replace(load_cases=cases)).unchecked
    )
    assert keyseat(load_cases=cases, starts="1 per minute", peak_torque=1.5).n == pytest.approx(
        section(300, 300).n
    )


def test_what_does_not_follow_the_torque():
    def radial(k, **parts):
        shaft = SHAFT.replace(
            **{"gears": [], "torques": [], "load_cases": [sl.LoadCase(k, 1)]} | parts
        )
        return review(shaft).bearings[0].radial.m_as("N")

    force = sl.Force("100 mm", "1 kN")
    belt = [sl.Pulley("100 mm", "200 mm", torque="-200 N*m", tension_ratio=3)]
    assert [radial(k, forces=[force]) for k in (0.5, -2)] == pytest.approx([250, 1000])
    assert radial(2, forces=[force.replace(steady=True)]) == pytest.approx(500)
    assert [radial(k, pulleys=belt, torques=SHAFT.torques) for k in (0.2, 2)] == pytest.approx(
        [2000, 4000]
    )


def test_a_bearing_under_a_fluctuating_torque():
    found = review(SHAFT.replace(fluctuating_torque=0.6)).bearings[0]
    assert found.load.m_as("kN") == pytest.approx(2 * (1 + 1.5 * 0.6**2) ** (1 / 3))


def test_cycles_below_the_limit_are_not_forgotten():
    cases = [sl.LoadCase(2.4, 0.0001), sl.LoadCase(0.99 * steady(1).n, 0.9999)]
    found = review(SHAFT.replace(load_cases=cases, life="8000 h"))
    assert found.governing.passed and "overloads lower that limit" in " ".join(found.unchecked)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_constant_overload_does_damage(sign):
    history = log([0, 30, 60], [2.2 * sign] * 3)
    assert not len(sl.rainflow(history.torque).counts)
    assert keyseat(history).life == pytest.approx(steady(2.2).life)
    faster = keyseat(log([0, 60], [2.2, 2.2], [1800, 1800]), life="1 h")
    assert faster.damage == pytest.approx(108_000 / steady(2.2).life)


def test_a_history_of_two_loads_is_two_load_cases():
    time = np.arange(100_000) / 10
    found = keyseat(log(time, np.where(time < 1000, 2.3, 1.0)), life="50 h")
    cases = keyseat(load_cases=[sl.LoadCase(2.3, 0.1), sl.LoadCase(1, 0.9)], life="50 h")
    assert (found.damage, found.n) == pytest.approx((cases.damage, cases.n), rel=2e-3)
    assert_steps_add_up(found)


@pytest.mark.parametrize(
    ("hertz", "noise", "most"), [(0.13, 0, 1.1), (1.3, 0, 1.7), (0.13, 0.05, 3)]
)
def test_a_history_errs_safe_against_a_fibre_followed_in_time(hertz, noise, most):
    """The fibre is at a place that has no torque, so that its stress is one signed number."""
    time = np.arange(60_000) / 1000
    load = (
        2.3
        + 0.5 * np.sin(math.tau * hertz * time)
        + np.random.default_rng(1).normal(0, noise, len(time))
    )
    stress = 2 * 198 * load * np.cos(math.tau * 10 * time) / (math.pi * 0.034**3 / 32)
    with quiet():
        groove = sl.GrooveAt("99 mm", "34 mm", "1 mm", **FACTORS)
        sections = sl.review(SHAFT.replace(keyseats=[], grooves=[groove]), log(time, load)).sections
        found = next(s for s in sections if s.kind == "groove")
        cycles = sl.rainflow(sl.Q(stress, "Pa"), repeating=True)
        lives = sl.life(cycles.amplitudes, STEEL, found.check.Se, mean=cycles.means)
    assert 1 <= 60 / (cycles.counts / lives).sum() / found.time.m_as("s") < most


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        ({"life": "9 h", "speed": None}, "speed is needed too"),
        ({"life": 9000}, "a time is needed"),
        ({"starts": 100}, "so life is needed"),
        ({"starts": "20 per day"}, "each hour of running"),
        ({"peak_torque": "100 N*m"}, "0.5 times the rated torque"),
        ({"peak_torque": "3 mm"}, "a multiple of the rated torque, a torque or a power"),
        ({"service_factor": 0.8}, "at least 1"),
        ({"temperature": "900 degC"}, "too hot"),
        ({"rotation": "clockwise"}, "as seen from the left"),
        ({"load_cases": [sl.LoadCase(1, 0.7)]}, "add up to 70 %"),
        ({"load_cases": [sl.LoadCase(1, 1, "0 rpm")]}, "stands still"),
        ({"load_cases": [sl.LoadCase(1, 0.01)] * 100}, "may have 50"),
    ],
)
def test_a_duty_that_does_not_hold_together(duty, words):
    with pytest.raises(sl.InputError, match=words):
        SHAFT.replace(**duty)


def test_from_the_command_line(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    cases = [sl.LoadCase(sl.Q("12 kW"), 1, name="<b>x")]
    shaft = SHAFT.replace(life="10 h", starts="2/h", peak_torque=sl.Q("300 N*m"), load_cases=cases)
    shaft.save("a.toml")
    assert sl.load_shaft("a.toml") == shaft
    (tmp_path / "log.csv").write_text("Time (s),Torque (Nm)\n0,440\n60,440\n")
    assert main(["check", "a.toml", "--report", "a.html"]) == 0
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "Working: bearings" in page and "&lt;b&gt;x" in page and "<b>" not in page
    capsys.readouterr()
    assert main(["check", "a.toml", "--history", "log.csv", "--json"]) == 1
    worst = json.loads(capsys.readouterr().out)["designs"][0]["governing"]
    assert worst["damage"] == pytest.approx(360_000 / steady(2.2).life, rel=1e-3)
    assert main(["check", "a.toml", "--history", "a.toml"]) == 2


def test_a_log_that_may_mislead_is_not_passed_in_silence():
    def unchecked(history):
        return " ".join(sl.review(SHAFT.replace(life="9 h"), history).unchecked)

    assert "such as the motor's" in unchecked(log([0, 9], [0.25, 0.25], [2400, 2400]))
    assert "motor" not in unchecked(log([0, 9], [0.8, 1], [590, 600]))
    with quiet():
        assert "no sample for" in unchecked(log([*range(30), 9000], [1] * 31))


def test_standing_still_does_not_lengthen_a_life():
    def hours(history=None, **duty):
        return sl.review(SHAFT.replace(**duty), history).bearings[0].time.m_as("h")

    idle = log([0, 10, 10.001, 50], [1, 1, 0, 0], [600, 600, 0, 0])
    assert hours(idle) == pytest.approx(hours(), rel=1e-3)
    assert hours(load_cases=[sl.LoadCase(1, 0.2), sl.LoadCase(0, 0.8, 0)]) == pytest.approx(hours())


def test_the_plain_shaft_is_judged_by_the_same_duty():
    found = review(SHAFT.replace(starts="5 per hour", peak_torque=2, keyseats=[]))
    start = sl.Loads(Ma="400 N*m", Ta="200 N*m", Tm="200 N*m")
    plain = sl.check_section(start, STEEL, None, "35 mm")
    assert found.plain_n("100 mm") == pytest.approx(plain.n)
    assert found.plain_n_yield(["100 mm", "295 mm"]) == pytest.approx([plain.n_yield, math.inf])
    assert 'worst cycles are those of "start and stop"' in found.findings()[0]


def test_a_belt_pulls_as_hard_in_reverse():
    """At twice 200 N·m, the strands pull with 6 and 2 kN."""
    belt = sl.Pulley("100 mm", "200 mm", torque="-200 N*m", tension_ratio=3)
    found = review(SHAFT.replace(gears=[], pulleys=[belt], load_cases=[sl.LoadCase(-2, 1)]))
    assert found.bearings[0].radial.m_as("N") == pytest.approx(4000)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_loads_that_are_assumed_are_given_as_sizes(sign):
    found = review(SHAFT.replace(load_cases=[sl.LoadCase(1.5 * sign, 1)], peak_torque=2.5))
    said = " ".join(found.assumptions)
    assert "judged at 1.5 times the rated load" in said and "at rest at 2.5 times" in said
