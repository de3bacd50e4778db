"""The theorem in words, with the whole graph, so that a reader sees which graph it is about."""

import json
import re
from unicodedata import bidirectional

from .proof import Theorem

_WIDTH = 100


def spelled(name: str) -> str:
    """Most names are quoted, and one that could hide or reorder the text around it is escaped."""
    if re.fullmatch(r"[A-Za-z0-9_.]+", name):
        return name
    is_plain = name.isprintable() and {"R", "AL", "AN"}.isdisjoint(map(bidirectional, name))
    return json.dumps(name, ensure_ascii=not is_plain)


def report(theorem: Theorem) -> str:
    lines = [
        *_wrapped(f"Vertices of G ({len(theorem.vertices)}):", [spelled(v) for v in theorem.vertices]),
        *_wrapped(f"Edges of G ({len(theorem.edges)}):", ["-".join(map(spelled, e)) for e in theorem.edges]),
        f"Lemmas used: {', '.join(theorem.lemmas) or 'none'}",
        f"Proven: {theorem.invariant}(G) = {theorem.value}",
    ]
    return "\n".join(lines)


def _wrapped(heading: str, words: list[str]) -> list[str]:
    lines = [heading]
    for word in words:
        if len(lines[-1]) + len(word) >= _WIDTH:
            lines.append(" ")
        lines[-1] += " " + word
    return lines
