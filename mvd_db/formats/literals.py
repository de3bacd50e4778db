"""JSON, and the lists and dictionaries that Python, Sage and Mathematica print."""

import ast
import json
import re
import warnings
from collections.abc import Callable, Iterator
from typing import Any

from mvd_db.errors import InputError
from mvd_db.formats.text import line_at, quoted

__all__ = ["Members", "name_of", "values_in"]

_MAX_PYTHON_LENGTH = 1 << 20
_SPACE = re.compile(r"\s*")


class Members(list[tuple[Any, Any]]):
    """The members of an object, with those that repeat a key."""


def values_in(text: str, source: str, make_object: Callable[[Any], Any] = dict) -> Iterator[tuple[int, Any]]:
    """The line and the value of each JSON text in turn. Numbers stay as they are spelled."""
    decoder = json.JSONDecoder(object_pairs_hook=make_object, parse_int=str, parse_float=str)
    text = re.sub(r"\A(\s*(#|//).*)+", lambda comments: "\n" * comments[0].count("\n"), text)
    position, line, first = 0, 1, True
    while (space := _SPACE.match(text, position)) and space.end() < len(text):
        line += space[0].count("\n")
        try:
            value, position = decoder.raw_decode(text, space.end())
        except json.JSONDecodeError as error:
            if not first or (value := _python_literal(text, make_object)) is None:
                at = line_at(text, min(error.pos, len(text) - 1))
                raise InputError(f"{source}:{at}: not valid JSON: {error.msg.removesuffix(' at')}") from None
            position = len(text)
        except RecursionError:
            raise InputError(f"{source}:{line}: the JSON is nested too deeply") from None
        yield line, value
        line, first = line + text.count("\n", space.end(), position), False


def _python_literal(text: str, make_object: Callable[[Any], Any]) -> Any:
    def convert(node: ast.expr | None) -> Any:
        if isinstance(node, ast.Dict):
            return make_object(
                [(convert(k), convert(v)) for k, v in zip(node.keys, node.values, strict=True)]
            )
        if isinstance(node, ast.List | ast.Tuple | ast.Set):
            return list(map(convert, node.elts))
        value = ast.literal_eval(node or "")
        return value if value is None or isinstance(value, bool) else str(value)

    if len(text) > _MAX_PYTHON_LENGTH:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            return convert(ast.parse(text.strip(), mode="eval").body)
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        return None


def name_of(value: object, place: str) -> str:
    """A vertex or a color as text. networkx writes the vertex (0, 1) as a list."""
    if isinstance(value, list) and all(isinstance(part, str) for part in value):
        value = f"({', '.join(value)})"
    if not isinstance(value, str):
        raise InputError(f"{place}: expected a string or a number, not {quoted(json.dumps(value))}")
    if not value.isascii() and re.search("[\ud800-\udfff]", value):
        raise InputError(f"{place}: {quoted(value)} is not valid Unicode")
    return value
