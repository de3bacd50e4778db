"""Delimited text, split into rows and cells, and turned into a graph with one Python object a vertex.

Cells are trimmed, and may be quoted as in CSV. A cell that opens a bracket runs at least to its partner, so
networkx's `(0, 1)` and `{'weight': 2}` are one cell each. Rows lose their trailing empty cells. Blank lines
and comments are not rows.
"""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Realloc
from cpython.unicode cimport PyUnicode_AsUTF8AndSize, PyUnicode_DecodeUTF8
from libc.stdint cimport uint64_t
from libc.string cimport memcmp

from mvd_db.graph.core cimport Graph, Ints, graph_from_ends, zeros

from mvd_db.errors import InputError
from mvd_db.formats.options import MAX_SIZE

cdef extern from *:
    void prefetch "__builtin_prefetch"(const void*) noexcept

cdef enum:
    PACKED = 7  # a name of at most so many bytes is its own key
    NARROW = 16  # rows with fewer cells are counted without a dict
    AHEAD = 32  # so many names wait while their slots are fetched from memory

# Python's string hash differs from run to run, so no file can be made to collide.
cdef uint64_t SEED = <uint64_t><Py_ssize_t>hash("seed")

cdef struct Cell:
    const char* start
    int length
    bint escaped  # it has doubled quotes

cdef struct Cursor:
    const char* at
    int line

cdef struct Slot:
    uint64_t key
    int vertex


cdef inline bint is_blank(char character) noexcept:
    return character == c" " or character == c"\t"


cdef inline bint ends_line(char character) noexcept:
    return character == c"\n" or character == 0


cdef inline const char* line_end(const char* at) noexcept:
    while not ends_line(at[0]):
        at += 1
    return at


cdef inline Cell trimmed(const char* start, const char* end) noexcept:
    while start < end and is_blank(start[0]):
        start += 1
    while start < end and is_blank(end[-1]):
        end -= 1
    return Cell(start, end - start, False)


cdef inline bint same(Cell one, Cell other) noexcept:
    return one.length == other.length and memcmp(one.start, other.start, one.length) == 0


cdef str spelled(Cell cell):
    cdef str text = PyUnicode_DecodeUTF8(cell.start, cell.length, NULL)
    return text.replace('""', '"') if cell.escaped else text


cdef Cell cell_of(str text) except *:
    cdef Py_ssize_t length
    cdef const char* start = PyUnicode_AsUTF8AndSize(text, &length)
    return Cell(start, length, False)


cdef const char* closing_bracket(const char* at) noexcept:
    cdef int depth = 0
    while not ends_line(at[0]):
        depth += (at[0] in b"([{") - (at[0] in b")]}")
        if depth == 0:
            return at
        at += 1
    return NULL


cdef inline uint64_t mixed(uint64_t value) noexcept:
    value = (value ^ SEED) * 0x9E3779B97F4A7C15ULL
    value = (value ^ value >> 32) * 0x9E3779B97F4A7C15ULL
    return value ^ value >> 32


cdef inline uint64_t key_of(Cell cell) noexcept:
    """A short name itself, or else a hash with the top bit set. It is never 0, which marks a free slot."""
    cdef uint64_t key = 0
    cdef int i
    for i in range(cell.length):
        if i and i % PACKED == 0:
            key = mixed(key)
        key ^= <uint64_t><unsigned char>cell.start[i] << 8 * (i % PACKED)
    return key | 1ULL << (63 if cell.length > PACKED else 62)


cdef void* resized(void* memory, size_t size) except NULL:
    memory = PyMem_Realloc(memory, size)
    if memory == NULL:
        raise MemoryError
    return memory


@cython.final
cdef class Numbering:
    """Numbers names in order of first appearance, and keeps the sequence of the numbers in `ends`."""

    cdef list names
    cdef Slot* slots
    cdef size_t mask
    cdef int* ends
    cdef Py_ssize_t count, room
    cdef Cell[AHEAD] waiting
    cdef uint64_t[AHEAD] keys
    cdef int held

    def __cinit__(self):
        self.names = []
        self._rehash(64)

    def __dealloc__(self):
        PyMem_Free(self.slots)
        PyMem_Free(self.ends)

    cdef int _rehash(self, size_t size) except -1:
        cdef Slot* slots = <Slot*>PyMem_Calloc(size, sizeof(Slot))
        cdef size_t old, at
        if slots == NULL:
            raise MemoryError
        for old in range(self.mask + 1 if self.slots else 0):
            if self.slots[old].key:
                at = mixed(self.slots[old].key) & (size - 1)
                while slots[at].key:
                    at = (at + 1) & (size - 1)
                slots[at] = self.slots[old]
        PyMem_Free(self.slots)
        self.slots, self.mask = slots, size - 1
        return 0

    cdef int _vertex(self, Cell cell, uint64_t key) except -1:
        cdef size_t at = mixed(key) & self.mask
        cdef int vertex = len(self.names)
        while self.slots[at].key:
            if self.slots[at].key == key and (
                cell.length <= PACKED or same(cell, cell_of(self.names[self.slots[at].vertex]))
            ):
                return self.slots[at].vertex
            at = (at + 1) & self.mask
        self.slots[at] = Slot(key, vertex)
        self.names.append(spelled(cell))
        if 3 * <size_t>vertex > 2 * self.mask:
            self._rehash(2 * (self.mask + 1))
        return vertex

    cdef int vertex(self, Cell cell) except -1:
        """The number of a name, which does not join the sequence."""
        self.flush()
        text = spelled(cell) if cell.escaped else None
        if cell.escaped:
            cell = cell_of(text)
        return self._vertex(cell, key_of(cell))

    cdef inline int push(self, Cell cell) except -1:
        if cell.escaped:
            return self._append(self.vertex(cell))
        self.waiting[self.held], self.keys[self.held] = cell, key_of(cell)
        prefetch(self.slots + (mixed(self.keys[self.held]) & self.mask))
        self.held += 1
        return self.flush() if self.held == AHEAD else 0

    cdef int flush(self) except -1:
        cdef int i
        for i in range(self.held):
            self._append(self._vertex(self.waiting[i], self.keys[i]))
        self.held = 0
        return 0

    cdef inline int _append(self, int vertex) except -1:
        if self.count == self.room:
            self.room = 2 * self.room + 64
            self.ends = <int*>resized(self.ends, self.room * sizeof(int))
        self.ends[self.count] = vertex
        self.count += 1
        return 0

    cdef Graph graph(self):
        PyMem_Free(self.slots)
        self.slots = NULL
        cdef Graph graph = graph_from_ends(len(self.names), self.ends, self.count // 2)
        graph._names = self.names
        return graph


@cython.final
cdef class Row:
    cdef public int line, span
    cdef public list cells
    cdef public bint after_gap

    def __init__(self, int line, list cells, bint after_gap=False):
        self.line, self.cells, self.span, self.after_gap = line, cells, len(cells), after_gap


@cython.final
cdef class Table:
    cdef readonly str source, delimiter
    cdef public bint skip_empty
    cdef public int margin
    cdef str text
    cdef char mark
    cdef bint[256] stops
    cdef Cursor start
    # The row that was read last.
    cdef Cell* cells
    cdef int width, span, room, line
    cdef bint after_gap, brackets_match

    def __init__(self, str text not None, str source, str delimiter):
        self.text, self.source, self.delimiter, self.mark = text, source, delimiter, ord(delimiter)
        self.start = Cursor(cell_of(text).start, 1)
        for stop in b"\0\n" + (b" \t" if delimiter == " " else delimiter.encode("ascii")):
            self.stops[stop] = True

    def __dealloc__(self):
        PyMem_Free(self.cells)

    cdef int _fail(self, str cause) except -1:
        raise InputError(f"{self.source}:{self.line}: {cause}")

    cdef inline const char* _past_padding(self, const char* at) noexcept:
        while at[0] == c" " or (at[0] == c"\t" and self.mark != c"\t"):
            at += 1
        return at

    cdef inline bint _is_comment(self, const char* at) noexcept:
        if self.width == 0:
            return at[0] == c"#" or at[0] == c"%" or (at[0] == c"/" and at[1] == c"/")
        if at[0] != c"#" or not is_blank(at[-1]):
            return False
        return is_blank(at[1]) or (self.mark == c" " and self.width >= 2)

    cdef bint _read_quoted(self, Cursor* cursor, Cell* cell) except -1:
        """Take a quoted cell, unless the quotes are only part of it, as in `"Big" Joe` or `'t Zand`."""
        cdef char quote = cursor.at[0]
        cdef const char* end = cursor.at + 1
        cdef bint escaped = False
        cdef int lines = 0
        while end[0] != quote or (quote == c'"' and end[1] == quote):
            if quote == c"'" and ends_line(end[0]):
                return False
            if end[0] == 0:
                self._fail("a quotation mark is never closed")
            lines += end[0] == c"\n"
            escaped |= end[0] == quote
            end += 2 if end[0] == quote else 1
        if not (self.stops[<unsigned char>end[1]] or self.stops[<unsigned char>self._past_padding(end + 1)[0]]):
            return self._fail("a quotation mark is not closed on its line") if lines else False
        cell[0] = trimmed(cursor.at + 1, end)
        cell.escaped = escaped
        cursor.at, cursor.line = self._past_padding(end + 1), cursor.line + lines
        return True

    cdef inline Cell _read_plain(self, Cursor* cursor) noexcept:
        cdef const char* start = cursor.at
        cdef const char* end = start
        if start[0] in b"([{" and self.brackets_match:
            end = closing_bracket(start)
            if end == NULL:
                end, self.brackets_match = start, False
        while not self.stops[<unsigned char>end[0]]:
            if end[0] == c"#" and end > start and is_blank(end[-1]) and is_blank(end[1]) and self.width:
                break  # a comment follows
            end += 1
        cursor.at = end
        # Semicolons and commas that only end the line are no part of a name.
        if end > start and end[-1] in b";, " and ends_line(self._past_padding(end)[0]):
            while end > start and end[-1] in b";, ":
                end -= 1
        return trimmed(start, end)

    cdef int _read_line(self, Cursor* cursor) except -1:
        cdef Cell cell
        cdef int margin = self.margin
        cdef bint cell_due = False
        self.width, self.line, self.brackets_match = 0, cursor.line, True
        while True:
            cursor.at = self._past_padding(cursor.at)
            if self._is_comment(cursor.at):
                cursor.at = line_end(cursor.at)
            if ends_line(cursor.at[0]):
                break
            if not (cursor.at[0] in b"\"'" and self._read_quoted(cursor, &cell)):
                cell = self._read_plain(cursor)
            if self.width == self.room:
                self.room = 2 * self.room + 8
                self.cells = <Cell*>resized(self.cells, self.room * sizeof(Cell))
            if cell.length or not (self.skip_empty or margin > 0):
                self.cells[self.width] = cell
                self.width += 1
            margin = 0 if cell.length else margin - 1
            cell_due = cursor.at[0] == self.mark and self.mark != c" "
            cursor.at += cell_due
        self.span = self.width + cell_due
        cursor.at += cursor.at[0] != 0
        cursor.line += 1
        return 0

    cdef bint _read_row(self, Cursor* cursor) except -1:
        self.after_gap = False
        while cursor.at[0]:
            self._read_line(cursor)
            while self.width and self.cells[self.width - 1].length == 0:
                self.width -= 1
            if self.width:
                return True
            self.after_gap = True
        return False

    cdef Row _row(self):
        cdef list cells = []
        cdef int i
        for i in range(self.width):
            # The long runs of equal entries in a matrix share one string.
            cells.append(cells[i - 1] if i and same(self.cells[i], self.cells[i - 1]) else spelled(self.cells[i]))
        cdef Row row = Row(self.line, cells, self.after_gap)
        row.span = self.span
        return row

    def rows(self):
        cdef Cursor cursor = self.start
        while self._read_row(&cursor):
            yield self._row()

    def drop(self, int count):
        for _ in range(count):
            self._read_row(&self.start)

    def survey(self):
        cdef Cursor cursor = self.start, last = self.start, before = self.start
        cdef Ints counts = zeros(NARROW)
        cdef dict widths = {}
        cdef list landmarks = []
        while self._read_row(&cursor):
            last, before = before, cursor
            if self.width < NARROW and counts.at[self.width]:
                counts.at[self.width] += 1
            elif self.width in widths:
                widths[self.width] += 1
            else:
                widths[self.width] = counts.at[min(self.width, NARROW)] = 1
                landmarks.append(self._row())
        if self._read_row(&last) and landmarks[-1].line != self.line:
            landmarks.append(self._row())
        widths.update({width: counts.at[width] for width in widths if width < NARROW})
        return widths, landmarks

    def find(self, names, int skipped):
        cdef Cursor cursor = self.start
        cdef set wanted = set(names)
        cdef uint64_t sieve = 0
        cdef int i
        for name in wanted:
            sieve |= 1ULL << (key_of(cell_of(name)) * 0x9E3779B97F4A7C15ULL >> 58)
        while self._read_row(&cursor):
            skipped -= 1
            for i in range(self.width if skipped < 0 else 0):
                if self.cells[i].escaped or sieve >> (key_of(self.cells[i]) * 0x9E3779B97F4A7C15ULL >> 58) & 1:
                    if spelled(self.cells[i]) in wanted:
                        return self._row()
        return None

    def repeated_head(self):
        cdef Cursor cursor = self.start
        cdef Numbering numbering = Numbering()
        cdef int count = 0
        while self._read_row(&cursor):
            if numbering.vertex(self.cells[0]) < count:
                return self.line
            count += 1
        return 0

    cdef inline int _check_limits(self, Numbering numbering, int max_order, Py_ssize_t max_size) except -1:
        if len(numbering.names) > max_order:
            self._fail(f"the graph has more than {max_order:,} vertices, which is the limit")
        if numbering.count > 2 * max_size:
            self._fail(f"the graph has more than {max_size:,} edges, which is the limit")
        return 0

    cdef Graph _graph(self, Numbering numbering, int max_order):
        numbering.flush()
        self._check_limits(numbering, max_order, MAX_SIZE)
        return numbering.graph()

    def edge_graph(self, int first, int second, int max_order):
        cdef Cursor cursor = self.start
        cdef Numbering numbering = Numbering()
        cdef Py_ssize_t max_size = MAX_SIZE
        cdef bint has_first, has_second
        while self._read_row(&cursor):
            has_first = 0 <= first < self.width and self.cells[first].length
            has_second = 0 <= second < self.width and self.cells[second].length
            if has_first and has_second:
                numbering.push(self.cells[first])
                numbering.push(self.cells[second])
            elif has_first or has_second:
                numbering.vertex(self.cells[first if has_first else second])
            else:
                self._fail(f"no vertex in column {first + 1} or {second + 1}")
            self._check_limits(numbering, max_order, max_size)
        return self._graph(numbering, max_order)

    def adjacency_graph(self, int max_order):
        cdef Cursor cursor = self.start
        cdef Numbering numbering = Numbering()
        cdef Py_ssize_t max_size = MAX_SIZE
        cdef int i
        while self._read_row(&cursor):
            if self.cells[0].length == 0:
                self._fail("the row does not begin with a vertex")
            numbering.vertex(self.cells[0])
            self._check_limits(numbering, max_order, max_size)
        cursor = self.start
        while self._read_row(&cursor):
            for i in range(1, self.width):
                if self.cells[i].length:
                    numbering.push(self.cells[0])
                    numbering.push(self.cells[i])
                    self._check_limits(numbering, max_order, max_size)
        return self._graph(numbering, max_order)
