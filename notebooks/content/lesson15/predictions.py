"""What lesson 15 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "hand": Prediction(
        "A helical gear sits a quarter of the way between its bearings. You swap it and its mate "
        "for a pair of the other hand, and change nothing else. What happens to the shaft's safety "
        "factor at the gear?",
        [
            "Nothing: every force keeps its size.",
            "It changes, since tension becomes compression.",
            "It changes, since the bending moment does.",
        ],
        "c",
        "The thrust reverses, and so does its couple. The longer side of the shaft takes the "
        "larger share of that couple, so the better hand is the one whose couple *opposes* "
        "the radial force's moment there. At mid-span the two hands are equal.\n\n"
        "The axial stress hardly shows. And a larger gear does not shrink the couple: it is "
        r"$W_a d_p/2 = T\tan\psi$, whatever the diameter.",
    ),
}
