"""Any text gives a value or an InputError."""

import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shaftlib as sl
from shaftlib.base import units

PIECES = [
    *"0123456789 .,-+*/^()'\"°%_eEx×·½¼²⁻⁄Ø−\n\x00",
    *("mm", "in", "lb", "N", "m", "Pa", "deg", "C", "F", "K", "min", "Hz", "g", "per ", "**", "10"),
    *("e308", "^9", "octave", "neper", "delta_", "degree_", "dimensionless", "nan", "kilo"),
]
TEXTS = st.text(max_size=220) | st.builds(
    lambda lead, pieces: lead + "".join(pieces),
    st.sampled_from(["", "1 ", "2.5"]),
    st.lists(st.sampled_from(PIECES), max_size=12),
)
KINDS = [kind for kind in vars(units).values() if isinstance(kind, units.Kind)]


@settings(max_examples=1000)
@given(TEXTS, st.sampled_from(KINDS))
def test_any_text_gives_a_finite_value_or_an_input_error(text, kind):
    with contextlib.suppress(sl.InputError):
        quantity = sl.Q(text)
        assert math.isfinite(quantity.magnitude)
        assert str(quantity)
    with contextlib.suppress(sl.InputError):
        assert math.isfinite(units.si(text, kind))
    with contextlib.suppress(sl.InputError):
        assert sl.Q(2, text).magnitude == 2


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(["", " ", "\u00a0"]))
def test_a_printed_float_reads_back(x, gap):
    assert sl.Q(f"{x!r}{gap}mm").magnitude == x


@given(st.integers(1000, 10**12), st.integers(0, 99), st.sampled_from([",.", ".,", " .", " ,"]))
def test_grouped_digits_read_back(whole, cents, marks):
    text = f"{whole:,}".replace(",", marks[0]) + f"{marks[1]}{cents:02}"
    assert sl.Q(f"{text} N").magnitude == float(f"{whole}.{cents:02}")


def test_the_limit_is_200_characters():
    assert sl.Q("25 mm".center(200)).magnitude == 25
    with pytest.raises(sl.InputError, match="has 201 characters, and a quantity may have 200"):
        sl.Q("25 mm".center(201))
