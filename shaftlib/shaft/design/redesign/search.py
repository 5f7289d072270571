"""The search for the lightest standard diameters that pass a review.

A review is slow, and a guess is not. So round the present sizes, every combination is guessed at
once: strength goes with d³, and each seat adds its own term to a slope. The lightest that looks
good is reviewed. A pass becomes the new centre, and a failure rules out all that share its cause.
"""

import math
import re
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from shaftlib.shaft.review.din743 import DinSection
from shaftlib.shaft.review.review import Review
from shaftlib.shaft.review.sections import Section
from shaftlib.shaft.review.speed import SpeedCheck
from shaftlib.shaft.review.stiffness import StiffnessCheck

from .fitting import Fitting
from .outline import Outline, Sizes
from .trials import failures, new_flaws, short_by, shortfall, tried

MOST_REVIEWS, MOST_SEATS = 500, 40
MOST_GUESSES = 200_000  # at once
BLOCK = 8  # seats that change at once
LARGEST = 3.0  # times the thickest that the shaft was
# A guess is reviewed if it is this near to passing. A shoulder's Kt moves with both its diameters.
HOPE = {"stiffness": 1.03, "shoulder": 1.35, "section": 1.06}
# A review only cautions, since a width may be a guess. One that the sizer chose is none.
_NO_ROOM = re.compile("into the step|overhangs the end")

# The seats that it concerns, and whether their diameters are ruled out.
_Rule = tuple[list[int], Callable[..., Any]]


class Search:
    """If `tidy`, a shaft may have no caution on its layout that the first had not."""

    def __init__(
        self,
        outline: Outline,
        reviews: dict[Sizes, Review | None],
        tidy: bool,
        tell: Callable[[], None],
    ) -> None:
        self.outline, self.reviews, self.tidy, self.tell = outline, reviews, tidy, tell
        self.best: Sizes | None = None
        self.rules: list[_Rule] = []
        self.learned: set[Sizes] = set()

    def review(self, sizes: Sizes) -> Review | None:
        if sizes not in self.reviews:
            self.reviews[sizes] = tried(Fitting(self.outline, sizes).fitted)
            self.tell()
        return self.reviews[sizes]

    def flaws(self, review: Review) -> list[Any]:
        new = new_flaws(review, self.outline.review)
        return [f for f in new if f.fatal or self.tidy or _NO_ROOM.search(f.summary())]

    def passes(self, sizes: Sizes) -> bool:
        """Review some sizes, and keep them if they are the best yet, or else learn from them."""
        review, outline = self.review(sizes), self.outline
        if review and review.passed and not self.flaws(review):
            if self.best is None or outline.bulk(sizes) < outline.bulk(self.best):
                self.best = sizes
            return True
        if review and sizes not in self.learned:
            self.rules += self._lessons(sizes, review)
        self.learned.add(sizes)
        return False

    def _lessons(self, sizes: Sizes, review: Review) -> Iterator[_Rule]:
        for finding in (*failures(review), *self.flaws(review)):
            if isinstance(finding, StiffnessCheck | SpeedCheck):
                continue
            seats = self.outline.at(finding.x.m_as("m"))
            yield (
                seats,
                _ruling(finding, [sizes[i] for i in seats], self.outline.model.design_factor),
            )

    def run(self, most: int = MOST_REVIEWS) -> None:
        outline = self.outline
        nearest = [_nearest(outline.sizes(i), d) for i, d in enumerate(outline.start)]
        centre, count = outline.stepped(nearest) or tuple(nearest), len(nearest)
        starts = sorted({*range(0, count - BLOCK, BLOCK // 2), max(count - BLOCK, 0)})
        if self._sound(centre):
            self.passes(centre)
        moved, visited = True, {centre}
        while moved and len(self.reviews) < most:
            moved = False
            for first in starts:
                if (
                    better := self._round(centre, range(first, min(first + BLOCK, count)), most)
                ) not in visited:
                    centre, moved = better, True
                    visited.add(centre)

    def _sound(self, sizes: Sizes) -> bool:
        return self.outline.stepped(sizes) == sizes

    def _least(self, centre: Sizes) -> Any:
        """Return the diameters under which the centre's review leaves no hope."""
        outline, least = self.outline, np.zeros(len(centre))
        needed = outline.model.design_factor
        review = self.review(centre)
        sections: list[Any] = [*review.sections, *review.din743] if review else []
        for section in sections:
            i, hope = outline.at(section.x.m_as("m"))[0], HOPE.get(section.kind, HOPE["section"])
            least[i] = max(least[i], centre[i] * (short_by(section, needed) / hope) ** (1 / 3))
        for bearing in outline.mounting.bearings:
            i = outline.seats.index(bearing.seat)
            if bearing.part.model and (d := outline.least_bore(bearing, i)):
                least[i] = max(least[i], d * (1 - 1e-9))
        return least

    def _raised(self, centre: Sizes) -> Sizes:
        """Return the centre with the next size wherever something fails, and its shoulders."""
        outline, sizes = self.outline, list(centre)
        for finding in failures(review) if (review := self.review(centre)) else ():
            if not isinstance(finding, StiffnessCheck | SpeedCheck):
                i, top = outline.at(finding.x.m_as("m"))[0], LARGEST * max(outline.start)
                sizes[i] = next((d for d in outline.sizes(i) if centre[i] < d <= top), centre[i])
        return outline.stepped(sizes) or centre

    def _choices(self, centre: Sizes, block: range, least: Any) -> list[Any]:
        """Return the sizes to try for each seat: as many to either side as can be afforded."""
        outline, top = self.outline, LARGEST * max(self.outline.start)
        for reach in (6, 4, 3, 2, 1):
            choices = [np.array([d]) for d in centre]
            for i in block:
                sizes = [d for d in outline.sizes(i) if d <= top] or [centre[i]]
                # If the centre is far too weak, look round the first size that may do.
                at = min(
                    int(np.searchsorted(sizes, max(centre[i], least[i]) * (1 - 1e-9))),
                    len(sizes) - 1,
                )
                near = sizes[max(at - reach, 0) : at + reach + 1]
                choices[i] = np.array([d for d in near if d >= least[i]] or near[-1:])
            if math.prod(map(len, choices)) <= 10 * MOST_GUESSES:
                break
        return choices

    def _combinations(self, choices: list[Any]) -> Any:
        """Return the rows of indices into the choices that keep every step."""
        rows = np.arange(len(choices[0]))[:, None]
        for i, (small, large) in enumerate(self.outline.steps(), 1):
            least = np.array(
                [self.outline.least_beside(small, large, d) for d in choices[small].tolist()]
            )
            allowed = least[:, None] <= choices[large]
            if len(choices[small]) == len(choices[large]) == 1:
                allowed |= (
                    choices[small][0] < choices[large][0]
                )  # nothing can be done about it here
            which, new = np.nonzero((allowed if small < large else allowed.T)[rows[:, i - 1]])
            rows = np.column_stack([rows[which], new])[:MOST_GUESSES]
        return rows

    def _round(self, centre: Sizes, block: range, most: int) -> Sizes:
        """Return the lightest sizes near the centre that pass, or else the likeliest to."""
        outline, model = self.outline, self.outline.model
        if len(model.bearings) > 2 or model.gravity:  # then the loads move with the sizes
            self.rules, self.learned = [], set()
        choices = self._choices(centre, block, self._least(centre))
        if not len(rows := self._combinations(choices)):
            raised = outline.stepped([*map(_nearest, choices, centre)])
            return centre if self.best else raised or centre
        sizes = np.column_stack([own[k] for own, k in zip(choices, rows.T, strict=True)])
        base = outline.flexibility(centre)
        used = np.tile(base, (len(rows), 1)).astype(np.complex64)
        for i in block:
            each = (
                outline.flexibility((*centre[:i], d, *centre[i + 1 :])) for d in choices[i].tolist()
            )
            used += (np.array(list(each)) - base)[rows[:, i]]
        worst, bulk = np.abs(used).max(axis=1), outline.bulk(sizes)
        hopeful = bulk < (outline.bulk(self.best) * (1 - 1e-9) if self.best else math.inf)
        limit, applied = HOPE["stiffness"], 0
        while len(self.reviews) < most:
            for seats, ruled_out in self.rules[applied:]:
                hopeful &= ~ruled_out(*sizes[:, seats].T)
            applied, open_ = len(self.rules), np.flatnonzero(hopeful & (worst <= limit))
            if not len(open_):
                break
            k = open_[bulk[open_].argmin()]
            hopeful[k] = False
            if self.passes(guess := tuple(sizes[k].tolist())):
                return guess
            found = self.reviews[guess]
            if found and any(isinstance(f, StiffnessCheck | SpeedCheck) for f in failures(found)):
                limit = min(limit, worst[k] * (1 - 1e-4))
        if self.best or not hopeful.any():
            return self.best or self._raised(centre)
        stiffest = np.flatnonzero(hopeful)[worst[hopeful].argmin()]
        return (
            tuple(sizes[stiffest].tolist())
            if worst[stiffest] < 0.99 * np.abs(base).max()
            else self._raised(centre)
        )

    def nearest_miss(self) -> tuple[Sizes, Review]:
        """Return the trial that came nearest to passing."""
        outline = self.outline
        trials = [(sizes, review) for sizes, review in self.reviews.items() if review]
        trials = trials or [(outline.start, outline.review)]
        return min(
            trials, key=lambda trial: (round(shortfall(trial[1]), 1), outline.bulk(trial[0]))
        )


def _nearest(sizes: Any, d: float) -> float:
    return float(min(sizes, key=lambda size: abs(size - d)))


def _ruling(finding: Any, sizes: list[float], needed: float) -> Callable[..., Any]:
    """Return what a failure at one seat, or at a step, rules out."""
    if not isinstance(finding, Section | DinSection):
        return lambda *others: np.all(
            [np.isclose(d, own) for d, own in zip(others, sizes, strict=True)], axis=0
        )
    hope = HOPE["section"] if finding.kind != "shoulder" else HOPE["shoulder"]
    bound = sizes[0] * (short_by(finding, needed) / hope) ** (1 / 3)
    if finding.kind != "shoulder":
        return lambda d, *_: (d < bound) | (d <= sizes[0] * (1 + 1e-9))
    return lambda d, D: (d < bound) | (np.isclose(d, sizes[0]) & np.isclose(D, sizes[1]))
