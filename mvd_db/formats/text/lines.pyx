"""The lines of a text, and pieces of them for messages."""

from cpython.exc cimport PyErr_CheckSignals

cdef struct Cursor:
    Py_ssize_t at
    Py_ssize_t line


def quoted(text):
    return repr(text if len(text) <= 40 else text[:37] + "...")


def line_at(str text not None, position):
    return text.count("\n", 0, position) + 1


cdef str _next_line(str text, Cursor* cursor, tuple comments):
    """The next line with content, or None. The cursor stops at its end."""
    cdef Py_ssize_t start, length = len(text)
    cdef Py_UCS4 character
    while cursor.at < length:
        character = text[cursor.at]
        if character.isspace():
            cursor.at += 1
            cursor.line += character == "\n"
            continue
        PyErr_CheckSignals()
        start, cursor.at = cursor.at, text.find("\n", cursor.at)
        if cursor.at < 0:
            cursor.at = length
        if not text.startswith(comments, start):
            return text[start:cursor.at].rstrip()
    return None


def content_lines(str text not None, tuple comments not None=("#", "%")):
    cdef Cursor cursor = Cursor(0, 1)
    while (line := _next_line(text, &cursor, comments)) is not None:
        yield cursor.line, line


def first_lines(str text not None, Py_ssize_t count):
    cdef Cursor cursor = Cursor(0, 1)
    cdef list lines = []
    while len(lines) < count and (line := _next_line(text, &cursor, ("#", "%", "//"))) is not None:
        lines.append(line)
    return lines
