"""From the undirected places that a search has found to a graph of directed constituents."""

import numpy as np

from acqsim.ccg.kernels.arrays import Indices, Records, inner, kernel
from acqsim.ccg.splitting.compiled.tables import ARGUMENT, FUNCTOR, IS_FORWARD, RULE


@kernel
def give_directions(
    places: Records,
    branches: Records,
    parts: Records,
    skeletons: Records,
    cuts: Records,
    orderings: Indices,
    variant_starts: Indices,
) -> tuple[Indices, Indices, Indices, Indices, Indices, Indices, Indices]:
    """Walk breadth first from the root, keeping only the variants that some ordering reaches.

    Gives the categories, shells, groups, depths, first edges, edges and rules of a SplitGraph.
    """
    first_variants = np.zeros(len(places) + 1, np.int32)
    for i in range(len(places)):
        first_variants[i + 1] = (
            first_variants[i] + skeletons[parts[places[i].part].skeleton].variants
        )
    most_nodes, most_edges = np.int64(first_variants[-1]), 0
    for branch in branches:
        most_edges += cuts[branch.cut].last_ordering - cuts[branch.cut].first_ordering
    # node_of counts from 1, so that 0 can mean "not met yet".
    node_of, reached = np.zeros(most_nodes, np.int32), np.empty((most_nodes, 2), np.int32)
    nodes, first_edges = np.empty((4, most_nodes), np.int32), np.empty(most_nodes + 1, np.int32)
    categories, shells, groups, depths = nodes[0], nodes[1], nodes[2], nodes[3]
    edges = np.empty((most_edges, 3), np.int32)
    node_of[0] = node_count = 1
    reached[0, 0] = reached[0, 1] = depths[0] = first_edges[0] = node = edge = 0
    while node < node_count:
        place, own_variant = places[reached[node, 0]], reached[node, 1]
        part = parts[place.part]
        categories[node] = skeletons[part.skeleton].first_category + own_variant
        shells[node], groups[node] = part.shell, place.group
        for number in range(place.first_branch, place.last_branch):
            branch = branches[number]
            own = cuts[branch.cut].first_variant + own_variant
            for row in range(variant_starts[own], variant_starts[own + 1]):
                for child in range(2):
                    child_place = branch.argument if child else branch.functor
                    variant = orderings[row, ARGUMENT if child else FUNCTOR]
                    index = first_variants[child_place] + variant
                    if node_of[index] == 0:
                        reached[node_count, 0], reached[node_count, 1] = child_place, variant
                        depths[node_count] = depths[node] + 1
                        node_count += 1
                        node_of[index] = node_count
                    side = child if orderings[row, IS_FORWARD] else 1 - child
                    edges[edge, side] = node_of[index] - 1
                edges[edge, 2] = orderings[row, RULE]
                edge += 1
        node += 1
        first_edges[node] = edge
    size = 16
    while size < 2 * edge:
        size *= 2
    rules = np.empty(edge, np.int32)
    rule_count = _number_rules(edges[:edge], rules, np.zeros(size, np.int32))
    return (
        categories[:node],
        shells[:node],
        groups[:node],
        depths[:node],
        first_edges[: node + 1],
        edges[:edge],
        rules[:rule_count],
    )


@inner
def _number_rules(edges: Indices, rules: Indices, index: Indices) -> int:
    """List the distinct rules of the edges, which then hold places in that list; and count them.

    `index` is an empty hash table for those places, counted from 1.
    """
    count, mask = 0, len(index) - 1
    for edge in range(len(edges)):
        rule = edges[edge, 2]
        # The rules of a cut are consecutive, and the factor scatters them.
        slot = rule * 40503 >> 4 & mask
        while index[slot] and rules[index[slot] - 1] != rule:
            slot = slot + 1 & mask
        if not index[slot]:
            rules[count] = rule
            count += 1
            index[slot] = count
        edges[edge, 2] = index[slot] - 1
    return count
