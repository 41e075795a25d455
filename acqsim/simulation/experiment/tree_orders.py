"""The order of subject, verb and object in a corpus's trees, to set beside what is learnt.

It reads the tokens' positions, so nothing here may reach a form or a learner. It shares no rule
with the converter, so that it can check it.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from acqsim.converter.trees import Utterance

# UD, UD v1 and MOR, in lower case. CHAT writes UD's `nsubj:pass` as `NSUBJ-PASS`.
SUBJECT = re.compile(r"n?subj(?![:-]outer)([:-].*)?")
OBJECT = re.compile(r"d?obj([:-].*)?")
VERB = re.compile(r"verb|v(?!:cop)(:.*)?|part|inf|imp|ger|n:gerund")
NOUN = re.compile(r"noun|propn|n(:.*)?")


class Clause(NamedTuple):
    order: str
    has_nouns: bool
    """Whether subject and object are both nouns or names."""


ClauseCounts = Counter[Clause]


def transitive_clauses(utterance: Utterance) -> Iterator[Clause]:
    """A clause for each verb, main or not, with just one spoken subject and one spoken object."""
    tokens = utterance.tokens
    subjects, objects = defaultdict(list), defaultdict(list)
    for place, token in enumerate(tokens):
        if token.word and token.head:
            if SUBJECT.fullmatch(token.relation.lower()):
                subjects[token.head - 1].append(place)
            elif OBJECT.fullmatch(token.relation.lower()):
                objects[token.head - 1].append(place)
    for verb, its_subjects in subjects.items():
        is_spoken_verb = tokens[verb].word and VERB.fullmatch(tokens[verb].tag.lower())
        if is_spoken_verb and len(its_subjects) == len(objects[verb]) == 1:
            places = {"S": its_subjects[0], "V": verb, "O": objects[verb][0]}
            has_nouns = all(NOUN.fullmatch(tokens[places[role]].tag.lower()) for role in "SO")
            yield Clause("".join(sorted(places, key=places.__getitem__)), has_nouns)
