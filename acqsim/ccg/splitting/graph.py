"""The packed forest of the paper's Algorithm 1, compiled once for each shape.

Algorithm 1 puts the same splits in every span. So the forest of an utterance is the product of
its spans with a graph that depends only on the shape of its meaning.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Indices, Records
from acqsim.ccg.splitting.compiled.merits import Familiarity
from acqsim.ccg.splitting.compiled.search import NO_BEAM, Beam, Found, find, room_for
from acqsim.ccg.splitting.compiled.splitter import WORKSPACE_ROWS, Splitter, enter
from acqsim.ccg.splitting.compiled.tables import empty_store, filled_bytes, with_more_room
from acqsim.ccg.splitting.directions import give_directions
from acqsim.ccg.splitting.inventory import Inventory, Template
from acqsim.ccg.splitting.naming import root_category
from acqsim.logic.terms import Term

_USUAL_PLACES = 1024
_TERM_BYTES = 600


class SplitGraph(NamedTuple):
    """Nodes are constituents, in breadth-first order from the root, which is node 0."""

    categories: Indices
    """For each node, its number among the inventory's categories."""
    shells: Indices
    """For each node, its number among the shells of the builder."""
    groups: Indices
    """For each node, which group of slots fills its shell."""
    slots: Indices
    first_slots: Indices
    """Group n is the `slots` from first_slots[n] to first_slots[n + 1]."""
    depths: Indices
    """For each node, the fewest splits that lead to it."""
    first_edges: Indices
    """The edges of node n are those from first_edges[n] to first_edges[n + 1]."""
    edges: Indices
    """Rows of left child, right child, and place in `rules`."""
    rules: Indices
    """The numbers, in the inventory, of the rules that the edges use."""


class Guide(NamedTuple):
    """What a learner believes about one form and sentence. It must not prefer a direction."""

    alignment: Floats
    """For each slot, a distribution over the words."""
    familiarity: Callable[[], Familiarity]
    """It is asked again whenever the inventory has gained rules."""


class GraphBuilder:
    """Keeps every part that it has split, since different shapes share most of their parts."""

    def __init__(self, inventory: Inventory) -> None:
        self.inventory = inventory
        self._store = empty_store()
        self._workspace = np.empty((WORKSPACE_ROWS, 0), np.int64)
        self._room, self._keyed_shells = room_for(_USUAL_PLACES), 0
        self._roots: dict[Term, int] = {}
        self._shells: dict[int, Term] = {}

    @property
    def nbytes(self) -> int:
        """The room that tables have to spare takes no memory until it is written to."""
        return filled_bytes(self._store) + _TERM_BYTES * (len(self._roots) + len(self._shells))

    def shells(self) -> Records:
        """For each of its shells, the `key` and how many `symbols` it has."""
        shells = self._store.shells[: self._store.used["shells"][0]]
        if self._keyed_shells < len(shells):
            self.inventory.shell_keys.fill_in(shells[self._keyed_shells :], self._store.tokens)
            self._keyed_shells = len(shells)
        return shells

    def template(self, graph: SplitGraph, node: int) -> Template:
        number = graph.shells.item(node)
        if number not in self._shells:
            shell = self._store.shells[number]
            tokens = self._store.tokens[shell["start"] : shell["end"]]
            self._shells[number] = self.inventory.packer.unpack(tokens.tolist())
        category = self.inventory.categories[graph.categories.item(node)]
        return Template(category, self._shells[number])

    def exact(self, shape: Term) -> SplitGraph:
        """Each constituent is split in every way."""
        graph = self._graph(shape, lambda: NO_BEAM)
        # An exact graph is kept, so it must not hold on to the room that it was built in.
        return SplitGraph._make(array.copy() for array in graph)

    def pruned(self, shape: Term, guide: Guide, beam: int) -> SplitGraph:
        """Keep the best `beam` splits of each size, and the best of each place that they reach."""
        alignment = np.ascontiguousarray(guide.alignment, np.float64)
        return self._graph(shape, lambda: Beam(beam, alignment, guide.familiarity()))

    def _graph(self, shape: Term, beam: Callable[[], Beam]) -> SplitGraph:
        root, found = self._root(shape), self._room
        while True:
            splitter = Splitter(self.inventory.catalogue(), self._store, self._workspace)
            if find(splitter, root, found, beam()):
                return self._directed(splitter, found)
            if found.counts["is_full"][0]:
                found = room_for(4 * len(found.places))
            self._supply()

    def _supply(self) -> None:
        """Give the compiled splitter whatever it stopped for."""
        used = self._store.used[0]
        self._store = with_more_room(self._store)
        if used["requests"]:
            self.inventory.answer(self._store.requests[: used["requests"]].tolist())
        if used["workspace"] > self._workspace.shape[1]:
            self._workspace = np.empty((WORKSPACE_ROWS, 2 * used["workspace"]), np.int64)
        used["requests"] = used["stopped"] = 0

    def _root(self, shape: Term) -> int:
        if shape not in self._roots:
            tokens = self.inventory.packer.pack(shape)
            self._store = with_more_room(self._store, len(tokens))
            skeleton = self.inventory.skeleton_number(root_category(shape))
            self._roots[shape] = enter(self._store, skeleton, tokens)
        return self._roots[shape]

    def _directed(self, splitter: Splitter, found: Found) -> SplitGraph:
        """Turn a graph of undirected parts into one of directed constituents."""
        places, branches, groups, _ = found.counts.item(0)
        catalogue = splitter.catalogue
        categories, shells, own_groups, depths, first_edges, edges, rules = give_directions(
            found.places[:places],
            found.branches[:branches],
            splitter.store.parts,
            catalogue.skeletons,
            catalogue.cuts,
            catalogue.orderings,
            catalogue.variant_starts,
        )
        first_slots = found.first_slots[: groups + 1].copy()
        slots = found.slots[: first_slots[-1]].copy()
        return SplitGraph(
            categories, shells, own_groups, slots, first_slots, depths, first_edges, edges, rules
        )
