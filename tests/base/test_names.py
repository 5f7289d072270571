import pytest

import shaftlib as sl
from shaftlib.materials.conventions import convention_named
from shaftlib.section.endurance import finish_named
from shaftlib.section.equations import criterion_named


def test_obvious_spellings():
    assert criterion_named("DE-Goodman") == "goodman"
    assert criterion_named("ASME-Elliptic") == "elliptic"
    assert finish_named("Hot Rolled") == "hot-rolled"
    assert finish_named("cold drawn") == "machined"
    assert convention_named("Shigley 9th ed.").name == "shigley10"
    assert convention_named("Shigley 11").name == "shigley11"


def test_a_misspelt_name_is_refused_with_the_nearest():
    with pytest.raises(sl.InputError, match=r'criterion = "godman" .* Did you mean "goodman"'):
        criterion_named("godman")


@pytest.mark.parametrize("typed", [None, 11, "", ["norton"], "x" * 10**6], ids=lambda x: str(x)[:9])
def test_anything_else_lists_the_choices(typed):
    with pytest.raises(sl.InputError, match="The choices are: shigley10, shigley11, norton"):
        convention_named(typed)
