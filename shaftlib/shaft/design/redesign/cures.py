"""Changes that cure a failure. Each has been made, and the shaft reviewed again."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import islice
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import quiet
from shaftlib.base.floats import TABLE_UNIT
from shaftlib.base.keywords import public
from shaftlib.base.notation import as_text, beside
from shaftlib.base.units import Quantity
from shaftlib.base.working import Item, Note, Result, Working
from shaftlib.parts.formulas.catalogue import with_bore
from shaftlib.parts.formulas.key_sizes import standard_length
from shaftlib.parts.formulas.keys import LONGEST_KEY
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.review.bearings import BearingCheck
from shaftlib.shaft.review.din743 import DinSection
from shaftlib.shaft.review.joints import JointCheck
from shaftlib.shaft.review.review import Review, checks_in, reviewed
from shaftlib.shaft.review.sections import Section
from shaftlib.shaft.review.speed import SpeedCheck, judged
from shaftlib.shaft.review.stiffness import StiffnessCheck
from shaftlib.shaft.typed.entry import given, record
from shaftlib.shaft.typed.keys import scaled
from shaftlib.shaft.typed.steel import steel_of

from .fitting import Fitting, in_words, rounded_down, with_fillet, written
from .outline import Outline
from .search import MOST_SEATS, Search
from .trials import counterpart, failures, margin_of, new_flaws, short_by, tried

FAILURES, LISTED = 6, 4  # the failures that get cures, and the cures of each
SEATS, SIZES = 6, 8  # the seats that are tried for one failure, and the sizes of each
SEARCH = 60  # reviews, for a failure that no single change cures
# Usual steels for a shaft, the weakest first.
STEELS = {
    "AISI": ("1018 CD", "1045 CD", "1050 CD", "4140 QT 650", "4140 QT 540", "4140 QT 425"),
    "European": ("S355", "C45", "42CrMo4", "34CrNiMo6"),
}

_Ladder = Iterable[Callable[[], Shaft]]  # ever larger changes of one kind


@dataclass(frozen=True)
class Cure:
    """One change, as the design file would have it, and what it does."""

    failure: str  # the label of what it cures
    change: str
    before: float  # the safety factor, or the margin
    after: float
    mass: Quantity  # that it adds to the shaft
    left: int  # the failures that remain
    cautions: tuple[str, ...]  # on the layout, which it brings
    shaft: Shaft = field(repr=False)


@dataclass(frozen=True)
class Cures(Result):
    """The cures of each failure in turn: first those that leave least wrong, then the lightest."""

    _by_failure: dict[str, tuple[float, list[Cure]]]  # with what each must reach
    _others: int

    def __iter__(self) -> Iterator[Cure]:
        return (cure for _, found in self._by_failure.values() for cure in found)

    def __len__(self) -> int:
        return len(list(iter(self)))

    def __getitem__(self, k: int) -> Cure:
        return list(iter(self))[k]

    def working(self) -> Working:
        items: list[Item] = []
        for label, (needed, found) in self._by_failure.items():
            if not found:
                items.append(Note(f"For the {label}, no change that was tried is enough."))
                continue
            rows: list[Item] = []
            for cure in found:
                mass = f"{as_text(cure.mass, 2)} more" if cure.mass.magnitude else "no more mass"
                then = (
                    f"{cure.left} still fail{'s' * (cure.left == 1)}"
                    if cure.left
                    else "the shaft passes"
                )
                effect = f"{beside(cure.before, needed)} to {beside(cure.after, needed)}"
                apart = label.startswith("speed margin") and cure.shaft.separation
                judge = "the separation" if apart else "S" if label.endswith("DIN 743") else "n"
                but = "".join(f" But {caution}." for caution in cure.cautions[:1])
                rows.append(
                    Note(
                        f"({len(rows) + 1}) {cure.change}. Then {judge} goes from {effect}, for "
                        f"{mass}, and {then}.{but}"
                    )
                )
            items.append(Working(f"For the {label}", rows))
        items += [Note(f"Failures that are not listed here: {self._others}.")] * bool(self._others)
        last = "To change every diameter at once, use shaftlib size, or resize(shaft)."
        return Working(
            "Cures, each one tried", [*items, Note(last if items else "No check fails.")]
        )


class _Doctor:
    def __init__(self, review: Review) -> None:
        self.review, self.shaft, self.outline = review, review.shaft, Outline(review, growing=True)
        self.model, self.known = self.outline.model, dict[Shaft, Review]()

    def needed(self, failure: Any) -> float:
        if isinstance(failure, SpeedCheck):
            return judged(failure)[1]
        if isinstance(failure, DinSection):
            return failure.needed
        own = {StiffnessCheck: self.model.stiffness_factor, BearingCheck: 1.0}
        return own.get(type(failure), self.model.design_factor)

    def cures(self, failure: Any) -> list[Cure]:
        ladders = (
            self._seats,
            self._fillets,
            self._steels,
            self._keys,
            self._models,
            self._moves,
            self._springs,
        )
        firsts = (self._first(failure, ladder) for kind in ladders for ladder in kind(failure))
        found = {cure.change: cure for cure in firsts if cure}
        if not found and (together := self._first(failure, self._thickened)):
            return [together]
        return sorted(found.values(), key=lambda c: (bool(c.cautions), c.left, c.mass.magnitude))[
            :LISTED
        ]

    def _first(self, failure: Any, ladder: _Ladder) -> Cure | None:
        """Return the least change of one kind that cures a failure, and breaks nothing."""
        first = self.review
        for review in filter(None, (tried(make, self.known) for make in ladder)):
            now, left = counterpart(failure, review), failures(review)
            flaws = new_flaws(review, first)
            fatal = sum(flaw.fatal for flaw in flaws)
            broken = any((was := counterpart(f, first)) is None or was.passed for f in left)
            if now and now.passed and not broken and fatal <= sum(f.fatal for f in first.layout):
                return Cure(
                    failure=failure.label,
                    change="; ".join(in_words(self.shaft, review.shaft)),
                    before=margin_of(failure),
                    after=margin_of(now),
                    mass=review.shaft.mass - self.shaft.mass,
                    left=len(left) + fatal,
                    cautions=tuple(flaw.summary() for flaw in flaws if not flaw.fatal),
                    shaft=review.shaft,
                )
        return None

    @cached_property
    def _thickened(self) -> _Ladder:
        """The lightest shaft that passes with no seat made thinner, if a short search finds one."""
        if len(self.outline.seats) > MOST_SEATS:
            return []
        search = Search(self.outline, {}, False, lambda: None)
        search.run(SEARCH)
        return [Fitting(self.outline, search.best).fitted] if search.best else []

    def _seats(self, failure: Any) -> Iterator[_Ladder]:
        outline = self.outline

        def larger(i: int, least: float = 1.0) -> Iterator[tuple[float, ...]]:
            above = outline.start[i] * max(least, 1.001)
            for d in islice((d for d in outline.sizes(i) if d > above), SIZES):
                if sizes := outline.stepped((*outline.start[:i], d, *outline.start[i + 1 :])):
                    yield sizes

        if not isinstance(failure, StiffnessCheck | SpeedCheck):
            i = outline.at(failure.x.m_as("m"))[0]
            # Strength goes with d³, so a size far short of that need not be tried.
            short = short_by(failure, self.needed(failure))
            yield (Fitting(outline, sizes).fitted for sizes in larger(i, 0.9 * short ** (1 / 3)))
            return
        count = len(self.review.stiffness)
        which = (
            slice(-1, None)
            if isinstance(failure, SpeedCheck)
            else slice(self.review.stiffness.index(failure), -1, count)
        )
        hopeful = []
        for i in np.argsort(-outline.lengths / np.power(outline.start, 4))[: 3 * SEATS].tolist():
            stiff = (s for s in larger(i) if np.abs(outline.flexibility(s)[which]).max() <= 1)
            if sizes := list(islice(stiff, 2)):
                hopeful.append(sizes)
        for sizes in sorted(hopeful, key=lambda sizes: outline.bulk(sizes[0]))[:SEATS]:
            yield [Fitting(outline, own).fitted for own in sizes]

    def _fillets(self, failure: Any) -> Iterator[_Ladder]:
        if isinstance(failure, Section | DinSection) and failure.kind == "shoulder":
            x, edges = failure.x.m_as("m"), self.model.profile.edges
            r = min((abs(edges[k] - x), r) for k, r, _ in self.model.fillets())[1]
            room = Fitting(self.outline, self.outline.start).room(x)
            radii = {rounded_down(min(k * r, room), self.shaft) for k in (1.5, 2, 3, 5, 8)}
            yield (
                partial(with_fillet, self.shaft, x, new) for new in sorted(radii) if new > 1.05 * r
            )

    def _stronger(self, own: Any) -> list[str]:
        names = STEELS["European" if self.model.material.grade else "AISI"]
        steels = (steel_of(name, self.model.system).in_bar(own.bar) for name in names)
        return [
            name
            for name, new in zip(names, steels, strict=True)
            if new.Sut > own.Sut and new.Sy > own.Sy
        ]

    def _steels(self, failure: Any) -> Iterator[_Ladder]:
        if not isinstance(failure, StiffnessCheck | SpeedCheck | BearingCheck):
            yield (
                partial(self.shaft.replace, material=name)
                for name in self._stronger(self.model.material)
            )

    def _changing(self, part: Any, **keys: Any) -> Callable[[], Shaft]:
        parts = getattr(self.shaft, f"{record(part).table}s")
        number = next(k for k, other in enumerate(parts, 1) if other is part)
        return partial(self.shaft.replace_part, record(part).table, number, **keys)

    def _keys(self, failure: Any) -> Iterator[_Ladder]:
        if not (isinstance(failure, JointCheck) and failure.kind == "key"):
            return
        key, system = record(failure.part), self.model.system
        length = (
            standard_length(key.key_length * self.needed(failure) / failure.n, system)
            * TABLE_UNIT[system]
        )
        if length <= LONGEST_KEY * self.outline.mounting.seat(key.x).d:
            yield [self._changing(failure.part, key_length=written(length, self.shaft))]
        if key.key_material:
            stronger = self._stronger(steel_of(key.key_material, system))
            yield (self._changing(failure.part, key_material=name) for name in stronger)

    def _models(self, failure: Any) -> Iterator[_Ladder]:
        if isinstance(failure, BearingCheck):
            own = dict.fromkeys(["kind", "width", "corner", "C10", "C0"])
            for row in with_bore(self.outline.mounting.seat(record(failure.part).x).d):
                if row.kind == failure.part.kind or not failure.axial.magnitude:
                    yield [self._changing(failure.part, **own, model=row.model)]

    def _springs(self, failure: Any) -> Iterator[_Ladder]:
        def stiffer(factor: float) -> Shaft:
            typed = ((b, given(b).get("stiffness")) for b in self.shaft.bearings)
            return self.shaft.replace(
                bearings=[b.replace(stiffness=k and scaled(k, factor)) for b, k in typed]
            )

        if self.model.sprung and isinstance(failure, StiffnessCheck | SpeedCheck):
            yield (partial(stiffer, factor) for factor in (1.2, 1.5, 2, 3, 5, 10))

    def _moves(self, failure: Any) -> Iterator[_Ladder]:
        """Slide each bearing along its seat, by up to a quarter of the span."""
        if isinstance(failure, JointCheck):
            return
        mounts, unit = (
            self.outline.mounting.bearings,
            {"SI": 1e-3, "US": 0.0254 / 16}[self.model.system],
        )
        typed = {id(record(bearing)): bearing for bearing in self.shaft.bearings}
        reach = (mounts[-1].x - mounts[0].x) / (len(mounts) - 1) / 4
        for mount in mounts[:4]:
            half = (mount.length or 0.4 * mount.seat.d) / 2
            for way, end in ((-1, mount.seat.start), (1, mount.seat.end)):
                most = min(abs(end - mount.x) - half, reach)
                shifts = {math.floor(most * share / unit) * unit for share in (0.15, 0.4, 1)}
                places = (
                    written(mount.x + way * shift, self.shaft)
                    for shift in sorted(shifts)
                    if shift > 0
                )
                yield [self._changing(typed[id(mount.part)], x=x) for x in places]


@public
def cures(design: Shaft | Review) -> Cures:
    """Rank the changes that cure each failure: of a segment, fillet, steel, key or bearing.

    Each is tried under the duty that the design states, and may make no other check fail.
    """
    if not isinstance(design, Review):
        units.expect(design, Shaft, "design", "a Shaft, or its review")
    with quiet():
        review = design if isinstance(design, Review) else reviewed(design)
        review = reviewed(review.shaft) if measured(review) else review
        failed = failures(review)
        # The worst of each kind comes before the second of any.
        kinds = [type(failure) for failure in failed]
        order = sorted(range(len(failed)), key=lambda k: kinds[:k].count(kinds[k]))[:FAILURES]
        doctor = _Doctor(review)
        found = {
            failed[k].label: (doctor.needed(failed[k]), doctor.cures(failed[k]))
            for k in sorted(order)
        }
    return Cures(found, len(failed) - len(order))


def measured(review: Review) -> bool:
    """Return whether a review was made under a history, which is too slow to try cures under."""
    spectrum = checks_in(review).strength.model.spectrum
    return bool(spectrum and not spectrum.names)


def cures_shown(review: Review) -> list[Working]:
    """Return the cures that go with a review wherever it is shown, if any do."""
    return [cures(review).working()] if failures(review) and not measured(review) else []


def with_cures(review: Review) -> Working:
    """Return a review's report, with its cures after the findings and before the tables."""
    report = review.working()
    first = next(k for k, item in enumerate(report.items) if isinstance(item, Working))
    return Working(
        report.title, [*report.items[:first], *cures_shown(review), *report.items[first:]]
    )
