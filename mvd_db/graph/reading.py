"""How a graph was read, which travels with it so that every answer can say so."""

from dataclasses import dataclass
from typing import Any

__all__ = ["Reading", "input_field"]


@dataclass(frozen=True, slots=True)
class Reading:
    format: str
    """The name that `--from` has for it."""
    form: str
    """What the text was taken for, in words: "an edge list"."""
    left_out: tuple[str, ...] = ()
    """The rows and columns that are no part of the graph: "line 1 (header)"."""

    @property
    def description(self) -> str:
        left_out = f"; left out: {', '.join(self.left_out)}" if self.left_out else ""
        return f"Read as {self.form}{left_out}."

    def to_dict(self) -> dict[str, Any]:
        return {"format": self.format, "left_out": list(self.left_out), "description": self.description}


def input_field(reading: Reading | None) -> dict[str, Any]:
    """What an answer in JSON says of its graph's reading: the field `input`, or nothing."""
    return {"input": reading.to_dict()} if reading else {}
