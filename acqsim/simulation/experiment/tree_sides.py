"""The side of its head on which each kind of dependent stands in a corpus's trees.

Like tree_orders.py, it reads positions and shares no rule with the converter. It takes only the
words of negation from the language's file, since many trees do not mark them.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from typing import NamedTuple

from acqsim.converter.trees import Token, Utterance
from acqsim.simulation.experiment.tree_orders import NOUN, OBJECT, SUBJECT, VERB

_ADPOSITION = re.compile(r"adp|prep|post")
_AUXILIARY = re.compile(r"aux([:-].*)?|asp")
_NEGATIVE = re.compile(r"(polarity|parttype)=neg|(^|-)neg($|-)")
_ANY = re.compile(r".*")
_RULES = {
    "subject": (SUBJECT, _ANY, VERB),
    "object": (OBJECT, _ANY, VERB),
    "adposition": (re.compile(r"case([:-].*)?"), _ADPOSITION, _ANY),
    "determiner": (re.compile(r"det|quant"), re.compile(r"det(?!:num|:poss)(:.*)?|qn"), NOUN),
    "adjective": (re.compile(r"a?mod"), re.compile(r"adj"), NOUN),
    "auxiliary": (_AUXILIARY, _ANY, VERB),
}
"""The dependent's relation and tag, and its head's tag, in lower case."""


class Side(NamedTuple):
    relation: str
    is_before: bool


SideCounts = Counter[Side]


def sides_in(utterance: Utterance, negations: Collection[str] = ()) -> Iterator[Side]:
    """One for each spoken word that bears one of the relations to a spoken head."""
    tokens = utterance.tokens
    for place, token in enumerate(tokens, 1):
        if not token.word or not token.head or not tokens[token.head - 1].word:
            continue
        head, is_before = tokens[token.head - 1], place < token.head
        facts = token.relation.lower(), token.tag.lower(), head.tag.lower()
        if _is_negation(token, negations):
            # The older tags hang it from the auxiliary, where there is one.
            verb = head.head if _AUXILIARY.fullmatch(head.relation.lower()) else token.head
            if verb and VERB.fullmatch(tokens[verb - 1].tag.lower()):
                yield Side("negation", place < verb)
        elif facts[0] in ("pobj", "prepo") and _ADPOSITION.fullmatch(facts[2]):
            # They also make the adposition the head.
            yield Side("adposition", not is_before)
        else:
            for relation, patterns in _RULES.items():
                if all(map(re.Pattern.fullmatch, patterns, facts)):
                    yield Side(relation, is_before)


def _is_negation(token: Token, negations: Collection[str]) -> bool:
    relation, tag = token.relation.lower(), token.tag.lower()
    if relation in ("neg", "not") or relation.endswith((":neg", "-neg")) or tag == "neg":
        return True
    is_marked = bool(_NEGATIVE.search(token.inflection.lower())) or token.lemma in negations
    modifies = relation.startswith(("advmod", "aux", "mark", "jct"))
    return is_marked and modifies and tag in ("adv", "part", "aux")
