"""Reviews of the worked shafts, from their design files alone."""

import shaftlib as sl
from shaftlib.base.errors import quiet
from tests.published.designs import design


def reviewed(name, sections=None):
    with quiet():
        review = sl.review(design(name))
    worst = review.governing
    found = {"governing section": worst.kind, "its place": worst.x, "its n": worst.n_least}
    found["its mode"] = "fatigue" if worst.n < worst.n_yield else "yield"
    for label, (kind, x) in (sections or {}).items():
        (section,) = (
            s for s in review.sections if s.kind == kind and abs(s.x - sl.Q(x)) < sl.Q("0.001 mm")
        )
        found |= {f"n, {label}": section.n, f"yield n, {label}": section.n_yield}
        found |= {f"M, {label}": section.loads.Ma}
        found[f"nominal von Mises stress, {label}"] = (
            review.shaft.material.Sy / review.plain_n_yield(x)
        )
    return found
