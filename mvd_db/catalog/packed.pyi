from typing import Any

def first_unfit(rests: list[tuple[Any, ...]], order: int, value: int) -> tuple[Any, ...] | None:
    """Of a `Batch`: a row with a cell of the wrong type, or whose coloring does not fit the two numbers."""

def spelled(packed: bytes, between: bytes) -> str:
    """The colors in decimal."""
