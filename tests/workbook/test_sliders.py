"""Sliders on a formula or a function: what is plotted, what is said, and what is refused."""

import math

import numpy as np
import pytest
import sympy as sp

import shaftlib as sl
from shaftlib.workbook import sliders

A, B, d, n, Se, Sut = sp.symbols("A B d n S_e S_ut", positive=True)
F, L, N, T, a, alpha, omega = sp.symbols("F L N T a alpha omega", positive=True)
b, x = sp.symbols("b x", real=True)
GOODMAN = sp.cbrt(16 * n / sp.pi * (A / Se + B / Sut))
FIXED = {"B": "266 N*m", "Se": "210 MPa", "Sut": "700 MPa"}
STEEL = sl.Material(Sut="700 MPa", Sy="560 MPa")
SIZES = ("20 mm", "40 mm")


def axes(plot):
    return plot.still().figure.axes[0]


def curves(plot):
    return [line.get_data() for line in axes(plot).lines if len(line.get_xdata()) > 2]


def answer(plot):
    return axes(plot).texts[0].get_text()


def test_the_curve_and_the_answer_follow_the_sliders_on_fixed_axes():
    plot, other = (
        sliders(sp.Eq(d, GOODMAN), A=("50 N*m", "0.5 kN*m"), n=(1, 4), **FIXED) for _ in "ab"
    )
    limits, before = axes(plot).get_ylim(), other.still().png
    for factor in (1, 4):
        ((xs, ys),) = curves(plot.set(n=factor, A="338 N*m"))
        assert ys == pytest.approx(np.cbrt(16e3 * factor / math.pi * (xs / 210 + 266 / 700)))
        assert limits[0] < ys.min() < ys.max() < limits[1]
    assert answer(plot.set(n=2)) == "At A = 338 N·m:  d = 27.26 mm"
    assert (axes(plot).get_xlabel(), axes(plot).get_ylabel()) == ("A (N·m)", "d (mm)")
    assert axes(plot).get_ylim() == limits
    assert other.still().png == before


def test_a_slider_keeps_its_unit_and_its_start():
    plot = sliders(F * L, L=(0, "3 in", '1 1/4"'), F=("100 lbf", "900 lbf", "123.456 lbf"))
    assert [(c.unit, c.step, c.start) for c in plot.controls] == [
        ("in", 0.05, 1.25),
        ("lbf", 10, 123.456),
    ]
    assert answer(plot).endswith("154.3 lbf·in")


def test_cycles_are_counted_on_a_logarithmic_axis():
    plot = sliders(a * N**b, N=("1e3 cycles", "1e6 cycles", "12345 cycles"), a="900 MPa", b=-0.2)
    assert {"image/png", "application/vnd.jupyter.widget-view+json"} < {
        *plot._repr_mimebundle_()[0]
    }
    assert axes(plot).get_xscale() == axes(plot).get_yscale() == "log"
    assert answer(plot).startswith("At N = 12345:")
    assert answer(plot.set(N=1e5)).endswith(" 90 MPa")
    assert answer(plot.set(N=7**5)) == f"At N = 16807:  {900 / 7:.1f} MPa"


def test_a_pole_neither_flattens_the_curve_nor_is_bridged():
    plot = sliders(omega**2 / (a**2 - omega**2), omega=(0, "3000 rpm", "600 rpm"), a="20.1 Hz")
    ((xs, ys),) = curves(plot)
    assert max(np.abs(axes(plot).get_ylim())) < 20
    assert np.isnan(ys[np.flatnonzero(xs < 1206)[-1] + 1])
    assert "no real, finite value" in answer(plot.set(omega=1206))


def test_a_step_is_on_at_its_place_and_degrees_may_be_a_rise():
    step = F * sp.SingularityFunction(x, a, 0)
    assert answer(sliders(step, x=(0, "700 mm", "350 mm"), a="0.35 m", F="2 N")).endswith(" 2 N")
    growth = sliders(alpha * d * T, T=("0 °C", "200 °C"), alpha="1e-5 /K", d="50 mm", unit="um")
    assert answer(growth) == "At T = 100 °C:  50 µm"


def test_several_curves_are_labelled():
    plot = sliders({"whole": d, "half": d / 2}, d=SIZES)
    assert [text.get_text() for text in axes(plot).get_legend().get_texts()] == ["whole", "half"]
    assert answer(plot).endswith("whole = 30 mm, half = 15 mm")


def test_a_function_has_a_gap_where_the_library_refuses():
    calls = []

    def safety(d, M, bore):
        calls.append(d)
        return sl.safety_factor(sl.Loads(Ma=M), STEEL, d=d, bore=bore, Se="210 MPa")

    plot = sliders(safety, d=SIZES, M=("50 N*m", "90 N*m", "70 N*m"), bore="25 mm")
    ((xs, ys),) = curves(plot)
    assert np.array_equal(np.isnan(ys), xs <= 25)
    assert ys[-1] == pytest.approx(210 * math.pi * (40**4 - 25**4) / (32 * 40 * 70e3))
    calls.clear()
    assert "bore" in answer(plot.set(d=22))
    assert len(calls) == 1


@pytest.mark.parametrize(
    ("formula", "values", "message"),
    [
        (d, {"d": "1 mm"}, "Nothing slides"),
        (d, {"d": ()}, "low, high"),
        (d, {"d": SIZES[::-1]}, "low to high"),
        (d, {"d": (20, "40 mm")}, "mixes kinds"),
        (d, {"d": (*SIZES, "1 mm")}, "starts outside"),
        (d, {"d": ("-1 mm", "1 mm")}, "being positive"),
        (d + x, {"d": SIZES, "x": (-1, 1)}, "do not add up"),
        (d**b, {"b": (1, 3), "d": "1 mm"}, "empirical power"),
        (d + L, {"d": SIZES}, "needs a value for L"),
        ([d, d**2], {"d": SIZES}, "cannot share an axis"),
        (d / L, {"d": SIZES, "L": 0}, "anywhere"),
        (sp.besselj(0, x), {"x": (0, 1)}, "cannot be plotted"),
        (lambda D: D, {"d": SIZES}, "keywords"),
        (lambda d: d + 1, {"d": SIZES}, "DimensionalityError"),
        (lambda d: STEEL, {"d": SIZES}, "returned a Material"),
    ],
)
def test_a_wrong_call_fails_at_once(formula, values, message):
    with pytest.raises(sl.InputError, match=message):
        sliders(formula, **values)
