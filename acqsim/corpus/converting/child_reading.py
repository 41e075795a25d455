"""Going through a corpus's transcripts again, for the tags of its words and the child's meanings.

Few studies need these, and they would double the time and memory of every other reading.
"""

import logging
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from acqsim.converter import Rejection, convert
from acqsim.converter.nodes import VERBAL, Kind, Node
from acqsim.converter.tag_sets import tag_set_of
from acqsim.converter.words import nodes_of
from acqsim.corpus.converting.advice import how_to_tag
from acqsim.corpus.converting.choosing import Chooser, Chosen
from acqsim.corpus.languages import Tree
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.selection import Coverage, Selection
from acqsim.corpus.survey import Survey, survey
from acqsim.corpus.tagged_speech import ChildUtterance, TaggedSpeech, TaggedWord
from acqsim.corpus.tokens import tokenise
from acqsim.support.caches import cached
from acqsim.support.console import muted
from acqsim.support.errors import AcqsimError
from acqsim.support.memory import rare_collections

logger = logging.getLogger(__name__)
NO_CHILD = (
    "no child speaks in {name}, and this study needs the child's own utterances. Give --corpus "
    "transcripts that have a speaker CHI, or one whose role is Target_Child. Pair files and "
    "generated corpora hold only adults' speech."
)
_CLITIC = "clitic"
"""The class of a part of a word that has no tag of its own."""
_UNCLEAR = re.compile(r"\b(xxx?|yyy?|www)\b|^[\W\d]*(\[.*\])?\W*$")
"""In an utterance to which no tagger would give a tree."""


@rare_collections()
def with_tagged_speech(corpus: Corpus) -> Corpus:
    if not (corpus.child_speech and corpus.selection and corpus.sources):
        raise AcqsimError(NO_CHILD.format(name=corpus.name))
    of_child = {(speech.file, line) for speech in corpus.child_speech for line in speech.lines}
    heard = {(pair.file, pair.line) for pair in corpus}
    if heard & of_child:
        raise AcqsimError(
            "in this study the learner hears only adults, but the speakers "
            f"{corpus.selection.speakers!r} include the child"
        )
    clear = Counter(
        speech.file
        for speech in corpus.child_speech
        for text in speech.text.split("\n")
        if not _UNCLEAR.search(text)
    )
    with muted("acqsim.corpus"):  # The first reading has warned.
        found = survey(corpus.sources)
        spoken = _trees(found, replace(corpus.selection, speakers="child"), of_child)
        child = tuple(_utterance(tree, corpus.selection.coverage) for tree in spoken)
        if not child and not clear:
            raise AcqsimError(f"the child in {corpus.name} says nothing that is intelligible")
        if not child:
            raise AcqsimError(
                f"no utterance of the child in {corpus.name} has a tree. "
                f"{how_to_tag(corpus.sources)}"
            )
        trees = _trees(found, corpus.selection, heard)
        adults = [(_tags(tree), tree.language) for tree in trees]
    language = Counter(language for _, language in adults).most_common(1)[0][0]
    speech = TaggedSpeech(tuple(tags for tags, _ in adults), child, language.speech)
    notices = _untagged_notices(clear, Counter(each.file for each in child))
    for notice in notices:
        logger.warning("%s: %s", corpus.name, notice)
    return replace(corpus, tagged_speech=speech, notices=(*corpus.notices, *notices))


def _untagged_notices(clear: Counter[str], with_trees: Counter[str]) -> list[str]:
    """Both count the child's utterances in each file."""
    if not (files := [file for file, count in clear.items() if 2 * with_trees[file] < count]):
        return []
    return [
        f"Most of the child's utterances have no tree in {len(files)} of {len(clear)} files, such "
        f"as {files[0]}. They are left out, so the child's figures may be of other ages than the "
        "learners'. `--tagger` can give them trees."
    ]


def _trees(found: Survey, selection: Selection, places: set[tuple[str, int]]) -> Iterator[Tree]:
    """A corpus may be one language's part of its sources, so only its own places count."""
    for content in Chooser(found, selection).contents():
        for tree in content.trees.values() if isinstance(content, Chosen) else ():
            if tree.utterance.tokens and (tree.utterance.file, tree.utterance.line) in places:
                yield tree


def _utterance(tree: Tree, coverage: Coverage) -> ChildUtterance:
    said = tree.utterance
    try:
        meaning = convert(said, coverage, tree.language).meaning
    except Rejection:
        meaning = None
    words = tokenise(said.sentence)
    return ChildUtterance(said.file, said.line, said.age, words, _tags(tree), meaning)


def _tags(tree: Tree) -> tuple[TaggedWord, ...]:
    tokens = tree.utterance.tokens
    nodes = nodes_of(tokens, tag_set_of(tokens), tree.language, tree.utterance.is_question)
    tags = []
    for token, node in zip(tokens, nodes, strict=True):
        if words := _words(token.word):
            own = node.kind, node.word_class, node.lemma.casefold(), node.inflection
            tags.append(_shared(words[0], *own, bool(token.inflection), _is_finite(node)))
            tags += [_shared(word, Kind.PARTICLE, _CLITIC, word, "") for word in words[1:]]
    return tuple(tags)


@cached(2**14)
def _words(token: str) -> tuple[str, ...]:
    return tokenise(f"{token} .")


_shared = cached(2**16)(TaggedWord)


def _is_finite(node: Node) -> bool:
    if node.kind not in VERBAL or node.word_class == "part":
        return False
    if "VerbForm" in node.features:
        return node.has("VerbForm", "Fin")
    return not node.features.keys().isdisjoint(("Tense", "Mood", "Person"))
