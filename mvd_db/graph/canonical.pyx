"""Canonical forms and automorphisms, from nauty."""

from mvd_db.graph.core cimport Graph, Ints, degree, ints_from, renumber, tuple_from, zeros

from functools import cache
from hashlib import sha256
from random import Random

import pynauty

from mvd_db.graph.graph6 import encode_graph6

MAX_LABELED_ORDER = 2048


class _ForNauty(pynauty.Graph):
    """The attributes that pynauty reads, without its constructor's checks, which outlast nauty itself."""

    directed = False
    adjacency_dict = None
    # One list for all graphs: pynauty 2.8.8 never releases an empty coloring, and would leak one a call.
    vertex_coloring = []

    def __init__(self, Graph graph):
        cdef int u, v
        cdef dict adjacency = {}
        cdef list listed
        for u in range(graph.order):
            listed = None
            for v in graph.neighbor[graph.start[u]:graph.start[u + 1]]:
                # An edge need only be listed at one end. The end of higher degree makes for few lists.
                if degree(graph, u) + (u < v) > degree(graph, v):
                    if listed is None:
                        listed = adjacency[u] = []
                    listed.append(v)
        self.number_of_vertices, self.adjacency_dict = graph.order, adjacency


def canonical_form(Graph graph not None):
    cdef Ints vertex_at = ints_from(pynauty.canon_label(_ForNauty(graph)), graph.order, graph.order)
    cdef Ints position = zeros(graph.order)
    cdef int i
    for i in range(graph.order):
        position.at[vertex_at.at[i]] = i
    positions = tuple_from(position.at, graph.order)
    return encode_graph6(graph, positions), positions


def automorphisms(Graph graph not None):
    generators, _, _, orbits, _ = pynauty.autgrp(_ForNauty(graph))
    return generators, orbits


def to_canonical(colors, tuple positions not None):
    cdef int order = len(positions), v
    cdef Ints moved = zeros(order), given = ints_from(colors, order, order)
    cdef Ints position = ints_from(positions, order, order)
    for v in range(order):
        moved.at[position.at[v]] = given.at[v]
    renumber(moved.at, order, order)
    return tuple_from(moved.at, order)


def from_canonical(tuple colors not None, tuple positions not None):
    return tuple([colors[position] for position in positions])


@cache
def labeler_fingerprint():
    digest = sha256()
    for probe in _probes():
        digest.update(canonical_form(probe)[0].encode() + b"\n")
    return digest.hexdigest()[:16]


def _probes():
    """Fixed graphs that are irregular, regular and highly symmetric, on one machine word and on several."""
    uniform = Random(2112).random
    for order in (5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 33, 70):
        ring = [(v, (v + 1) % order) for v in range(order)]
        yield Graph(order, ring)
        yield Graph(order, ring + [(v, (v + 3) % order) for v in range(order)])
        for chords in (2, order // 2, 2 * order):
            ends = [int(uniform() * order) for _ in range(2 * chords)]
            yield Graph(order, ring + list(zip(ends[::2], ends[1::2])))
        partners = sorted(range(order), key=lambda _: uniform())
        yield Graph(order, ring + list(zip(partners[::2], partners[1::2])))
