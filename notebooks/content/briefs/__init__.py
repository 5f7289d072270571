"""The open design briefs. Each has its reference design beside this file."""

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
    Terms(
        HERE / "helical.toml",
        "The output shaft of a reducer takes 11 kW from a helical gear, and drives a chain from a "
        "sprocket outside its bearings. For a fifth of the time it runs backwards at 60 % of that "
        "torque, so the gear's thrust acts both ways. Bearing A takes it, and bearing B floats. "
        "The service factor is 1.25, and one start an hour reaches 1.5 times the rated torque. "
        "The shaft must last 20,000 h, and so must each bearing, at 95 % reliability.",
        "Choose the bearings first: a review of the uncut bar says what C10 each one needs. Their "
        "bores, widths and least shoulders then fix most of the shaft. The gear and bearing A "
        "each need a shoulder on one side and a ring on the other, so the gear's seat must be a "
        "size that has a ring. A ring groove's x is its middle, and a bearing of another width "
        "moves its shoulder and its ring.",
        ("1020 CD", "1050 CD", "4140 QT 650"),
        65,
        (
            Seat("bearing A", 6, 34, 50),
            Seat("gear", 55, 105, 55, key=80),
            Seat("bearing B", 176, 204, 50),
            Seat("sprocket", 230, 280, 45, key=255),
        ),
        detailed=True,
    ),
)
