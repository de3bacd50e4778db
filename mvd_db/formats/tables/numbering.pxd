cimport cython
from cpython.unicode cimport PyUnicode_AsUTF8AndSize, PyUnicode_DecodeUTF8
from libc.stdint cimport uint64_t
from libc.string cimport memcmp

from mvd_db.graph.core cimport Graph, Ints

cdef enum:
    AHEAD = 32  # so many names wait while their slots are fetched from memory

cdef struct Cell:
    const char* start
    int length
    bint escaped  # it has doubled quotes

cdef struct Slot:
    uint64_t key
    int vertex


@cython.final
cdef class Numbering:
    cdef list names
    cdef Slot* slots
    cdef size_t mask, hashed
    cdef Ints by_number
    cdef uint64_t numbers
    cdef int* ends
    cdef Py_ssize_t count, room
    cdef Cell[AHEAD] waiting
    cdef uint64_t[AHEAD] keys
    cdef int held

    cdef int vertex(self, Cell cell) except -1
    cdef int push(self, Cell cell) except -1
    cdef int flush(self) except -1
    cdef Graph graph(self)
    cdef int _rehash(self, size_t size) except -1
    cdef uint64_t _key(self, Cell cell) noexcept
    cdef int _vertex(self, Cell cell, uint64_t key) except -1
    cdef void _fetch_long_names(self) noexcept
    cdef int _append(self, int vertex) except -1


cdef void* resized(void* memory, size_t size) except NULL


cdef inline bint same(Cell one, Cell other) noexcept:
    return one.length == other.length and memcmp(one.start, other.start, one.length) == 0


cdef inline str spelled(Cell cell):
    cdef str text = PyUnicode_DecodeUTF8(cell.start, cell.length, NULL)
    return text.replace('""', '"') if cell.escaped else text


cdef inline Cell cell_of(str text) except *:
    cdef Py_ssize_t length
    cdef const char* start = PyUnicode_AsUTF8AndSize(text, &length)
    return Cell(start, length, False)
