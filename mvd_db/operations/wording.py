"""Phrases and columns that several answers share."""

import warnings
from collections.abc import Iterable, Iterator, Sequence

from mvd_db.errors import MvdWarning

__all__ = ["aligned", "counted", "warn"]


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def aligned(header: Sequence[str], rows: Iterable[Sequence[object]], alignment: str) -> Iterator[str]:
    """Columns two spaces apart. `alignment` has < or > for each."""
    cells = [header, *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        yield "  ".join(
            f"{c:{side}{width}}" for c, side, width in zip(row, alignment, widths, strict=True)
        ).rstrip()


def warn(message: str) -> None:
    warnings.warn(message, MvdWarning, stacklevel=2)
