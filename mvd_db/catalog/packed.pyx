"""Stored colorings, for listings of a million rows. Below 256 elements each color is one byte."""

from libc.string cimport memcpy, memset

from mvd_db.catalog.entry import unpack_colors

cdef enum:
    SHORT = 256
    LONGEST_CELL = 5  # three digits, and two characters between colors


def first_unfit(list rests not None, order, value):
    cdef tuple rest, numbers = (order, value)
    for rest in rests:
        certificate, coloring, _, proof, name = rest
        is_text = isinstance(certificate, str) and isinstance(proof, str)
        if not is_text or not (name is None or isinstance(name, str)):
            return rest
        if not isinstance(coloring, bytes) or _length_and_colors(coloring) != numbers:
            return rest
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
