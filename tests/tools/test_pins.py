"""The command that writes the pins, with uv replaced."""

import pytest

from tools import pins


@pytest.fixture
def lacking(tmp_path, monkeypatch):
    """The (platform, Python) pairs for which the new pins have no wheel."""
    pairs = set()

    def compile_pins(*options):
        if "-o" in options:
            options[options.index("-o") + 1].write_text("new")
            return ""
        assert "--only-binary" in options and options[-1].read_text() == "new"
        return "no usable wheels" * ((options[1], options[3]) in pairs)

    (tmp_path / "constraints.txt").write_text("old")
    monkeypatch.setattr(pins, "ROOT", tmp_path)
    monkeypatch.setattr(pins, "compile_pins", compile_pins)
    return pairs


def test_pins_without_a_wheel_are_not_written(lacking, capsys):
    lacking.add(("x86_64-apple-darwin", "3.13"))
    assert pins.main([]) == 1
    assert "macOS on Intel, Python 3.13: no usable wheels" in capsys.readouterr().out
    assert (pins.ROOT / "constraints.txt").read_text() == "old"


def test_a_platform_that_is_left_out_is_named_and_stops_nothing(lacking, capsys):
    lacking.add(("aarch64-pc-windows-msvc", "3.11.9"))
    assert pins.main([]) == 0
    assert "Left out: Windows on Arm with Python 3.11" in capsys.readouterr().out
    assert (pins.ROOT / "constraints.txt").read_text() == "new"
