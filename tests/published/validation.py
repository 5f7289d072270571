"""Write docs/validation.md: python -m tests.published.validation"""

# ruff: noqa: E501

import re
import sys

from shaftlib.base.notation import figure as rounded
from tests.published.figures import HERE, all_figures, topics

PAGE = HERE.parents[1] / "docs" / "validation.md"

INTRODUCTION = """\
# Validation

`shaftlib` is tested against {count} comparisons with published worked problems, and {passing} pass.
{errata} printed figures or statements are wrong; those are tested against the corrected value and listed under [Errata](#errata).

`python -m tests.published.validation` writes this page from `tests/published/*.toml`, and `pytest tests/published` checks it.

## Sources

| Key | Source | Convention |
|---|---|---|
| S9 | Solutions to chapter 7 of *Shigley's Mechanical Engineering Design*, in the numbering of the 9th edition | `shigley10` |
| S11 | Solution to problem 7-4 of the 11th edition | `shigley11` |
| S8, S10 | Solutions of the 8th and 10th editions | |
| S | An example or a problem in that book's own text, of the edition named if we know it | |
| N | Lecture notes after Norton's *Machine Design* | `norton` |
| Mott | *Machine Elements in Mechanical Design*, 4th edition | |
| Roark | *Formulas for Stress and Strain*, 5th edition, as a web calculator works it | |
| IIT | Tutorials of IIT Kharagpur's course ME30602 | `shigley11` |
| ASTM | The example of ASTM E1049, as the `rainflow` package quotes it | |
| DIN | The examples of DIN 743's first supplement (2024), as the tests of a public calculator quote them. The supplement was not seen | |
| Jindal | *Machine Design*, as a public notebook works it | |
| Khurmi | Khurmi and Gupta, *Machine Design*. Its answers are from memory | |
| Friswell | Examples of *Dynamics of Rotating Machines*, as the tests of ROSS and openTorsion hold them. The torsional figure is ROSS's | |
| NPTEL | Tiwari's course on rotor dynamics; its inputs are partly inferred | |
| Sheet | A supplier's data sheet | |

## Tolerances

A figure passes within its tolerance or within its printed rounding, whichever is wider. The basis says what the calculation started from.

| Basis | Starts from | Usual tolerance |
|---|---|---|
| exact | geometry and loads alone | 1 %; 3 % for deflections where the geometry had to be reconstructed or simplified |
| tables | standard sizes, keys and fits | the printed rounding, or 1 % for what is calculated from them |
| printed factors | the source's Kf, Kfs and Se | 1 % |
| chart readings | the source's Kt and q | 4 %, because the source rounds Kf to two digits |
| curve fits | the notch's geometry, through the library's fits | 8 % on Kt, 0.02 on q, 3 % on a converged diameter, 10 % on a safety factor |

The difference is ours less the published figure. Agreement with a textbook's charts does not measure accuracy against real parts.
"""


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    cells = ([cell.replace("*", "·").replace("|", r"\|") for cell in line] for line in lines)
    return "".join(f"| {' | '.join(line)} |\n" for line in cells)


def ours(figure):
    """Our value to four digits, or to as many as were printed."""
    if not figure.is_number:
        return figure.ours
    if figure.published == 0 and abs(figure.ours) < 1e-6 * figure.last_digit:
        return "0"
    digits = re.sub(r"e.*|\D", "", f"{figure._number[1]}").lstrip("0")
    return rounded(float(f"{figure.ours:.8e}"), max(4, len(digits)))


def difference(figure):
    if not figure.is_number or figure.published == 0:
        return ""
    # Rounding twice keeps the last bits of a float from deciding a tie.
    percent = round(round(100 * (figure.ours / figure.published - 1), 5), 1)
    return f"{percent:+.1f} %" if percent else "0.0 %"


def tolerance(figure):
    if not figure.is_number:
        return "exact"
    if figure.absolute is not None:
        return f"±{figure.absolute:g}"
    if figure.last_digit / 2 > figure.relative * abs(figure.published):
        return "rounding"
    return f"{100 * figure.relative:g} %" if figure.relative else "exact"


def page():
    figures = all_figures()
    errata = {
        (f.case.source, f.erratum, f.printed): [f.case.title, f.name, f.printed, f.value, f.erratum]
        for f in reversed(figures)
        if f.erratum
    }
    parts = [
        INTRODUCTION.format(
            count=len(figures), passing=sum(f.passes for f in figures), errata=len(errata)
        ),
        "## Errata\n",
        table(["Problem", "Figure", "Printed", "Right", "Reason"], reversed(errata.values())),
    ]
    header = ["Problem", "Basis", "Figure", "Published", "Ours", "Difference", "Tolerance"]
    for title, cases in topics().values():
        rows = []
        for case in cases:
            for place, f in enumerate(case.each_figure()):
                lead = ["", ""] if place else [case.title, case.basis]
                published = f.value + " (corrected)" * bool(f.printed)
                verdict = tolerance(f) + " **fails**" * (not f.passes)
                rows.append([*lead, f.name, published, ours(f), difference(f), verdict])
        parts += [f"## {title}\n", table(header, rows)]
    return "\n".join(parts)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
    sys.exit(not all(figure.passes for figure in all_figures()))
