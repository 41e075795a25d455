"""The packed forest of the paper's Algorithm 1, compiled once for each shape.

Algorithm 1 puts the same splits in every span. So the forest of an utterance is the product of
its spans with a graph that depends only on the shape of its meaning.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from acqsim.ccg.arrays import Indices, kernel
from acqsim.ccg.inventory import Branch, Inventory, Part
from acqsim.ccg.naming import root_category
from acqsim.logic.shapes import slots_of
from acqsim.logic.terms import Term

Slots = tuple[int, ...]
Place = tuple[Part, Slots]
"""A part, with the slots of the whole shape that fill its own."""


@dataclass(frozen=True, eq=False)
class SplitGraph:
    """Nodes are constituents, in breadth-first order from the root, which is node 0."""

    templates: Indices
    """For each node, its number among the inventory's templates."""
    groups: Indices
    """For each node, which of `slot_groups` fills its shell."""
    slot_groups: list[Slots]
    depths: Indices
    """For each node, the fewest splits that lead to it."""
    first_edges: Indices
    """The edges of node n are those from first_edges[n] to first_edges[n + 1]."""
    edges: Indices
    """Rows of left child, right child, and place in `rules`."""
    rules: Indices
    """The numbers, in the inventory, of the rules that the edges use."""


def root_place(shape: Term, inventory: Inventory) -> Place:
    return inventory.part(root_category(shape), shape), tuple(range(len(slots_of(shape))))


def compile_graph(
    shape: Term, inventory: Inventory, chosen: Mapping[Place, Sequence[Branch]] | None = None
) -> SplitGraph:
    """Each place is split in every way, unless some branches have been `chosen` for it."""
    root = root_place(shape, inventory)
    places = [root]
    numbers = {root: 0}

    def number(part: Part, inherited: Slots, slots: Slots) -> int:
        place = part, tuple([slots[i] for i in inherited])
        if place not in numbers:
            numbers[place] = len(places)
            places.append(place)
        return numbers[place]

    branches: list[tuple[int, int, int, int]] = []
    first_branches = [0]
    for part, slots in places:
        own = chosen.get((part, slots)) if chosen else None
        for block, functor, functor_slots, argument, argument_slots in (
            inventory.branches(part) if own is None else own
        ):
            children = (
                number(functor, functor_slots, slots),
                number(argument, argument_slots, slots),
            )
            branches.append((*block, *children))
        first_branches.append(len(branches))
    return _directed(places, branches, first_branches, inventory)


def _directed(
    places: list[Place],
    branches: list[tuple[int, int, int, int]],
    first_branches: list[int],
    inventory: Inventory,
) -> SplitGraph:
    """Turn a graph of undirected parts into one of directed constituents."""
    slot_groups: dict[Slots, int] = {}
    groups = [slot_groups.setdefault(slots, len(slot_groups)) for _, slots in places]
    nodes, first_edges, edges, rules = _give_directions(
        np.cumsum([0, *[part.variants for part, _ in places]]),
        np.array(first_branches, np.int32),
        np.array(branches, np.int32).reshape(-1, 4),
        inventory.orderings.array,
        len(inventory.rules),
    )
    place, variant, depth = nodes.T
    first_templates = np.array([part.first_template for part, _ in places], np.int32)
    return SplitGraph(
        first_templates[place] + variant,
        np.array(groups, np.int32)[place],
        list(slot_groups),
        depth.copy(),
        first_edges,
        edges,
        rules,
    )


@kernel
def _give_directions(
    first_variants: Indices,
    first_branches: Indices,
    branches: Indices,
    orderings: Indices,
    rule_count: int,
) -> tuple[Indices, Indices, Indices, Indices]:
    """Walk breadth first from the root, keeping only the variants that some ordering reaches."""
    most_edges = 0
    for branch in range(len(branches)):
        most_edges += branches[branch, 1] - branches[branch, 0]
    node_of = np.zeros(first_variants[-1], np.int32)
    nodes = np.zeros((first_variants[-1], 3), np.int32)
    first_edges = np.zeros(first_variants[-1] + 1, np.int32)
    edges = np.zeros((most_edges, 3), np.int32)
    rules, place_of_rule = np.zeros(rule_count, np.int32), np.zeros(rule_count, np.int32)
    # node_of and place_of_rule count from 1, so that 0 can mean "not met yet".
    node_of[0] = node_count = 1
    node = edge = rules_used = 0
    while node < node_count:
        place = nodes[node, 0]
        for branch in range(first_branches[place], first_branches[place + 1]):
            for row in range(branches[branch, 0], branches[branch, 1]):
                if orderings[row, 0] != nodes[node, 1]:
                    continue
                for child in range(2):
                    child_place, variant = branches[branch, 2 + child], orderings[row, 1 + child]
                    index = first_variants[child_place] + variant
                    if node_of[index] == 0:
                        nodes[node_count, 0], nodes[node_count, 1] = child_place, variant
                        nodes[node_count, 2] = nodes[node, 2] + 1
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
    return nodes[:node], first_edges[: node + 1], edges[:edge].copy(), rules[:rules_used].copy()
