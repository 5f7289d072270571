"""The workshop drawing: its DXF against the model, and its lettering as it is rendered."""

import io
import math
import os
import random
import re
import subprocess
import sys
from functools import cache
from itertools import accumulate, combinations

import ezdxf
import numpy as np
import pytest
from matplotlib.backends.backend_agg import RendererAgg

import shaftlib as sl
from shaftlib.cli import main
from shaftlib.publish.report import report
from shaftlib.shaft.typed.entry import record
from shaftlib.workbook import blueprint, course
from shaftlib.workbook.workshop.dxf import _Writer
from shaftlib.workbook.workshop.plotting import plain_style, plotted

DESIGNS = {path.stem: path for path in sorted((course.notebooks() / "designs").glob("*.toml"))}
UNIT = {"mm": 0.001, "in": 0.0254}


def random_design(seed):
    """Two to six segments, with cuts of every kind that may crowd or even meet one another."""
    rng = random.Random(seed)
    size = rng.choice([0.5, 1, 1, 3])

    def mm(x):
        return f"{x * size:.3f} mm"

    def some(most=2):
        return [rng.uniform(0, edges[-1]) for _ in range(rng.randint(0, most))]

    def maybe(value):
        return rng.choice([value, None])

    lengths = [rng.choice([4, 17.5, 40, 65, 120]) for _ in range(rng.randint(1, 5))] + [50]
    edges, sizes = list(accumulate(lengths)), [rng.choice([30, 32, 40, 55]) for _ in lengths]
    hub = rng.choice([{}, {"fit": "H7/g6"}, {"joint": "splined"}, {"joint": "integral"}])
    kinds = ["end-mill", "sled-runner"]
    return sl.Shaft(
        "1045 CD",
        [
            sl.Segment(mm(length), mm(d), mm(rng.choice([0, 0, 0, 12])))
            for length, d in zip(lengths, sizes, strict=True)
        ],
        [sl.Bearing(mm(2), name="left"), sl.Bearing(mm(edges[-1] - 10))],
        disks=[sl.Disk(mm(x), mass="5 kg", hub_length=maybe(mm(20)), **hub) for x in some()],
        fillet=maybe(mm(rng.choice([0.5, 2]))),
        keyseats=[sl.KeyseatAt(mm(x), rng.choice(kinds), key_length=maybe(mm(28))) for x in some()],
        grooves=[sl.GrooveAt(mm(rng.choice([x, edges[0]])), mm(27), mm(2)) for x in some(1)],
        ring_grooves=[
            sl.RingGrooveAt(mm(x), mm(28.6), maybe(mm(0.2)), width=maybe(mm(1.6)))
            if rng.random() < 0.5
            else sl.RingGrooveAt(mm(x), ring="DIN 471")
            for x in some()
        ],
        holes=[sl.HoleAt(mm(x), mm(6)) for x in some(1)],
    )


def plain(d="40 mm", **parts):
    bearings = [sl.Bearing("10 mm"), sl.Bearing("190 mm")]
    segments = [sl.Segment("30 mm", "30 mm"), sl.Segment("140 mm", d), sl.Segment("30 mm", "30 mm")]
    return sl.Shaft("1045 CD", segments, bearings, **parts)


def read_back(drawing, tmp_path):
    drawing.save(tmp_path / "shaft.dxf")
    return ezdxf.readfile(tmp_path / "shaft.dxf")


def shown(dimension):
    return "".join(
        text.dxf.text for text in dimension.get_geometry_block() if text.dxftype() == "TEXT"
    )


def words(document):
    space = document.modelspace()
    texts = [text.plain_text() for text in space.query("TEXT")]
    return " ".join([*texts, *map(shown, space.query("DIMENSION"))])


def assert_complete(document, shaft, units):
    """Every size of the model is measured where it lies, and each figure is what is measured."""
    model, unit, said = record(shaft), UNIT[units], words(document)
    lengths, uprights, radii, holes, small = [], [], [], [], []
    assert document.header["$INSUNITS"] == {"mm": 4, "in": 1}[units]
    for dimension in document.modelspace().query("DIMENSION"):
        size, dxf = dimension.get_measurement(), dimension.dxf
        figure = float(re.search(r"[\d.]+", shown(dimension))[0])
        assert figure == pytest.approx(size, abs={"mm": 5.1e-4, "in": 5.1e-5}[units])
        assert "<>" in dxf.text
        if dimension.dimtype == 4:
            radii.append(size * unit)
        elif dimension.dimtype == 3:
            holes.append(((dxf.defpoint.x + dxf.defpoint4.x) / 2 * unit, size * unit))
        elif dxf.angle == 0:
            lengths.append((dxf.defpoint2.x * unit, dxf.defpoint3.x * unit))
            small.append(size * unit)
        elif dxf.text.startswith("Ø"):
            assert dxf.defpoint2.y == pytest.approx(-dxf.defpoint3.y)
            uprights.append((dxf.defpoint2.x * unit, size * unit))
        else:
            small.append(size * unit)

    def has(found, wanted):
        return (
            bool(found) and np.isclose(found, wanted, 0, 1e-8).reshape(len(found), -1).all(1).any()
        )

    def placed(x):
        return abs(x) < 1e-8 or any(abs(a) < 1e-8 and abs(b - x) < 3e-6 for a, b in lengths)

    edges = [0, *accumulate(segment.length for segment in model.segments)]
    steps = [x for x, a, b in zip(edges[1:], model.segments, model.segments[1:], strict=False)
             if a.d != b.d]  # fmt: skip
    for key in ("d", "bore"):
        sizes = [getattr(segment, key) for segment in model.segments]
        ends = [0, *(k for k in range(1, len(sizes)) if sizes[k] != sizes[k - 1]), len(sizes)]
        for first, last in zip(ends, ends[1:], strict=False):  # noqa: RUF007
            assert placed(edges[last])
            there = [d for x, d in uprights if edges[first] < x < edges[last]]
            assert not sizes[first] or has(there, sizes[first])
    reliefs = [groove for groove in model.grooves if has(steps, groove.x)]
    wanted = [r for k, r, _ in model.fillets() if not has([g.x for g in reliefs], edges[k])]
    wanted += [groove.r for groove in model.grooves if groove.r not in wanted][:1]
    assert all(np.isclose(radii, r).sum() >= wanted.count(r) for r in wanted)
    for groove in model.grooves:
        assert has([d for x, d in uprights if abs(x - groove.x) <= groove.r + 1e-8], groove.d)
        assert groove in reliefs or placed(groove.x)
    for ring in model.ring_grooves:
        assert has(uprights, (ring.x, ring.d))
        wall = ring.x - (ring.width or 0) / 2
        assert placed(wall if wall >= 0 else ring.x)
        assert has(small, ring.width) if ring.width else "WIDTH NOT GIVEN" in said
        assert not ring.r or has(radii, ring.r) or "NO ROOM FOR ITS R" in said
    for hole in model.holes:
        assert has(holes, (hole.x, hole.a)) and placed(hole.x)
    for seat in model.keyseats:
        start = seat.x - (seat.key_length or 0) / 2
        assert placed(start if start >= 0 else seat.x)
        if seat.key_length:
            assert has(lengths, (start, start + seat.key_length))
        else:
            assert "LENGTH NOT GIVEN" in said
        if not seat.key_width:
            key = sl.key_section(shaft.diameter(f"{seat.x} m"))
            assert has(small, key.width.m_as("m")) and has(small, key.depth.m_as("m"))


@cache
def renderer(dpi):
    """One for all sheets, since it remembers the sizes of their words."""
    return RendererAgg(1, 1, dpi)


def assert_clear(sheet):
    """No words lie on other words, on a line, or off the paper."""
    with plain_style():
        figure = plotted(sheet)
        boxes = [text.get_window_extent(renderer(figure.dpi)).padded(-1) for text in figure.texts]
    corners = np.array([box.get_points() for box in boxes])
    assert (corners > 0).all() and (corners < figure.bbox.max).all()
    paths = [path for collection in figure.artists for path in collection.get_paths()]
    pixels = figure.artists[0].get_transform().frozen()
    ends = np.array([(path.vertices.min(0), path.vertices.max(0)) for path in paths])
    spans = pixels.transform(ends.reshape(-1, 2)).reshape(ends.shape)

    def meeting(others, box):
        return np.flatnonzero((others[:, 0] < box.max).all(1) & (others[:, 1] > box.min).all(1))

    for text, box in zip(figure.texts, boxes, strict=True):
        assert len(meeting(corners, box)) == 1, text
        near = (paths[k].transformed(pixels) for k in meeting(spans, box))
        assert not any(line.intersects_bbox(box, filled=False) for line in near), text


@pytest.mark.parametrize("name", DESIGNS)
def test_a_shipped_design_is_complete_and_clear(name, tmp_path):
    shaft = sl.load_shaft(DESIGNS[name])
    drawing = blueprint(shaft)
    document = read_back(drawing, tmp_path)
    assert not document.audit().has_errors
    assert_complete(document, shaft, "mm" if shaft.system == "SI" else "in")
    assert_clear(drawing._sheet)
    assert_clear(drawing._full_size)


@pytest.mark.parametrize("first", range(0, 200, 25))
def test_random_designs_are_complete_and_clear(first):
    for seed in range(first, first + 25):
        shaft, units = random_design(seed), ("mm", "in")[seed % 2]
        drawing = blueprint(shaft, units)
        # The document is not written and read again here, which would double the time.
        document = _Writer(drawing._full_size, drawing._layout.piece.system).document
        assert_complete(document, shaft, units)
        assert_clear(drawing._full_size if seed % 10 < 2 else drawing._sheet)


def test_the_outline_is_at_full_size_and_the_paper_at_the_stated_scale(tmp_path):
    drawing = blueprint(plain(fillet="2 mm"))
    space = read_back(drawing, tmp_path).modelspace()
    lines = {
        tuple(round(c, 6) for c in (*line.dxf.start.vec2, *line.dxf.end.vec2))
        for line in space.query('LINE[layer=="OUTLINE"]')
    }
    assert {(0, 15, 28, 15), (30, -20, 170, -20), (172, 15, 200, 15), (200, 0, 200, 15)} <= lines
    ends = {p.vec2.round(6) for arc in space.query("ARC") for p in (arc.start_point, arc.end_point)}
    assert {(28, 15), (30, 17), (170, -17), (172, -15)} <= {(p.x, p.y) for p in ends}
    drawing.save(tmp_path / "shaft.svg")
    svg = (tmp_path / "shaft.svg").read_text("utf-8")
    level = re.findall(r"M ([\d.]+) ([\d.]+) \nL ([\d.]+) \2 \n", svg)
    paper, real = map(float, drawing.scale.split(":"))
    assert any(math.isclose((float(b) - float(a)) / 72 * 25.4, 140 * paper / real, rel_tol=1e-5)
               for a, _, b in level)  # fmt: skip


def test_limits_are_those_of_iso_286_and_only_an_assumed_fit_has_a_star(tmp_path):
    hub = sl.Disk("100 mm", mass="3 kg", fit="H7/s6", hub_diameter="70 mm", hub_length="40 mm")
    said = words(read_back(blueprint(plain(disks=[hub])), tmp_path))
    assert "Ø40 s6 (40.059/40.043)" in said and "Ø30 k6* (30.015/30.002)" in said
    assert "Assumed, where the design gives none: k6." in said
    # 40.059 mm is 1.57713 in, and 40.043 mm is 1.57650 in less a little.
    assert "s6 (1.5771/1.5765)" in words(read_back(blueprint(plain(disks=[hub]), "in"), tmp_path))


@pytest.mark.parametrize(
    ("parts", "flag"),
    [
        ({"disks": [sl.Disk("99 mm", mass="1 kg", joint="splined")]}, "SPLINE of the disk at 99"),
        ({"gears": [sl.Gear("99 mm", "50 mm", torque="0 N*m", mass="1 kg", joint="integral")]},
         "TEETH ARE NOT GIVEN"),
        ({"keyseats": [sl.KeyseatAt("99 mm", key_length="180 mm")]}, "CANNOT BE BUILT"),
        ({"keyseats": [sl.KeyseatAt("42 mm", key_length="20 mm")]}, "Keyseat A is open at 30."),
        ({"keyseats": [sl.KeyseatAt("99 mm")], "d": "300 mm"}, "WIDTH AND DEPTH NOT GIVEN"),
        ({"ring_grooves": [sl.RingGrooveAt("99 mm", ring="DIN 471")], "d": "41 mm"},
         "NO DIN 471 RING"),
        ({"forces": [sl.Force("99 mm", "90 kN")]}, "FAILS ITS REVIEW"),
    ],
)  # fmt: skip
def test_what_is_missing_or_wrong_is_flagged(parts, flag, tmp_path):
    assert flag in re.sub(r"\s+", " ", words(read_back(blueprint(plain(**parts)), tmp_path)))


def test_a_name_stays_text(tmp_path):
    name = r"$a^$ <b> %%c \U+2205 \P ^J %<x>%"
    drawing = blueprint(plain(name=name))
    texts = read_back(drawing, tmp_path).modelspace().query("TEXT")
    assert name in "".join(text.plain_text() for text in texts)
    assert not any(re.search(r"%%|%<|\\.", text.dxf.text) for text in texts)
    data, metadata = drawing._repr_mimebundle_()
    assert name in metadata["image/png"]["alt"] and data["image/png"].startswith("iVBOR")
    assert_clear(blueprint(plain(name="W" * 300))._sheet)


def test_every_run_writes_the_same_bytes(tmp_path):
    code = (
        "import sys, shaftlib as sl; from shaftlib.workbook import blueprint\n"
        "d = blueprint(sl.load_shaft(sys.argv[1])); open(sys.argv[2] + '.png', 'wb').write(d.png)\n"
        "for kind in ('.pdf', '.svg', '.dxf'): d.save(sys.argv[2] + kind)"
    )
    env = os.environ | {"PYTHONHASHSEED": "4", "SOURCE_DATE_EPOCH": "999999999"}
    command = [sys.executable, "-c", code, DESIGNS["mixer_shaft"], tmp_path / "other"]
    subprocess.run(command, env=env, check=True)
    drawing = blueprint(sl.load_shaft(DESIGNS["mixer_shaft"]))
    assert drawing.png == (tmp_path / "other.png").read_bytes()
    for kind in ("pdf", "svg", "dxf"):
        drawing.save(ours := tmp_path / f"ours.{kind}")
        assert ours.read_bytes() == ours.with_stem("other").read_bytes(), kind


@pytest.mark.parametrize("count", [70, 400])
def test_a_crowded_shaft_is_refused(count):
    segments = [sl.Segment("10 mm", f"{30 + k % 2} mm") for k in range(count)]
    shaft = sl.Shaft("1045 CD", segments, [sl.Bearing("5 mm"), sl.Bearing("605 mm")])
    with pytest.raises(sl.InputError, match="too crowded"):
        blueprint(shaft)


def test_the_report_has_the_drawing_or_says_why_not(monkeypatch):
    review = sl.review(plain(fillet="2 mm"))
    assert 'alt="Workshop drawing of Shaft' in report([("a.toml", review)])
    monkeypatch.setattr("shaftlib.workbook.workshop.sheet.MOST", 1)
    page = report([("a.toml", review)])
    assert "too crowded to draw" in page and 'alt="Workshop' not in page


def test_the_command_writes_a_drawing_but_never_over_a_design(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name in ("a.toml", "a.svg"):
        plain().save(name)
    before = (tmp_path / "a.toml").read_bytes()
    for _ in range(2):
        assert main(["draw", "a.toml", "--out", "b.DXF", "--units", "in"]) == 0
    assert ezdxf.read(io.StringIO((tmp_path / "b.DXF").read_text("utf-8"))).units == 1
    for more, fault in [
        (["a.toml"], "ends in .pdf, .svg or .dxf"),
        (["a.svg"], "is a design file"),
        (["no/a.pdf"], "folder does not exist"),
        (["c.pdf", "--units", "furlong"], "furlong"),
    ]:
        assert main(["draw", "a.toml", "--out", *more]) == 2 and fault in capsys.readouterr().err
    assert {path.name for path in tmp_path.iterdir()} == {"a.toml", "a.svg", "b.DXF"}
    assert (tmp_path / "a.toml").read_bytes() == (tmp_path / "a.svg").read_bytes() == before


@pytest.mark.parametrize("name", ["reducer_helical", "fan_shaft", "uniform_gear_shaft"])
def test_the_views_alone_keep_their_sizes_and_can_be_read_at_the_width_of_a_page(name):
    drawing = blueprint(sl.load_shaft(DESIGNS[name]))
    figure = drawing.views.figure
    boxes = [text.get_window_extent() for text in figure.texts]
    assert all(figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1) for box in boxes)
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    sizes = [
        sorted(text.get_text() for text in shown.texts if text.get_text().startswith("Ø"))
        for shown in (figure, drawing._picture.figure)
    ]
    assert sizes[0] == sizes[1] != []
    assert min(text.get_size() for text in figure.texts) / 72 * 750 / figure.get_figwidth() > 9
