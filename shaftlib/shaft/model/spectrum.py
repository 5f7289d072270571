"""The loads of a shaft's working life, each as a multiple of the rated ones."""

from typing import Any, NamedTuple


class Spectrum(NamedTuple):
    """Blocks of cycles, in arrays. In each cycle the load goes from `low` to `high` and back.

    The first `turning` blocks count the turns of the shaft. The others are swings of the load,
    such as starts. A negative load is one whose torques are reversed.
    """

    low: Any
    high: Any
    cycles: Any  # in the `period`
    reach: Any  # how much of the bending a cycle reverses: 1 if it lasts a turn or more
    turning: int
    names: tuple[str, ...]  # of the blocks, unless they come from a history
    period: float  # seconds: the life asked for, or else any stretch; 0 if there is no speed
    peaks: tuple[float, float]  # the least and the largest load, which yield and joints must stand
    speeds: tuple[float, ...]  # at which it stays for a while, the slowest first

    @property
    def top_speed(self) -> float | None:
        return self.speeds[-1] if self.speeds else None

    @property
    def turns(self) -> float:
        return float(self.cycles[: self.turning].sum())

    @property
    def peak(self) -> float:
        return max(self.peaks, key=abs)

    @property
    def running(self) -> list[float]:
        """The least and the largest load under which the shaft turns, the heavier last."""
        ends = {float(self.low[: self.turning].min()), float(self.high[: self.turning].max())}
        return sorted(ends, key=abs)

    @property
    def knots(self) -> list[float]:
        """The loads at which to solve the shaft. Between them, its forces change in proportion.

        A resultant then lies below the chord, so reading it from the chord errs safe.
        """
        named = {*self.low.tolist(), *self.high.tolist()} if self.names else set()
        return sorted({0.0, 1.0, *self.peaks, *named, max(-1.0, self.peaks[0])})
