import math
import re
from dataclasses import replace

import numpy as np
import pytest

import shaftlib as sl
from shaftlib.cli import main
from shaftlib.workbook import course, exercise, explorer
from tests.content.kit import base, driven, message, problems


def figures(shown):
    """Return the critical speed, the radius and the lag, as the explorer writes them."""
    return [float(x) for x in re.findall(r"[\d.]+", shown._words.get_text())]


def test_explorer_draws_the_steady_solution_of_the_equation_of_motion():
    for shown, v in driven("20"):
        assert not message(shown)
        k, spin = 1e3 / (1 / 2400 + 0.5 / v["kb"]), v["N"] * math.pi / 30
        c, heavy = 2 * v["zeta"] * math.sqrt(20 * k), np.exp(1j * math.radians(v["turn"]))
        z = 20 * spin**2 * heavy / (k - 20 * spin**2 + 1j * c * spin)  # m z″ + c z′ + k z = m e Ω²
        assert shown._arm.get_xydata() @ (1, 1j) == pytest.approx([z, z + heavy])
        assert complex(*shown._face.center) == pytest.approx(z)
        assert shown._orbit.radius == pytest.approx(abs(z))
        on_bearing = k * z.imag / 2 / (1e3 * v["kb"])
        assert shown._shaft.get_ydata()[::10] == pytest.approx([on_bearing, z.imag, on_bearing])
        critical, radius, lag = figures(shown)
        assert critical == pytest.approx(math.sqrt(k / 20) * 30 / math.pi, abs=0.51)
        assert radius == pytest.approx(abs(z), abs=0.0051)
        assert lag == pytest.approx(np.angle(heavy / z, deg=True), abs=0.51)
        assert shown._curve.get_xdata()[-1] > 6000


def test_the_goal_and_the_prediction():
    shown = explorer("20")
    start, near, soft = (figures(shown.set(kb=kb)) for kb in (10000, 500, 400))
    assert near[1] > 1.5 > soft[1]
    assert [round(x[0], -1) for x in (start, soft)] == [3130, 1650]
    assert [round(x[1], 1) for x in (start, soft)] == [4.4, 1.4]
    assert soft[0] ** 2 * soft[1] < 0.1 * start[0] ** 2 * start[1]  # the force is m ω₁² y
    shown.update(N=3000, kb=1e12, zeta=0.1, turn=0)
    critical, radius, _ = figures(shown)
    assert (round(critical, -1), round(radius, 1)) == (3310, 3.2)


def test_the_blower_meets_a_strict_check():
    assert main(["check", "--strict", str(course.notebooks() / "designs/blower_rotor.toml")]) == 0


def solved(name):
    for problem, _ in problems(name):
        yield base(replace(problem, given=problem.given | {"answer": problem.answer.value}))


def test_those_bearings_give_a_margin_of_two():
    for g in solved("20.1"):
        delta = 1 / g["ks"] + 0.5 / g["answer"]
        assert (g["m"] * delta) ** -0.5 == pytest.approx(2 * g["omega"])


def test_the_overhang_against_a_shaft_too_thick_to_bend():
    bearings = [sl.Bearing(x, stiffness="5 N/mm") for x in ("0 m", "0.3 m")]
    pushed = [sl.Force("0.5 m", y="1 N")]
    shaft = sl.Shaft("1020 CD", [sl.Segment("0.5 m", "0.2 m")], bearings, forces=pushed)
    answer, values = exercise("20.2").problem.answer.value, {"a": 0.2, "L": 0.3, "k": 5e3}
    found = float(answer.subs({s: values[s.name] for s in answer.free_symbols}))
    assert found == pytest.approx(shaft.solve().deflection("0.5 m").m_as("m"), rel=1e-5)


def test_the_fan_holds_its_own_bow():
    for g in solved("20.3"):
        m, L = g["m"], g["L"]
        EI, Id = g["omega_0"] ** 2 * m * L**3 / 3, m * (g["across"] / 2) ** 2 / 4
        stiffness = EI / L**3 * np.array([[12, -6 * L], [-6 * L, 4 * L**2]])
        squares = np.linalg.eigvals(np.diag([1 / m, 1 / (Id - 2 * Id)]) @ stiffness)
        assert g["answer"] ** 2 == pytest.approx(squares.max())


def test_the_motor_and_the_fan_share_a_node():
    for g in solved("20.4"):
        GJ = g["G"] * math.pi * g["d"] ** 4 / 32
        assert sum(GJ / (g[x] * g["answer"] ** 2) for x in ("I1", "I2")) == pytest.approx(g["L"])


def test_the_torque_left_over_drives_the_first_disk_through_a_radian():
    for g in solved("20.5"):
        k1, k2, inertia = g["k1"], g["k2"], np.diag([g["I1"], g["I2"], g["I3"]])
        K = np.array([[k1, -k1, 0], [-k1, k1 + k2, -k2], [0, -k2, k2]])
        angles = np.linalg.solve(g["omega"] ** 2 * inertia - K, [0, 0, g["answer"]])
        assert angles[0] == pytest.approx(1)
        _, first, second = np.sort(np.linalg.eigvals(np.linalg.solve(inertia, K)))
        assert g["omega"] ** 2 < second and (g["omega"] ** 2 > first) == (g["answer"] < 0)


def test_the_centrifuge():
    for g in solved("20.6"):
        w, spin = g["omega_1"], g["Omega"]
        z = g["e"] * spin**2 / (w**2 - spin**2 + 2j * g["zeta"] * w * spin)
        assert g["answer"] == pytest.approx(abs(z))


def test_the_grade_by_the_standards_rule():
    for g in solved("20.7"):
        rule = 9549 * (1e3 * g["G"]) * g["m"] / (g["Omega"] * 30 / math.pi)  # g·mm
        assert 1e6 * g["answer"] == pytest.approx(rule, rel=1e-4)
