"""The open design briefs of lesson 14. Each has its reference design beside this file."""

from pathlib import Path

from shaftlib.workbook.briefs import Seat, Terms

HERE = Path(__file__).parent

BRIEFS = (
    Terms(
        HERE / "conveyor.toml",
        "A geared motor turns the head roll of a parcel conveyor through a coupling. The belt "
        "pulls on the roll, which passes that pull to the shaft at its two hubs, x = 3 in and "
        "18 in, and takes its torque from a key in the right one. The bearings align themselves, "
        "so this is a problem of strength.",
        "Size the three loaded places first: the roll's keyseat, the shoulder of bearing B, and "
        "the coupling's keyseat, where the torque alone may yield the steel. Then work outwards "
        "from the coupling, a tenth larger at each shoulder. Five segments are enough.",
        ("1020 CD",),
        2.5,
        (
            Seat("bearing A", 0, 1, 1.5),
            Seat("roll", 2, 19, 2, key=18),
            Seat("bearing B", 20, 21, 1.75),
            Seat("coupling", 22, 24, 1.5, key=23),
        ),
    ),
    Terms(
        HERE / "fan.toml",
        "A belt drives an extractor fan, and both the pulley and the impeller hang outside the "
        "bearings. The torque is small, but the impeller is heavy and fast: the first critical "
        "speed must be at least twice the running speed.",
        "Settle the speed first. Metal raises it most where the shaft bends most, on both sides "
        "of the bearing next to the impeller. The pulley's end hardly affects it, and can be as "
        "thin as fatigue allows at its two shoulders.",
        ("1018 CD", "1045 CD", "4140 QT 650"),
        80,
        (
            Seat("pulley", 0, 50, 40, key=25),
            Seat("bearing A", 90, 110, 50),
            Seat("bearing B", 390, 410, 60),
            Seat("impeller", 520, 600, 50, key=560),
        ),
    ),
    Terms(
        HERE / "reducer.toml",
        "The countershaft of a two-stage reducer takes power in at a large gear and gives it out "
        "at a small pinion. The teeth are uncrowned, the roller bearings allow little slope, and "
        "the pinion is too small to take a large bore. Strength, stiffness and the keys all count.",
        "Both gears go on from the ends, against a collar between them. The pinion's seat "
        "cannot grow beyond 50 mm, so choose the steel for that keyseat, "
        "and then spend metal where it lessens the slopes.",
        ("1020 CD", "1050 CD", "4140 QT 650"),
        75,
        (
            Seat("bearing A", 0, 20, 45),
            Seat("gear", 45, 95, 60, key=70),
            Seat("pinion", 200, 270, 50, key=235),
            Seat("bearing B", 300, 320, 45),
        ),
    ),
)
