"""What a refused text is instead, so that nobody is asked whether source code has a header.

This only chooses the words. Whether a text is refused is for the readers to say.
"""

import re

from mvd_db.errors import InputError
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.registry import extension_of
from mvd_db.formats.text import first_lines

__all__ = ["reworded"]

_COMMON_WORD = (
    r"\b(the|of|and|is|are|was|to|in|for|with|that|it|you|we|this|not|be|der|die|und|le|la|les|el|que)\b"
)
# What one line of each kind looks like, and the extensions of that kind.
_KINDS = {
    "a log": (
        r"\W?(\d{4}-\d\d-\d\d[ T]|\w{3} +\d+ )?\d\d:\d\d:\d\d|\W?(DEBUG|INFO|WARN(ING)?|ERROR)\b"
        r"|\S+ - \S+ \[",
        ".log",
    ),
    "source code": (
        r"(import|from|def|class|cdef|cimport|return|const|let|function|export|if|for|while|int|void|set) .*"
        r"|(else|try):|\"\"\"|@\w|[\w.]+\(.*\)[;:,]?$|.*[{}];?$(?<!\{\})(?<![\d'\"]\})|\\\w+|</?\w+[ >]",
        ".c .cpp .css .h .html .java .js .pxd .py .pyi .pyx .r .rs .sh .tex",
    ),
    "configuration": (
        r"\[+[A-Za-z][\w. -]*\]+$|[\w.-]{2,} ?[:?+]?= ?\S|(- )?[a-z][\w-]{2,}:( [^,]*)?$",
        ".cfg .conf .env .in .ini .lock .toml .yaml .yml",
    ),
    "prose": (rf"(?i:(?=.*{_COMMON_WORD}))(\S+ +){{3}}", ".md .rst"),
}


def reworded(error: InputError, text: str, source: str, options: ReadOptions) -> InputError:
    """The error, or one that says what the text is if that is plain and the user has not said otherwise."""
    if options.format or options.describe_a_table or "the limit" in str(error):
        return error
    lines = [line[:200] for line in first_lines(text, 100)]
    votes = {kind: [bool(re.match(pattern, line)) for line in lines] for kind, (pattern, _) in _KINDS.items()}
    foreign = sum(map(any, zip(*votes.values(), strict=True)))
    suggested = [
        kind for kind, (_, extensions) in _KINDS.items() if extension_of(source) in extensions.split()
    ]
    if not foreign or (not suggested and 2 * foreign < len(lines) + (len(lines) > 1)):
        return error
    kind = suggested[0] if suggested else max(votes, key=lambda kind: sum(votes[kind]))
    return InputError(
        f"{source}: not a graph in any format that is read: it looks like {kind}; "
        f"if it is a graph, name its format with {options.spelled('format')}"
    )
