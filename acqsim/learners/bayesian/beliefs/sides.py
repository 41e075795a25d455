"""On which side of its head the grammar puts a subject, an adposition, an adjective and so on.

As for word order, it sums over the derivations of a few small meanings, in every order of their
words. A shell does not tell an adjective from a noun, so the lexicon says which frames each has.
"""

from collections import defaultdict
from functools import cache
from itertools import permutations
from typing import NamedTuple

import numpy as np

from acqsim.ccg.charts.inside_outside import inside, total_weight
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.arrays import Floats
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.events.local import Productions, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.store.forests import Forest, Forests
from acqsim.learners.bayesian.store.keys import ItemKeys
from acqsim.learners.protocol import SIDES
from acqsim.logic.applicative import read_form
from acqsim.logic.constants import name_parts
from acqsim.support.caches import cached

_KINDS = {
    "prep": "adposition",
    **dict.fromkeys(("det", "det:art", "det:dem", "qn"), "determiner"),
    "adj": "adjective",
    "aux": "auxiliary",
    "mod": "auxiliary",
    "n": "noun",
}
"""By a constant's class. Numerals and possessors have orders of their own, and are left out."""
_DOUBT = 2.0
"""So many hearings of a kind of word take the belief halfway from ½ to the grammar's own."""
_BARE_S, _BARE_O = "lambda $1_{e}.n|S($1)", "lambda $1_{e}.n|O($1)"


def _clause(body: str) -> str:
    return f"lambda $0_{{ev}}.{body}"


_WITH_ADJECTIVE = "and(adj|A($1),n|N($1))"
# A meaning, and its words: first the one whose side is asked, then its head. V+S is a verb that
# carries its dropped subject.
_PHRASES = {
    "subject": [
        (_clause("V(S,$0)"), "S V"),
        (_clause(f"V({_BARE_S},$0)"), "n|S V"),
        (_clause("V(S,O,$0)"), "S V O"),
    ],
    "object": [
        (_clause(f"V(S,{argument},$0)"), f"{word} {rest}")
        for argument, word in (("O", "O"), (_BARE_O, "n|O"))
        for rest in ("V S", "V+S")
    ],
    "adposition": [
        (_clause(f"and(V(S,$0),prep|P({argument},$0))"), f"prep|P {word} {rest}")
        for argument, word in (("O", "O"), (_BARE_O, "n|O"))
        for rest in ("V S", "V+S")
    ],
    "determiner": [("det|D($1,n|N($1))", "det|D n|N")],
    "adjective": [
        (f"det|D($1,{_WITH_ADJECTIVE})", "adj|A n|N det|D"),
        (f"lambda $1_{{e}}.{_WITH_ADJECTIVE}", "adj|A n|N"),
        (_clause(f"V(S,lambda $1_{{e}}.{_WITH_ADJECTIVE},$0)"), "adj|A n|N V+S"),
    ],
    # Without an auxiliary, one that follows the auxiliary would seem to follow the main verb.
    "negation": [
        (_clause("not(aux|X(V(S,$0),$0),$0)"), f"not {rest} aux|X") for rest in ("V S", "V+S")
    ],
    "auxiliary": [(_clause("aux|X(V(S,$0),$0)"), f"aux|X {rest}") for rest in ("V S", "V+S")],
}


class _Phrase(NamedTuple):
    forest: Forest
    says: Floats
    """For each node and word, 1 if the node has just that word's constants."""
    kinds: list[tuple[int, Template, str]]
    """The nodes that stand for a word of a certain kind."""


@cached(2**14)
def _kind(name: str) -> str:
    return "negation" if name == "not" else _KINDS.get(name_parts(name).word_class, "")


@cache
def _phrases(constraints: Constraints) -> dict[str, list[_Phrase]]:
    own = Forests(constraints)

    def phrase(form: str, words: str) -> _Phrase:
        forest, lexemes = own.of(read_form(form)), [tuple(w.split("+")) for w in words.split()]
        items = [forest.item(node) for node in range(len(forest.templates))]
        says = np.array([[lexeme == word for word in lexemes] for _, lexeme in items], np.float64)
        kinds = [
            (node, template, _kind(lexeme[0]))
            for node, (template, lexeme) in enumerate(items)
            if lexeme in lexemes and _kind(lexeme[0])
        ]
        return _Phrase(forest, says, kinds)

    return {relation: [phrase(*each) for each in _PHRASES[relation]] for relation in SIDES}


class _Kinds:
    """What the lexicon holds of each kind of word, counting only words of one constant."""

    def __init__(self, grammar: Grammar) -> None:
        self._counts: defaultdict[tuple[Template, str], float] = defaultdict(float)
        self._totals: defaultdict[Template, float] = defaultdict(float)
        self.hearings: defaultdict[str, float] = defaultdict(float)
        for word in sorted(grammar.lexicon):
            heard, total = grammar.heard[word], grammar.lexicon.total(word)
            for (template, lexeme), count in grammar.lexicon.items_of(word):
                if len(lexeme) == 1 and count:
                    self._counts[template, _kind(lexeme[0])] += count
                    self._totals[template] += count
                    self.hearings[_kind(lexeme[0])] += heard * count / total

    def share(self, template: Template, kind: str) -> float:
        """P(kind | frame), with one pseudocount spread over the kinds."""
        return (self._counts[template, kind] + 1 / len(_KINDS)) / (self._totals[template] + 1)


def sides(grammar: Grammar) -> dict[str, float]:
    """For each of SIDES, the probability that it comes before its head."""
    kinds, beliefs = _Kinds(grammar), {}
    for relation, phrases in _phrases(grammar.settings.constraints).items():
        before, after = np.sum([_weigh(grammar, each, kinds) for each in phrases], axis=0).tolist()
        lean = before / (before + after) - 0.5 if before + after else 0.0
        # Where such a word was never heard, its derivations would use the frames of other words.
        heard = kinds.hearings[relation]
        beliefs[relation] = 0.5 + lean * (1 if relation in SIDES[:2] else heard / (heard + _DOUBT))
    return beliefs


def _weigh(grammar: Grammar, phrase: _Phrase, kinds: _Kinds) -> list[float]:
    """The weight of the orders in which the first word precedes the second, and of the others."""
    forest, items, weights = phrase.forest, ItemKeys._make(phrase.forest.items), [0.0, 0.0]
    rules = grammar.weigh_rules(Productions(forest.rules, Use.SAYING))[None, :]
    leaves = phrase.says * grammar.weigh_shells(items) * grammar.weigh_frames(items, Use.SAYING)
    for node, template, kind in phrase.kinds:
        leaves[node] *= kinds.share(template, kind)
    places = range(leaves.shape[1])
    spans = np.array([(place, place + 1) for place in places], np.int32)
    for order in permutations(places):
        chart = inside(forest.graph, rules, leaves.take(order, axis=1), spans)
        weights[order.index(0) > order.index(1)] += total_weight(chart) * rules.item(-1)
    return weights
