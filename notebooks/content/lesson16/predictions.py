"""What lesson 16 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "larger": Prediction(
        "A ball bearing carries a radial load and a heavy thrust. You fit a larger one under the "
        "same loads. What happens to the rating $C_{10}$ that it needs?",
        ["It falls.", "It stays the same: the loads have not changed.", "It rises."],
        "c",
        "The larger bearing has a larger $C_0$, so $F_a/C_0$ is smaller and $Y$ is larger. The "
        "same thrust tilts its line of contact less, and so wedges its balls harder.\n\nIt still "
        "lasts longer, since its rating rises faster than its need. But a rating that was worked "
        "out for one bearing does not hold for the next: **check the one that you choose**.",
    ),
}
