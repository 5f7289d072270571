"""What lesson 17 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "order": Prediction(
        "Two shafts are alike. One spends half its life at a high stress, and then runs at a lower "
        "one, still above $S_e$, until it breaks. The other meets the two stresses the other way "
        r"round. By Manson's rule, which breaks at the smaller $\sum n_i/N_i$?",
        ["The one that began high.", "The one that began low.", "Neither: both sums are 1."],
        "a",
        "Manson's line turns about its top end. At the first stress it agrees with Miner's. Below "
        "that stress it lies to the left of Miner's, and above it to the right. So high-then-low "
        "breaks at a sum below 1, and low-then-high at a sum above 1.\n\nThink of the crack: a "
        "high stress starts one early, and a low stress can grow a crack that it would have been "
        "slow to start.",
    ),
}
