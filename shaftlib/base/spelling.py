"""Plain spellings of the signs that an output's encoding lacks, as a Windows code page does."""

import codecs
import re
import unicodedata

HANDLER = "shaftlib.spelling"  # the name to give as a stream's `errors`

_SIGNS = {
    "·": "*", "×": "x", "−": "-", "–": "-", "—": "-", "√": "sqrt", "∞": "infinity", "…": "...",
    "′": "'", "°": " deg", "µ": "u", "Ø": "dia ", "ℓ": "l", "≤": "<=", "≥": ">=", "±": "+/-",
    "‘": "'", "’": "'", "“": '"', "”": '"', "ß": "ss",
}  # fmt: skip
_RAISED = re.compile("[⁻⁰¹²³⁴-⁹]+")


def spelled_out(text: str) -> str:
    """Return text in ASCII. A letter with no plain spelling is given by its code, so none is lost.

    >>> spelled_out("σ = 3 N·mm⁻², é")
    'sigma = 3 N*mm^-2, e'
    """
    text = _RAISED.sub(lambda found: "^" + unicodedata.normalize("NFKC", found[0]), text)
    return "".join(map(_sign, text))


def _sign(sign: str) -> str:
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(sign, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _SIGNS.get(sign) or bare or ascii(sign)[1:-1]


def _handle(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return spelled_out(error.object[error.start : error.end]), error.end


codecs.register_error(HANDLER, _handle)
