"""The proof check, the comparison with published figures, explorers' settings and answers."""

import gc
import io
import sys

import matplotlib as mpl
import pytest
import sympy as sp
from PIL import Image

import shaftlib as sl
from shaftlib.base.units import LENGTH
from shaftlib.workbook import ProofError, compare, exercise, explorer, picture, prove
from shaftlib.workbook.drawing.style import png, quick_png
from shaftlib.workbook.exercises import Expression, Mistake, Numeric
from shaftlib.workbook.exercises.answers import Choice

M, d = sp.symbols("M_a d", positive=True)
STRESS = 32 * M / (sp.pi * d**3)
RANGES = {M: ("1 N*m", "9 N*m"), d: ("1 in", "50 mm")}


def test_a_proof_compares_in_base_units():
    def library(Ma, d):
        return (Ma * (d / 2) / (3.141592653589793 * d**4 / 64)).to("kpsi")

    assert "40 random cases" in str(prove(STRESS, STRESS, library, RANGES))


@pytest.mark.parametrize("scale", [1.000001, float("nan")])
def test_a_proof_fails_on_the_library(scale):
    with pytest.raises(ProofError, match="shaftlib gives"):
        prove(M / d, M / d, lambda Ma, d: scale * Ma / d, RANGES)


def test_a_proof_fails_on_the_textbook_form():
    for wrong in (STRESS / 2, -STRESS):
        with pytest.raises(ProofError, match="differ by"):
            prove(STRESS, wrong)


def test_a_proof_needs_every_range():
    with pytest.raises(sl.InputError, match="for d"):
        prove(STRESS, STRESS, lambda Ma, d: 0, {M: RANGES[M]})


def test_compare_allows_the_printed_rounding_and_no_more():
    assert "+3.1 %" in str(compare({"n": (1.34, "1.3")}))
    for ours, printed in ((1.36, "1.3"), (1.34, "1.30"), (float("nan"), "1"), (2.9e-4, "2.8e-4")):
        with pytest.raises(ProofError):
            compare({"n": (ours, printed)})


def test_an_explorer_takes_settings_without_widgets():
    shown = explorer("5", Ma="0.1 kN*m", Mm=0, Ta=0, Tm=0)
    data, metadata = shown._repr_mimebundle_()
    assert {"image/png", "text/plain", "application/vnd.jupyter.widget-view+json"} == set(data)
    assert metadata["image/png"]["alt"] == data["text/plain"]
    # (32 n Kf Ma / (π Se))^(1/3) with n = 2, Kf = 2.2 and Se = 210 MPa
    assert shown._sizes["goodman"].get_text() == "27.74 mm"
    shown.set(Ma=0)
    assert "no load" in shown._message.get_text() and shown._widgets["Ma"].value == 0


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: explorer("06", Ma=900), "0 to 200"),
        (lambda: explorer("05", Ma="3 mm"), "cannot be given in"),
        (lambda: explorer("05", Mb=1), "is not known"),
        (lambda: explorer("31"), "lesson's number"),
        (lambda: picture("05.haig"), "haigh"),
        (lambda: exercise("05.9"), "05.1, 05.2"),
        (lambda: exercise("05.1").hint(7), "has 1"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(sl.InputError, match=cause):
        call()


def test_figures_leave_the_readers_settings_alone():
    with mpl.rc_context({"axes.grid": False, "font.size": 30}):
        themed = picture("05.haigh").png
        assert (mpl.rcParams["axes.grid"], mpl.rcParams["font.size"]) == (False, 30)
    assert themed == picture("05.haigh").png


@pytest.mark.parametrize(
    ("reply", "status", "said"),
    [
        ("25.4 mm", "right", "Right"),
        ('1"', "right", "Right"),
        ("2,58 cm", "right", "Right"),
        ("26 mm", "wrong", "close"),
        ("12.7 mm", "wrong", "radius for diameter"),
        ("25.4 m", "wrong", "power of ten"),
        ("-1 in", "wrong", "sign"),
        ("3 in", "wrong", "hint"),
        (25.4, "unreadable", "no unit"),
        ("25 N", "unreadable", "is a force"),
        ("<b>1</b>", "unreadable", "&#60;b&#62;"),
        (..., "unanswered", "a length"),
    ],
)
def test_a_numeric_answer(reply, status, said):
    slip = Mistake("radius for diameter", sl.Q("0.5 in"), "Double it.")
    feedback = Numeric(sl.Q("1 in"), LENGTH, [slip]).judge(reply)
    assert (feedback.status, bool(feedback)) == (status, status == "right")
    assert said in feedback.markdown()


def test_a_mistake_too_near_the_answer_is_not_usable():
    assert "near" in Numeric(1.0, mistakes=[Mistake("near", 1.03, "")]).clash()
    assert not Numeric(1.0, mistakes=[Mistake("far", 1.05, "")]).clash()


def test_a_choice_by_letter_or_by_words():
    answer = Choice("Go up", [Mistake("down", "Go down", "")], ["Go down", "Go up"])
    assert all(answer.judge(reply) for reply in ("b", "(B)", "go up"))
    assert [answer.judge(reply).status for reply in ("a", "c", 2)] == ["wrong"] + 2 * ["unreadable"]


def test_an_expression_in_any_form():
    answer, (M2, d2) = Expression(STRESS), sp.symbols("Ma d")
    assert answer.judge(sp.Eq(sp.Symbol("sigma"), M2 * (d2 / 2) / (sp.pi * d2**4 / 64)))
    assert answer.judge(STRESS / 2).status == "wrong"
    assert answer.judge("32*M_a/(pi*d**3)")


def test_a_live_frame_has_the_pixels_of_the_stored_picture():
    figure = explorer("05")._figure
    quick, stored = (Image.open(io.BytesIO(encode(figure))) for encode in (quick_png, png))
    assert quick.convert("RGB").tobytes() == stored.tobytes()


def test_a_thousand_moves_leave_memory_flat():
    shown = explorer("05")
    shown._panel()

    def blocks_after(moves):
        for i in range(moves):
            shown._widgets["Ma"].value = 5 + 5 * (i % 40)
        gc.collect()
        return sys.getallocatedblocks()

    settled = blocks_after(120)
    assert blocks_after(1000) - settled < 1000  # a leak of one object a move would reach this
