"""The exercises of lesson 15."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import shaftlib as sl
from shaftlib.units import FORCE, LENGTH, MOMENT, STRESS, TORQUE, Quantity, in_system
from shaftlib.workbook.exercises import (
    Expression,
    Mistake,
    Numeric,
    Problem,
    Recipe,
    Step,
    Variant,
    as_tex,
    maths,
)

_ARM = "The tooth force acts on the pitch circle. How far is that from the axis?"
_TANGENTIAL = Step("Wt", "2 * T / dp", FORCE, [Mistake("diameter for radius", "T / dp", _ARM)])
_STEADY = "Turning does not reverse an axial stress. Which part of the thrust alternates?"


def _shaft(T: Quantity, dp: Quantity, a: Quantity, L: Quantity, **teeth: Any) -> sl.Shaft:
    """Return a shaft whose gear meshes on top. Its own diameter plays no part in the loads."""
    return sl.Shaft(
        "1045 CD",
        [sl.Segment(1.2 * L, dp / 4)],
        [sl.Bearing(0 * L, locating=True), sl.Bearing(L)],
        gears=[sl.Gear(a, dp, torque=T, **teeth)],
        torques=[sl.Torque(1.2 * L, -T)],
    )


def helical_forces(v: Variant) -> Problem:
    P = v.quantity((4, 30, 1, "kW"), (5, 40, 1, "hp"))
    omega = sl.Q(v.pick([720, 960, 1150, 1450, 1750]), "rpm")
    dp = v.quantity((60, 140, 5, "mm"), (2.5, 5.5, 0.25, "in"))
    phi, psi = sl.Q(20, "deg"), sl.Q(v.number(22, 35, 1), "deg")
    T = in_system(sl.torque(P, omega), TORQUE, v.units)
    v.require(1 < (T / dp**3 * 16).m_as("MPa") < 8)  # a pinion in proportion to its torque
    teeth = {"kind": "helical", "hand": "right", "helix_angle": psi, "pressure_angle": phi}
    load = _shaft(T, dp, dp, 3 * dp, **teeth).point_loads[0]
    Wr, cos = sl.Q(abs(load.y)), math.cos(psi.m_as("rad"))
    mistakes = [
        Mistake(
            "normal for transverse pressure angle",
            Wr * cos,
            r"That is a spur gear's. Here $\phi_n$ lies in a plane that is turned by $\psi$.",
        ),
        Mistake(
            "multiplied by the cosine",
            Wr * cos**2,
            "Slanting the teeth raises the force on them, for the same torque.",
        ),
        Mistake("thrust for radial force", abs(load.axial), "That force acts along the shaft."),
        Mistake("diameter for radius", Wr / 2, _ARM),
    ]
    return Problem(
        f"A helical pinion of {maths(dp=dp)} passes {maths(P=P)} at {maths(omega=omega)}. Its "
        f"normal pressure angle is {maths(phi_n=phi)} and its helix angle {maths(psi=psi)}. With "
        "what radial force does its mate push it towards its own axis?",
        Numeric(Wr, FORCE, mistakes),
        [
            "The power gives the torque, and the torque gives $W_t$.",
            r"The force $W$ on the flank has $W_t = W\cos\phi_n\cos\psi$ and $W_r = W\sin\phi_n$.",
        ],
        [
            rf"$T = P/\omega = {as_tex(T)}$, so $W_t = 2T/d_p = {as_tex(load.z)}$.",
            rf"$W_r = W_t\tan\phi_n/\cos\psi = {as_tex(Wr)}$. The thrust, $W_t\tan\psi$, is "
            f"${as_tex(sl.Q(abs(load.axial)))}$.",
        ],
        {"P": P, "omega": omega, "dp": dp, "phi_n": phi, "psi": psi},
        [
            Step("T", "P / omega", TORQUE),
            _TANGENTIAL,
            Step("W", "Wt / (cos(phi_n) * cos(psi))", FORCE),
            Step("Wr", "W * sin(phi_n)"),
        ],
    )


_WAYS = {
    -1: "It is pushed to the left.",
    1: "It is pushed to the right.",
    0: "It is pushed neither way.",
}


def which_way(v: Variant, way: int = -1) -> Problem:
    spin, drives = v.pick([1, -1]), v.pick([True, False])
    torque = -spin if drives else spin  # of the mesh on the gear, about +x
    hand = -way * torque
    kind = {1: "right-hand helical", -1: "left-hand helical", 0: "herringbone (double helical)"}
    if way:
        wrong = {
            -way: (
                "thrust reversed",
                "Check two things: whether the mate helps or resists the turning, and which way "
                "the near teeth slope.",
            ),
            0: ("thrust left out", "A push square to a slanted flank has a part along the shaft."),
        }
        slope = (
            f"The near teeth {'fall' if hand > 0 else 'rise'} to the right, so a push square to "
            f"them also points to the {'right' if way > 0 else 'left'}."
        )
    else:
        both = "one half of the gear counted", "The two halves have opposite hands."
        wrong = {-1: both, 1: both}
        slope = "Its halves slope opposite ways, so their thrusts cancel within the gear."
    answer = v.choice(
        _WAYS[way],
        *(Mistake(name, _WAYS[other], advice) for other, (name, advice) in wrong.items()),
        Mistake(
            "the mate's place taken to matter",
            "That depends on where its mate lies.",
            "Carry the mate round the shaft: the flank and its force turn together.",
        ),
    )
    return Problem(
        f"A level shaft runs from your left to your right. It carries a {kind[hand]} gear, whose "
        f"side nearest you moves {'down' if spin > 0 else 'up'}wards. The gear "
        f"{'drives' if drives else 'is driven by'} its mate. Which way is the gear pushed along "
        "the shaft?",
        answer,
        [
            "A driven gear is pushed the way that it moves, and a driving gear against it.",
            "Imagine the mesh on the near side, where right-hand teeth fall to the right.",
        ],
        [
            f"Imagine the mesh on the near side. The mate {'resists' if drives else 'causes'} the "
            f"motion, so it pushes that side {'down' if torque > 0 else 'up'}. {slope}"
        ],
    )


def worm_thrust(v: Variant) -> Problem:
    T = v.quantity((8, 40, 1, "N*m"), (70, 350, 10, "lbf*in"))
    dp = v.quantity((40, 70, 5, "mm"), (1.5, 2.75, 0.25, "in"))
    lead, phi = sl.Q(v.number(5, 14, 0.5), "deg"), sl.Q(20, "deg")
    f = v.number(0.025, 0.05, 0.005)
    teeth = {"kind": "worm", "hand": "left", "lead_angle": lead, "pressure_angle": phi}
    load, smooth = (
        _shaft(T, dp, 2 * dp, 4 * dp, mesh_friction=each, **teeth).point_loads[0] for each in (f, 0)
    )
    Wt, angle, normal = load.z, lead.m_as("rad"), math.cos(phi.m_as("rad"))
    v.require((load.axial / dp**2).m_as("MPa") < 2)  # a worm in proportion to its load
    sin, cos = math.sin(angle), math.cos(angle)
    mistakes = [
        Mistake("friction left out", smooth.axial, "A worm slides, and friction takes a share."),
        Mistake(
            "friction reversed",
            Wt * (normal * cos + f * sin) / (normal * sin - f * cos),
            "The worm drives, so friction adds to its tangential force.",
        ),
        Mistake(
            "lead angle for helix angle",
            Wt * math.tan(angle),
            "The lead angle is measured from the plane of rotation, and not from the axis.",
        ),
        Mistake("diameter for radius", load.axial / 2, _ARM),
    ]
    return Problem(
        f"A worm of {maths(dp=dp)} drives its wheel, and takes {maths(T=T)} from its motor. Its "
        f"lead angle is {maths(lambda_=lead)}, its normal pressure angle {maths(phi_n=phi)} and "
        f"the coefficient of friction {maths(f=f)}. How large is the thrust on the worm's shaft?",
        Numeric(load.axial, FORCE, mistakes),
        [
            "The torque gives the worm's $W_t$, and that gives the force $W$ normal to the flank.",
            r"Resolve $W\cos\phi_n$ and $fW$ round the worm, where they add, and along it, where "
            "they oppose.",
        ],
        [
            rf"$W_t = 2T/d_p = {as_tex(Wt)}$, so $W = W_t/(\cos\phi_n\sin\lambda + f\cos\lambda) = "
            f"{as_tex(Wt / (normal * sin + f * cos))}$.",
            rf"$W_a = W(\cos\phi_n\cos\lambda - f\sin\lambda) = {as_tex(load.axial)}$. With no "
            f"friction it would be ${as_tex(smooth.axial)}$.",
        ],
        {"T": T, "dp": dp, "lambda_": lead, "phi_n": phi, "f": f},
        [
            _TANGENTIAL,
            Step("W", "Wt / (cos(phi_n) * sin(lambda_) + f * cos(lambda_))", FORCE),
            Step("Wa", "W * (cos(phi_n) * cos(lambda_) - f * sin(lambda_))"),
        ],
    )


def thrusts_that_cancel(v: Variant) -> Problem:
    import sympy as sp

    d1, d2, psi1 = sp.symbols("d_1 d_2 psi_1", positive=True)
    mistakes = [
        Mistake(
            "ratio upside down",
            d1 * sp.tan(psi1) / d2,
            "The smaller gear has the larger tangential force, so it needs the smaller slant.",
        ),
        Mistake(
            "equal tangential forces",
            sp.tan(psi1),
            "The two gears share a torque, and not a tangential force.",
        ),
        Mistake("sine for tangent", d2 * sp.sin(psi1) / d1, "Write each thrust in terms of $W_t$."),
    ]
    return Problem(
        "A countershaft takes in its torque through a helical gear of pitch diameter $d_1$ and "
        r"helix angle $\psi_1$, and gives it out through one of $d_2$ and $\psi_2$. Both have the "
        r"same hand, so their thrusts oppose. Derive the $\tan\psi_2$ at which they cancel, in "
        "terms of `d1`, `d2` and `psi1`.",
        Expression(d2 * sp.tan(psi1) / d1, mistakes),
        ["Both gears carry the same torque $T$.", r"Each thrust has the size $(2T/d)\tan\psi$."],
        [
            r"$(2T/d_1)\tan\psi_1 = (2T/d_2)\tan\psi_2$, and the torque drops out: they cancel at "
            "every load. The bearings are then free of thrust, but the shaft between the gears "
            "still carries it, and both couples still bend the shaft.",
            '```python\nd1, d2, psi1 = sp.symbols("d_1 d_2 psi_1", positive=True)\n'
            "ex4.check(d2 * sp.tan(psi1) / d1)\n```",
        ],
    )


def bevel_moment(v: Variant) -> Problem:
    T = v.quantity((200, 600, 20, "N*m"), (1800, 5400, 200, "lbf*in"))
    dp = v.quantity((160, 260, 10, "mm"), (6, 10, 0.5, "in"))
    L = v.quantity((180, 300, 20, "mm"), (7, 12, 1, "in"))
    a = v.quantity((50, 110, 10, "mm"), (2, 4.5, 0.5, "in"))
    v.require(0.2 < (a / L).m_as("") < 0.42)
    gamma, phi, apex = sl.Q(v.number(56, 72, 2), "deg"), sl.Q(20, "deg"), v.pick(["left", "right"])
    shaft = _shaft(T, dp, a, L, kind="bevel", cone_angle=gamma, pressure_angle=phi, apex=apex)
    load, solution = shaft.point_loads[0], shaft.solve()
    sides = [solution.moment(a, "xy", side) for side in ("left", "right")]
    plain = in_system(-load.y * a * (L - a) / L, MOMENT, v.units)

    def largest(share: float) -> Quantity:
        """Return the answer if the couple were so many times what it is."""
        return max(abs(plain + share * (M - plain)) for M in sides)

    v.require(min(map(abs, sides)) > 0.15 * largest(1))  # or hand rounding swamps a step
    mistakes = [
        Mistake("couple left out", plain, "The thrust acts at the mesh, and not on the axis."),
        Mistake("couple reversed", largest(-1), "The thrust points away from the cone's apex."),
        Mistake("the smaller side", min(map(abs, sides)), "The moment jumps. Try both sides."),
        Mistake("diameter as the thrust's arm", largest(2), "How far is the mesh from the axis?"),
    ]
    swapped = "The force that parts the gears is square to the cone. Sketch it."
    first, second = ("-", "+") if apex == "left" else ("+", "-")
    return Problem(
        f"A straight bevel gear sits {maths(a=a)} from the left of two bearings, which are "
        f"{maths(L=L)} apart. It carries {maths(T=T)}, and has the mean diameter {maths(dp=dp)}, "
        f"the cone angle {maths(gamma=gamma)} and {maths(phi=phi)}. Its apex lies to its {apex}, "
        "and the mesh is on top. Find the largest bending moment in the vertical plane alone, "
        "and give its size with no sign. Leave out all weights.",
        Numeric(largest(1), MOMENT, mistakes),
        [
            "Only $W_r$ and $W_a$ lie in that plane, and both act at the top of the gear.",
            "Find both reactions, and from them the moment on each side of the gear.",
        ],
        [
            load,
            f"Moments about each bearing give {maths(R1=solution.reactions[0].y)} and "
            f"{maths(R2=solution.reactions[1].y)}, upwards. Left of the gear the moment is "
            f"$R_1 a = {as_tex(sides[0])}$, and right of it $R_2 (L - a) = {as_tex(sides[1])}$.",
        ],
        {"T": T, "dp": dp, "a": a, "L": L, "gamma": gamma, "phi": phi},
        [
            _TANGENTIAL,
            Step(
                "Wr",
                "Wt * tan(phi) * cos(gamma)",
                FORCE,
                [Mistake("sine for cosine", "Wt * tan(phi) * sin(gamma)", swapped)],
            ),
            Step("Wa", "abs(Wt * tan(phi) * sin(gamma))", FORCE),
            Step("M_left", f"abs((Wr * (L - a) {first} Wa * dp / 2) * a / L)", MOMENT),
            Step("M_right", f"abs((Wr * a {second} Wa * dp / 2) * (L - a) / L)", MOMENT),
            Step("M", "max(M_left, M_right)"),
        ],
    )


def _section(v: Variant) -> tuple[sl.Material, Quantity, dict[str, Any]]:
    """Return a steel, its endurance limit in bending, and the notch factors of a shoulder."""
    steel = sl.material(v.pick(["1040 CD", "1045 CD", "1050 CD"]), v.units)
    Se = sl.Q(round(steel.Sut.magnitude * v.number(0.3, 0.36, 0.01)), str(steel.Sut.units))
    Kf = v.number(1.5, 1.9, 0.1)
    return steel, Se, {"Kf": Kf, "Kfs": round(Kf - 0.3, 1), "Kfa": round(Kf + 0.2, 1)}


def pulsing_thrust(v: Variant) -> Problem:
    steel, Se, K = _section(v)
    d = v.quantity((25, 40, 5, "mm"), (1, 1.5, 0.125, "in"))
    Ma = v.quantity((20, 80, 5, "N*m"), (200, 700, 50, "lbf*in"))
    Tm = v.quantity((80, 300, 20, "N*m"), (700, 2600, 100, "lbf*in"))
    Fa = v.quantity((10, 30, 2, "kN"), (2000, 7000, 500, "lbf"))
    Fm = Fa * v.pick([1.5, 2, 2.5])
    kc = 0.7 if v.convention == "norton" else 0.85
    options: dict[str, Any] = {"Se": Se, "convention": v.convention} | K

    def factor(Fa: Any, Fm: Any, criterion: str = "goodman") -> float:
        loads = sl.Loads(Ma=Ma, Tm=Tm, Fa=Fa, Fm=Fm)
        return float(sl.safety_factor(loads, steel, d, criterion=criterion, **options))

    n = factor(Fa, Fm)
    v.require(1.3 < n < 3 and factor(Fa, Fm, "yield") > 1.3)
    mistakes = [
        Mistake("load factor left out", factor(kc * Fa, Fm), "$S_e$ is that of bending."),
        Mistake("steady thrust taken as reversed", factor(Fa + Fm, 0), _STEADY),
        Mistake("steady thrust left out", factor(Fa, 0), "It adds to the mean stress."),
        Mistake("thrust left out", factor(0, 0), "This thrust is too large to leave out."),
    ]
    steady = "sqrt((4 * Kfa * Fm / (pi * d**2{}))**2 + 3 * (16 * Kfs * Tm / (pi * d**3))**2)"
    swing = "32 * Kf * Ma / (pi * d**3) + 4 * Kfa * Fa / (pi * d**2{})"
    both = Mistake(
        "load factor on the mean", steady.format(" * kc"), "$k_c$ corrects only the fatigue limit."
    )
    return Problem(
        f"A drill's turning spindle has a shoulder of {maths(d=d)}, with {maths(**K)}, the last "
        f"for axial load. It carries {maths(Ma=Ma, Tm=Tm)}, and a thrust of mean {maths(Fm=Fm)} "
        f"and amplitude {maths(Fa=Fa)}, which peaks with the bending. The steel has "
        f"{maths(Sut=steel.Sut)}, and {maths(Se=Se)} in bending; the axial load factor is "
        f"{maths(kc=kc)}. What is the DE-Goodman safety factor? Put the notch factors on the mean "
        "stresses too, and count compression as tension.",
        Numeric(n, mistakes=mistakes),
        [
            "Axial and bending stresses act the same way, so add them before you square.",
            "Divide only the alternating axial stress by $k_c$.",
        ],
        [sl.explain_safety_factor(sl.Loads(Ma=Ma, Tm=Tm, Fa=Fa, Fm=Fm), steel, d, **options)],
        {"d": d, "Ma": Ma, "Tm": Tm, "Fa": Fa, "Fm": Fm, "Se": Se, "Sut": steel.Sut, "kc": kc} | K,
        [
            Step(
                "sigma_a",
                swing.format(" * kc"),
                STRESS,
                [replace(mistakes[0], value=swing.format(""))],
            ),
            Step("sigma_m", steady.format(""), STRESS, [both]),
            Step("n", "1 / (sigma_a / Se + sigma_m / Sut)"),
        ],
    )


def size_with_thrust(v: Variant) -> Problem:
    (steel, Se, K), n = _section(v), v.pick([1.5, 2, 2.5])
    Ma = v.quantity((20, 60, 5, "N*m"), (200, 550, 50, "lbf*in"))
    Tm = v.quantity((80, 200, 10, "N*m"), (700, 1800, 100, "lbf*in"))
    Fm = v.quantity((40, 90, 5, "kN"), (9000, 20000, 1000, "lbf"))
    loads = sl.Loads(Ma=Ma, Tm=Tm, Fm=Fm)

    def size(**thrust: Any) -> Quantity:
        return sl.diameter(sl.Loads(Ma=Ma, Tm=Tm, **thrust), steel, n, Se, **K)

    d, start = size(Fm=Fm), size()
    v.require(sl.safety_factor(loads, steel, d, criterion="yield", **K) > 1.3)
    # A trial holds the arm still, which makes the thrust a mean moment.
    trials = [start]
    for _ in range(4):
        trials.append(size(Mm=K["Kfa"] / K["Kf"] * Fm * trials[-1] / 8))
    mistakes = [
        Mistake("thrust left out", start, "That is a good first trial. Now bring in the thrust."),
        Mistake("stopped after one trial", trials[1], "The arm $d/8$ has grown. Go round again."),
    ]
    mean = "sqrt(4 * (Kfa * Fm * d0 / 8)**2 + 3 * (Kfs * Tm)**2)"
    return Problem(
        f"A vertical pump's shaft turns under {maths(Ma=Ma, Tm=Tm)} and a steady tension of "
        f"{maths(Fm=Fm)}. Its shoulder has {maths(**K)}, the last for axial load, and they apply "
        f"to the mean loads too. Take {maths(Se=Se, Sut=steel.Sut)} at every size. What diameter "
        f"gives {maths(n=n)} by DE-Goodman? Find it to within 1 %.",
        Numeric(d, LENGTH, mistakes, tolerance=0.01),
        [
            "Start from the diameter $d_0$ that the shaft would need with no thrust.",
            "Put the moment $F_m d_0/8$ into the mean load $B$, find a new diameter, and repeat.",
        ],
        [
            f"With no thrust, {maths(d0=start)}. Each trial takes its arm from the one before: "
            + ", ".join(f"${as_tex(trial)}$" for trial in trials[1:])
            + ".",
            sl.explain_diameter(loads, steel, n, Se=Se, **K),
        ],
        {"Ma": Ma, "Tm": Tm, "Fm": Fm, "Se": Se, "Sut": steel.Sut, "n": n} | K,
        [
            Step("A", "2 * Kf * Ma", MOMENT),
            Step(
                "d0",
                "(16 * n / pi * (A / Se + sqrt(3) * Kfs * Tm / Sut))**(1 / 3)",
                LENGTH,
                label="Diameter with no thrust",
            ),
            Step("B", mean, MOMENT, label="Mean load, with the arm of that diameter"),
            Step("d1", "(16 * n / pi * (A / Se + B / Sut))**(1 / 3)", LENGTH, label="Next trial"),
            Step("d", d, label="Where the trials settle"),
        ],
    )


EXERCISES = (
    Recipe("A helical pinion", helical_forces),
    Recipe("Which way?", which_way, others=[partial(which_way, way=1), partial(which_way, way=0)]),
    Recipe("A worm's thrust", worm_thrust, units="US"),
    Recipe("Thrusts that cancel", thrusts_that_cancel),
    Recipe("Both sides of a bevel gear", bevel_moment),
    Recipe("A thrust that pulses", pulsing_thrust, units="US"),
    Recipe("Size with a thrust", size_with_thrust),
)
