"""Tables in JSON, in each of the orients of pandas and as R's jsonlite writes them.

columns  {"source": {"0": "a", "1": "b"}, "target": {"0": "b", "1": "c"}}      or with lists
index    {"0": {"source": "a", "target": "b"}, "1": {"source": "b", "target": "c"}}
records  [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]
split    {"columns": ["source", "target"], "index": [0, 1], "data": [["a", "b"], ["b", "c"]]}
table    {"schema": {"fields": [...], "primaryKey": ["index"]}, "data": records}
"""

from dataclasses import dataclass
from typing import Any

from mvd_db.errors import InputError
from mvd_db.formats.nested.values import cell_of, is_flat, name_of
from mvd_db.formats.tables.columns import Ends, named_ends, role_ends
from mvd_db.formats.words import are_entries, counts_up

__all__ = ["Frame", "described_frame", "ends_of", "frame_of_columns", "frame_of_records"]

_SHORT_ENDS = [("u", "v"), ("v", "w"), ("s", "t")]


@dataclass(frozen=True)
class Frame:
    columns: list[str]
    rows: list[list[Any]]
    index: list[str] | None = None

    def column(self, position: int) -> list[Any]:
        return [row[position] for row in self.rows]

    def transposed(self) -> "Frame":
        return Frame(self.index or [], [list(row) for row in zip(*self.rows, strict=True)], self.columns)

    def as_matrix(self) -> list[list[str]] | None:
        """The entries, with the rows in the order of the columns, if the frame is a square of numbers."""
        if len(self.rows) != len(self.columns) or role_ends(self.columns):
            return None
        entries = [list(map(cell_of, row)) for row in self.rows]
        if not all(map(are_entries, entries)):
            return None
        if self.index is not None and sorted(self.index) == sorted(self.columns):
            row_of = dict(zip(self.index, entries, strict=True))
            return [row_of[name] for name in self.columns]
        return entries if self.index is None or counts_up(self.index) else None


def ends_of(keys: list[str]) -> Ends | None:
    short = (
        (keys.index(one), keys.index(other)) for one, other in _SHORT_ENDS if one in keys and other in keys
    )
    return role_ends(keys) or next(short, None) or named_ends(keys)


def described_frame(value: dict[str, Any], place: str) -> Frame | None:
    """The orients `split` and `table`, which say that they are frames."""
    data, schema = value.get("data"), value.get("schema")
    if not isinstance(data, list):
        return None
    if isinstance(value.get("columns"), list) and all(isinstance(row, list) for row in data):
        columns, index = (
            [name_of(name, place) for name in _list(value.get(key))] for key in ("columns", "index")
        )
        if any(len(row) != len(columns) for row in data) or len(index) not in (0, len(data)):
            raise InputError(f"{place}: the data does not have the shape of its columns and its index")
        return Frame(columns, data, index or None)
    if not isinstance(schema, dict) or (frame := frame_of_records(data)) is None:
        return None
    if not frame.columns or schema.get("primaryKey") != frame.columns[:1] or ends_of(frame.columns) == (0, 1):
        return frame
    return Frame(
        frame.columns[1:], [row[1:] for row in frame.rows], [name_of(v, place) for v in frame.column(0)]
    )


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def frame_of_records(records: list[Any], index: list[str] | None = None) -> Frame | None:
    """Objects that all have the same keys."""
    if not records or not all(
        isinstance(record, dict) and record.keys() == records[0].keys() for record in records
    ):
        return None
    columns = list(records[0])
    return (
        Frame(columns, [[record[name] for name in columns] for record in records], index) if columns else None
    )


def frame_of_columns(value: dict[str, Any]) -> Frame | None:
    """Lists that are all as long, or objects that all have the same keys."""
    columns = list(value.values())
    if columns and all(isinstance(cells, list) and len(cells) == len(columns[0]) for cells in columns):
        has_cells = all(
            is_flat([cell for cell in cells if cell not in (None, True, False)]) for cells in columns[:2]
        )
        return Frame(list(value), [list(row) for row in zip(*columns, strict=True)]) if has_cells else None
    frame = frame_of_records(columns, list(value))
    return frame and frame.transposed()
