from collections.abc import Iterator

def quoted(text: str) -> str:
    """A piece of the input, short enough for a message."""

def line_at(text: str, position: int) -> int: ...
def content_lines(text: str, comments: tuple[str, ...] = ("#", "%")) -> Iterator[tuple[int, str]]:
    """The number and the stripped text of each line that is neither blank nor a comment."""

def first_lines(text: str, count: int) -> list[str]:
    """The first lines that are neither blank nor a comment of any kind."""
