"""The colors of Okabe and Ito, which color-blind readers can tell apart. They repeat; numbers don't."""

from typing import NamedTuple

__all__ = ["INK", "MARK", "PALETTE", "WHITE", "paint"]

MARK = "#b00020"
INK = "#1a1a1a"
BLACK, WHITE = "#000000", "#ffffff"


class Paint(NamedTuple):
    fill: str
    text: str


PALETTE = (
    Paint("#e69f00", BLACK),
    Paint("#0072b2", WHITE),
    Paint("#f0e442", BLACK),
    Paint("#009e73", BLACK),
    Paint("#cc79a7", BLACK),
    Paint("#56b4e9", BLACK),
    Paint("#d55e00", BLACK),
    Paint(BLACK, WHITE),
    Paint(WHITE, BLACK),
)


def paint(color: int) -> Paint:
    """The paint of a color that is numbered from 1."""
    return PALETTE[(color - 1) % len(PALETTE)]
