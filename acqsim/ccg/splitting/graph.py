"""The packed forest of the paper's Algorithm 1, compiled once for each shape.

Algorithm 1 puts the same splits in every span. So the forest of an utterance is the product of
its spans with a graph that depends only on the shape of its meaning.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Indices, Records, kernel
from acqsim.ccg.splitting.compiled.contiguity import span_shares
from acqsim.ccg.splitting.compiled.search import NO_BEAM, Beam, Familiarity, Found, find, room_for
from acqsim.ccg.splitting.compiled.splitter import WORKSPACE_ROWS, Splitter, enter
from acqsim.ccg.splitting.compiled.tables import empty_store, filled_bytes, with_more_room
from acqsim.ccg.splitting.inventory import Inventory, Template
from acqsim.ccg.splitting.naming import root_category
from acqsim.logic.terms import Term

_USUAL_PLACES = 1024
_TERM_BYTES = 600


@dataclass(frozen=True, eq=False)
class SplitGraph:
    """Nodes are constituents, in breadth-first order from the root, which is node 0."""

    categories: Indices
    """For each node, its number among the inventory's categories."""
    shells: Indices
    """For each node, its number among the shells of the builder."""
    groups: Indices
    """For each node, which group of slots fills its shell."""
    slots: list[int]
    first_slots: list[int]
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
        self._roots: dict[Term, int] = {}
        self._shells: dict[int, Term] = {}

    @property
    def nbytes(self) -> int:
        """The room that tables have to spare takes no memory until it is written to."""
        return filled_bytes(self._store) + _TERM_BYTES * (len(self._roots) + len(self._shells))

    def described_shells(self, first: int) -> list[tuple[str, int]]:
        """The JSON of each shell from the `first` on, and how many symbols it has."""
        shells = self._store.shells[first : self._store.used["shells"][0]]
        if not len(shells):
            return []
        start, json = shells["start"][0], self.inventory.packer.json
        tokens = self._store.tokens[start : shells["end"][-1]].tolist()
        texts = [json(tokens[i:j]) for i, j in pairwise([0, *(shells["end"] - start).tolist()])]
        return list(zip(texts, shells["symbols"].tolist(), strict=True))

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
        return replace(graph, first_edges=graph.first_edges.copy(), edges=graph.edges.copy())

    def pruned(self, shape: Term, guide: Guide, beam: int) -> SplitGraph:
        """Keep the best `beam` splits of each size, and the best of each place that they reach."""
        words, shares = guide.alignment.shape[1], span_shares(guide.alignment)

        def current() -> Beam:
            orderings = self.inventory.orderings.array
            return Beam(beam, words, shares, 1 - shares, guide.familiarity(), orderings)

        return self._graph(shape, current)

    def _graph(self, shape: Term, beam: Callable[[], Beam]) -> SplitGraph:
        root, places = self._root(shape), _USUAL_PLACES
        while True:
            splitter = Splitter(self.inventory.catalogue(), self._store, self._workspace)
            found, used = room_for(places), self._store.used[0]
            find(splitter, root, found, beam())
            is_full = found.counts["is_full"][0]
            if not is_full and not used["stopped"]:
                return self._directed(splitter, found)
            places *= 4 if is_full else 1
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
        nodes, first_edges, edges, rules = _give_directions(
            found.places[:places],
            found.branches[:branches],
            splitter.store.parts,
            splitter.catalogue.skeletons,
            splitter.catalogue.cuts,
            self.inventory.orderings.array,
            len(self.inventory.rules),
        )
        firsts = found.first_slots[: groups + 1].tolist()
        slots = found.slots[: firsts[-1]].tolist()
        categories, shells, own_groups, depths = nodes.T.copy()
        return SplitGraph(
            categories, shells, own_groups, slots, firsts, depths, first_edges, edges, rules
        )


@kernel
def _give_directions(
    places: Records,
    branches: Records,
    parts: Records,
    skeletons: Records,
    cuts: Records,
    orderings: Indices,
    rule_count: int,
) -> tuple[Indices, Indices, Indices, Indices]:
    """Walk breadth first from the root, keeping only the variants that some ordering reaches.

    The nodes come as rows of category, shell, group and depth.
    """
    first_variants = np.zeros(len(places) + 1, np.int32)
    for i in range(len(places)):
        first_variants[i + 1] = (
            first_variants[i] + skeletons[parts[places[i].part].skeleton].variants
        )
    most_nodes, most_edges = first_variants[-1], 0
    for branch in branches:
        most_edges += cuts[branch.cut].last_ordering - cuts[branch.cut].first_ordering
    # node_of and place_of_rule count from 1, so that 0 can mean "not met yet".
    node_of, place_of_rule = np.zeros(most_nodes, np.int32), np.zeros(rule_count, np.int32)
    reached, nodes = np.zeros((most_nodes, 2), np.int32), np.zeros((most_nodes, 4), np.int32)
    first_edges = np.zeros(most_nodes + 1, np.int32)
    edges, rules = np.empty((most_edges, 3), np.int32), np.empty(most_edges, np.int32)
    node_of[0] = node_count = 1
    node = edge = rules_used = 0
    while node < node_count:
        place, own_variant = places[reached[node, 0]], reached[node, 1]
        part = parts[place.part]
        nodes[node, 0] = skeletons[part.skeleton].first_category + own_variant
        nodes[node, 1], nodes[node, 2] = part.shell, place.group
        for number in range(place.first_branch, place.last_branch):
            branch = branches[number]
            for row in range(cuts[branch.cut].first_ordering, cuts[branch.cut].last_ordering):
                if orderings[row, 0] != own_variant:
                    continue
                for child in range(2):
                    child_place = branch.argument if child else branch.functor
                    variant = orderings[row, 1 + child]
                    index = first_variants[child_place] + variant
                    if node_of[index] == 0:
                        reached[node_count, 0], reached[node_count, 1] = child_place, variant
                        nodes[node_count, 3] = nodes[node, 3] + 1
                        node_count += 1
                        node_of[index] = node_count
                    edges[edge, child if orderings[row, 3] else 1 - child] = node_of[index] - 1
                rule = orderings[row, 4]
                if place_of_rule[rule] == 0:
                    rules[rules_used] = rule
                    rules_used += 1
                    place_of_rule[rule] = rules_used
                edges[edge, 2] = place_of_rule[rule] - 1
                edge += 1
        node += 1
        first_edges[node] = edge
    return nodes[:node], first_edges[: node + 1], edges[:edge], rules[:rules_used].copy()
