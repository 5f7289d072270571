"""The formula sheet. Its calls are run, and each formula is read from the working of one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from shaftlib.base.working import Step

from . import course
from .prose import Prose


class Row(NamedTuple):
    """One formula: the step with this symbol in a result's working."""

    label: str
    result: str  # code for the result, or for a working
    symbol: str
    call: str = ""  # code for the step's value; without it, the working alone shows that


@dataclass(frozen=True)
class Topic:
    """Formulas that share a lesson and some lines of code."""

    title: str
    lesson: int
    code: str
    rows: Sequence[Row]
    notes: str


def _of(result: str, *rows: str) -> list[Row]:
    """Return rows of one result, each given as "label | symbol" or "label | symbol | attribute"."""
    parts = ([*row.split(" | "), ""] for row in rows)
    return [Row(label, result, name, at and f"{result}.{at}") for label, name, at, *_ in parts]


def _by(label: str, function: str, symbol: str, arguments: str) -> Row:
    return Row(label, f"sl.explain_{function}({arguments})", symbol, f"sl.{function}({arguments})")


def _factor(label: str, criterion: str) -> Row:
    return _by(label, "safety_factor", "n", f'**section, criterion="{criterion}"')


def _diameter(label: str, criterion: str) -> Row:
    return _by(label, "diameter", "d", f'**wanted, criterion="{criterion}"')


START = """\
import shaftlib as sl
steel = sl.material("1045 CD")
loads = sl.Loads(Ma="70 N*m", Mm="55 N*m", Ta="45 N*m", Tm="35 N*m")"""

TOPICS = (
    Topic(
        "Gears and belts",
        1,
        """\
T = sl.torque("4 kW", "900 rpm")
shaft = sl.Shaft(
    material=steel, segments=[sl.Segment("400 mm", d="40 mm")],
    bearings=[sl.Bearing("20 mm"), sl.Bearing("380 mm")],
    gears=[sl.Gear("120 mm", pitch_diameter="150 mm", torque=-T, mass="3 kg")],
    pulleys=[sl.Pulley("300 mm", diameter="200 mm", torque=T, tension_ratio=3, mass="5 kg")],
)
gear, pulley = shaft.point_loads""",
        [
            *_of("gear", "Tangential tooth force | Wt", "Radial tooth force | Wr"),
            *_of("pulley", "Pull of both strands | F"),
            *_of("shaft.solve().reactions[0]", "Bearing reaction | R | resultant"),
        ],
        r"$d_p$ is the pitch diameter and $\phi$ the pressure angle. $k$ is the belt's tight "
        "tension over its slack one.",
    ),
    Topic(
        "Stresses and first-cycle yield",
        2,
        'check = sl.check_section(loads, steel, sl.Notch(Kf=2.2, Kfs=1.8), d="20 mm")',
        _of(
            "check",
            "Alternating load | A",
            "Mean load | B",
            "Peak load | C",
            "Alternating stress | sigma_a_prime | sigma_a",
            "Mean stress | sigma_m_prime | sigma_m",
            "Peak stress | sigma_max_prime | sigma_max",
            "Factor against yield | ny | n_yield",
        ),
        "$M$ is the bending moment and $T$ the torque. The subscript $a$ marks an amplitude, which "
        "is half the range, and $m$ a mean. A prime marks a von Mises stress. The shaft is solid.",
    ),
    Topic(
        "Endurance limit",
        3,
        """\
limit = sl.endurance_limit(steel, d="30 mm", reliability=0.99, temperature="100 degC")
thick = sl.endurance_limit(sl.material("1045 HR"), d="80 mm", finish="hot-rolled")""",
        [
            *_of("limit", "Endurance limit | Se | Se", "Specimen's limit | Se_prime | Se_prime"),
            *_of("limit", "Surface, machined | ka | surface"),
            *_of("thick", "Surface, hot-rolled | ka | surface"),
            *_of("limit", "Size, 7.62 to 51 mm | kb | size"),
            *_of("thick", "Size, 51 to 254 mm | kb | size"),
            *_of("limit", "Temperature | kd | temperature", "Reliability | ke | reliability"),
        ],
        "The fits take $S_{ut}$ in MPa, $d$ in mm and $T$ in °C. $S'_e$ rises no further above "
        "$S_{ut}$ = 1400 MPa. The load factor $k_c$ is 1 in bending, with or without torsion. "
        "$z$ is the standard normal variate of the reliability.",
    ),
    Topic(
        "Finite life",
        3,
        """\
line = sl.sn_line(steel, Se="200 MPa")
short = sl.check_section(loads, steel, sl.Notch(Kf=3), d="20 mm", Se="200 MPa", cycles=1e5)""",
        [
            *_of("line", "Coefficient | a | a", "Exponent | b | b"),
            *_of(
                "short",
                "Strength at N cycles | Sf | Sf",
                "Equivalent reversed stress, by Goodman | sigma_rev",
                "Life | N | life",
            ),
        ],
        "The line holds from $10^3$ to $10^6$ cycles. $f$ is the fraction of $S_{ut}$ that is left "
        "at $10^3$ cycles, `line.f`. The logarithm is to base 10.",
    ),
    Topic(
        "Notches",
        4,
        'notch = sl.notch_factors(sl.Shoulder(D="45 mm", r="2 mm"), steel, d="30 mm")',
        _of("notch", "Sensitivity | q | q", "In bending | Kf | Kf", "In torsion | Kfs | Kfs"),
        "$K_t$ and $K_{ts}$ are the static factors, `notch.Kt` and `notch.Kts`. $r$ is the notch's "
        r"radius. $\sqrt{a}$ is Neuber's constant; $q_s$ is found as $q$ is, with that of torsion.",
    ),
    Topic(
        "Goodman and Gerber",
        5,
        """\
given = dict(loads=loads, material=steel, Se="200 MPa", Kf=2.2, Kfs=1.8)
section, wanted = dict(given, d="30 mm"), dict(given, n=2)""",
        [
            _factor("Goodman", "goodman"),
            _diameter("Goodman", "goodman"),
            _factor("Gerber", "gerber"),
            _diameter("Gerber", "gerber"),
        ],
        "`sl.explain_safety_factor` and `sl.explain_diameter` take the same arguments, and show "
        "the working. These guard against fatigue alone, so check yield too.",
    ),
    Topic(
        "Other criteria",
        6,
        "",
        [
            _factor("Soderberg", "soderberg"),
            _diameter("Soderberg", "soderberg"),
            _factor("ASME elliptic", "elliptic"),
            _diameter("ASME elliptic", "elliptic"),
            _factor("Morrow", "morrow"),
            _factor("Smith, Watson and Topper", "swt"),
            _diameter("First-cycle yield", "yield"),
        ],
        r"$\sigma_f$ is the true fracture strength. Where $S_e$ and $K_f$ depend on $d$, "
        "`sl.size_section` repeats the sizing until they agree with it (lesson 7).",
    ),
    Topic(
        "Stiffness",
        9,
        "slope = sl.review(shaft).stiffness[0]",
        _of("slope", "Resultant slope | theta | value", "Factor on every diameter | s | scale"),
        r"$\theta_{\mathrm{all}}$ is the slope allowed and $n_d$ the design factor on it. "
        "A deflection is treated in the same way.",
    ),
    Topic(
        "Critical speed",
        10,
        "upper, lower = shaft.rayleigh(), shaft.dunkerley()",
        [
            Row("Rayleigh, an upper bound", "upper", "omega_1", "upper"),
            Row("Dunkerley, a lower bound", "lower", "omega_1", "lower"),
        ],
        "$S_1$ is the sum of $w y$ and $S_2$ that of $w y^2$, for weights $w$ with static "
        r"deflections $y$. $\omega_s$ is the critical speed of the bare shaft, and $\omega_{11}$ "
        "that of the first mass alone. `shaft.critical_speeds()` gives the speeds themselves.",
    ),
    Topic(
        "Keys",
        11,
        """\
key = sl.key_length("400 N*m", d="40 mm", material=steel, n=2)
fitted = sl.check_key("400 N*m", d="40 mm", length="36 mm", material=steel)""",
        [
            *_of(
                "key",
                "Force on the key | F",
                "Shear yield strength | Ssy",
                "Length for shear | l_s | shear",
                "Length for crushing | l_c | crushing",
            ),
            *_of(
                "fitted",
                "Shear stress | tau | shear_stress",
                "Crushing stress | sigma | crushing_stress",
            ),
        ],
        r"$w$, $h$ and $\ell$ are the key's width, height and length. $S_c$ is the least yield "
        "strength of the key, the shaft and the hub.",
    ),
    Topic(
        "Keys in fatigue",
        11,
        'pulsed = sl.key_fatigue("100 N*m", "400 N*m", d="40 mm", length="36 mm", material=steel)',
        _of(
            "pulsed",
            "Sheared area | A95 | area",
            "Diameter for the size factor | d_e | equivalent_diameter",
            "Alternating torque | Ta",
            "Mean torque | Tm",
            "Alternating stress | sigma_a_prime | alternating",
            "Mean stress | sigma_m_prime | mean",
            "Factor against fatigue | n | n",
            "Factor against yield in shear | n_y | n_yield",
        ),
        "The load factor in $S_e$ is 1, since these are von Mises stresses. Crushing stays a "
        "static check, at the peak torque.",
    ),
    Topic(
        "Limits and fits",
        12,
        'loose, tight = sl.fit("35 mm", "H7/g6"), sl.fit("35 mm", "H7/s6")',
        [
            *_of(
                "loose",
                "Largest hole | D_max | hole_max",
                "Largest shaft, c to h | d_max | shaft_max",
                "Smallest shaft, c to h | d_min | shaft_min",
                "Least clearance | c_min | clearance_min",
                "Greatest clearance | c_max | clearance_max",
            ),
            *_of(
                "tight",
                "Smallest shaft, k to u | d_min | shaft_min",
                "Largest shaft, k to u | d_max | shaft_max",
                "Least interference | delta_min | interference_min",
                "Greatest interference | delta_max | interference_max",
            ),
        ],
        r"$D$ is the basic size, which is also the smallest hole. $\Delta_D$ and $\Delta_d$ are "
        r"the tolerances of hole and shaft. $\delta_F$ is the signed fundamental deviation.",
    ),
    Topic(
        "Press fits",
        13,
        """\
joint = sl.press_fit(
    d="35 mm", interference="H7/s6", hub_diameter="60 mm", bore="10 mm", length="50 mm",
    friction=0.15, shaft=steel, hub=sl.Material(Sut="600 MPa", Sy="400 MPa", E="170 GPa"),
)""",
        _of(
            "joint",
            "Hub's wall | C_o",
            "Shaft's wall | C_i",
            "Pressure | p | pressure",
            "Hub's hoop stress | sigma_t_o | hub_hoop",
            "Hub's von Mises stress | sigma_o_prime | hub_stress",
            "Hub's factor against yield | n_o | n_hub",
            "Shaft's hoop stress, at its surface | sigma_t_i | shaft_hoop",
            "Hollow shaft's von Mises stress | sigma_i_prime | shaft_stress",
            "Shaft's factor against yield | n_i | n_shaft",
            "Least pressure | p_min | pressure_min",
            "Axial capacity | F | axial_force",
            "Torque capacity | T | torque",
            "Heating of the hub | T_rise | heating",
        ),
        r"The subscript $o$ marks the hub and $i$ the shaft: $d_o$ is the hub's outside and $d_i$ "
        r"the shaft's bore. $\delta$ is the largest interference, on the diameter, and "
        r"$p_{\mathrm{min}}$ the pressure at the least. $\nu$ is Poisson's ratio, $f$ friction, "
        r"$\ell$ the hub's length, $\alpha$ its expansion and $c$ the clearance for assembly. "
        "A solid shaft has $C_i = 1$, and its von Mises stress is $p$, not $2p$.",
    ),
    Topic(
        "Thrust",
        15,
        """\
teeth = {"kind": "helical", "helix_angle": "20 deg", "hand": "right"}
helical = shaft.replace_part("gear", 1, **teeth).point_loads[0]
pulled = sl.Loads(Ma="70 N*m", Tm="35 N*m", Fa="1 kN", Fm="4 kN")
pushed = sl.check_section(pulled, steel, sl.Notch(Kf=2.2, Kfs=1.8, Kfa=2.4), d="20 mm")""",
        [
            *_of(
                "helical", "Radial tooth force | Wr", "Thrust | Fx | axial", "Its couple | Cxy | xy"
            ),
            *_of("pushed", "Arm of an axial force | s", "Alternating load | A", "Mean load | B"),
        ],
        r"$\phi$ is the normal pressure angle, $\psi$ the helix angle, and $\alpha$ the angle "
        "from $+y$ to the mesh. $h$ is 1 for a right hand and −1 for a left. $k_c$ is 0.85, or "
        "Norton's 0.70.",
    ),
    Topic(
        "Bearings",
        16,
        """\
duty = {"radial": "2.5 kN", "axial": "1 kN", "speed": "350 rpm", "reliability": 0.95}
rated = sl.bearing_life(model="6208", **duty)
chosen = sl.select_bearing(life="25000 h", **duty)""",
        [
            *_of(
                "rated",
                "Equivalent load | P | load",
                "Factor for reliability | a1",
                "Life in revolutions | L | revolutions",
                "Static factor | s0 | static_factor",
            ),
            *_of("chosen", "Rating needed | C | required"),
        ],
        "$a$ is 3 for balls and 10/3 for rollers. $L_R$ is a million revolutions, and $x_D$ the "
        "life needed over that. $X$ = 0.56, and $Y$ follows $F_a/C_0$. $x_0$ = 0.02, "
        r"$\theta$ = 4.459 and $b$ = 1.483.",
    ),
    Topic(
        "Loads that vary",
        17,
        'worn = sl.cumulative_damage([("350 MPa", 9000), ("280 MPa", 40000)], steel, Se="210 MPa")',
        _of("worn", "Endurance limit left | Se_D | Se"),
        r"$D = \sum n/N$ is Miner's sum, `worn.damage`, and $b$ the exponent of the S-N line. At a "
        "stress whose life was $N$, $(1 - D) N$ cycles are left.",
    ),
    Topic(
        "Design codes",
        19,
        """\
turning = sl.Loads(Ma="300 N*m", Tm="500 N*m")
step = sl.Shoulder(D="50 mm", r="2 mm")
din = sl.din743(turning, sl.material("42CrMo4"), step, d="40 mm", Rz="6.3 um")
old = sl.asme_code(turning, steel, Cm=1.5, Ct=1.0)""",
        [
            *_of(
                "din",
                "DIN 743: notch, size and surface | K | bending.K",
                "Reversed strength | sigma_bWK | bending.WK",
                "Slope of the fatigue line | psi | bending.psi",
                "Allowed amplitude, case 2 | sigma_bADK | bending.ADK",
            ),
            *_of(
                "old",
                "Old ASME code: allowed shear | tau_all | allowable",
                "Equivalent torque | Te | Te",
                "Diameter | d | d",
            ),
        ],
        r"In case 1 the fatigue line allows $\sigma_{bWK} - \psi\sigma_{mv}$. In either case the "
        "yield line may be lower. The constants are from secondary sources.",
    ),
    Topic(
        "Real rotors",
        20,
        """\
allowed = sl.permissible_unbalance(6.3, mass="20 kg", speed="3000 rpm")
bow = sl.unbalance_response("0.02 mm", speed="3000 rpm", critical="1500 rpm", damping=0.02)""",
        [
            *_of("bow", "Speed ratio | r | ratio", "Radius of the whirl | y | radius"),
            *_of(
                "allowed",
                "Eccentricity allowed | e | eccentricity",
                "Unbalance allowed | U | unbalance",
                "Its force, on a rigid rotor | F | force",
            ),
        ],
        r"$\zeta$ is the damping ratio and $G$ the balance grade, in mm/s. One disk whirls at "
        r"$1/\sqrt{m\delta}$. At midspan, bearings of stiffness $k_b$ add $1/(2k_b)$ to $\delta$, "
        r"and shear adds $L/(4\kappa GA_c)$, where $G$ is the shear modulus. A tilted disk adds "
        r"the couple $(I_d\omega^2 - I_p\Omega\omega)\,\theta$: see `shaft.whirl('900 rpm')`. Two "
        r"disks ring in torsion at $\sqrt{k_t/I_1 + k_t/I_2}$, with $k_t = GJ/L$: see "
        "`shaft.torsional_frequencies()`.",
    ),
)


def formula_sheet() -> Prose:
    """Return the course's formulas by topic, each with the call that computes it."""
    lessons = {int(path.name[:2]): path.name for path in course.lessons()}
    blocks = ["The calls build on one another, from these lines:", _code(START)]
    for topic, steps in _worked():
        lines = ["| | Formula | In Python |", "|:--|:--|:--|"]
        for row, step in zip(topic.rows, steps, strict=True):
            formula = "{" + " = ".join(step.sides(tex=True)[:2]) + "}"  # braces keep it on one line
            call = f"`{row.call}`" if row.call else f"in the working of `{row.result}`"
            lines.append(rf"| {row.label} | $\displaystyle {formula}$ | {call} |")
        link = f"See [lesson {topic.lesson}]({lessons[topic.lesson]})."
        blocks += [
            f"## {topic.title}",
            _code(topic.code),
            "\n".join(lines),
            f"{topic.notes} {link}",
        ]
    return Prose("\n\n".join(filter(None, blocks)))


def _worked() -> Iterator[tuple[Topic, list[Step]]]:
    """Run the sheet's own code, and yield each topic with the steps of its rows."""
    names: dict[str, Any] = {}
    exec(START, names)
    for topic in TOPICS:
        exec(topic.code, names)
        yield topic, [_step(eval(row.result, names), row.symbol) for row in topic.rows]


def _step(result: Any, symbol: str) -> Step:
    working = result.working() if hasattr(result, "working") else result
    steps: dict[str, Step] = {s.symbol: s for s in reversed(working.steps()) if s.formula}
    return steps[symbol]


def _code(source: str) -> str:
    return source and f"```python\n{source}\n```"
