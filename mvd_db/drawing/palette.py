"""The colors of Okabe and Ito, which color-blind readers can tell apart. They repeat; numbers don't."""

from typing import NamedTuple

__all__ = ["INK", "PALETTE", "Paint", "paint"]

INK = "#1a1a1a"


class Paint(NamedTuple):
    fill: str
    text: str


PALETTE = (
    Paint("#e69f00", "#000000"),
    Paint("#0072b2", "#ffffff"),
    Paint("#f0e442", "#000000"),
    Paint("#009e73", "#000000"),
    Paint("#cc79a7", "#000000"),
    Paint("#56b4e9", "#000000"),
    Paint("#d55e00", "#000000"),
    Paint("#000000", "#ffffff"),
    Paint("#ffffff", "#000000"),
)


def paint(color: int) -> Paint:
    """The paint of a color that is numbered from 1."""
    return PALETTE[(color - 1) % len(PALETTE)]
