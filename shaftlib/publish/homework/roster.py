"""Reading a class list as spreadsheets and course systems export it."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from shaftlib.base.errors import InputError, quoted
from shaftlib.base.files import read_text
from shaftlib.base.names import plain

MAX_BYTES = 5_000_000
MAX_COLUMNS = 16_384  # as many as a spreadsheet has
MAX_FIELD = 200

# Each role's headings without case or punctuation, the most trusted first.
_HEADINGS = {
    "name": "name fullname studentname student displayname sortablename names students",
    "first": "firstname givenname forename first givennames firstnames vorname prénom",
    "last": "lastname surname familyname last nachname",
    "id": "studentid studentnumber studentno idnumber sisuserid orgdefinedid matrikelnummer "
    "matriculationnumber userid id",
    "email": "email emailaddress studentemail mail",
    "login": "username sisloginid loginid login netid",
}
# Rows that Canvas adds to every export.
_NOT_STUDENTS = {"pointspossible", "studenttest", "teststudent"}


@dataclass(frozen=True)
class Student:
    name: str
    id: str  # a student number, else an e-mail address or login; empty if the roster has none

    @property
    def identity(self) -> str:
        """What this student's numbers are drawn from. It survives a corrected name."""
        return f"id:{self.id.casefold()}" if self.id else f"name:{self.name.casefold()}"


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    delimiter: str  # the one that the instructor's spreadsheet is likely to expect back


def _tidy(cell: str) -> str:
    """Return a cell on one line, without invisible characters or Excel's ="…" wrapping."""
    text = " ".join(unicodedata.normalize("NFC", cell).split())
    text = re.sub("[\x00-\x1f\x7f-\x9f\u200b\u202a-\u202e\u2066-\u2069\ufeff]", "", text).strip()
    return re.sub(r'^="(.*)"$', r"\1", text)


def _columns(row: list[str]) -> dict[str, int]:
    """Return the column of each role that a row names, or nothing if it is not the header."""
    headings, found = [plain(cell) for cell in row[:MAX_COLUMNS]], {}
    for role, spellings in _HEADINGS.items():
        if known := [word for word in spellings.split() if word in headings]:
            found[role] = headings.index(known[0])
    if "first" in found and "last" not in found and "name" in found:
        found["last"] = found.pop("name")  # "Name" beside "First name" is the surname
    return found if found.keys() & {"name", "last", "first"} else {}


def _table(text: str, path: Path) -> tuple[list[tuple[int, list[str]]], dict[str, int], str]:
    """Return the numbered rows from the header on, the header's columns, and the delimiter."""
    readings = []
    for delimiter in ",;\t|":
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            rows = [(reader.line_num, row) for row in reader]
        except csv.Error as error:
            raise InputError(f"{path}, line {reader.line_num}: {error}.") from None
        for at, (_, row) in enumerate(rows[:50]):
            if columns := _columns(row):
                readings.append((rows[at:], columns, delimiter))
    if not readings:
        raise InputError(
            f"{path} has no header row that names the students. Give it a column headed Name, "
            "or two headed First name and Last name; a column headed Student ID is optional."
        )
    return max(readings, key=lambda reading: (len(reading[1]), len(reading[0][0][1])))


def read_roster(path: Path) -> Roster:
    """Return the students of a CSV file, each one once."""
    if path.suffix.lower() in (".xlsx", ".xls", ".ods", ".numbers"):
        raise InputError(f"{path} is a spreadsheet. Save it as CSV, and give that file.")
    ((_, header), *rows), columns, delimiter = _table(read_text(path, MAX_BYTES), path)
    seen: dict[str, tuple[int, Student]] = {}
    for line, row in rows:
        where = f"{path}, line {line}"
        if _columns(row) == columns or (len(row) == 1 < len(header) and row[0].startswith("#")):
            continue  # a repeated header, or a comment
        if any(cell.strip() for cell in row[len(header) :]):
            raise InputError(
                f"{where} has more cells than the header. Put quotes round a name that holds "
                f"{quoted(delimiter)}."
            )
        if any(re.search(r"\n.*(\n|[,;\t|])", row[i]) for i in columns.values() if i < len(row)):
            raise InputError(f"{where} ends a name or ID of several lines. Is a quote left open?")
        student = _student({role: _tidy(row[i]) for role, i in columns.items() if i < len(row)})
        if student is None:
            continue
        if max(len(student.name), len(student.id)) > MAX_FIELD:
            raise InputError(f"{where} has a name or ID of over {MAX_FIELD} characters.")
        if re.fullmatch(r"\d[.,]\d+E\+\d+", student.id, re.IGNORECASE):
            raise InputError(
                f"{where}: a spreadsheet has rounded the ID to {student.id}. Format that column "
                "as text, and export it again."
            )
        earlier, twin = seen.setdefault(student.identity, (line, student))
        if earlier != line and (not student.id or twin != student):
            shared = f"the ID {quoted(student.id)}" if student.id else quoted(student.name)
            raise InputError(
                f"{path}: lines {earlier} and {line} both have {shared}. Give each student "
                "their own Student ID."
            )
    if not seen:
        raise InputError(f"{path} lists no students below its header.")
    return Roster([student for _, student in seen.values()], ";" if delimiter == ";" else ",")


def _student(cells: dict[str, str]) -> Student | None:
    name = " ".join(filter(None, (cells.get("first"), cells.get("last"))))
    name = (name if "first" in cells else "") or cells.get("name") or name
    number = re.sub(r"^[#']|(?<=\d)\.0$", "", cells.get("id", ""))
    own = number or cells.get("email") or cells.get("login", "")
    if plain(name) in _NOT_STUDENTS or not plain(name + own):
        return None
    return Student(name or own, own)
