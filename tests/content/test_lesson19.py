"""Lesson 19's explorer and exercises, against geometry and formulas of their own."""

import math

import numpy as np
import pytest

from shaftlib.workbook import explorer
from tests.content.kit import base, driven, problems


def factors(shown):
    return [float(words.get_text().split()[-1]) for words in shown._words]


def test_both_load_lines_pass_through_the_point_and_end_on_the_locus():
    for shown, v in driven("19"):
        means, amplitudes = shown._locus.get_data()
        WK = 305 / v["K"]
        # The fatigue line aims at the point where the amplitude has halved and the peak is Sut.
        assert (WK - amplitudes[1]) / means[1] == pytest.approx(WK / 2 / (610 - WK / 2))
        assert amplitudes[0] == pytest.approx(WK) and means[1] + amplitudes[1] == pytest.approx(538)
        (m1, a1), (m2, a2) = ends = [path.get_xydata()[-1] for path in shown._paths]
        for mean, amplitude in ends:
            assert amplitude == pytest.approx(np.interp(mean, means, amplitudes))
        assert m1 == v["mean"] and m2 / a2 == pytest.approx(v["mean"] / v["amplitude"])
        assert factors(shown) == pytest.approx(np.array([a1, a2]) / v["amplitude"], abs=0.00501)
        assert (a1 - a2) * (a2 - v["amplitude"]) >= -1e-9  # as the prediction has it


def test_the_explorers_goal_can_be_reached():
    one, two = factors(explorer("19", amplitude=30, mean=440))
    assert one > 2 and two < 1.2


def test_the_fatigue_line_governs_where_an_exercise_takes_it_to():
    for problem, _ in problems("19.1"):
        g = base(problem)
        allowed = g["sigma_WK"] * (1 - g["sigma_mv"] / (2 * g["Sut"] - g["sigma_WK"]))
        assert problem.answer.value == pytest.approx(allowed / g["sigma_a"])
        assert problem.answer.value > 1.2
    for problem, _ in problems("19.5"):
        g = base(problem)
        Z, WK = math.pi * g["d"] ** 3 / 32, g["Sut"] / 2 / g["K"]
        used = g["Ma"] / Z / WK + 0.75**0.5 * g["Tm"] / Z / (2 * g["Sut"] - WK)
        assert problem.answer.value == pytest.approx(1 / used)


def test_a_shoulders_strength():
    for problem, _ in problems("19.4"):
        g = base(problem)
        K = g["alpha"] / (g["n"] * g["K_2"]) + (1 - g["K_F"]) / g["K_F"]
        assert problem.answer.value.m_as("Pa") == pytest.approx(g["Sut"] / 2 / K)


def test_the_old_codes_answers_have_its_allowed_stress():
    for problem, _ in problems("19.6"):
        g, Z = base(problem), math.pi * problem.answer.value.m_as("m") ** 3 / 32
        radius = math.hypot(
            g["Cm"] * g["M"] / Z / 2, g["Ct"] * g["T"] / (2 * Z)
        )  # of Mohr's circle
        assert radius == pytest.approx(0.75 * min(0.3 * g["Sy"], 0.18 * g["Sut"]))
    for problem, _ in problems("19.7"):
        g = base(problem)
        nominal = g["Se"] / g["Kf"] / problem.answer.value
        assert g["Cm"] * nominal / 2 == pytest.approx(min(0.3 * g["Sy"], 0.18 * g["Sut"]))
