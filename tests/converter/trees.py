"""Trees for tests. A word of CHAT is `tag|lemma/head/relation`, with `word:=` before it if the
word is not its lemma. A word of CoNLL-U is `TAG|lemma/head/relation/Features`."""

import re
from dataclasses import replace
from random import Random

from acqsim.converter import convert, load_language
from acqsim.converter.trees import Token, Utterance
from acqsim.corpus.readers.pauses import with_pauses
from acqsim.logic.readable import readable


def utterance(tree):
    tokens = []
    for token in tree.removesuffix(" ?").split():
        word, _, token = token.rpartition(":=")
        analysis, head, relation, *features = token.split("/")
        tag, lemma, inflection = re.fullmatch(r"(.+?)\|([^&-]+)(.*)", analysis).groups()
        inflection += "".join(features)
        tokens.append(
            Token(
                "" if tag in ("cm", "PUNCT") else word or lemma,
                tag,
                lemma,
                inflection,
                int(head),
                relation,
            )
        )
    return Utterance(tree, with_pauses(tuple(tokens)), tree.endswith("?"))


def form(tree, coverage="full", language=None):
    return convert(utterance(tree), coverage, language and load_language(language)).meaning


def shown(tree, language):
    return readable(form(tree, language=language), classes=False)


def scrambled(original, seed):
    places = list(range(len(original.tokens)))
    Random(seed).shuffle(places)
    moved = [original.tokens[place] for place in places]
    heads = [token.head and places.index(token.head - 1) + 1 for token in moved]
    return replace(original, tokens=tuple(map(lambda t, h: replace(t, head=h), moved, heads)))
