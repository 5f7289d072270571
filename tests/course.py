"""The chapters that the course promises, whether or not their files exist."""

import re

from shaftlib.workbook import course

_LISTED = re.findall(
    r"\]\((.+\.ipynb)\)", (course.notebooks() / "SUMMARY.md").read_text(encoding="utf-8")
)
CHAPTERS = [name for name in _LISTED if name[0].isdigit()]  # the lessons
REFERENCES = [name for name in _LISTED if name not in CHAPTERS]
