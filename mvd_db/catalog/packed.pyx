"""Stored colorings, for listings of a million rows. Below 256 elements each color is one byte."""

from libc.string cimport memcpy, memset

from mvd_db.catalog.entry import unpack_colors

cdef enum:
    SHORT = 256
    LONGEST_CELL = 5  # three digits, and two characters between colors


def unfit_row(list rows not None):
    cdef tuple row
    for row in rows:
        if not (isinstance(row[0], str) and isinstance(row[6], str) and isinstance(row[7] or "", str)):
            return row
        if not isinstance(row[4], bytes) or _length_and_colors(row[4]) != (row[1], row[3]):
            return row
    return None


cdef tuple _length_and_colors(bytes packed):
    if len(packed) >= SHORT:
        colors = unpack_colors(packed)
        return len(colors), len(set(colors))
    cdef char[SHORT] seen
    cdef unsigned char color
    cdef int count = 0
    memset(seen, 0, SHORT)
    for color in packed:
        count += not seen[color]
        seen[color] = True
    return len(packed), count


def spelled(bytes packed not None, bytes between not None):
    if len(packed) >= SHORT or len(between) > 2:
        return between.decode().join(map(str, unpack_colors(packed)))
    cdef char[SHORT * LONGEST_CELL] text
    cdef unsigned char color
    cdef int length = 0, gap = len(between)
    for color in packed:
        if length:
            memcpy(text + length, <const char*>between, gap)
            length += gap
        if color >= 100:
            text[length] = c"0" + color // 100
            length += 1
        if color >= 10:
            text[length] = c"0" + color // 10 % 10
            length += 1
        text[length] = c"0" + color % 10
        length += 1
    return text[:length].decode("ascii")
