"""Cumulative damage, and rainflow counting."""

import shaftlib as sl


def overstressed(steel, Se, f, block, then):
    steel, found = sl.Material(**steel), {}
    for rule in ("Miner", "Manson"):
        worn = sl.cumulative_damage([block], steel, Se, f, rule)
        found |= {f"cycles left, {rule}": worn.remaining(then), f"Se left, {rule}": worn.Se}
    lives = (sl.life(stress, steel, Se, f) for stress in (block[0], then))
    return found | dict(zip(("first life", "second life"), lives, strict=True))


def counted(values):
    cycles = sl.rainflow(values)
    return {
        f"cycles of range {r:g}": cycles.counts[cycles.ranges == r].sum() for r in cycles.ranges
    }
