"""Reading text as people's editors save it, and writing a file that is never left half done."""

import codecs
import os
import re
import secrets
import shutil
from pathlib import Path

from .errors import InputError, quoted

# The mark of UTF-32 begins with that of UTF-16, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Western text never has: four accented letters or signs running, the first three unlike, as
# in every word of another alphabet; or a sign inside a word, as for the Polish ł, ą and ż.
_FOREIGN = re.compile(
    rb"([\xa1-\xff])(?!\1)([\xa1-\xff])(?!\1|\2)[\xa1-\xff]{2,}|[A-Za-z]{1,9}[\xb3\xb9\xbf][a-z]+"
)


def read_text(path: str | os.PathLike[str], limit: int) -> str:
    """Return the text of a file of at most `limit` bytes, with every line ending made "\\n".

    It may be UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252.
    """
    file = Path(path)
    try:
        if file.is_dir():
            raise InputError(f"{path} is a folder, but a file is needed.")
        with file.open("rb") as stream:
            data = stream.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    if len(data) > limit:
        raise InputError(f"{path} is larger than {limit / 1e6:.3g} MB, the most that is read.")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            # Read as Windows-1252, damaged UTF-8 would have every accent garbled without a word.
            if encoding == "utf-8" and re.search(b"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]", data):
                line = data.count(b"\n", 0, error.start) + 1
                raise InputError(
                    f"{path}, line {line}: a character is damaged, or in another encoding than "
                    "the rest. Type it again, and save the file as UTF-8."
                ) from None
            continue
        if encoding == "cp1252" and (foreign := _FOREIGN.search(data)):
            line = data.count(b"\n", 0, foreign.start()) + 1
            raise InputError(
                f"{path}, line {line}: {quoted(foreign[0].decode(encoding))} looks like text in a "
                'regional encoding. Save the file as UTF-8 (in Excel, as "CSV UTF-8").'
            )
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{path} is not a text file. Save it as plain text, in UTF-8.")


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" not in data:
        return ["utf-8", "cp1252"]
    # Without a mark, UTF-16 and UTF-32 show by the zeros that pad each plain letter.
    order = "le" if data[1::2].count(0) > data[::2].count(0) or data[0] else "be"
    return [f"utf-16-{order}", f"utf-32-{order}"]


def write_atomically(path: str | os.PathLike[str], data: str | bytes) -> None:
    """Write a file whole or not at all: if writing fails, what was there stays. Text is UTF-8."""
    file = Path(os.path.realpath(path))  # a link keeps pointing at the file
    if file.is_dir():
        raise InputError(f"{path} is a folder, but the name of a file is needed.")
    if not file.parent.is_dir():
        raise InputError(f"{path} cannot be written: its folder does not exist.")
    if file.exists() and not os.access(file, os.W_OK):
        raise InputError(f"{path} cannot be written: it is read-only.")
    draft = file.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(data.encode("utf-8") if isinstance(data, str) else data)
            stream.flush()
            os.fsync(stream.fileno())
        if file.exists():
            shutil.copymode(file, draft)
        os.replace(draft, file)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
    finally:
        if draft.exists():
            draft.unlink()
