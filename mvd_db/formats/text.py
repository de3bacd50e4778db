"""From bytes to text: the one place that knows of gzip, encodings and line ends."""

import codecs
import io
import re
import sys
import unicodedata
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from mvd_db.errors import InputError, MvdWarning

__all__ = [
    "CHUNK",
    "MAX_BYTES",
    "FilePath",
    "content_lines",
    "line_at",
    "open_binary",
    "open_text",
    "passages",
    "quoted",
    "tidied",
    "whole_text",
]

FilePath = str | PathLike[str]

CHUNK = 1 << 16
MAX_BYTES = 1 << 30
"""The most text that is held at once: a line of a stream, or a whole file of any other format."""

_GZIP = b"\x1f\x8b"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet; save it as CSV",
    b"\xfd7zXZ": "compressed with xz; pipe it through xzcat",
    b"BZh91AY": "compressed with bzip2; pipe it through bzcat",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; pipe it through zstdcat",
    b"SQLite format 3": "a database, not a graph; a catalog is given with --db",
    b"MATLAB ": "a MATLAB file; export the matrix as text",
}


def quoted(text: str) -> str:
    """A piece of the input, short enough for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def content_lines(text: str, comments: tuple[str, ...] = ("#", "%")) -> Iterator[tuple[int, str]]:
    """The number and the stripped text of each line that is neither blank nor a comment."""
    for number, match in enumerate(re.finditer(r"(.*)\n?", text), 1):
        if (line := match[1].strip()) and not line.startswith(comments):
            yield number, line


@contextmanager
def open_binary(path: FilePath) -> Iterator[tuple[BinaryIO, str]]:
    """The file, or standard input for "-", and its name for messages."""
    if path == "-":
        if sys.stdin is None:
            raise InputError("<stdin>: standard input is closed")
        yield sys.stdin.buffer, "<stdin>"
        return
    try:
        stream = Path(path).open("rb")  # noqa: SIM115 (errors of the caller's block are not ours to reword)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None
    with stream:
        yield stream, str(path)


@contextmanager
def open_text(path: FilePath, encoding: str | None = None) -> Iterator[Iterator[str]]:
    """The lines of a file or of standard input, perhaps gzipped, as they come and without their ends."""
    with open_binary(path) as (stream, source):
        yield (line for passage in passages(stream, source, encoding) for line in passage[:-1].split("\n"))


def whole_text(pieces: Iterator[str], source: str, limit: int = MAX_BYTES) -> str:
    kept, length = [], 0
    for piece in pieces:
        kept.append(piece)
        length += len(piece)
        if length > limit:
            raise InputError(f"{source}: more than {limit >> 20:,} MiB of text, which is the limit")
    return "".join(kept)


def passages(
    stream: BinaryIO, source: str, encoding: str | None = None, limit: int = MAX_BYTES
) -> Iterator[str]:
    """The complete lines of each read, each ended by a line feed. No line is longer than `limit`."""
    pending: list[str] = []
    length = lines = 0
    after_return = False
    try:
        for text in filter(None, _decoded(_unpacked(_reads(stream)), source, encoding)):
            text, after_return = text.removeprefix("\n") if after_return else text, text.endswith("\r")
            body, end, rest = _with_line_feeds(text).rpartition("\n")
            if end:
                yield _plain_lines("".join([*pending, body, end]))
                pending, length, lines = [], 0, lines + body.count("\n") + 1
            pending.append(rest)
            length += len(rest)
            if length > limit:
                raise InputError(f"a line of more than {limit >> 20:,} MiB, which is the limit")
    except InputError as error:
        raise InputError(f"{source}:{lines + 1}: {error}") from None
    except OSError as error:
        raise InputError(f"{source}: {error.strerror or error}") from None
    if length:
        yield _plain_lines("".join([*pending, "\n"]))


def _with_line_feeds(text: str) -> str:
    if "\0" in text:
        raise InputError("this is binary data, not text; if it is text, name its --encoding")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _plain_lines(lines: str) -> str:
    """Drop DOS's end-of-file mark, and the fence around text that was copied from Markdown."""
    if "`" in lines and "```" in lines:  # the search for one character is much the faster
        lines = re.sub(r"(?m)^```[a-z]{0,12}$", "", lines)
    return tidied(lines.replace("\x1a", ""))


def tidied(text: str) -> str:
    """One spelling for what looks the same: composed accents, plain spaces and no invisible marks."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", "").replace("\xa0", " "))


def _reads(stream: BinaryIO) -> Iterator[bytes]:
    read = stream.read1 if isinstance(stream, io.BufferedIOBase) else stream.read
    while chunk := read(CHUNK):
        yield chunk


def _start(chunks: Iterator[bytes]) -> bytes:
    """Enough to hold a byte-order mark, unless a whole line of ASCII comes first."""
    start = b""
    for chunk in chunks:
        start += chunk
        if len(start) >= 4 or (start.isascii() and start.endswith(b"\n")):
            break
    return start


def _unpacked(chunks: Iterator[bytes]) -> Iterator[bytes]:
    start = _start(chunks)
    whole = chain([start], chunks)
    return _inflated(whole) if start.startswith(_GZIP) else whole


def _inflated(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Unlike a read of gzip.GzipFile, this never waits for input while it has output to give."""
    member = zlib.decompressobj(wbits=31)
    try:
        for chunk in chunks:
            while chunk := chunk.lstrip(b"\0") if member.eof else chunk:
                if member.eof:
                    member = zlib.decompressobj(wbits=31)
                yield member.decompress(chunk, CHUNK)
                chunk = member.unused_data if member.eof else member.unconsumed_tail
    except zlib.error as error:
        raise InputError(f"damaged gzip data ({str(error).rpartition(': ')[2]})") from None
    if not member.eof:
        raise InputError("the gzip data is truncated")


def _marked_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    return None


def _evident_encoding(start: bytes) -> str | None:
    """UTF-16 shows by its zero bytes, and XML declares its encoding."""
    even, odd = start[:400:2].count(0), start[1:400:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + len(start[:400]) // 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", start)
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None


def _decoded(chunks: Iterator[bytes], source: str, encoding: str | None) -> Iterator[str]:
    start = _start(chunks)
    for magic, kind in _NOT_TEXT.items():
        if start.startswith(magic):
            raise InputError(f"this is {kind}")
    encoding = _marked_encoding(start) or encoding or _evident_encoding(start)
    whole = chain([start], chunks)
    return _decoded_as(whole, encoding) if encoding else _decoded_by_trial(whole, source)


def _decoded_as(chunks: Iterator[bytes], encoding: str) -> Iterator[str]:
    try:
        "".encode(encoding)  # refuses codecs such as zlib, which are not for text
        decoder = codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {quoted(encoding)}") from None
    try:
        for text in map(decoder.decode, chunks):
            text.encode()  # a few codecs let surrogates through
            yield text
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            yield error.object[: error.start].decode(encoding, "ignore").encode(errors="ignore").decode()
        raise InputError(f"this is not valid {encoding}; name the right --encoding") from None


def _decoded_by_trial(chunks: Iterator[bytes], source: str) -> Iterator[str]:
    """UTF-8, or Windows-1252 if the first byte beyond ASCII shows that it is not."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    only_ascii = True
    try:
        for text in map(decoder.decode, chunks):
            only_ascii &= text.isascii()
            yield text
        yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        valid, rest = error.object[: error.start], error.object[error.start :]
        yield valid.decode()
        if not (only_ascii and valid.isascii()) or b"\0" in rest:
            raise InputError("this is not valid UTF-8; if it is text, name its --encoding") from None
        message = f"{source}: not UTF-8, so read as Windows-1252; if names look wrong, give --encoding"
        warnings.warn(message, MvdWarning, stacklevel=2)
        # The five bytes that the code page leaves undefined stay distinct, so that no names merge.
        page = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 160)}
        yield from (chunk.decode("latin-1").translate(page) for chunk in chain([rest], chunks))
