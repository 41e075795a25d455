"""One derivation of an utterance, as factors see it. Each view of it is made only if asked for."""

from acqsim.ccg.kernels.arrays import Integers
from acqsim.learners.bayesian.events.meetings import Join, Tree, is_right_borne
from acqsim.learners.bayesian.store.forests import Forest
from acqsim.learners.bayesian.store.keys import Lexeme, RuleKeys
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

    @lazy
    def _binary(self) -> Integers:
        return self._nodes[self._nodes[:, 3] >= 0]

    @property
    def rules(self) -> RuleKeys:
        """Its binary rules."""
        return self._forest.rules.chosen(self._binary[:, 3])

    @property
    def lexical(self) -> Integers:
        """For each of those, 1 if its left child is one word, plus 2 if its right child is."""
        return self._binary[:, 4]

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
