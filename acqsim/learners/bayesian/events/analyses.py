"""One derivation of an utterance, as factors see it. Each view of it is made only if asked for."""

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, kernel
from acqsim.ccg.kernels.hashing import mix
from acqsim.learners.bayesian.events.meetings import Join, Tree, is_right_borne
from acqsim.learners.bayesian.store.forests import Forest
from acqsim.learners.bayesian.store.keys import Lexeme
from acqsim.support.lazy import lazy


class Analysis:
    def __init__(self, forest: Forest, nodes: Integers) -> None:
        """`nodes` are the rows that `descend` gives."""
        self._forest, self._nodes, self._rows = forest, nodes, nodes.tolist()
        tokens = sorted(
            [(start, end, node) for node, start, end, rule, _ in self._rows if rule < 0]
        )
        self._leaves = [node for _, _, node in tokens]
        self.spans = [(start, end) for start, end, _ in tokens]
        """Of its lexical items, in order."""
        lexemes, group = forest.lexemes, forest.graph.groups.item
        self.carriers: list[tuple[int, Lexeme]] = [(i, lexemes[group(n)]) for i, _, n in tokens]

    @lazy
    def items(self) -> Integers:
        """For each lexical item, the fields of ItemKeys."""
        return self._forest.items.take(self._leaves, axis=1).T.copy()

    @property
    def rules(self) -> tuple[Integers, Integers]:
        """Each binary rule's key; and 1 if its left child is one word, plus 2 if its right is."""
        return _binary(self._nodes, *self._forest.rules[:2])

    @lazy
    def tree(self) -> Tree:
        rows, categories = self._rows, self._forest.templates.categories(self._nodes[:, 0])
        joins, texts, left = [], [""] * rows[0][2], 1
        for (_, start, end, rule, _), category in zip(rows, categories, strict=True):
            if rule < 0:
                texts[start:end] = [category.text] * (end - start)
            else:
                is_right = is_right_borne(category, categories[left], categories[left + 1])
                joins.append(Join(start, rows[left][2], end, is_right))
                left += 2
        return Tree(joins, texts)


@kernel
def _binary(nodes: Integers, heads: Integers, outcomes: Integers) -> tuple[Integers, Integers]:
    keys, lexical, count = np.empty(len(nodes), np.int64), np.empty(len(nodes), np.int64), 0
    for row in range(len(nodes)):
        if nodes[row, 3] >= 0:
            keys[count] = mix(heads[nodes[row, 3]], outcomes[nodes[row, 3], 0])
            lexical[count] = nodes[row, 4]
            count += 1
    return keys[:count], lexical[:count]
