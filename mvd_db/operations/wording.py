"""Phrases and columns that several answers share."""

import warnings
from collections.abc import Iterable, Iterator, Sequence

from mvd_db.errors import MvdWarning

__all__ = ["aligned", "counted", "warn"]


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def aligned(header: Sequence[str], rows: Iterable[Sequence[object]], alignment: str) -> Iterator[str]:
    """Columns two spaces apart. `alignment` has < or > for each."""
    columns = [list(map(str, column)) for column in zip(header, *rows, strict=True)]
    template = "  ".join(
        f"%{'-' * (side == '<')}{max(map(len, column))}s"
        for side, column in zip(alignment, columns, strict=True)
    )
    return map(str.rstrip, map(template.__mod__, zip(*columns, strict=True)))


def warn(message: str) -> None:
    warnings.warn(message, MvdWarning, stacklevel=2)
