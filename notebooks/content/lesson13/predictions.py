"""What lesson 13 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "hub": Prediction(
        "The hub on the 35 mm shaft goes from 60 to 100 mm across, which nearly quadruples its "
        "mass. The interference stays the same. What happens to the pressure?",
        ["It rises by a third.", "It rises by two thirds.", "It nearly quadruples."],
        "a",
        "All that extra steel buys a third more pressure, and so a third more grip. The stresses "
        "die away as $1/r^2$, so metal far from the bore does little. A hub much beyond twice the "
        "shaft's diameter is mostly dead weight.",
    ),
    "hole": Prediction(
        "A 2 mm oil hole is drilled down the middle of the 35 mm shaft. What does it do to the "
        "joint's torque, and to the shaft's safety factor?",
        [
            "Both hardly change.",
            "The torque hardly changes, but the safety factor halves.",
            "The torque halves, but the safety factor hardly changes.",
        ],
        "b",
        "So small a hole leaves $C_i$ at almost 1, and so leaves the pressure and the torque "
        "alone. But the stress at its edge is $2p$, however small it is, where the solid shaft had "
        "$p$. That halves the safety factor, though only in a thin layer round the hole.",
    ),
}
