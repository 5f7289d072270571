import math

import numpy as np
import pytest

import shaftlib as sl
from shaftlib.base.errors import quiet
from shaftlib.base.tables import table
from shaftlib.formulas import equivalent_load, life_factor, survival, thrust_factors
from shaftlib.parts.formulas.catalogue import listed
from tests.helpers import assert_steps_add_up

STEEL = sl.Material(Sut="400 MPa", Sy="200 MPa")


@pytest.mark.parametrize(("kind", "million"), [("ball", 8), ("roller", 2 ** (10 / 3))])
def test_half_the_rating(kind, million):
    life = sl.bearing_life(
        C10="20 kN", radial="5 kN", application_factor=2, speed="20 Hz", kind=kind
    )
    assert life.revolutions == pytest.approx(million * 1e6)
    assert life.time.m_as("s") == pytest.approx(million * 1e6 / 20)
    assert_steps_add_up(life)


@pytest.mark.parametrize(("R", "a1"), [(0.9, 1), (0.95, 0.62), (0.97, 0.44), (0.99, 0.21)])
def test_reliability_against_iso_281_of_1990(R, a1):
    assert life_factor(R) == pytest.approx(a1, abs=0.011)
    assert survival(life_factor(R)) == pytest.approx(R)


def test_the_equivalent_load_follows_the_rule_of_e():
    for Fa in np.geomspace(0.005, 0.6, 40):
        e, Y = thrust_factors(Fa)
        for Fr in Fa / e * np.array([0.2, 0.999, 1.001, 5]):
            textbook = Fr if Fa / Fr <= e else 0.56 * Fr + Y * Fa
            assert equivalent_load(Fr, Fa, 1.0) == pytest.approx(textbook, rel=0.012)


def test_shares_of_time_are_weighed_by_speed():
    duty = {"radial": ["2 kN", "4 kN"], "speed": ["3000 rpm", "1000 rpm"], "shares": ["50 %", 0.5]}
    life = sl.bearing_life(model="6206", **duty)
    each = [(19.5 / P) ** 3 * 1e6 / (60 * n) for P, n in ((2, 3000), (4, 1000))]
    assert life.time.m_as("h") == pytest.approx(1 / sum(0.5 / hours for hours in each))
    assert life.static_factor == pytest.approx(10 / 4)
    assert_steps_add_up(life)


@pytest.mark.parametrize("series", ["02", "03"])
@pytest.mark.parametrize("axial", ["0 N", "3 kN"])
@pytest.mark.parametrize("life", ["10 h", "20000 h", "3e8 rev"])
def test_the_choice_is_the_first_that_serves(series, axial, life):
    duty = {"radial": "4 kN", "axial": axial, "speed": "500 rpm", "reliability": 0.96}
    chosen = sl.select_bearing(life=life, series=series, **duty)
    turns = 3e8 if "rev" in life else sl.Q(life).m_as("min") * 500
    models = [row[0] for row in sl.bearing_catalogue("ball", series).rows]
    smaller = sl.catalogue_bearing(models[models.index(chosen.model) - 1])
    with quiet():
        own, other = (sl.bearing_life(model=b.model, **duty) for b in (chosen, smaller))
    assert own.revolutions >= turns and own.static_factor >= 1 and chosen.reliability >= 0.96
    assert other.revolutions < turns or other.static_factor < 1 or sl.Q(axial) > smaller.C0 / 2
    exact = sl.bearing_life(C10=chosen.required, C0=chosen.C0, **duty)
    assert exact.revolutions == pytest.approx(turns)
    assert_steps_add_up(chosen)
    assert_steps_add_up(own)


def test_the_shaft_may_set_the_bore():
    assert sl.select_bearing(radial="1 kN", life="1e6 rev", least_bore="1.181 in").model == "6206"


@pytest.mark.parametrize(
    ("typed", "model", "bore"),
    [
        (6206, "6206", 30),
        ("SKF 6203-2RSH/C3", "6203", 17),
        ("6300zz", "6300", 10),
        ("nj 310 ecp", "NU310", 50),
    ],
)
def test_models_as_they_are_written(typed, model, bore):
    found = sl.catalogue_bearing(typed)
    assert (found.model, found.bore.m_as("mm")) == (model, bore)


def test_the_catalogue_is_in_proportion():
    """A rating goes with the area of a bearing's section. A slipped digit would not."""
    for row in listed().values():
        height = (row.outside - row.bore) / 2
        assert 0.6 < row.width / height < 1.15 and 0.4 < row.C0 / row.C10 < 0.82, row.model
        assert 0.5 < row.C10 / (1e8 * height * row.width) < 2, row.model
        assert not row.shoulder or 3.9 < (row.shoulder - row.bore) / row.corner < 8.1, row.model


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"model": "NU206", "axial": "1 N"}, "radial load alone"),
        ({"C10": "20 kN", "axial": "1 kN"}, "C0 is needed"),
        ({"C10": "20 kN", "kind": "tapered"}, "cannot be rated"),
        ({"model": "6206", "kind": "roller"}, "is a deep-groove ball"),
        *(
            ({"model": model}, "not in the catalogue")
            for model in ("6006", "62206", "7206", "NU2206", "6203/12", "6202-16")
        ),
        ({}, "C10 is needed"),
        ({"model": "6206", "speed": ["1 rpm", "2 rpm"]}, "need their shares"),
        ({"model": "6206", "speed": ["1 rpm", "2 rpm"], "shares": [0.5, 0.3]}, "add up to 0.8"),
        ({"model": "6206", "speed": "0 rpm"}, "greater than zero"),
    ],
)
def test_what_cannot_be_rated(given, words):
    with pytest.raises(sl.InputError, match=words):
        sl.bearing_life(radial="1 kN", **given)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"life": 20000}, 'such as "12000 h"'),
        ({"life": "20000 h"}, "needs the speed"),
        ({"life": "1e13 rev"}, "the largest, 6219, has C10 = 108 kN, where 216 kN"),
        ({"life": "1e6 rev", "least_bore": "100 mm"}, "ends at 95 mm"),
    ],
)
def test_what_cannot_be_chosen(given, words):
    with pytest.raises(sl.InputError, match=words):
        sl.select_bearing(radial="1 kN", **given)


def test_a_long_life_does_not_hide_a_dent():
    with pytest.warns(sl.RangeWarning, match="fails the static check"):
        sl.bearing_life(model="6206", radial=0, axial="5.1 kN")
    assert sl.bearing_life(model="6206", radial=0).revolutions == math.inf


@pytest.mark.parametrize("d", [row[0] for row in table("rings")["DIN 471"]["rows"]])
def test_a_metric_groove_bears_165_mpa_on_its_wall(d):
    ring = sl.retaining_ring(f"{d} mm", STEEL)
    wall = math.pi / 4 * (ring.d**2 - ring.groove_diameter**2)
    assert (ring.groove_thrust / wall).m_as("MPa") == pytest.approx(165.5, abs=2.5)
    assert (ring.edge_margin - 1.5 * (ring.d - ring.groove_diameter)).m_as("mm") == pytest.approx(
        0.04, abs=0.05
    )
    assert 0.09 < (ring.groove_width - ring.thickness).m_as("mm") < 0.16


def test_rings():
    hard = sl.retaining_ring("20 mm", sl.Material(Sut="900 MPa", Sy="800 MPa"))
    assert hard.capacity == hard.ring_thrust < hard.groove_thrust
    assert_steps_add_up(hard)
    assert_steps_add_up(sl.retaining_ring("1 in", STEEL))
    with pytest.warns(sl.RangeWarning, match="unconfirmed"):
        sl.retaining_ring("1.25 in", STEEL)
    with pytest.raises(sl.InputError, match="42 mm and 45 mm"):
        sl.retaining_ring("43 mm", STEEL)
