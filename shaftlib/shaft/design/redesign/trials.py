"""Trying a changed shaft, and holding its review against the first one."""

import math
import re
from collections.abc import Callable
from typing import Any

from shaftlib.base.errors import InputError, quiet
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.review.check import Finding
from shaftlib.shaft.review.din743 import DinSection, shortness
from shaftlib.shaft.review.layout import LayoutFinding
from shaftlib.shaft.review.review import Review, checks_in, reviewed
from shaftlib.shaft.review.sections import Section
from shaftlib.shaft.review.speed import SpeedCheck, judged


def tried(make: Callable[[], Shaft], known: dict[Shaft, Review] | None = None) -> Review | None:
    """Return the review of a changed shaft, unless no such shaft can be described."""
    known = {} if known is None else known
    with quiet():
        try:
            if (shaft := make()) not in known:
                known[shaft] = reviewed(shaft)
            return known[shaft]
        except InputError:  # as for a key or a fit beyond the tables
            return None


def findings_of(review: Review) -> list[Any]:
    return [finding for check in checks_in(review) for finding in check.findings]


def failures(review: Review) -> list[Any]:
    return [finding for finding in findings_of(review) if not finding.passed]


def margin_of(finding: Any) -> float:
    """Return the figure by which a finding is judged."""
    if isinstance(finding, Section | DinSection):
        return finding.n_least
    return judged(finding)[0] if isinstance(finding, SpeedCheck) else finding.n


def short_by(finding: Any, needed: float) -> float:
    """Return about how many times d³ must grow for a section to pass, or 0 for any other check."""
    if isinstance(finding, DinSection):
        return shortness(finding)
    return needed / finding.n_least if isinstance(finding, Section) else 0.0


def counterpart(finding: Any, review: Review) -> Any:
    """Return the same check in the review of a changed shaft, where it may have moved a little."""

    def kind(one: Finding) -> tuple[Any, ...]:
        return type(one), getattr(one, "kind", ""), type(getattr(one, "part", None))

    def distance(one: Any) -> float:
        return abs((one.x - finding.x).magnitude) if hasattr(one, "x") else 0.0

    alike = (other for other in findings_of(review) if kind(other) == kind(finding))
    return min(alike, key=distance, default=None)


def new_flaws(review: Review, first: Review) -> list[LayoutFinding]:
    """Return the findings on the layout that are fatal, or that the first review did not have."""

    def gist(flaw: LayoutFinding) -> str:
        return re.sub(r"(?<!x = )(?<![\d.])[\d.]+ (mm|in)", "", flaw.summary())

    known = {gist(flaw) for flaw in first.layout}
    return [flaw for flaw in review.layout if flaw.fatal or gist(flaw) not in known]


def shortfall(review: Review) -> float:
    """Return how far a review is from passing, for choosing among ones that fail."""
    counted = (1 + 1 / (margin_of(finding) or 1e-9) for finding in failures(review))
    return math.fsum(counted) + 10 * sum(flaw.fatal for flaw in review.layout)
