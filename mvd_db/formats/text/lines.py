"""The lines of a text, and pieces of them for messages."""

import re
from collections.abc import Iterator
from itertools import islice

__all__ = ["content_lines", "first_lines", "line_at", "quoted"]


def quoted(text: str) -> str:
    """A piece of the input, short enough for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def content_lines(text: str, comments: tuple[str, ...] = ("#", "%")) -> Iterator[tuple[int, str]]:
    """The number and the stripped text of each line that is neither blank nor a comment."""
    number, counted = 1, 0
    for match in re.finditer(r"\S.*", text):
        if not match[0].startswith(comments):
            number, counted = number + text.count("\n", counted, match.start()), match.start()
            yield number, match[0].rstrip()


def first_lines(text: str, count: int) -> list[str]:
    """The first lines that are neither blank nor a comment of any kind."""
    return [line for _, line in islice(content_lines(text, ("#", "%", "//")), count)]
