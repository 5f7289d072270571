"""What lesson 09 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "segment": Prediction(
        "The left bearing is the worse one, and $d_1$ is the diameter of the thin segment next to "
        "it. Which one diameter, made large enough, cures both bearings?",
        ["$d_1$.", "$d_3$, in the middle, which is already the thickest.", "None does."],
        "b",
        "We have to lose 30 % of the slope, and segment 1 holds only 13 %: the moment is nearly "
        "zero beside a bearing, so there is little bending to prevent. Only the middle can cure "
        "both ends alone, at 61 mm. That is heavier than scaling all five, because a segment that "
        "is already thick has little left to give. For the lightest shaft, thicken the three "
        "inner segments together.",
    ),
}
