"""An answer key from a learner's own lexicon, where the corpus that it heard is not at hand.

It says how that corpus spelt its words and constants, so that stimuli can be spelt alike. It must
not score the learner's knowledge of those words, which would be right by definition.
"""

from collections import Counter, defaultdict

from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.logic.constants import names_in
from acqsim.logic.terms import Term
from acqsim.probes.answer_key import AnswerKey, likeness, often_unspoken

_LEAST_BELIEF = 1 / 3
_FEWEST_CARRIERS = 4
"""Fewer words that share a constant are a set phrase, such as *come on*."""


def lexicon_key(learner: Learner) -> AnswerKey:
    entries = learner.entries()
    best: defaultdict[str, dict[Term, float]] = defaultdict(dict)
    for entry in sorted(entries, key=lambda each: each.weight):
        best[entry.word] = {entry.meaning: 1.0}
    constants: dict[str, str] = {}
    carried, carriers, in_all = Counter[str](), Counter[str](), Counter[str]()
    for word, count in learner.heard.items():
        meanings = (
            learner.meanings_of(word) if isinstance(learner, KnowsWordMeanings) else best[word]
        )
        beliefs: defaultdict[str, float] = defaultdict(float)
        for meaning, belief in meanings.items():
            for name in names_in([meaning]):
                beliefs[name] += belief
        links = {name: belief + likeness(word, name) for name, belief in beliefs.items()}
        if links and max(links.values()) > _LEAST_BELIEF:
            constants[word] = max(sorted(links), key=links.__getitem__)
        for name, belief in beliefs.items():
            uses = round(count * belief) if belief > _LEAST_BELIEF else 0
            in_all[name] += uses
            # A constant with no word of its own is carried by the meanings of other words.
            if uses and name != constants.get(word):
                carried[name] += uses
                carriers[name] += 1
    widely = Counter({name: n for name, n in carried.items() if carriers[name] >= _FEWEST_CARRIERS})
    names = frozenset(names_in(entry.meaning for entry in entries))
    return AnswerKey(constants, often_unspoken(widely, in_all), Counter(learner.heard), names)


def with_earlier(key: AnswerKey, earlier: AnswerKey) -> AnswerKey:
    return AnswerKey(
        earlier.constants | key.constants,
        earlier.unspoken | key.unspoken,
        earlier.frequencies + key.frequencies,
        earlier.names | key.names,
        "the model's input",
    )
