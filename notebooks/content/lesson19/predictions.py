"""What lesson 19 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "cases": Prediction(
        "A section carries a mean stress and an amplitude. You work out its fatigue safety factor "
        "$S$ in both overload cases. Which gives the smaller $S$?",
        [
            "Case 1, always.",
            "Case 2, always.",
            "Case 2 if the section is safe, and case 1 if it is not.",
        ],
        "c",
        "From a safe point, case 2 moves to the right as it climbs, and so meets the falling locus "
        "lower down than case 1 does. From a point beyond the locus it moves back to the left, and "
        "meets it higher up. On the locus, both give $S = 1$.\n\nSo the two agree on whether a "
        "section fails, but not on its margin. Every section that you would accept is inside the "
        "locus, where case 2 is the cautious choice.",
    ),
}
