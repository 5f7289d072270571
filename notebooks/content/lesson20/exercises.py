"""The exercises of lesson 20."""

import math

from shaftlib import Q, permissible_unbalance, unbalance_response
from shaftlib.units import (
    INERTIA,
    LENGTH,
    SPEED,
    STIFFNESS,
    TORQUE,
    UNBALANCE,
    Kind,
    Quantity,
    in_system,
)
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

_PER_MINUTE = 30 / math.pi  # rev/min in one rad/s
_TURNS = r"The formula is in rad/s. One turn is $2\pi$ rad, and a minute is 60 s."
_TWISTING = Kind(
    "a torsional stiffness", "N*m/rad", "N*m/rad", "lbf*in/rad", '"2e4 N*m/rad" or "2e5 lbf*in/rad"'
)


def _speed(squared: Quantity) -> Quantity:
    """Return ω from ω²."""
    return Q(math.sqrt(squared.m_as("1/s^2")), "rad/s")


def _pounds(v: Variant) -> str:
    return " One lbf gives a mass of one pound an acceleration of 386.1 in/s²." * (v.units == "US")


def stiff_enough(v: Variant) -> Problem:
    m = v.quantity((10, 40, 2, "kg"), (20, 90, 5, "lbm"))
    ks = v.quantity((30, 120, 5, "kN/mm"), (200000, 700000, 25000, "lbf/in"))
    running = Q(v.number(3000, 7000, 250), "rpm")
    k = in_system(m * (2 * running.to("rad/s")) ** 2, STIFFNESS, v.units)
    v.require(0.3 < float(k / ks) < 0.6)  # any nearer, and rounding would swamp the difference

    def bearing(k: Quantity) -> Quantity:
        return in_system(1 / (2 * (1 / k - 1 / ks)), STIFFNESS, v.units)

    kb = bearing(k)
    mistakes = [
        Mistake("both bearings' stiffness", 2 * kb, "The two bearings share the force."),
        Mistake("shaft taken as rigid", k / 2, "The shaft uses up some of the flexibility."),
        Mistake("speed margin left out", bearing(k / 4), "That rotor whirls as it runs."),
    ]
    return Problem(
        f"A rotor of mass {maths(m=m)} sits midway between two like bearings, on a light shaft "
        f"whose own stiffness there is {maths(k_s=ks)}. It runs at ${as_tex(running)}$, and its "
        f"critical speed must be at least twice that. How stiff must each bearing be?{_pounds(v)}",
        Numeric(kb, STIFFNESS, mistakes),
        [
            r"The whole rotor needs the stiffness $k = m\omega_1^2$, with $\omega_1$ in rad/s.",
            "Flexibilities add: $1/k = 1/k_s + 1/(2k_b)$.",
        ],
        [
            rf"We need {maths(omega_1=(2 * running).to('rad/s'))}, and so $k = m\omega_1^2 = "
            rf"{as_tex(k)}$. The bearings may have what flexibility the shaft leaves: "
            rf"$1/(2k_b) = 1/k - 1/k_s$, which gives {maths(k_b=kb)}. That is for each bearing "
            "together with its housing."
        ],
        {"m": m, "ks": ks, "omega": running},
        [
            Step("omega_1", "2 * omega", SPEED, label="The least critical speed"),
            Step("k", "m * omega_1**2", STIFFNESS, label="The stiffness needed at the disk"),
            Step("k_b", "1 / (2 * (1 / k - 1 / ks))"),
        ],
    )


def overhung_on_springs(v: Variant) -> Problem:
    import sympy as sp

    a, L, k = sp.symbols("a L k", positive=True)
    near, far = (L + a) / L, a / L
    mistakes = [
        Mistake("far bearing left out", near**2 / k, "The far bearing gives too, the other way."),
        Mistake(  # two slips with one result, as near − far = 1
            "the movements added with no lever, or the far one's share subtracted",
            (near + far) / k,
            "The shaft is a lever. How far, and which way, does each bearing carry the disk?",
        ),
        Mistake("disk taken at midspan", 1 / (2 * k), "Here the reactions are not a half each."),
    ]
    return Problem(
        "Two bearings, each of stiffness $k$, stand $L$ apart. A disk overhangs the nearer one by "
        "$a$. With the shaft taken as rigid, derive the deflection at the disk per unit of force "
        "there, in terms of `a`, `L` and `k`.",
        Expression((near**2 + far**2) / k, mistakes),
        [
            "Find both reactions to a unit force, and from them how far each bearing moves.",
            "Draw a straight line through the two displaced bearings, and extend it to the disk.",
        ],
        [
            "The near bearing carries $(L + a)/L$, and the far one $a/L$ the other way. Each moves "
            "by its reaction over $k$, and the lever multiplies that movement by the same ratio "
            r"again. So $\delta = [(L + a)^2 + a^2]/(kL^2)$, which is $\sum R^2/k$. With $a = L$ "
            "it is ten times what the same bearings give at midspan."
        ],
    )


def overhung_fan(v: Variant) -> Problem:
    across = v.quantity((300, 500, 20, "mm"), (12, 20, 1, "in"))
    L = v.quantity((150, 250, 10, "mm"), (6, 10, 0.5, "in"))
    m = v.quantity((8, 24, 1, "kg"), (20, 50, 2, "lbm"))
    point = Q(v.number(2000, 4000, 100), "rpm")
    Id = in_system(m * across**2 / 16, INERTIA, v.units)
    D = float(Id / (m * L**2))
    v.require(0.12 < D < 0.4)

    def forward(D: float) -> Quantity:
        return point * math.sqrt(2 * (3 * D - 1 + math.sqrt((3 * D - 1) ** 2 + 3 * D)) / (3 * D))

    polar = "A disk tilts about a diameter, and has half the inertia about that as about its axis."
    mistakes = [
        Mistake("polar inertia for diametral", forward(2 * D), polar),
        Mistake("root of w² not taken", forward(D) ** 2 / point, "The quadratic gives $w^2$."),
        Mistake("disk taken as a point", point, "The gyroscopic couple moves the critical speed."),
    ]
    return Problem(
        f"A fan is a thin, uniform disk, ${as_tex(across)}$ across, with {maths(m=m)}. It sits at "
        f"the tip of a light cantilever with {maths(L=L)}. As a point mass it would whirl at "
        f"{maths(omega_0=point)}. Its true critical speed is $w\\omega_0$, where "
        "$3Dw^4 + 4(1 - 3D)w^2 = 4$ and $D = I_d/(mL^2)$. Find that speed.",
        Numeric(forward(D), SPEED, mistakes),
        [
            "A thin disk of radius $R$ has $I_p = mR^2/2$ and $I_d = mR^2/4$.",
            "The equation is a quadratic in $w^2$. Take its positive root.",
        ],
        [
            f"$I_d = mR^2/4 = {as_tex(Id)}$, so $D = {D:.4f}$. The positive root is "
            f"$w^2 = {float(forward(D) / point) ** 2:.3f}$, and the critical speed is "
            f"${as_tex(forward(D))}$. The spinning disk resists being tilted, and so stiffens the "
            "shaft."
        ],
        {"across": across, "L": L, "m": m, "omega_0": point},
        [
            Step(
                "I_d",
                "m * across**2 / 16",
                INERTIA,
                [
                    Mistake(mistakes[0].name, "m * across**2 / 8", polar),
                    Mistake("diameter for radius", "m * across**2 / 4", "$R$ is the radius."),
                ],
            ),
            Step("D", "I_d / (m * L**2)"),
            Step("w", "sqrt(2 * (3 * D - 1 + sqrt((3 * D - 1)**2 + 3 * D)) / (3 * D))"),
            Step("omega_1", "w * omega_0"),
        ],
    )


def motor_and_fan(v: Variant) -> Problem:
    d = v.quantity((30, 50, 5, "mm"), (1.25, 2, 0.125, "in"))
    L = v.quantity((400, 900, 50, "mm"), (16, 36, 2, "in"))
    I1 = v.quantity((0.1, 0.4, 0.05, "kg*m^2"), (300, 1400, 100, "lbm*in^2"))
    I2 = v.quantity((0.5, 1.2, 0.1, "kg*m^2"), (1600, 4000, 200, "lbm*in^2"))
    G = Q("11.5 Mpsi" if v.units == "US" else "79.3 GPa")
    kt = in_system(G * math.pi * d**4 / (32 * L), TORQUE, v.units)
    omega = _speed(kt / I1 + kt / I2)
    f = omega.to("Hz")
    mistakes = [
        Mistake("rad/s taken for Hz", f * 2 * math.pi, _TURNS),
        Mistake("Hz taken for rad/s", f / (2 * math.pi), _TURNS),
        Mistake("I for J", f / math.sqrt(2), r"Twisting calls for $J = \pi d^4/32$."),
        Mistake("inertias added", _speed(kt / (I1 + I2)), "They swing against each other."),
        Mistake("fan taken as fixed", _speed(kt / I1), "Both ends are free to swing."),
    ]
    return Problem(
        f"A motor of polar inertia {maths(I_1=I1)} drives a fan with {maths(I_2=I2)}, through "
        f"a light shaft with {maths(d=d, L=L, G=G)}. What is the torsional frequency?"
        f"{_pounds(v)}",
        Numeric(f, SPEED, mistakes),
        [r"$k_t = GJ/L$, with $J = \pi d^4/32$.", r"$\omega^2 = k_t/I_1 + k_t/I_2$."],
        [
            rf"$k_t = G\pi d^4/(32L) = {as_tex(kt)}$ for each radian. Then $\omega = "
            rf"\sqrt{{k_t/I_1 + k_t/I_2}} = {as_tex(omega)}$, which is ${as_tex(f)}$. A torque "
            f"that varies once a turn would excite it at ${as_tex(omega.to('rpm'))}$."
        ],
        {"d": d, "L": L, "G": G, "I1": I1, "I2": I2},
        [
            Step("k_t", "G * pi * d**4 / (32 * L)", _TWISTING),
            Step("omega", "sqrt(k_t / I1 + k_t / I2)"),
        ],
    )


def one_trial(v: Variant) -> Problem:
    I1, I2, I3 = (v.quantity((0.2, 1, 0.1, "kg*m^2"), (600, 3400, 200, "lbm*in^2")) for _ in "123")
    k1, k2 = (v.quantity((20, 60, 5, "kN*m"), (180, 540, 20, "kip*in")) for _ in "12")
    omega = Q(v.number(100, 400, 10), "rad/s")

    def march(carried: int = 1, sign: int = 1) -> list[Quantity]:
        """Return T1, θ2, T2, θ3 and T3."""
        P1, P2, P3 = (in_system(x * omega**2, TORQUE, v.units) for x in (I1, I2, I3))
        theta2 = (1 - sign * P1 / k1).to("")
        T2 = P1 + P2 * theta2
        theta3 = (theta2 - sign * (T2 - (1 - carried) * P1) / k2).to("")
        return [P1, theta2, T2, theta3, T2 + P3 * theta3]

    T1, theta2, T2, theta3, T3 = march()
    # No result is a small difference, which rounding would swamp.
    v.require(float(theta2) > 0.35 and float(theta3) < -0.3 and abs(float(T3 / T2)) > 0.6)
    mistakes = [
        Mistake(
            "first disk's torque not carried on",
            march(carried=0)[-1],
            "Each length of shaft carries the torques of all the disks behind it.",
        ),
        Mistake("twists added", march(sign=-1)[-1], "Each disk swings less than the one before."),
    ]
    return Problem(
        f"Three disks in a row have the polar inertias {maths(I_1=I1, I_2=I2, I_3=I3)}. The light "
        f"shafts between them need {maths(k_1=k1, k_2=k2)} for each radian of twist, and both ends "
        rf"are free. Try {maths(omega=omega)} in Holzer's table, with $\theta_1$ = 1 rad. What "
        rf"torque $\sum I\omega^2\theta$ is left over, with its sign?{_pounds(v)}",
        Numeric(T3, TORQUE, mistakes, tolerance=0.03),
        [r"Each disk adds $I\omega^2\theta$ to $T$, and each shaft takes $T/k$ from $\theta$."],
        [
            f"The march gives {maths(T_1=T1, theta_2=float(theta2), T_2=T2)}, and then "
            f"{maths(theta_3=float(theta3), T_3=T3)}. That is not zero, so this is no natural "
            "frequency. With one node along the shaft, a negative torque means that the trial is "
            "between the first frequency and the second, and a positive one that it is below both."
        ],
        {"I1": I1, "I2": I2, "I3": I3, "k1": k1, "k2": k2, "omega": omega},
        [
            Step("T_1", "I1 * omega**2", TORQUE),
            Step("theta_2", "1 - T_1 / k1"),
            Step("T_2", "T_1 + I2 * omega**2 * theta_2", TORQUE),
            Step("theta_3", "theta_2 - T_2 / k2"),
            Step("T_3", "T_2 + I3 * omega**2 * theta_3"),
        ],
    )


def above_the_peak(v: Variant) -> Problem:
    e = v.quantity((0.02, 0.08, 0.005, "mm"), (0.001, 0.003, 0.00025, "in"))
    critical, running = Q(v.number(900, 2400, 50), "rpm"), Q(v.pick([1750, 2900, 3500]), "rpm")
    zeta = v.number(0.08, 0.16, 0.01)
    found = unbalance_response(e, speed=running, critical=critical, damping=zeta)
    y, r = found.radius, float(found.ratio)
    v.require(1.1 < r < 1.35)
    mistakes = [
        Mistake("damping left out", e * r**2 / (r**2 - 1), "This near the peak, it matters."),
        Mistake("r² left out on top", y / r**2, "The pull of an unbalance grows with the speed."),
        Mistake("the peak's radius", e / (2 * zeta), "That holds only at the critical speed."),
        Mistake("the limit at high speed", e, "The radius only tends to that."),
    ]
    return Problem(
        f"A centrifuge's bowl has its centre of mass {maths(e=e)} off its axis. Its critical speed "
        f"is ${as_tex(critical)}$, and its damping ratio {maths(zeta=zeta)}. What is the radius of "
        f"its steady whirl at ${as_tex(running)}$?",
        Numeric(y, LENGTH, mistakes),
        [r"With $r = \Omega/\omega_1$, $y = er^2/\sqrt{(1 - r^2)^2 + (2\zeta r)^2}$."],
        [
            f"$r = {r:.3f}$, so {maths(y=y)}. "
            rf"On the way up the whirl can reach about $e/(2\zeta) = "
            f"{as_tex(e / (2 * zeta), 3)}$, and the casing must leave room for that."
        ],
        {"e": e, "Omega": running, "omega_1": critical, "zeta": zeta},
        [
            Step("r", "Omega / omega_1"),
            Step("y", "e * r**2 / sqrt((1 - r**2)**2 + (2 * zeta * r)**2)"),
        ],
    )


def balance_a_rotor(v: Variant) -> Problem:
    rotor, grade = v.pick([("pump", 6.3), ("fan", 6.3), ("turbine", 2.5), ("compressor", 2.5)])
    m = v.quantity((10, 120, 5, "kg"), (20, 260, 10, "lbm"))
    running = Q(v.pick([1450, 1750, 2900, 3500] if grade > 3 else [4500, 6000, 7200, 9000]), "rpm")
    found = permissible_unbalance(grade, mass=m, speed=running)
    U = in_system(found.unbalance, UNBALANCE, v.units)
    mistakes = [
        Mistake("rev/min taken for rad/s", U / _PER_MINUTE, _TURNS),
        Mistake("rev/s taken for rad/s", U * 2 * math.pi, _TURNS),
    ]
    return Problem(
        f"A {rotor}'s rotor of mass {maths(m=m)} runs at up to ${as_tex(running)}$, and is to be "
        f"balanced to grade G {grade}. What unbalance may remain in all?",
        Numeric(U, UNBALANCE, mistakes),
        [r"The grade is $e\Omega$ in mm/s, with $\Omega$ in rad/s.", "The unbalance is $U = me$."],
        [
            rf"{maths(Omega=running.to('rad/s'))}, so $e$ is {grade} mm/s over that, or "
            f"${as_tex(found.eccentricity)}$. Then $U = me = {as_tex(U)}$. On a rigid rotor it "
            f"pulls with ${as_tex(found.force, 3)}$."
        ],
        {"m": m, "Omega": running, "G": Q(grade, "mm/s")},
        [Step("e", "G / Omega", LENGTH), Step("U", "m * e")],
    )


EXERCISES = (
    Recipe("Bearings that are stiff enough", stiff_enough),
    Recipe("An overhung disk on springs", overhung_on_springs),
    Recipe("An overhung fan", overhung_fan, units="US"),
    Recipe("A motor and a fan", motor_and_fan),
    Recipe("One trial of Holzer's", one_trial),
    Recipe("A centrifuge", above_the_peak),
    Recipe("A balance grade", balance_a_rotor, units="US"),
)
