"""The lightest shaft of standard sizes that passes, and what governs each of its diameters."""

import os
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from shaftlib.base import units
from shaftlib.base.errors import InputError, quiet
from shaftlib.base.files import write_atomically
from shaftlib.base.keywords import public
from shaftlib.base.notation import as_text
from shaftlib.base.units import Quantity
from shaftlib.base.working import Item, Note, Result, Table, Working
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.review.review import Review, briefing, reviewed

from .editing import edited
from .fitting import Fitting, in_words
from .outline import Outline, Sizes
from .search import MOST_REVIEWS, MOST_SEATS, Search
from .trials import counterpart, failures, margin_of

PATIENCE = 3.0  # seconds before a run shows its progress


@public
@dataclass(frozen=True)
class Resized(Result):
    """The outcome of a search. If nothing `passed`, `shaft` is the trial that came nearest."""

    shaft: Shaft = field(repr=False)
    review: Review = field(repr=False)
    passed: bool
    governs: tuple[str, ...]  # for each segment, why it is no thinner
    obstacles: tuple[str, ...]  # what stands in the way, if nothing passes
    reviews: int  # how many it took
    _first: Shaft = field(repr=False)

    @property
    def mass(self) -> Quantity:
        """That of the new shaft."""
        return self.shaft.mass

    def save(
        self, path: str | os.PathLike[str], like: str | os.PathLike[str] | None = None
    ) -> None:
        """Write the new design. It keeps the comments of the file that it is `like`."""
        if like is None:
            self.shaft.save(path)
            return
        if os.path.exists(path) and os.path.exists(like) and os.path.samefile(path, like):
            raise InputError(f"{path} is the design that was sized. Give the new one another name.")
        write_atomically(path, edited(like, self._first, self.shaft))

    def working(self) -> Working:
        first, shaft = self._first, self.shaft
        title = f"{first.name or 'Shaft'}: sizes"
        if not self.passed:
            verdict = "No standard sizes pass. Of those tried, this is what stood in the way:"
            return Working(title, [Note(verdict), *map(Note, self.obstacles)])
        masses = f"{as_text(shaft.mass, 3)}, where it was {as_text(first.mass, 3)}"
        items: list[Item] = [
            Note(f"The lightest shaft found weighs {masses}. {self.review.summary()}")
        ]
        if self.reviews >= MOST_REVIEWS:
            items.append(
                Note(
                    f"The search was stopped at {MOST_REVIEWS} reviews, so a lighter one may pass."
                )
            )
        rows = zip(first.segments, shaft.segments, self.governs, strict=True)
        items.append(
            Table(
                ["Segment", "Was", "Is", "No thinner, because"],
                [
                    [f"{k} {old.name}", old.d, new.d, why]
                    for k, (old, new, why) in enumerate(rows, 1)
                ],
                5,
            )
        )
        if rest := [said for said in in_words(first, shaft) if not said.startswith("segment")]:
            items.append(Note(f"These follow their seats. {'; '.join(rest)}."))
        left = (
            said for said in briefing(self.review) if said.startswith(("Not checked", "Layout"))
        )
        items += map(Note, left)
        if shaft.life is None and any(
            shaft.diameter(b.x) < first.diameter(b.x) for b in shaft.bearings
        ):
            items.append(
                Note(
                    "A bearing has become smaller, and with no life given nothing says that it "
                    "lasts."
                )
            )
        return Working(title, items)


def _governs(search: Search, sizes: Sizes, i: int) -> str:
    """Say what a seat one size thinner would break."""
    outline = search.outline
    if outline.fixed[i]:
        return outline.fixed[i]
    if not (smaller := [d for d in outline.sizes(i) if d < sizes[i] * (1 - 1e-9)]):
        return "there is no smaller size for what it carries, or round its bore"
    for small, large in outline.steps():
        if large == i and smaller[-1] < outline.least_beside(small, i, sizes[small]):
            return (
                "it is the shoulder for segment "
                f"{outline.segments[small][0 if small > i else -1] + 1}"
            )
    if not (review := search.review(trial := (*sizes[:i], smaller[-1], *sizes[i + 1 :]))):
        return "the tables have no smaller key or fit"
    if search.passes(trial):
        return ""
    if failed := failures(review):
        worst = min(failed, key=margin_of)  # named by its place in the result, not in the trial
        own = counterpart(worst, search.review(sizes) or review) or worst
        return f"the {own.label} would fail"
    return search.flaws(review)[0].summary()


def _obstacles(outline: Outline, search: Search) -> list[str]:
    sizes, review = search.nearest_miss()
    said = [] if review.passed else [review.summary()]
    places = [f.x.m_as("m") for f in (*failures(review), *review.layout) if hasattr(f, "x")]
    concerned = {i for x in places for i in outline.at(x)}
    for i in sorted(concerned):
        thicker = next((d for d in outline.sizes(i) if d > sizes[i]), None)
        if thicker and not outline.stepped((*sizes[:i], thicker, *sizes[i + 1 :])):
            number = outline.segments[i][0] + 1
            said.append(f"A thicker segment {number} leaves no room for the steps above it.")
            concerned = concerned | set(range(len(sizes)))
    for i, why in enumerate(outline.fixed):
        if why and (
            i in concerned
            or not all(c.passed for c in review.stiffness)
            or len(places) < len(failures(review))
        ):
            said.append(f"Segment {outline.segments[i][0] + 1} cannot change: {why}.")
    # A trial that was stronger, but could not be built, shows what sets the limit.
    larger = (r for s, r in search.reviews.items() if r and outline.bulk(s) >= outline.bulk(sizes))
    flaws = {
        flaw.summary(): flaw.text
        for r in larger
        for flaw in (*search.flaws(r), *(f for f in r.layout if f.fatal))
    }
    return said + [f"In a trial: {text}" for text in list(flaws.values())[:3]]


def _telling(reviews: dict[Sizes, Review | None], shown: bool) -> Callable[[], None]:
    last = time.monotonic()

    def tell() -> None:
        nonlocal last
        if shown and time.monotonic() > last + PATIENCE:
            masses = [review.shaft.mass for review in reviews.values() if review and review.passed]
            best = (
                f"the lightest to pass is {as_text(min(masses), 3)}"
                if masses
                else "none passes yet"
            )
            print(f"{len(reviews)} reviews; {best}.", file=sys.stderr, flush=True)
            last = time.monotonic()

    return tell


@public
def resize(shaft: Shaft, progress: bool = True) -> Resized:
    """Find the lightest standard diameters that pass the review, for the same loads and lengths.

    The steps keep their order, and keys, grooves, fillets and catalogue bearings follow their
    seats. A run of more than a few seconds shows its `progress` on the error stream.
    """
    units.expect(shaft, Shaft, "shaft", 'load_shaft("countershaft.toml") or Shaft(…)')
    with quiet():
        outline = Outline(reviewed(shaft))
    if len(outline.seats) > MOST_SEATS:
        raise InputError(
            f"The shaft has {len(outline.seats)} diameters, and at most {MOST_SEATS} can be sized."
        )
    reviews: dict[Sizes, Review | None] = {}
    tell = _telling(reviews, progress)
    for tidy in (True, False):
        (search := Search(outline, reviews, tidy, tell)).run()
        if search.best:
            break
    else:
        _, review = search.nearest_miss()
        return Resized(
            review.shaft,
            review,
            False,
            (),
            tuple(_obstacles(outline, search)),
            len(reviews) + 1,
            shaft,
        )
    why = [""]
    while not all(why):  # a seat may turn out to be thicker than it need be
        sizes = search.best
        why = [_governs(search, sizes, i) for i in range(len(outline.seats))]
    governs = tuple(
        said for said, members in zip(why, outline.segments, strict=True) for _ in members
    )
    review = reviewed(Fitting(outline, sizes).fitted())  # aloud, for any caution
    return Resized(review.shaft, review, True, governs, (), len(reviews) + 2, shaft)
