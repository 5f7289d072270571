"""A derived formula with numbers: its value, its unit, its working and its refusals."""

import math

import pytest
import sympy as sp

import shaftlib as sl
from shaftlib.workbook import compare, evaluate

A, B, d, n, Se, Sut = sp.symbols("A B d n S_e S_{ut}", positive=True)
F, L, N, P, T, T0, a, k, m, t = sp.symbols("F L N P T T_0 a k m t", positive=True)
alpha, delta, omega, phi, sigma = sp.symbols("alpha delta omega phi sigma", positive=True)
b, x = sp.symbols("b x", real=True)
bracket = sp.SingularityFunction
STRESS = 16 * A / (sp.pi * d**3)
GOODMAN = sp.cbrt(16 * n / sp.pi * (A / Se + B / Sut))
SI = {"A": "338 N*m", "B": "266 N*m", "n": 2, "Se": "210 MPa", "Sut": "700 MPa"}
US = {"A": "3000 lbf*in", "B": 0, "n": 2, "Se": "30 kpsi", "Sut": "100 kpsi"}
HUB = {"alpha": "11e-6 /K", "d": "50 mm"}
GRAVITY = 9806.65 / 25.4  # in/s²

# fmt: off
VALUES = [
    (STRESS, {"A": "338 N*m", "d": "27 mm"}, 16 * 338e3 / (math.pi * 27**3), "MPa"),
    (GOODMAN, SI, (32 / math.pi * (338e3 / 210 + 266e3 / 700)) ** (1 / 3), "mm"),
    (GOODMAN, US, (3.2 / math.pi) ** (1 / 3), "in"),
    (sp.pi * d**4 / 64, {"d": "2 in"}, math.pi / 4, "in^4"),
    (P / omega, {"P": "10 kW", "omega": "1200 rpm"}, 250 / math.pi, "N*m"),
    (P / omega, {"P": "1 hp", "omega": "1 Hz"}, 6600 / (2 * math.pi), "lbf*in"),
    (sp.sqrt(k / m), {"k": "4 N/mm", "m": "10 kg"}, 20, "rad/s"),
    (sp.sqrt(k / m), {"k": "4 N/mm", "m": "10 kg", "unit": "rpm"}, 600 / math.pi, "rpm"),
    (sp.sqrt(k / m), {"k": "35 lb/in", "m": "35 lb"}, math.sqrt(GRAVITY), "rad/s"),
    (m * d * omega**2, {"m": "2 kg", "d": "1 mm", "omega": "60 rpm"}, 8e-3 * math.pi**2, "N"),
    (omega / sp.sqrt(k / m), {"k": "4 N/mm", "m": "10 kg", "omega": "5 rad/s"}, 0.25, ""),
    (n * t, {"n": "1000 rpm", "t": "2 h"}, 120_000, "rev"),
    (N / n, {"N": "6e4 cycles", "n": "1000 rpm", "unit": "h"}, 1, "h"),
    (a * N**b, {"a": "900 MPa", "N": "1e5 cycles", "b": -0.2}, 90, "MPa"),
    (sigma ** (1 / b) / a ** (1 / b), {"a": "0.9 GPa", "sigma": "90 MPa", "b": -0.2}, 1e5, ""),
    (Se * d**-0.107, {"Se": "1 MPa", "d": 25}, 25**-0.107, "MPa"),
    (sp.log(Sut) - sp.log(Se), {"Sut": "0.7 GPa", "Se": "350 MPa"}, math.log(2), ""),
    (F * sp.cos(phi), {"F": "1 kN", "phi": "60 deg"}, 500, "N"),
    (F * sp.cos(phi), {"F": "1 kN", "phi": "90 deg"}, 0, "N"),
    (sp.atan(d / L), {"d": "1 in", "L": "25.4 mm"}, math.pi / 4, "rad"),
    (alpha * d * T, HUB | {"T": "100 °C"}, 0.055, "mm"),
    (alpha * d * (T - T0), HUB | {"T": "212 °F", "T0": "20 °C"}, 0.044, "mm"),
    (T0 + delta / (alpha * d), HUB | {"delta": "55 um", "T0": "68 °F"}, 248, "degF"),
    (delta / (alpha * d), HUB | {"delta": "55 um", "unit": "°F"}, 180, "delta_degF"),
    (F * bracket(x, a, 1), {"F": "2 kN", "x": "0.5 m", "a": "300 mm"}, 400, "N*m"),
    (F * bracket(x, a, 1), {"F": "2 kN", "x": 0, "a": "300 mm"}, 0, "N*m"),
    (F * bracket(x, a + L, 0), {"F": "2 N", "x": "0.3 m", "a": "0.1 m", "L": "200 mm"}, 2, "N"),
    (sp.Piecewise((F, x < a), (0, True)), {"F": "2 N", "x": "20 mm", "a": "1 in"}, 2, "N"),
    (sp.Max(d, L) + abs(x), {"d": "30 mm", "L": "2 in", "x": "-1 mm"}, 51.8, "mm"),
    (sp.Integral(F, (x, 0, L)), {"F": "3 N", "L": "2 m"}, 6, "N*m"),
    (sp.Derivative(F * x**2 / L, x), {"F": "3 N", "L": "2 m", "x": "1 m"}, 3, "N"),
    (sp.Function("u")(x) / d, {"u": "1 mm", "d": "1 m"}, 0.001, ""),
    (sp.Symbol("S_e") - sp.Symbol("Se"), {"S_e": "3 MPa", "Se": "1 MPa"}, 2, "MPa"),
]
REFUSALS = [
    (Se + d, {"Se": "1 MPa", "d": "1 mm"}, "S_e is a stress, but d is a length"),
    (sp.sin(d), {"d": "1 mm"}, "argument of sin .* d is a length"),
    (sp.log(Se), {"Se": "1 MPa"}, "argument of log .* S_e is a stress"),
    (n**d, {"n": 2, "d": "1 mm"}, "an exponent"),
    (F * bracket(x, 140, 1), {"F": "1 N", "x": "1 mm"}, "140 is a plain number"),
    (sp.Piecewise((1, x < F), (0, True)), {"F": "1 N", "x": "1 mm"}, "do not add up"),
    (STRESS, {"A": "338 N*m", "d": 27}, "d = 27 has no unit"),
    (x + a, {"x": "1 mm", "a": 2}, "unit missing from a"),
    (sp.cos(phi), {"phi": 20}, "20 deg"),
    (d**-0.107, {"d": "25 mm"}, "empirical power"),
    (a * N**b, {"a": "1 MPa", "N": "1e5 rev", "b": -0.1}, "count of turns"),
    (sp.sqrt(k / m) / (2 * sp.pi), {"k": "1 N/m", "m": "1 kg"}, "Leave the 2π out"),
    (T + T0, {"T": "20 °C", "T0": "30 °C"}, "temperature or a rise"),
    (STRESS, {"A": "1 N*m", "d": "-1 mm"}, "d being positive"),
    (STRESS, {"A": "1 N*m", "d": 0}, "divides by d"),
    (F / sp.cos(phi), {"F": "1 N", "phi": "90 deg"}, "divides by cos"),
    (sp.sqrt(d - L), {"d": "1 mm", "L": "2 mm"}, "not real"),
    (STRESS, {"A": "1 N*m", "d": "1 mm", "unit": "mm"}, "the result is a stress"),
    (STRESS, {"A": "1 N*m"}, "needs a value for d"),
    (STRESS, {"A": "1 N*m", "d": "1 mm", "D": "1 mm"}, "no symbol D"),
    (STRESS, {"A": "1 N*m", "d": "1 mmm"}, 'd = "1 mmm" has the unknown unit'),
    (sp.Eq(sigma, STRESS), {"sigma": "1 MPa", "A": "1 N*m"}, "sigma is the result"),
    (sp.Eq(A / Se, 1), {"A": 1, "Se": 1}, "sp.solve"),
    (Se + sp.Symbol("S_{e}"), {"Se": 1}, "name in full"),
    (d + sp.Symbol("d"), {"d": 1}, "two different symbols"),
    (55 / 228, {"Se": "1 MPa"}, "no symbols left"),
    ("A / d", {"A": 1, "d": 1}, "not one sympy expression"),
]
# fmt: on


@pytest.mark.parametrize(("formula", "values", "number", "unit"), VALUES)
def test_a_result_comes_in_its_customary_unit(formula, values, number, unit):
    result = evaluate(formula, **values)
    assert result.units == sl.Q(1, unit).units
    assert result.magnitude == pytest.approx(number, rel=1e-12, abs=0)
    assert result.markdown().startswith("$")


@pytest.mark.parametrize(("formula", "values", "message"), REFUSALS)
def test_a_refusal_names_its_cause(formula, values, message):
    with pytest.raises(sl.InputError, match=message):
        evaluate(formula, **values)


def test_a_speed_that_may_have_been_meant_in_turns_is_cautioned():
    with pytest.warns(sl.RangeWarning, match="counts turns"):
        assert "Caution" in evaluate(sp.pi * d * n, d="1 m", n="60 rpm").markdown()


def test_a_result_is_a_quantity_like_any_other():
    size = evaluate(GOODMAN, **US)
    steel, loads = sl.Material(Sut="100 kpsi", Sy="80 kpsi"), sl.Loads(Ma="1500 lbf*in")
    assert sl.safety_factor(loads, steel, d=size, Se="30 kpsi") == pytest.approx(2)
    assert evaluate(STRESS, A="3000 lbf*in", d=size).m_as("kpsi") == pytest.approx(15)
    assert not hasattr(2 * size.to("mm"), "markdown")
    compare({"d": (size, "25.56 mm")})
    ratio = evaluate(Se / Sut, Se="0.21 GPa", Sut="700 MPa")
    assert (float(ratio), f"{ratio:.2f}", f"{ratio:.0%}") == (pytest.approx(0.3), "0.30", "30%")


def test_the_working_runs_from_the_name_to_the_value():
    shown = evaluate(sp.Eq(sigma, STRESS), A="338 N*m", d="27 mm").markdown()
    name, formula, numbers, value = shown.split(" = ")
    assert name.endswith(r"\sigma")
    assert "A" in formula
    assert "338" in numbers
    assert value == r"87.46\ \mathrm{MPa}$"
    assert "25.021" in evaluate(d + delta, d="25 mm", delta="21 um").markdown()


def test_a_long_sum_is_broken_over_lines():
    loads = sp.symbols("F_1:13", positive=True)
    shown = evaluate(sum(loads) * 1, **{str(load): "1234 N" for load in loads}).markdown()
    assert max(line.count("1234") for line in shown.split(r"\\")) < 10
    assert shown.count("1234") == 12


def test_a_root_of_a_ratio_of_angles_and_a_value_that_is_a_sum():
    theta, allowed = sp.symbols("theta theta_all", positive=True)
    scale = evaluate(sp.root(2 * theta / allowed, 4), theta="2 * 0.7 mrad", theta_all="0.0005 rad")
    assert float(scale) == pytest.approx(5.6**0.25)
