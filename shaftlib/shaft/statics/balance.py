"""The check that every solution makes of itself: the reactions must balance the loads."""

from collections.abc import Iterable

from shaftlib.shaft.model.profile import SAME_PLACE

# Merging two places into one station moves a load by up to SAME_PLACE of the length.
ALLOWED = 10 * SAME_PLACE


def check_balance(
    length: float,
    points: Iterable[tuple[float, complex, complex]],
    lines: Iterable[tuple[float, float, complex]],
) -> None:
    """Raise unless forces and moments sum to zero in both planes.

    Each point is (x, force, couple), and each line (start, end, force per length), in SI units.
    """
    force, moment, size = 0j, 0j, 0.0
    for x, F, C in points:
        force += F
        moment += F * x + C
        size += abs(F) + abs(C) / length
    for start, end, q in lines:
        force += q * (end - start)
        moment += q * (end - start) * (start + end) / 2
        size += abs(q) * length
    if not abs(force) + abs(moment) / length <= ALLOWED * size + 1e-300:
        raise ArithmeticError(
            f"The reactions that were found do not balance the loads: {abs(force):.4g} N and "
            f"{abs(moment):.4g} N·m are left over, so no result is given. The fault is in "
            "shaftlib, not in your design. Please report it, with the design file."
        )
