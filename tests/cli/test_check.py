import json
import math
import os
import re
import subprocess
import sys
from html.parser import HTMLParser

import pytest

import shaftlib as sl
from shaftlib.cli import main
from shaftlib.workbook import course

# A plain 20 mm shaft with 1000 N at the middle of 200 mm: M = 50 N·m.
AXLE = """
name = "Axle"
material = { Sut = "500 MPa", Sy = "400 MPa", E = "200 GPa" }
speed = "1000 rpm"
segment = [{ length = "200 mm", d = "20 mm" }]
bearing = [{ x = "0 mm", kind = "self-aligning" }, { x = "200 mm", kind = "self-aligning" }]
force = [{ x = "100 mm", y = "-1000 N" }]
"""
INCH = str(course.notebooks() / "designs" / "countershaft_inch.toml")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = {
        "good": AXLE,
        "weak": AXLE.replace("-1000 N", "-9000 N"),
        "idle": AXLE.replace("-1000 N", "0 N"),
        "bad": AXLE.replace('"20 mm"', '"20 N"'),
    }
    for name, text in texts.items():
        (tmp_path / f"{name}.toml").write_text(text, "utf-8")


@pytest.fixture
def check(capsys):
    return lambda *words: (main(["check", *words]), *capsys.readouterr())


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.words = [], ""
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.words += data


def test_one_file_gives_its_whole_review(check):
    code, out, err = check(INCH)
    assert (code, err) == (1, "")
    for words in (
        "Fails: fatigue",
        "shoulder at x = 31 in",
        "Slopes and deflections",
        "Assumptions",
    ):
        assert words in out


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("good", 0),
        ("good idle", 0),
        ("good weak", 1),
        ("bad", 2),
        ("bad weak", 2),
        ("none good", 2),
    ],
)
@pytest.mark.parametrize("options", [[], ["--json"]])
def test_exit_code(check, names, expected, options):
    assert check(*options, *(f"{name}.toml" for name in names.split()))[0] == expected


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ('speed = "1000 rpm"', "", "unchecked"),
        ('"0 mm", kind', '"0 mm", width = "9 mm", kind', "layout"),
    ],
)
def test_strict_asks_that_nothing_is_left_open(check, tmp_path, old, new, key):
    (tmp_path / "open.toml").write_text(AXLE.replace(old, new))
    assert check("--strict", "good.toml")[0] == 0 == check("open.toml")[0]
    assert (
        check("--strict", "weak.toml")[0] == 1
        and check("--strict", "open.toml", "bad.toml")[0] == 2
    )
    code, out, err = check("--strict", "--json", "good.toml", "open.toml", "--report", "a.html")
    good, left_open = strict(out)["designs"]
    assert code == 1 and "open.toml does not meet" in err and "good.toml" not in err
    assert good["layout"] == good["unchecked"] == [] and left_open["status"] == "passed"
    (entry,) = left_open[key]
    if key == "layout":
        assert (entry["x"], entry["fatal"]) == (0, False)
    assert (entry["text"] if key == "layout" else entry) in Page(tmp_path / "a.html").words


def test_a_bad_file_is_named_and_does_not_stop_the_rest(check):
    _, out, err = check("bad.toml")
    assert not out and 'bad.toml, segment 1: d = "20 N"' in err
    _, out, _ = check("bad.toml", ".", "none.toml", "weak.toml", "good.toml")
    assert [line.split(": ")[1] for line in out.splitlines()] == [*["Error"] * 3, "Fails", "Passes"]


def test_a_fault_found_by_the_review_names_its_file(check, tmp_path):
    gear = 'gear = [{ x = "50 mm", pitch_diameter = "80 mm", torque = "0 N*m", fit = "H7/s6" }]'
    (tmp_path / "hub.toml").write_text(AXLE + gear)
    code, _, err = check("hub.toml")
    assert code == 2 and re.search("hub.toml.*hub_diameter", err)


def test_a_pattern_is_expanded(check):
    _, out, _ = check("*d.toml")
    assert [line.split(":")[0] for line in out.splitlines()] == ["bad.toml", "good.toml"]


def test_json_agrees_with_the_closed_forms(check):
    data = strict(check("--json", "good.toml")[1])
    (axle,) = data["designs"]
    assert data["format"] == 1 and axle["status"] == "passed" and axle["passed"] is True
    assert (axle["units"]["length"], axle["units"]["moment"]) == ("mm", "N*m")
    assert [(R["x"], R["y"], R["z"]) for R in axle["reactions"]] == [(0, 500, 0), (200, 500, 0)]
    worst, stress, EI = axle["governing"], 32 * 50e3 / (math.pi * 20**3), 200e3 * math.pi * 2500
    assert (worst["x"], worst["M"], worst["life"]) == (100, 50, None)
    assert worst["n_yield"] == pytest.approx(400 / stress)
    assert worst["n"] == pytest.approx(worst["Se"] / stress)
    assert axle["stiffness"][0]["value"] == pytest.approx(1000 * 200**2 / (16 * EI))
    omega = (math.pi / 0.2) ** 2 * 0.005 * math.sqrt(200e9 * 9.80665 / 76.5e3)
    assert axle["speed"]["critical"] == pytest.approx(omega, rel=1e-3)


def test_json_has_one_shape_for_every_outcome(check):
    idle, bad, inch = strict(check("--json", "idle.toml", "bad.toml", INCH)[1])["designs"]
    assert idle["governing"]["n"] is None
    assert bad["status"] == "error" and "20 N" in bad["error"]
    assert (inch["status"], inch["units"]["length"], inch["governing"]["x"]) == ("failed", "in", 31)
    assert inch["speed"] is None and idle.keys() == inch.keys()


def test_every_key_of_the_json_is_documented(check, tmp_path):
    keyed = 'keyseat = [{ x = "100 mm", key_length = "20 mm" }]'
    (tmp_path / "keyed.toml").write_text(AXLE + keyed)
    keys = set(re.findall(r'"(\w+)":', check("--json", "keyed.toml", "bad.toml")[1]))
    manual = (course.root() / "docs" / "check.md").read_text("utf-8")
    assert "governs" in keys and keys <= set(re.findall(r"`(\w+)`", manual))


def test_the_report_stands_alone_and_names_stay_text(check, tmp_path):
    name = "<script>x</script> $a^$ [b](c) \x1b[2J"
    design = sl.load_shaft(INCH).replace(name=name).replace_part("keyseat", 1, name=name)
    design.replace_part("gear", 1, name=name).save("odd.toml")
    code, out, _ = check("odd.toml")
    assert code == 1 and "\x1b" not in out
    code, out, _ = check("odd.toml", "bad.toml", "--json", "--report", "odd.html")
    assert code == 2 and strict(out)["designs"][0]["name"] == name
    page = Page(tmp_path / "odd.html")
    tags = [tag for tag, _ in page.tags]
    assert {"script", "a", "link"}.isdisjoint(tags) and tags.count("math") > 100
    images = [attributes for tag, attributes in page.tags if tag == "img"]
    assert [(i["src"][:15], len(i["alt"]) > 30) for i in images] == [("data:image/png;", True)] * 3
    assert not re.search(r"url\((?!data:)|\\frac", page.words)
    for words in ("keyseat <script>x</script> $a^$ [b](c)", "shoulder at x = 31 in", "Not checked"):
        assert words in page.words


def test_a_report_never_replaces_a_design(check, tmp_path):
    (tmp_path / "design.html").write_text(AXLE)
    targets = ["good.toml", "weak.toml", "bad.toml", "design.html"]
    if os.name == "posix":
        (tmp_path / "soft.html").symlink_to("bad.toml")
        os.link("bad.toml", "hard.html")
        targets += ["soft.html", "hard.html"]
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for target in targets:
        code, _, err = check("good.toml", "bad.toml", "--report", target)
        assert code == 2 and target in err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_an_old_report_is_replaced_only_by_a_new_one(check, tmp_path):
    page = tmp_path / "report.html"
    page.write_text("old")
    assert check("bad.toml", "--report", "report.html")[0] == 2 and page.read_text() == "old"
    assert check("idle.toml", "--report", "report.html")[0] == 0 and "Axle" in Page(page).words
    code, _, err = check("idle.toml", "--report", "no/folder.html")
    assert code == 2 and "folder does not exist" in err


def test_as_a_process_on_an_ascii_terminal_without_the_plotting_tools():
    code = "import sys, shaftlib.cli as c; exit(c.main() + 8 * ('matplotlib' in sys.modules))"
    done = subprocess.run(
        [sys.executable, "-c", code, "check", INCH],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    )
    assert (done.returncode, done.stderr) == (1, b"") and b"Fails" in done.stdout


@pytest.mark.parametrize("encoding", ["cp932", "cp1252", "cp437", "ascii"])
def test_a_sign_that_the_output_lacks_is_spelled_out(encoding, tmp_path, monkeypatch):
    (tmp_path / "a.toml").write_text(AXLE.replace("Axle", "Wał Δ 轴"), "utf-8")
    with open("out.txt", "w", encoding=encoding) as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        main(["check", INCH])
        main(["check", "a.toml"])
    text = (tmp_path / "out.txt").read_text(encoding)
    assert "?" not in text and re.search("lbf[*·]in", text)
    assert re.search(r"Wa\\u0142 (Δ|Delta) \\u8f74", text)


def test_a_solution_that_does_not_balance_is_an_error_and_no_verdict(check, monkeypatch):
    monkeypatch.setattr("shaftlib.shaft.statics.balance.ALLOWED", -1)
    code, out, error = check("good.toml")
    assert (code, out) == (2, "") and "do not balance" in error
