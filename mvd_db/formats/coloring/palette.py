"""From the user's labels to colors."""

import re
from collections.abc import Hashable, Sequence

__all__ = ["COLOR_WORD", "palette_numbers"]

COLOR_WORD = re.compile(r"(vertex|node|edge)?[ _]?(colou?r(ing)?|class|group|part)([ _]?(id|number))?", re.I)
"""What a column or a field of colors is called."""


def palette_numbers(labels: Sequence[Hashable]) -> list[int]:
    palette = {label: number for number, label in enumerate(dict.fromkeys(labels), 1)}
    if set(map(str, palette)) == set(map(str, palette.values())):
        return [int(str(label)) for label in labels]
    return [palette[label] for label in labels]
