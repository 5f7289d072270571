"""A call or a key that does not fit is told what to write, and never something else."""

import inspect
import pickle
import re

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import shaftlib as sl
from tests.shaft.examples import bar

LOADS, STEEL = sl.Loads(Ma="70 N*m", Tm="35 N*m"), sl.material("1045 CD")
CALLS = [getattr(sl, name) for name in sl.__all__ if not name.endswith(("Error", "Warning"))]


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call.__name__)
def test_every_public_call_explains_a_wrong_keyword(call):
    with pytest.raises(
        sl.InputError, match=rf'^{call.__name__}\(\) has no argument "oops"'
    ) as caught:
        call(oops=1)
    assert isinstance(caught.value, TypeError)
    assert all(name in str(caught.value) for name in list(inspect.signature(call).parameters)[:3])
    assert pickle.loads(pickle.dumps(call)) is call


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sl.Loads(M="70 N*m", T="35 N*m"), "write Ma.*write Tm"),
        (lambda: sl.Loads(Ma="70 N*m", T="35 N*m"), "write Tm"),
        (lambda: sl.Loads(ma="70 N*m"), 'Did you mean "Ma"'),
        (lambda: sl.Loads(Mmax="7 N*m", Mmin=0), r'"Mmin"\. Write Ma = \(Mmax - Mmin\)/2'),
        (lambda: sl.Material("1045 CD"), r'write material\("1045 CD"\)'),
        (lambda: sl.material("Inconel 718"), "For another steel, give its strengths"),
        (lambda: sl.life(sigma_a="1 MPa", sigma_m="1 MPa"), '"stress".*"mean"'),
        (lambda: sl.Loads(F="1 kN"), "For a steady axial force write Fm"),
        (lambda: sl.check_section(LOADS, STEEL, None, "1 in", Kf=2), r"notch=Notch\(Kf="),
        (lambda: sl.size_section(LOADS, STEEL, None, 2, Kf=2), r"^size_section.*notch=Notch\(Kf="),
        (lambda: sl.check_section(LOADS, STEEL, d="1 in"), "needs notch.*notch=None"),
        (lambda: sl.diameter(LOADS, STEEL, 2, Kt=2), "takes the fatigue factors"),
        (lambda: sl.diameter(LOADS, Sut="1 GPa"), "Strengths go in the material"),
        (lambda: sl.explain_diameter(LOADS, STEEL, 2, se="1 MPa"), 'Did you mean "Se"'),
        (lambda: sl.Shoulder(D="30 mm", d="25 mm", r="1 mm"), "D is the larger one"),
        (lambda: sl.Segment(length="1 m", diameter="1 in"), 'Did you mean "d"'),
        (lambda: sl.Force("1 m", Fy="1 N"), 'Did you mean "y"'),
        (lambda: sl.Force("1 m", x="1 m"), "multiple values for argument 'x'"),
        (lambda: sl.Disk("1 m", "8 kg"), "too many positional arguments. Give them by name"),
        (lambda: bar(force=[]), 'Did you mean "forces"'),
        (lambda: bar().critical_speeds(modes=3), "It takes count, shaft_mass"),
        (lambda: bar().solve().moment(), "needs x"),
        (lambda: bar().replace(safety_factor=2), 'Did you mean "design_factor"'),
    ],
)
def test_a_call_that_does_not_fit_says_what_to_write(call, words):
    with pytest.raises(sl.InputError, match=words):
        call()


def test_a_type_error_from_within_a_sound_call_is_not_disguised():
    with pytest.raises(TypeError, match="has no len"):
        bar(forces=(len(number) for number in [1]))


def suggested(call):
    with pytest.raises(sl.InputError) as caught:
        call()
    question = re.search(r"Did you mean (.*?)\?", str(caught.value))
    return re.findall('"(.*?)"', question[1]) if question else []


@pytest.mark.parametrize(
    ("table", "key", "names"),
    [
        *(("force", key, []) for key in ("xx", "Mz")),
        *(("force", key, ["axial"]) for key in ("Fx", "Fa")),
        *(("gear", key, []) for key in ("spiral_angle", "thrust", "belt_angle", "height")),
        *(("keyseat", key, []) for key in ("key_depth", "Ka", "kfm")),
        ("force", "Fy", ["y"]),
        ("segment", "lenght", ["length"]),
        ("segment", "radius", []),
        ("gear", "diameter", ["pitch_diameter", "hub_diameter"]),
        ("gear", "presure_angle", ["pressure_angle"]),
        ("bearing", "speed_limit", []),
    ],
)
def test_no_suggestion_changes_a_keys_meaning(tmp_path, table, key, names):
    (tmp_path / "a.toml").write_text(f'material = "1020 CD"\n[[{table}]]\n{key} = "1 mm"')
    assert suggested(lambda: sl.load_shaft(tmp_path / "a.toml")) == names


@pytest.mark.parametrize(
    ("call", "names"),
    [
        (lambda: bar(criterion="ASME"), ["elliptic", "b106"]),
        (lambda: sl.diameter(LOADS, STEEL, 2, criterion="ASME"), ["elliptic", "b106"]),
        (lambda: bar(finish="cold-rolled"), []),
        (lambda: sl.Bearing(0, "spherical roller"), []),
        (lambda: sl.Bearing(0, "roller"), ["tapered roller", "cylindrical roller"]),
        (lambda: sl.size_section(LOADS, STEEL, None, N="1450 rpm"), []),
    ],
)
def test_nor_a_names(call, names):
    assert suggested(call) == names


@pytest.fixture
def shown():
    """Run a cell, and return the lines of the error that a notebook would show."""
    shell, seen = InteractiveShell(config=Config({"HistoryManager": {"enabled": False}})), []
    shell._showtraceback = lambda kind, error, lines: seen.extend(lines)
    shell.user_ns["sl"] = sl

    def run(cell):
        seen.clear()
        shell.run_cell(cell)
        return re.sub(r"\x1b\[\d+m", "", "\n".join(seen)).split("\n")

    return run


def test_a_notebook_shows_the_users_line_and_the_message_alone(shown):
    first, message = shown('x = 1\nsl.Loads(Ma="70 N")\ny = 2')
    assert first == 'line 2: sl.Loads(Ma="70 N")'
    assert message.startswith('InputError: Ma = "70 N" is a force')


def test_it_follows_the_users_own_function_and_a_call_of_several_lines(shown):
    shown("def mine(M):\n    return sl.Loads(\n        M=M,\n    )")
    *lines, message = shown("mine(1)")
    assert [line.partition(": ")[2].strip() for line in lines] == [
        *("mine(1)", "return sl.Loads(", "M=M,", ")")
    ]
    assert "write Ma" in message
