"""A slider that plays by itself. tests/browser/test_whirling.py presses its button."""

import pytest

import shaftlib as sl
from shaftlib.publish.book.figures.controls import buttons, described
from shaftlib.workbook.exploring import Explorer, Slider


class Hand(Explorer):
    alt = "A dot that goes round."
    controls = (Slider("turn", "turn", "deg", 0, 360, 90, 180, period=2),)
    size = (2, 2)

    def build(self, figure):
        axes = figure.subplots()
        axes.set(xlim=(0, 360), ylim=(-1, 1))
        self.dot = self.moving(axes.plot([], [], "o")[0])

    def update(self, turn):
        self.dot.set_data([turn], [0])


def test_it_waits_to_be_started_and_each_tick_is_one_step_round():
    shown = Hand()
    shown._panel()
    player = shown._widgets["turn"].children[-1]
    assert not player.button.value and not player.clock.playing and not player.clock.repeat
    assert player.clock.interval == 500 and player.clock.max == 240
    player.button.value = True
    assert player.button.description == "Pause"
    seen = []
    for tick in (1, 2, 7, 8):  # the browser merges ticks while the kernel is busy
        player.clock.value = tick
        seen += list(shown.dot.get_xdata())
    assert seen == [270, 0, 90, 180]
    assert shown.still().png == Hand().still().png


def test_only_a_slider_with_a_period_gets_a_button():
    (playing,), plain = Hand.controls, Slider("x", "x", "", 0, 1, 1, 0)
    assert "Play" in buttons([plain, playing]) and "Play" not in buttons([plain])
    assert described(playing, 0, None)["period"] == 2 and "period" not in described(plain, 0, None)
    for step, period in ((1, 2), (0.1, -1)):
        with pytest.raises(sl.InputError, match="period"):
            Slider("x", "x", "", 0, 1, step, 0, period=period)
