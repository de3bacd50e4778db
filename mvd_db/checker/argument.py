"""The four ways to show that no MVD-coloring of a graph has more than so many colors."""

from .cases import Cases
from .formula import Formula
from .graphs import Graph
from .growth import Growth, read_growth
from .knowledge import Knowledge, apply_merges
from .reading import at, fields, require, rule_of
from .refutation import refuted_bound
from .shortening import shortened
from .weights import Elements, Weights


def check_argument(graph: Graph, most: int, argument: object, lemmas: set[str]) -> None:
    """The lemmas that it uses are added to `lemmas`."""
    if rule_of(argument) == "shorten":
        _, chains, inner = fields(argument, "rule", "chains", "argument")
        smaller, pairs = shortened(graph, chains)
        lemmas.add("shortening")
        with at("argument"):
            _check_directly(smaller, most - pairs, inner, lemmas)
    else:
        _check_directly(graph, most, argument, lemmas)


def _check_directly(graph: Graph, most: int, argument: object, lemmas: set[str]) -> None:
    known, rule = Knowledge(graph), rule_of(argument)
    if rule == "cases":
        _, growths, case = fields(argument, "rule", "growths", "case")
        cases = Cases(graph, most, growths, lemmas)
        with at("case"):
            cases.check(case, known, 0)
        return
    require(rule in ("clauses", "weights"), "expected the rule cases, clauses or weights, or one shorten")
    bound = (_by_clauses if rule == "clauses" else _by_weights)(known, argument, lemmas)
    require(bound <= most, f"this allows {bound} colors, and the claim is {most}")


def _by_clauses(known: Knowledge, argument: object, lemmas: set[str]) -> int:
    _, merges, parts, steps = fields(argument, "rule", "merges", "growth", "steps")
    lemmas.add("clause")
    growth = _merged_and_grown(known, merges, parts, lemmas)
    return refuted_bound(Formula(known, growth), steps, lemmas)


def _by_weights(known: Knowledge, argument: object, lemmas: set[str]) -> int:
    keys = "rule", "merges", "growth", "chains", "unit", "weights", "charges", "trees"
    _, merges, parts, chains, unit, weights, charges, trees = fields(argument, *keys)
    lemmas.add("weight")
    growth = _merged_and_grown(known, merges, parts, lemmas)
    with at("chains"):
        elements = Elements(known, growth, chains)
    return Weights(elements, unit, weights, charges).bound(trees)


def _merged_and_grown(known: Knowledge, merges: object, parts: object, lemmas: set[str]) -> Growth:
    lemmas.update(["path", "ear"])
    apply_merges(known, merges, lemmas)
    with at("growth"):
        return read_growth(known.graph, parts)
