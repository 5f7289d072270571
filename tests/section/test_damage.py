import math

import numpy as np
import pytest

import shaftlib as sl
from tests.helpers import assert_steps_add_up

STEEL = sl.Material(Sut="80 kpsi", Sy="75 kpsi")
HIGH, LOW = ("60 kpsi", 3000), ("45 kpsi", 50_000)


def worn(*blocks, rule="miner"):
    return sl.cumulative_damage(blocks, STEEL, "40 kpsi", 0.9, rule)


def life(kpsi):
    """Return N on the line from 72 kpsi at a thousand cycles to 40 at a million."""
    return 10 ** (3 + 3 * math.log(72 / kpsi) / math.log(72 / 40))


def test_miner_adds_shares_in_any_order():
    damage = 3000 / life(60) + 50_000 / life(45)
    for blocks in ((HIGH, LOW), (LOW, ("30 kpsi", 1e9), HIGH)):
        assert worn(*blocks).damage == pytest.approx(damage)
        assert worn(*blocks).remaining("50 kpsi") == pytest.approx((1 - damage) * life(50))
    assert_steps_add_up(worn(HIGH, LOW))


def test_manson_punishes_the_high_stress_first():
    first, last = (worn(a, rule="manson").remaining(b[0]) for a, b in ((HIGH, LOW), (LOW, HIGH)))
    assert first < worn(HIGH).remaining("45 kpsi") and last > worn(LOW).remaining("60 kpsi")
    halves = worn(("60 kpsi", 1000), ("60 kpsi", 2000), rule="manson")
    assert halves.remaining("60 kpsi") == pytest.approx(life(60) - 3000)
    assert halves.damage == pytest.approx(3000 / life(60))
    assert_steps_add_up(halves)


@pytest.mark.parametrize("rule", ["miner", "manson"])
def test_the_ends_of_a_life(rule):
    assert worn(rule=rule).damage == worn(("60 kpsi", 0), rule=rule).damage == 0
    assert worn(HIGH, rule=rule).remaining("30 kpsi") == math.inf
    assert worn(HIGH, rule=rule).remaining("10 kpsi", mean="75 kpsi") == 0
    spent = worn(("60 kpsi", 9000), LOW, rule=rule)
    assert spent.damage > 1 and spent.remaining("1 kpsi") == 0 == spent.Se.magnitude
    assert "has failed" in spent.text()
    with pytest.warns(sl.RangeWarning, match="1000 cycles"):
        assert worn(("90 kpsi", 1), rule=rule).damage == math.inf


def test_a_mean_stress_and_a_count_in_turns():
    turns = sl.Q("100 rpm") * sl.Q("30 min")
    assert worn(("45 kpsi", turns, "20 kpsi")).damage == pytest.approx(3000 / life(60))


def test_miner_says_when_it_leaves_out_cycles_that_would_count():
    with pytest.warns(sl.RangeWarning, match="unsafe side"):
        worn(HIGH, ("39 kpsi", 1e7))


@pytest.mark.parametrize(
    ("blocks", "rule", "words"),
    [
        ([(3000, "60 kpsi")], "miner", "block 1: .*has a unit"),
        ([HIGH, ("60 kpsi", -1)], "miner", "block 2: cycles"),
        (HIGH, "miner", "block 1 = .* must be like"),
        ([("60 kpsi", 8000)], "manson", "cannot be drawn"),
        ([HIGH] * 10_001, "miner", "over 10000"),
    ],
)
def test_bad_blocks(blocks, rule, words):
    with pytest.raises(sl.InputError, match=words):
        worn(*blocks, rule=rule)


def by_taking_out_the_smallest(values):
    """Count a repeating history: its smallest range is always a closed cycle."""
    ring, ranges = list(values), []
    while len(ring) > 1:
        turning = [
            x for a, x, b in zip(np.roll(ring, 1), ring, np.roll(ring, -1), strict=True)
            if (x - a) * (b - x) < 0
        ]  # fmt: skip
        k = int(np.argmin(abs(np.diff(turning, append=turning[0]))))
        ranges.append(abs(turning[k] - turning[(k + 1) % len(turning)]))
        ring = np.roll(turning, -k)[2:].tolist()
    return sorted(ranges)


@pytest.mark.parametrize("seed", range(10))
def test_rainflow_against_another_method(seed):
    values = np.random.default_rng(seed).normal(-1, 2, 60)
    cycles = sl.rainflow(values, repeating=True)
    ours = np.repeat(cycles.ranges, cycles.counts.astype(int))
    assert sorted(ours) == pytest.approx(by_taking_out_the_smallest(values))


def test_counted_stresses_go_straight_to_a_sum():
    cycles = sl.rainflow(sl.Q([60, -60] * 3000, "kpsi"), repeating=True)
    assert worn(*cycles.blocks).damage == pytest.approx(3000 / life(60))
    assert "3000 cycles" in cycles.text()
    assert sl.rainflow([5, 5, 5]).counts.sum() == 0
    assert sl.rainflow([0, 5]).counts.tolist() == [0.5]
