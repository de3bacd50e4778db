"""Excel's .xlsx, through openpyxl. The one filled sheet is read like the CSV file that it would make."""

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace

import openpyxl

from mvd_db.errors import InputError
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.recognition import recognized
from mvd_db.formats.registry import REGISTRY, TABLES
from mvd_db.formats.text import MAX_BYTES, Content, quoted, tidied
from mvd_db.formats.words import mostly
from mvd_db.graph import Graph
from mvd_db.graph.reading import Reading

__all__ = ["read"]

_Rows = list[tuple[object, ...]]
_MAX_ROWS = 1 << 20  # Excel's own limit
_BYTES_A_CELL = 8


def read(content: Content, options: ReadOptions, limit: int | None) -> Iterator[Graph]:
    source = content.source
    if options.format not in (None, *TABLES, "graph6", "sparse6", "names"):
        raise InputError(f"{source}: this is a spreadsheet, and not {REGISTRY[options.format or ''].words}")
    max_cells = (limit or MAX_BYTES) // _BYTES_A_CELL
    rows, notes = _rows(b"".join(content.chunks), source, max_cells)
    cells = [[_spelled(value) for value in row] for row in rows]
    width = max((i for row in cells for i, cell in enumerate(row, 1) if cell), default=0)
    if width * len(cells) > max_cells:
        raise _too_many_cells(source)
    if width <= 1:  # lines of text that were pasted into the first column
        text = "".join(f"{''.join(row)}\n" for row in cells)
    else:
        text = "".join(
            "\t".join(map(_protected, row[:width])) + "\t" * (width - len(row)) + "\n" for row in cells
        )
        options = replace(options, delimiter="\t", format=options.format or "table")
    name, graphs = recognized(text, source, options)
    for graph in graphs:
        reading = graph.reading or Reading(name, REGISTRY[name].words)
        graph.reading = replace(
            reading, form=f"{reading.form} in a spreadsheet", left_out=(*notes, *reading.left_out)
        )
        yield graph


def _too_many_cells(source: str) -> InputError:
    return InputError(f"{source}: the sheet has more cells than the limit allows")


def _spelled(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else " ".join(tidied(str(value)).replace("\0", "").splitlines()).strip()


def _protected(cell: str) -> str:
    """In quotes a cell is a name, whatever it holds. A remark after `# ` stays a comment."""
    return cell if not cell or cell.startswith("# ") else '"' + cell.replace('"', '""') + '"'


def _rows(data: bytes, source: str, max_cells: int) -> tuple[_Rows, list[str]]:
    """The values of the sheet that has the graph, and the sheets of notes that are left out."""
    sheets = _filled_sheets(data, source, max_cells, computed=False)
    notes = [title for title, rows in sheets.items() if _are_notes(rows)]
    if len(notes) == len(sheets):
        notes = []
    sheets = {title: rows for title, rows in sheets.items() if title not in notes}
    left_out = [f"the sheet {quoted(title)}" for title in notes]
    if len(sheets) > 1:
        titles = ", ".join(map(quoted, list(sheets)[:4]))
        raise InputError(f"{source}: several sheets are filled ({titles}); save the graph's as CSV")
    if not sheets:
        raise InputError(f"{source}: there is no graph in it")
    [(title, rows)] = sheets.items()
    formulas = [(i, j) for i, row in enumerate(rows) for j, value in enumerate(row) if str(value)[:1] == "="]
    if not formulas:
        return rows, left_out
    rows = _filled_sheets(data, source, max_cells, computed=True).get(title, [])
    for i, j in formulas:
        if i >= len(rows) or j >= len(rows[i]) or rows[i][j] is None:
            raise InputError(
                f"{source}:{i + 1}: the formula in column {j + 1} has no value; save the sheet as CSV"
            )
    return rows, left_out


def _are_notes(rows: _Rows) -> bool:
    """Sentences, one to a row. Single words might be vertices, and rows of numbers might be edges."""
    cells = [[str(value) for value in row if value is not None] for row in rows]
    lines = [row[0] for row in cells if row]
    return max(map(len, cells)) == 1 and mostly(lambda line: len(re.findall(r"[^\W\d]{2,}", line)) > 2, lines)


def _filled_sheets(data: bytes, source: str, max_cells: int, *, computed: bool) -> dict[str, _Rows]:
    sheets: dict[str, _Rows] = {}
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # writers state them wrongly
                rows: _Rows = []
                for row in sheet.iter_rows(values_only=True):
                    rows.append(row)
                    max_cells -= len(row)
                    if max_cells < 0 or len(rows) > _MAX_ROWS:
                        raise _too_many_cells(source)
                if any(value is not None for row in rows for value in row):
                    sheets[sheet.title] = rows
    except (InputError, MemoryError):
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file, and raises nearly any
        raise InputError(f"{source}: a damaged spreadsheet; save it again, or as CSV") from None
    return sheets
