"""What an instructor writes with the kit: natural forms work, and a slip is named at once."""

import pytest
import sympy as sp

import shaftlib as sl
from shaftlib import Q
from shaftlib.units import ANGLE, FORCE, LENGTH, TEMPERATURE, in_system
from shaftlib.workbook import brief, exercise
from shaftlib.workbook.briefs import Seat, Terms
from shaftlib.workbook.drawing import outline
from shaftlib.workbook.exercises import (
    Expression,
    Mistake,
    Numeric,
    Problem,
    Recipe,
    Variant,
    maths,
)
from shaftlib.workbook.exploring import Explorer, Menu, Slider


def made(make, units="SI"):
    return exercise(Recipe("Mine", make, units))


def asking(answer):
    return made(lambda v: Problem("How much?", answer, "Think hard.", "Because."))


@pytest.mark.parametrize(
    ("answer", "shown", "reply"),
    [
        (Numeric(Q("300 MPa") / Q("20 kpsi")), "2.18$", 2.18),
        (Numeric(2 * Q("100 N*m") / Q("25 mm"), FORCE), r"8000\ \mathrm{N}", "8 kN"),
        (Numeric(Q("1 N*m") * Q("2 m") / Q("80 GPa") / Q("500 mm^4"), ANGLE), "0.05", "2.86 deg"),
        (Numeric("5 kN", FORCE), r"5\ \mathrm{kN}", "5000 N"),
    ],
)
def test_the_answer_is_shown_in_a_unit_that_would_be_marked_right(answer, shown, reply):
    ex = asking(answer)
    assert shown in ex.solution().markdown() and ex.check(reply)


def test_an_absolute_tolerance_has_a_unit():
    length = asking(Numeric("25 mm", LENGTH, absolute="0.1 mm"))
    assert length.check("25.09 mm") and not length.check("25.11 mm")
    heat = asking(Numeric("150 degC", TEMPERATURE, absolute="2 degC"))
    assert heat.check("151.9 degC") and not heat.check("152.1 degC")


def test_one_item_counts_as_a_list_of_one():
    ex = asking(Numeric(2, mistakes=Mistake("half", 1, "Double it.")))
    assert ex.hint().markdown().endswith("Think hard.") and ex.check(1).mistake == "half"
    assert ex.solution().markdown().endswith("\n\nBecause.")


def test_units_and_quantities_may_be_typed_as_anywhere_else():
    def make(v):
        d = v.quantity(SI=(20, 30, 1, "mm"), US=(2, 2, 1, "in"))
        return Problem(maths(d=d, T="9 N*m"), Numeric(d, LENGTH), [], [])

    assert made(make, "us").check("2 in")
    assert in_system("25.4 mm", LENGTH, "imperial").magnitude == pytest.approx(1)


def test_a_draw_stays_within_its_range_and_reaches_its_end():
    draws = [Variant(str(seed), "SI", "shigley11") for seed in range(40)]
    assert {v.number(10, 25, 10) for v in draws} == {10, 20}
    assert {v.number(0.1, 0.3, 0.1) for v in draws} == {0.1, 0.2, 0.3}


def test_a_sliders_start_is_read_in_its_unit():
    assert Slider("T", "T", "N·m", 0, 500, 10, "0.2 kN*m").start == 200


class Twist(Explorer):
    alt = "A number."
    controls = (Menu("steel", "Steel", {"mild": 79, "stainless": 73}, "Mild"),)

    def build(self, figure):
        self.size = self.alt = self.controls = self.moving(figure.text(0.5, 0.5, ""))

    def update(self, steel):
        self.size.set_text(steel)


def test_an_explorer_may_name_its_artists_freely():
    shown = Twist()
    first = shown.still().png
    assert shown._repr_mimebundle_()[0]["text/plain"] == "A number."
    assert shown.set(steel="stainless").still().png != first


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        (lambda: Numeric(Q("5 kN")), "With no kind"),
        (lambda: Numeric(2, [Mistake("a", 1, "")]), "kind ="),
        (lambda: Numeric("5 kN", FORCE, tolerance=2), "write 0.02"),
        (lambda: Numeric("25 mm", LENGTH, absolute=0.1), "absolute = 0.1 has no unit"),
        (lambda: asking(Numeric("5 kN", FORCE, [Mistake("half", 2.5, "")])), "half.* no unit"),
        (lambda: asking(Numeric(5, None, [Mistake("near", 5.1, "")])), "near.* told apart"),
        (lambda: asking(Expression(sp.pi, [Mistake("text", "pi/2", "")])), "text.* sympy"),
        (lambda: asking(Q("5 kN")), "answer = .* Numeric"),
        (lambda: made(lambda v: None), "What make returns"),
        (lambda: made(lambda v: v.require(False)), "require.* never holds"),
        (lambda: made(lambda v: v.choice("right", "wrong")), "Mistake"),
        (lambda: made(lambda v: v.pick("1020 CD")), "must be a list"),
        (lambda: made(lambda v: v.number(9, 1, 1)), "no numbers from 9 to 1"),
        (lambda: made(lambda v: v.quantity((1, 5, "N"), (1, 5, "lbf"))), "low, high, step, unit"),
        (lambda: exercise(asking), "Recipe"),
        (lambda: maths(Q("3 mm")), "by its symbol"),
        (lambda: Slider("T", "T", "N·m", 0, 500, 10, 900), "0 to 500"),
        (lambda: Menu("steel", "Steel", ["mild"], "hard"), "not known"),
        (lambda: Twist().moving([]), r"\[0\]"),
        (lambda: outline([40, 60], [20, 30]), "both ends"),
    ],
)
def test_a_slip_is_named_when_it_is_made(slip, cause):
    with pytest.raises(sl.InputError, match=cause):
        slip()


SEATS = {
    "left": Seat("left", "0 mm", "2 cm", "40 mm"),
    "hub": Seat("hub", 100, 150, 45, key=125),
    "right": Seat("right", 280, 300, 40),
}


def shaft(journal=30):
    sizes = [(20, journal), (130, 40), (130, 48), (20, 30)]
    return sl.Shaft(
        material="1045 CD",
        fillet="1 mm",
        segments=[sl.Segment(f"{length} mm", f"{d} mm") for length, d in sizes],
        bearings=[sl.Bearing(x="10 mm", name="drive end"), sl.Bearing(x="290 mm")],
        forces=[sl.Force(x="125 mm", y="-500 N")],
        keyseats=[sl.KeyseatAt(x="125 mm", key_length="40 mm")],
    )


@pytest.fixture
def terms(tmp_path):
    shaft().save(tmp_path / "mine.toml")

    def written(steels="1045 CD", **seats):
        kept = [seat for seat in (SEATS | seats).values() if seat]
        return Terms(tmp_path / "mine.toml", "A story.", "A hint.", steels, "50 mm", kept)

    return written


def test_a_seat_is_a_bearings_by_its_place_and_not_its_name(terms):
    mine = brief(terms())
    assert "left, deep-groove ball" in mine.markdown() and mine.check(shaft())
    (breach,) = mine.check(shaft(journal=33.3)).breaches
    assert "bearing drive end" in breach and "35 mm" in breach


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"steels": ["1045 CD", "1054 CD"]}, "1054 CD.* not known"),
        ({"right": None}, "bearing at x = 290 mm needs a Seat"),
        ({"hub": Seat("hub", 100, 150, 45)}, "keyseat at x = 125 mm needs a Seat"),
        ({"hub": Seat("hub", 100, 50, 45, key=125)}, "end after it starts"),
        ({"hub": Seat("hub", 100, 120, 45, key=125)}, "middle of its key"),
        ({"hub": Seat("hub", 100, 150, "45 N", key=125)}, "hub: largest"),
    ],
)
def test_terms_that_would_judge_wrongly_are_refused(terms, change, cause):
    with pytest.raises(sl.InputError, match=cause):
        terms(**change)
