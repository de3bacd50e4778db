"""The three ways to show that no MVD-coloring of a graph has more than so many colors."""

from .cases import Cases
from .formula import Formula
from .graphs import Graph
from .growth import read_growth
from .knowledge import Knowledge, apply_merges
from .reading import at, fields, require, rule_of
from .refutation import refuted_bound
from .shortening import shortened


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
    known = Knowledge(graph)
    if rule_of(argument) == "cases":
        _, growths, case = fields(argument, "rule", "growths", "case")
        cases = Cases(graph, most, growths, lemmas)
        with at("case"):
            cases.check(case, known, 0)
    else:
        require(rule_of(argument) == "clauses", "expected the rule cases or clauses, at most once shortened")
        _, merges, parts, steps = fields(argument, "rule", "merges", "growth", "steps")
        lemmas.update(["path", "ear", "clause"])
        apply_merges(known, merges, lemmas)
        with at("growth"):
            formula = Formula(known, read_growth(graph, parts))
        bound = refuted_bound(formula, steps, lemmas)
        require(bound <= most, f"this allows {bound} colors, and the claim is {most}")
