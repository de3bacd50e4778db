"""Output for people: tables and lists of vertices, shortened unless all is asked for."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence

from mvd_db.catalog import Count
from mvd_db.operations.result import Block, Result
from mvd_db.operations.wording import aligned, counted

__all__ = ["census_text", "result_text", "shown_rows", "structure_line", "vertex_list"]

_MAX_VERTICES = 24
_MAX_ROWS = 20
_MAX_GRAPH6 = 400


def vertex_list(vertices: Sequence[Hashable], full: bool = True) -> str:
    """Names between spaces; a name that could be misread stands in quotes."""
    shown = vertices if full or len(vertices) <= _MAX_VERTICES else vertices[: _MAX_VERTICES // 2]
    names = [
        name if name and name.isprintable() and not set(name) & set(" '\"|") else repr(name)
        for name in map(str, shown)
    ]
    return " ".join(names) + (f" ... ({len(vertices):,} in all)" if len(shown) < len(vertices) else "")


def shown_rows(total: int, full: bool, what: str) -> tuple[int, list[str]]:
    """How many rows of a table to show, and the line that stands for the rest."""
    if full or total <= _MAX_ROWS:
        return total, []
    return _MAX_ROWS // 2, [f"... and {total - _MAX_ROWS // 2:,} more {what}; --full or --to json lists all"]


def structure_line(
    order: int, size: int, block_count: int, cut_vertices: Sequence[Hashable], full: bool
) -> str:
    cuts = "no cut vertex"
    if cut_vertices:
        cuts = f"cut {'vertex' if len(cut_vertices) == 1 else 'vertices'} {vertex_list(cut_vertices, full)}"
    numbers = counted(order, "vertex", "vertices"), counted(size, "edge"), counted(block_count, "block")
    return ", ".join([*numbers, cuts])


def result_text(result: Result, full: bool) -> str:
    value = (
        f"mvd = {result.mvd}" if result.mvd else f"mvd not proven: {result.lower} <= mvd <= {result.upper}"
    )
    value += " (trusted, not proven)" * result.trusted
    sections = [
        [value, structure_line(result.order, result.size, len(result.blocks), result.cut_vertices, full)],
        _classes(result, full),
        _blocks(result, full),
        _formula(result) if result.mvd else _unproven(result, full),
    ]
    return "\n\n".join("\n".join(section) for section in sections) + "\n"


def _classes(result: Result, full: bool) -> list[str]:
    shown, rest = shown_rows(result.lower, full, "colors")
    classes: list[list[Hashable]] = [[] for _ in range(shown)]
    for vertex, color in result.coloring.items():
        if color <= shown:
            classes[color - 1].append(vertex)
    rows = [(color, vertex_list(members, full)) for color, members in enumerate(classes, 1)]
    return [*aligned(("color", "vertices"), rows, "><"), *rest]


def _blocks(result: Result, full: bool) -> list[str]:
    shown, rest = shown_rows(len(result.blocks), full, "blocks")
    numbered = list(enumerate(result.blocks, 1))
    if rest:
        numbered.sort(key=lambda item: (item[1].mvd is not None, -len(item[1].vertices)))
        rest = [line.replace("more blocks", "blocks no larger") for line in rest if result.mvd] or rest
    rows = [
        (number, len(b.vertices), b.size, _value(b), b.name or "-", _source(b), vertex_list(b.vertices, full))
        for number, b in numbered[:shown]
    ]
    return [*aligned(("block", "order", "size", "mvd", "name", "source", "vertices"), rows, ">>>><<<"), *rest]


def _value(block: Block) -> str:
    return str(block.mvd or f"{block.lower}..{block.upper}")


def _source(block: Block) -> str:
    return "trusted" if block.trusted else block.source


def _formula(result: Result) -> list[str]:
    """The sum of Algorithm 4. Its constant is the number of components."""
    counts = result.type_counts
    terms = [f"{mvd - 1 if mvd > 2 else ''}{' ' * (mvd > 2)}n{mvd}" for mvd in reversed(counts) if mvd > 1]
    constant = result.lower - sum((mvd - 1) * count for mvd, count in counts.items())
    given = ", ".join(f"n{mvd} = {count}" for mvd, count in reversed(counts.items()))
    return [f"Blocks by mvd: {given}, so mvd = {' + '.join([*terms, str(constant)])} = {result.mvd}."]


def _unproven(result: Result, full: bool) -> list[str]:
    open_blocks = [(number, block) for number, block in enumerate(result.blocks, 1) if block.mvd is None]
    shown, rest = shown_rows(len(open_blocks), full, "blocks")
    lines = []
    for number, block in open_blocks[:shown]:
        state = "is not in the catalog" if block.source == "missing" else "is not settled"
        short = full or len(block.graph6 or "") <= _MAX_GRAPH6
        lines.append(f"Block {number} {state}: {block.graph6 if short else '--full prints its graph6'}")
    return lines + rest


def census_text(counts: Sequence[Count]) -> Iterator[str]:
    """For each family a table with a row for each order and a column for each mvd, as in Corollary 3.1."""
    for family in dict.fromkeys(count.family for count in counts):
        cells = Counter({(c.order, c.mvd): c.count for c in counts if c.family == family})
        complete = {c.order: c.complete for c in counts if c.family == family}
        trusted = Counter[int]()
        for count in (count for count in counts if count.family == family):
            trusted[count.order] += count.trusted
        values = sorted({mvd for _, mvd in cells})
        rows = [
            (
                order,
                f"{sum(cells[order, mvd] for mvd in values):,}",
                *(f"{cells[order, mvd]:,}" if cells[order, mvd] else "." for mvd in values),
                ", ".join(["partial"] * (not whole) + [f"{trusted[order]:,} trusted"] * bool(trusted[order])),
            )
            for order, whole in complete.items()
        ]
        yield f"{'Minimally 2-connected' if family == 'minimal' else '2-connected'} graphs ({family})"
        header = ("order", "graphs", *(f"mvd {mvd}" for mvd in values), "")
        yield from aligned(header, rows, ">" * (len(values) + 2) + "<")
        yield ""
