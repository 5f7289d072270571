"""What lesson 05 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "double": Prediction(
        "The alternating load $A$ is doubled, and nothing else changes. What does the pump "
        "shaft's diameter have to do?",
        ["It doubles.", "It grows by about 40 %.", "It grows by less than 26 %."],
        "c",
        "The cube root is forgiving. Doubling *both* loads, or the safety factor, costs "
        "$2^{1/3} = 1.26$ times the diameter. Doubling $A$ alone costs less, since the term in $B$ "
        "stays as it was.",
    ),
    "gap": Prediction(
        "Start with no mean load, and raise it until it dwarfs the alternating one. What "
        "happens to the percentage gap between Goodman's diameter and Gerber's?",
        ["It grows all the way.", "It starts at zero, grows, and shrinks again.", "It stays put."],
        "b",
        "With no mean load there is no gap, because both loci start from $S_e$. As the mean load "
        "rises the load line swings down through the part where they lie apart. Then the gap "
        "shrinks again, because both end at $S_{ut}$.",
    ),
}
