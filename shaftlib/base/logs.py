"""Columns of numbers in a CSV file, as loggers and spreadsheets write them."""

import csv
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from itertools import islice
from typing import Any, NamedTuple
from unicodedata import normalize

import numpy as np

from .errors import InputError, quoted
from .files import read_bytes, text_of
from .names import joined, plain

LARGEST_FILE = 200_000_000  # bytes
_TOP = 200  # the rows in which the header is looked for
_NUMBER = re.compile(r"([-+−]?[.,]?[0-9][0-9.,'’\s]*(?:[eE][-+]?[0-9]+)?)\s*([^\W\d][^:;,|\t]*)?")
_CLOCK = re.compile(
    r"(?:(\S+?),?[ T]+)?(?:([0-9]+):)?([0-9]+):([0-9]+(?:[.,][0-9]*)?) ?([APap])?[Mm]?"
    r" ?(?:Z|UTC|([-+][0-9]{2}):?([0-9]{2})?)?"
)
_DATES = ("%Y-%m-%d", "%d-%m-%Y", "%m-%d-%Y", "%d-%m-%y", "%m-%d-%y", "%d-%b-%Y", "%d-%b-%y")
_MISSING = {"", "-", "--", "nan", "na", "n/a", "#n/a", "null", "none"}
_TOTALS = re.compile(r"(?i)(total|sum|mean|average|avg|max|min)")
# A mark that cannot be one of thousands.
_DECIMAL = (
    r"(?m)(?:^[-+]?(?:0|[0-9]{{4,}})?|[{other}][0-9]{{3}})[{mark}]"
    r"|[{mark}](?![0-9]{{3}}(?![0-9eE]))"
)

Wanted = Mapping[
    str, "re.Pattern[str] | str | int"
]  # a likely heading, the very one, or its number


class Column(NamedTuple):
    heading: str
    units: list[str]  # each thing that the file says which may be its unit, the likeliest first
    values: Any
    clock: bool  # whether it gave times of day, which are now seconds


class Log(NamedTuple):
    columns: dict[str, Column]
    lines: Any  # where each row of values stands in the file
    cautions: list[str]


def _rows(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    if delimiter == " ":  # a unit in brackets stays with its heading
        lines = [re.sub(r"(?<=\w) +(?=[(\[])", "", line.strip()) for line in lines]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        yield from ((reader.line_num, cells) for cells in reader if any(cells))
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}. Is a quote left open?") from None


def _is_value(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell := cell.strip()[:80]) or _CLOCK.fullmatch(cell))


def _matches(cells: list[str], wanted: Any) -> list[int]:
    if isinstance(wanted, int):
        return [wanted - 1] * (0 < wanted <= len(cells))
    words = [cell.strip().lstrip("#% ")[:100] for cell in cells]
    if isinstance(wanted, str):
        forms = ([word, re.sub(r"\s*[(\[].*", "", word)] for word in words)
        return [k for k, both in enumerate(forms) if plain(wanted) in map(plain, both)]
    return [k for k, word in enumerate(words) if wanted.search(word)]


def _header(lines: list[str], wanted: Wanted) -> tuple[str, list[list[str]], int] | None:
    """Return the delimiter, the header with any row of units, and the line of the first values."""
    best: Any = None
    first = next(iter(wanted.values()))
    for delimiter in "\t;,| ":
        rows: list[tuple[int, list[str]]] = []
        with suppress(InputError):
            rows += islice(_rows(lines[: 5 * _TOP], delimiter), _TOP)
        for at, (_, cells) in enumerate(rows):
            for k in _matches(cells, first)[:1]:
                below = (
                    i for i, (_, c) in enumerate(rows[at : at + 8], at) if c[k:] and _is_value(c[k])
                )
                if (start := next(below, None)) is None or (start == at and type(first) is not int):
                    continue
                found = len({i for other in wanted.values() for i in _matches(cells, other)})
                merit = len(rows[start][1]) >= len(cells) - 1, found, -start, start > at, at
                if best is None or merit > best[0]:
                    best = merit, (delimiter, [c for _, c in rows[at:start]], rows[start][0])
    return best and best[1]


def _units(above: list[str]) -> list[str]:
    heading, *below = (normalize("NFKC", cell.strip()[:100]) for cell in above or [""])
    ends = [heading[found.end() :] for found in re.finditer(r" in |[\s_/,:-]+", heading)]
    said = [*re.findall(r"[(\[]([^)\]]+)", heading), *(cell.strip("()[]") for cell in below), *ends]
    return [unit.replace("_", " ") for unit in (*said, heading) if unit]


def _decimal_mark(cells: list[list[str]], delimiter: str) -> str:
    """Return the mark of decimals, from the first number that can be read only one way."""
    text = "\n".join("\n".join(column) for column in cells if ":" not in column[0])
    if "," not in text and delimiter != ";":
        return "."
    for mark, other in (".,", ",."):
        if re.search(_DECIMAL.format(mark=mark, other=other), text):
            return mark
    if doubtful := re.search(r"\S*[.,]\S*", text):
        raise InputError(
            f"{quoted(doubtful[0])} is ambiguous, since its mark may be of decimals or of "
            'thousands. Say which marks decimals, with decimal="." or decimal=",".'
        )
    return "."


def _numbers(cells: list[str], lines: list[int], mark: str) -> tuple[Any, list[str]]:
    """Return a column's values, and the unit that they carry themselves, if they do."""
    unit = (found := _NUMBER.fullmatch(cells[0][:80])) and found[2]
    group = "," if mark == "." else "."
    text = "\0".join(cells).replace(unit or "\1", "").replace("−", "-")
    text = re.sub(rf"[{group}'’\s](?<=[0-9].)(?=[0-9]{{3}}(?![0-9]))", "", text)
    tidy = text.replace(group, "?").replace("_", "?").replace(mark, ".").split("\0")
    with suppress(ValueError):
        if np.isfinite(values := np.array(tidy, float)).all():
            return values, [unit] if unit else []
    for cell, number, line in zip(cells, tidy, lines, strict=True):
        with suppress(ValueError):
            if np.isfinite(float(number)):
                continue
        raise InputError(f"line {line}: {quoted(cell)} is not a number like those before it.")
    raise AssertionError


def _seconds(cells: list[str], lines: list[int]) -> Any:
    """Return times of day, with or without dates, as seconds. A clock may pass midnight."""
    dates, seconds, short = [], [], False
    for cell, line in zip(cells, lines, strict=True):
        if not (found := _CLOCK.fullmatch(cell[:80])):
            raise InputError(f"line {line}: {quoted(cell)} is not a time like those before it.")
        date, h, m, s, noon, zone, zone_minutes = found.groups()
        if h is None and not re.search("[.,]", s):
            raise InputError(
                f"line {line}: {quoted(cell)} shows no seconds, or no hours. Save the times in "
                "full, or as a number of seconds."
            )
        hours = int(h or 0) % 12 + 12 * (noon in "Pp") if noon else int(h or 0)
        hours -= int(zone or 0)
        minutes = int(m) - int((zone or "+")[0] + (zone_minutes or "0"))
        dates.append(date)
        seconds.append(3600 * hours + 60 * minutes + float(s.replace(",", ".")))
        short = h is None
    time, whole = np.array(seconds), 3600 if short else 86400
    if not dates[0]:
        return time + whole * np.cumsum(np.diff(time, prepend=time[0]) < -whole / 2)
    readings = []
    for form in _DATES:
        with suppress(ValueError, TypeError):
            days = {
                d: datetime.strptime(re.sub("[./]", "-", d), form).toordinal() for d in set(dates)
            }
            readings.append(time + 86400.0 * (np.array([days[d] for d in dates]) - days[dates[0]]))
    if not readings:
        raise InputError(f"line {lines[0]}: the dates, such as {quoted(cells[0])}, cannot be read.")
    return min(readings, key=lambda t: np.abs(np.diff(t)).sum())  # day first, or month first


def _chosen(header: list[list[str]], cells: list[str], wanted: Wanted) -> dict[str, int]:
    """Return the place of each column that is there. `cells` is the first row of values."""
    names, places = header[0] if header else cells, dict[str, int]()
    for name, which in wanted.items():
        found = [k for k in _matches(names, which) if k not in places.values()]
        if len(found) > 1:
            found = [k for k in found if cells[k:] and _is_value(cells[k])] or found
        if len(found) > 1:
            listed = " and ".join(quoted(names[k]) for k in found[:4])
            raise InputError(f"{listed} may each be the {name}. Say which, with {name}=….")
        if not found and not isinstance(which, re.Pattern):
            listed = ", ".join(map(quoted, names[:12]))
            raise InputError(f"{name} = {quoted(which)} is not among its columns: {listed}.")
        places |= dict.fromkeys([name], found[0]) if found else {}
    return places


def _values(
    lines: list[str], delimiter: str, header: list[list[str]], columns: list[int], usual: int
) -> tuple[list[str], list[int], list[int]]:
    """Return those columns' cells row after row, each row's line, and the lines that lack one."""
    kept, at, gaps, stray = list[str](), list[int](), list[int](), 0
    widest = max(map(len, header), default=usual)
    ordinary = usual <= widest and max(columns) < usual
    for line, row in _rows(lines, delimiter):
        if ordinary and len(row) == usual and row[0][:1].isdigit() and not stray:
            for k in columns:
                if not row[k][-1:].isdigit():
                    break
            else:  # as nearly every row is, so this is kept quick
                kept += [row[k] for k in columns]
                at.append(line)
                continue
        cells = [row[k].strip() if k < len(row) else "" for k in columns]
        missing = [cell.lower() in _MISSING for cell in cells]
        if row[0].startswith("#") or row in header or _TOTALS.match(row[0]) or all(missing):
            continue
        if not any(map(_is_value, cells)):
            # A remark is skipped. So is other text, unless more numbers follow it.
            stray = stray or line * (len(row) > 1 or usual == 1)
        elif stray:
            raise InputError(f"line {stray}: {quoted(lines[stray - 1])} holds no numbers.")
        elif any(row[widest:]):
            raise InputError(
                f"line {line}: {quoted(lines[line - 1])} has more cells than the header. Do commas "
                "mark both its decimals and its columns?"
            )
        elif any(missing):
            gaps.append(line)
        else:
            kept += cells
            at.append(line)
    return kept, at, gaps


def read_log(path: str | os.PathLike[str], wanted: Wanted, decimal: str | None, most: int) -> Log:
    """Return those of the wanted columns that are there. The first of them must be.

    An error does not name the file, unless it cannot be read at all.
    """
    data = read_bytes(path, LARGEST_FILE)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{path} is a workbook. Save its sheet as CSV.")
    lines = text_of(data, path).split("\n")
    if len(lines) > most + _TOP:
        raise InputError(f"it has over {most:,} rows, the most that is read.")
    if not (found := _header(lines, wanted)):
        name = next(iter(wanted))
        raise InputError(
            f"no column of numbers is headed as the {name}. Give its heading or its number, with "
            f"{name}=…."
        )
    delimiter, header, start = found
    first = next(_rows(lines[start - 1 : start + 9], delimiter))[1]
    places = _chosen(header, first, wanted)
    lines[: start - 1] = [""] * (start - 1)
    kept, at, gaps = _values(lines, delimiter, header, [*places.values()], len(first))
    if len(at) < 2 or len(gaps) > len(at):
        raise InputError(f"only {len(at)} of its rows have a value for {joined(places)}.")
    each = [kept[k :: len(places)] for k in range(len(places))]
    mark, read = decimal or _decimal_mark(each, delimiter), {}
    for (name, k), cells in zip(places.items(), each, strict=True):
        above, clock = [row[k] for row in header if row[k:]], ":" in cells[0]
        values, own = (_seconds(cells, at), []) if clock else _numbers(cells, at, mark)
        read[name] = Column((above or [str(k + 1)])[0].strip(), own + _units(above), values, clock)
    cautions = [
        f"{len(gaps)} of its rows lack a value, from line {line} on, and are left out. Was the "
        "sensor out of range?"
        for line in gaps[:1]
    ]
    return Log(read, np.array(at), cautions)
