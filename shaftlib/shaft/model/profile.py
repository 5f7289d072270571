"""The shaft's outline in SI floats: where the steps are, and the section between them."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from .records import Segment

SAME_PLACE = 1e-9  # places closer than this share of the length differ only by rounding
CLOSEST = 1e-4  # of the length; between springy bearings any closer, the load is lost in rounding


def nearest(x: Sequence[float], place: float) -> int:
    """Return the index of the station nearest to a place."""
    i = bisect_left(x, place, 1, len(x) - 1)
    return i if x[i] - place < place - x[i - 1] else i - 1


def _changes(sizes: Sequence[float]) -> list[int]:
    pairs = enumerate(pairwise(sizes), 1)
    return [k for k, (left, right) in pairs if not math.isclose(left, right, rel_tol=1e-8)]


class Profile(NamedTuple):
    """Segment k runs from edges[k] to edges[k + 1]."""

    edges: tuple[float, ...]
    d: tuple[float, ...]
    bore: tuple[float, ...]
    length: float
    gap: float  # within this, two places are one

    def holds(self, x: float) -> bool:
        """Return whether x lies on the shaft."""
        return -self.gap <= x <= self.length + self.gap

    def segment(self, x: float) -> int:
        """Return the index of the segment at x."""
        return bisect_right(self.edges, x, 1, len(self.d)) - 1

    def beside(self, x: float) -> tuple[int, int]:
        """Return the segments just left and right of x. They differ only at a step."""
        return self.segment(x - self.gap), self.segment(x + self.gap)

    def thinner(self, x: float) -> int:
        """Return the segment at x, or the thinner of the two that meet there."""
        return min(self.beside(x), key=self.d.__getitem__)

    def steps(self) -> list[int]:
        """Return the indices of the edges at which the outside diameter changes."""
        return _changes(self.d)

    def bore_steps(self) -> list[int]:
        """Return the indices of the edges at which the bore changes."""
        return _changes(self.bore)

    def neck(self, k: int) -> tuple[float, float]:
        """Return the diameter and the bore of the ring of metal that crosses an edge."""
        return min(self.d[k - 1 : k + 1]), max(self.bore[k - 1 : k + 1])

    def within(self, start: float, end: float) -> range:
        """Return the segments under a stretch. One with no length has those beside it."""
        first, last = self.segment(start + self.gap), self.segment(end - self.gap)
        return range(min(first, last), max(first, last) + 1)

    def area(self, k: int) -> float:
        return math.pi / 4 * (self.d[k] ** 2 - self.bore[k] ** 2)

    def second_moment(self, k: int) -> float:
        return math.pi / 64 * (self.d[k] ** 4 - self.bore[k] ** 4)

    def shear_area(self, k: int, poisson: float) -> float:
        """Return the area times Cowper's coefficient, which allows for the uneven shear stress."""
        m2 = (self.bore[k] / self.d[k]) ** 2
        thin = (20 + 12 * poisson) * m2 / (1 + m2) ** 2
        return self.area(k) * 6 * (1 + poisson) / (7 + 6 * poisson + thin)

    def segments_of(self, x: Sequence[float]) -> list[int]:
        """Return the segment in which each piece between stations lies."""
        edges, count = self.edges, len(self.d)
        return [bisect_right(edges, (a + b) / 2, 1, count) - 1 for a, b in pairwise(x)]


def profile_of(segments: Sequence[Segment]) -> Profile:
    """Return the outline of segments that follow one another from x = 0."""
    lengths, d, bore = zip(*[(s.length, s.d, s.bore) for s in segments], strict=True)
    edges = (0.0, *accumulate(lengths))
    return Profile(edges, d, bore, edges[-1], SAME_PLACE * edges[-1])
