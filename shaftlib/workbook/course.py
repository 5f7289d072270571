"""Where the course's files are, in a checkout or in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_REFERENCES = ("templates.ipynb", "formula_sheet.ipynb", "glossary.ipynb")


def root() -> Path:
    """Return the folder that holds book.toml and notebooks/."""
    packed = _PACKAGE / "_course"
    return packed if packed.is_dir() else _PACKAGE.parent


def notebooks() -> Path:
    """Return the folder of the lessons."""
    return root() / "notebooks"


def lessons() -> list[Path]:
    """Return the lessons, in order."""
    return sorted(notebooks().glob("[0-9][0-9]_*.ipynb"))


def references() -> list[Path]:
    """Return the notebooks that are not lessons: the templates, formula sheet and glossary."""
    return [path for name in _REFERENCES if (path := notebooks() / name).exists()]


def designs() -> list[Path]:
    """Return the design files that the lessons open."""
    return sorted(notebooks().glob("designs/*.toml"))


def logs() -> list[Path]:
    """Return the histories of torque that the lessons open, which lie beside the designs."""
    return sorted(notebooks().glob("designs/*.csv"))
