"""Typed arithmetic, checked steps, and the slips that are made from them."""

import math

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import shaftlib as sl
from shaftlib.units import ANGLE, FORCE, LENGTH, MOMENT, SPEED, STRESS
from shaftlib.workbook import exercise
from shaftlib.workbook.exercises import Expression, Mistake, Numeric, Problem, Recipe, Step


@pytest.mark.parametrize(
    ("kind", "typed", "value"),
    [
        (LENGTH, "2*21.1 mm", 0.0422),
        (LENGTH, "2 x 21,1 mm", 0.0422),
        (LENGTH, "(3 + 4) mm", 0.007),
        (LENGTH, "1 in + 3 mm", 0.0284),
        (LENGTH, "1 - 1/4 in", 0.03175),
        (LENGTH, "2 * (1 + 1/4) in", 0.0635),
        (LENGTH, "10^2 mm", 0.1),
        (LENGTH, "3^2 mm", 0.009),
        (LENGTH, "√2 mm", 0.001 * 2**0.5),
        (LENGTH, "2 pi mm", 0.002 * math.pi),
        (LENGTH, "(27 N·m / 1 MPa)^(1/3)", 0.03),
        (LENGTH, "cbrt(27 Nm / (1 MPa))", 0.03),
        (STRESS, "32 × 70 N·m / (π (25 mm)³)", 32 * 70 / math.pi / 0.025**3),
        (STRESS, "600 N / 3 mm^2", 2e8),
        (STRESS, "32*70000/(pi*25**3) MPa", 32 * 70 / math.pi / 0.025**3),
        (FORCE, "100 N * tan(20 deg)", 100 * math.tan(math.radians(20))),
        (FORCE, "2 * 1e3 lb", 2000 * 4.4482216152605),
        (MOMENT, "10 kW / 1200 rpm", 10_000 / (40 * math.pi)),
        (MOMENT, "4 kW / 600 rev/min", 4000 / (20 * math.pi)),
        (MOMENT, "4 kW / (62.83 s^-1)", 4000 / 62.83),
        (LENGTH, "2 * min(3 mm, 1 in)", 0.006),
        (SPEED, "sqrt(9.81 m/s^2 / 0.3907 mm)", (9.81 / 0.3907e-3) ** 0.5),
        (SPEED, "2 * 10 rev/s", 40 * math.pi),
        (SPEED, "2 * 300 rpm", 20 * math.pi),
        (ANGLE, "1 mm / 2 m", 0.0005),
        (ANGLE, "2 * 10 deg", math.pi / 9),
        (None, "1/(55/228 + 90/690)", 1 / (55 / 228 + 90 / 690)),
        (None, "1 - 1/4", 0.75),
        (None, "228 MPa / 8 kpsi", 228 / 55.158058),
        (None, "-2^2", -4),
        (None, "log10(1000) + ln(1)", 3),
        (None, "320000 cycles", 320_000),
        (None, "3.2 × 10^5 cycles", 320_000),
    ],
)
def test_a_sum_with_units(kind, typed, value):
    assert Numeric(None, kind).read(typed) == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("3 mm + 4 N", "do not add up"),
        ("3 mm + 4", "do not add up"),
        ("2 * 20", "no unit"),
        ("2 * (3 mm", "bracket"),
        ("1 / (2 - 2) mm", "divides by zero"),
        ("9^9^9 mm", "no value"),
        ("sqrt(-4) mm", "negative"),
        ("log(10) * 2 mm", "ln or log10"),
        ("sin(3 mm) * 2 mm", "do not add up"),
        ("2 * 1,250 mm", "ambiguous"),
        ("4 mm^2 / (2 * 6 / 3 mm)", "just before it"),
        ("2 * 1-1/4 in", "write (1 + 1/4) in"),
        ("d * 2 mm", "the name d"),
        ("__import__('os').getcwd()", "sign"),
        ("1+" * 150 + "1 mm", "characters"),
    ],
)
def test_a_sum_that_cannot_be_read_names_its_cause(typed, cause):
    feedback = Numeric("1 mm", LENGTH).judge(typed)
    assert feedback.status == "unreadable" and cause in feedback.advice


PIECES = [*"0129.,()+-*/^ e√πx'=_", "mm", "MPa", "°C", "rpm", "sqrt", "min", "ln", "1e308", "M"]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_gets_a_verdict(typed):
    for answer in (Numeric("1 mm", LENGTH), Numeric(2.0), Expression(sp.Symbol("M"))):
        assert answer.judge(typed).markdown()


def shoulder(answer=40.0, **last):
    """d = (16 n/π (A/Se + B/Sut))^(1/3), worked by hand: A = 400, B = 1299 and d = 35.5 mm."""
    given = {"M": sl.Q("100 N*m"), "T": sl.Q("500 N*m"), "Kf": 2.0, "Kfs": 1.5, "n": 2.0}
    given |= {"Se": sl.Q("200 MPa"), "Sut": sl.Q("600 MPa")}
    rounded = Mistake("√3 as 1.7", "1.7 * Kfs * T", "Keep more figures.")
    steps = [
        Step("A", "2 * Kf * M", MOMENT),
        Step("B", "sqrt(3) * Kfs * T", MOMENT, [rounded], tolerance=0.005),
        Step("d", "(16 * n / pi * (A / Se + B / Sut)) ** (1 / 3)"),
    ]
    problem = Problem("d?", Numeric(f"{answer} mm", LENGTH, tolerance=0.01), [], [], given, steps)
    return exercise(Recipe("A shoulder", lambda v: problem))


def by_hand(Kf=2, Kfs=1.5, n=2, root3=3**0.5, power=1 / 3):
    return (16 * n / math.pi * (2 * Kf * 1e5 / 200 + root3 * Kfs * 5e5 / 600)) ** power


@pytest.mark.parametrize(
    ("mm", "slips"),
    [
        (by_hand(Kfs=1), ["Kfs left out"]),
        (by_hand(n=1), ["n left out"]),
        (by_hand(Kf=1), ["Kf left out", "the 2 in A left out"]),
        (by_hand(root3=3), ["the square root in B not taken"]),
        (by_hand(power=1), ["the root in d not taken"]),
        (by_hand(power=1 / 2), ["the wrong root in d: a square root"]),
        (by_hand() * 2, ["a factor of 2 too large"]),
        (by_hand() * 10, ["a power of ten"]),
        (by_hand() * 1.6, []),
    ],
)
def test_every_slip_that_fits_is_listed_and_no_other(mm, slips):
    feedback = shoulder(by_hand()).check(f"{mm:.4g} mm")
    assert list(feedback.mistakes) == slips and feedback.status == "wrong"
    assert ("what you would get if" in feedback.advice) == bool(slips)


def test_the_first_step_to_go_wrong_is_named():
    ex, right = shoulder(by_hand()), f"{by_hand():.3g} mm"
    assert ex.check(right, A="400 N*m", B="11500 lbf*in") and ex.check(d=right)
    wrong = ex.check(right, B="866 N*m", A="200 N*m")
    assert (wrong.status, wrong.step, wrong.mistake) == ("wrong", "A", "Kf left out")
    later = ex.check("1 mm", A="0.4 kN*m", b="866 N*m")
    assert (later.step, later.mistake) == ("B", "Kfs left out") and "$A$ is right" in later.advice
    assert ex.check(A="400 N*m").status == "unanswered"
    assert (ex.check(right, A="4 mm").status, ex.check(right, A="4 mm").step) == ("unreadable", "A")
    with pytest.raises(sl.InputError, match="Its steps are A, B, d"):
        ex.check(right, C=1)


def test_a_slip_that_hides_in_the_tolerance_is_caught_by_its_step():
    ex, slipped = shoulder(by_hand()), f"{by_hand(root3=1.7):.4g} mm"
    assert ex.check(slipped) and "step `B`" in ex.check(slipped).advice
    assert ex.check(slipped, B="1275 N*m").mistake == "√3 as 1.7"
    assert ex.check(f"{by_hand():.3g} mm").advice == ""


def test_steps_that_do_not_lead_to_the_answer_are_refused():
    with pytest.raises(sl.InputError, match="but the answer is"):
        shoulder(1.01 * by_hand()).check("1 mm")


@pytest.mark.parametrize(
    ("reply", "few"), [("32 kpsi", True), ("32.0 kpsi", False), ("33 ksi", False)]
)
def test_too_few_figures_are_told_from_a_wrong_value(reply, few):
    feedback = Numeric("31.63 kpsi", STRESS, tolerance=0.01).judge(reply)
    assert feedback.status == "wrong" and ("too few figures" in feedback.advice) == few


M, sigma, d = sp.symbols("M sigma d", positive=True)
DIAMETER = Expression(sp.cbrt(32 * M / (sp.pi * sigma)))


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        (sp.solve(sp.Eq(sigma, 32 * M / (sp.pi * d**3)), d), "Right"),
        (sp.solve(sp.Eq(sigma, 32 * M / (sp.pi * d**3)), d, dict=True), "Right"),
        ("d = (32 M / (π σ))^(1/3)", "Right"),
        ("2 * sp.cbrt(4*M/sp.pi/sigma)", "Right"),
        ("2.2 * (M / sigma)^(1/3)", "keep it exact"),
        ("32 M / (pi sigma)", "a root not taken"),
        ("cbrt(32 / (pi sigma))", "M left out"),
        ("cbrt(16 M / (pi sigma))", "constant factor"),
        ("cbrt(32 M / (pi S))", "holds `S`"),
        ([d, -d], "several solutions"),
        ("M^9^9^9", "no numerical value"),
    ],
)
def test_a_formula_as_a_student_hands_it_in(reply, said):
    assert said in DIAMETER.judge(reply).markdown()


def test_brackets_and_logarithms_in_a_typed_formula():
    x, a = sp.symbols("x a", positive=True)
    moment = Expression(M * sp.SingularityFunction(x, a, 1))
    assert moment.judge("M bracket(x, a, 1)") and not moment.judge("M (x - a)")
    slope = Expression(sp.log(x, 10) / 3)
    assert slope.judge("log10(x) / 3") and slope.judge("log(x, 10) / 3")
    assert "natural" in slope.judge("log(x) / 3").advice


@pytest.mark.parametrize("unit", ["1/s", "/s", "s^-1", "s⁻¹"])
def test_per_second_is_read_as_it_was_meant(unit):
    speed = Numeric("62.83 rad/s", SPEED)
    assert speed.judge(f"62.8 {unit}") and speed.judge(f"10 {unit}")
    assert not any(map(speed.judge, [f"30 {unit}", "10 rad/s", "62.8 rev/s", "62.8 rev / s"]))


def test_a_formula_typed_as_it_is_printed():
    n, T, ell, EI, x, a = sp.symbols("n T ell EI x a", positive=True)
    answer = Expression(n * T**2 * ell / (sp.pi * EI))
    for typed in ("nT^2 ℓ/(πEI)", "d < n T^2 l / (pi E I)", "n*T*T*ell/pi/E/I"):
        assert answer.judge(typed), typed
    assert not answer.judge("n T^2 ell I / (pi E)")
    assert (
        r"read as $\displaystyle \frac{n\,T^{2}\,\ell}{\pi}\," in answer.judge("nT^2 ℓ/π EI").advice
    )
    assert Expression(T * sp.SingularityFunction(x, a, 2)).judge("T ⟨x - a⟩²")


def test_a_step_that_is_a_size_takes_either_sign():
    steps = [Step("R", "abs(F / 2)", FORCE), Step("M", "R * L")]
    given = {"F": sl.Q("-4 N"), "L": sl.Q("3 m")}
    problem = Problem("M?", Numeric("6 N*m", MOMENT), [], [], given, steps)
    ex = exercise(Recipe("A reaction", lambda v: problem))
    verdicts = [ex.check("6 N*m", R=R).status for R in ("2 N", "-2 N", "-3 N")]
    assert verdicts == ["right", "right", "wrong"]
