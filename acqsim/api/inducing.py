"""`acqsim.induce`, `acqsim.attach` and `acqsim.categories`: a grammar from trees alone."""

import logging
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from acqsim.api.sources import paths_of
from acqsim.corpus.readers.treebank_splits import by_treebank
from acqsim.corpus.readers.treebanks import (
    Sentence,
    read_treebank,
    read_untreed,
    treebank_texts,
    written,
)
from acqsim.corpus.sources import Text
from acqsim.learners.induction.derivations import Phrase
from acqsim.learners.induction.learner import TreeLearner
from acqsim.learners.induction.training import LIFTED, USED
from acqsim.learners.protocol import Learner
from acqsim.learners.registry import INDUCED, make_learner
from acqsim.simulation.results import Table
from acqsim.support.arguments import checked
from acqsim.support.console import progress_bar
from acqsim.support.errors import AcqsimError, unknown

logger = logging.getLogger(__name__)
Paths = str | Path | Sequence[str | Path]
_PLACES_SHOWN = 3


@dataclass(frozen=True, repr=False)
class Tree:
    """One sentence, as `attach` analyses it."""

    sentence: Sentence
    derivation: Phrase

    @property
    def words(self) -> list[str]:
        return [token.word for token in self.sentence.tokens]

    @property
    def heads(self) -> list[int]:
        """As in CoNLL-U: words count from 1, and the root's head is 0."""
        return self.derivation.heads()

    @property
    def categories(self) -> list[str]:
        return [leaf.category.text for leaf in self.derivation.leaves()]

    @property
    def is_glued(self) -> bool:
        return self.derivation.is_glued

    def conllu(self, derivation: bool = False) -> str:
        """With `derivation`, that is drawn in comment lines."""
        drawing = repr(self.derivation).split("\n") if derivation else []
        notes = [f"Category={each}" for each in self.categories]
        return written(self.sentence, self.heads, notes, drawing)

    def __repr__(self) -> str:
        return repr(self.derivation)

    def _repr_html_(self) -> str:
        return self.derivation._repr_html_()


@checked
def induce(
    treebank: Paths,
    *,
    speakers: str = "adults",
    settings: Mapping[str, object] | None = None,
    seed: int = 0,
    progress: bool = False,
) -> Learner:
    r"""Induce a CCG from the dependency trees in CoNLL-U files, and return the learner.

    A treebank's development and test sets are left out, if its training set is there too.
    The trees that cannot be used are logged as a warning, by reason.

    `acqsim settings induced` lists the `settings`.

    >>> from pathlib import Path
    >>> rows = ["1 dogs dog NOUN _ _ 2 nsubj _ _", "2 bark bark VERB _ _ 0 root _ _"]
    >>> _ = Path("trees.conllu").write_text("\n".join(rows).replace(" ", "\t"))
    >>> acqsim.induce("trees.conllu").utterances
    1
    """
    learner = tree_learner(make_learner(INDUCED, **{"seed": seed, **(settings or {})}))
    texts = _training_sets(treebank_texts(paths_of(treebank)))
    sentences = [sentence for text in texts for sentence in read_treebank(text, speakers)]
    with progress_bar("Inducing", learner.settings.rounds + 1, progress) as advance:
        outcomes = learner.induce(sentences, lambda: advance(1))
    if unused := {why: its for why, its in outcomes.items() if why not in (USED, LIFTED)}:
        lines = "\n".join(f"  {_places(its)}: {why}" for why, its in unused.items())
        count = sum(map(len, unused.values()))
        logger.warning("%d of %d trees were not learnt from:\n%s", count, len(sentences), lines)
    return learner


def _training_sets(texts: Sequence[Text]) -> list[Text]:
    treebanks = by_treebank(texts)
    chosen = {text.location for each in treebanks for text in each.train}
    if held_out := [text.name for text in texts if text.location not in chosen]:
        logger.warning("left out, to be tested on: %s", ", ".join(held_out))
    if len(names := [each.name for each in treebanks if each.test]) > 1:
        logger.warning("these treebanks are learnt as one language: %s", ", ".join(names))
    return [text for text in texts if text.location in chosen]


def _places(sentences: Sequence[Sentence]) -> str:
    shown = [
        f"{each.file}:{each.line}" + (f" ({each.detail})" if each.detail else "")
        for each in sentences[:_PLACES_SHOWN]
    ]
    more = len(sentences) - len(shown)
    return ", ".join(shown) + (f" and {more:,} more" if more else "")


@checked
def attach(learner: Learner, sentences: Paths) -> list[Tree]:
    r"""A tree for every sentence of some CoNLL-U files. Only their first six columns are read.

    Each tree has `words`, `heads`, `categories`, `derivation` and `conllu(derivation=False)`. It
    `is_glued` if it was joined from pieces, for want of a whole derivation.

    >>> from pathlib import Path
    >>> rows = ["1 dogs dog NOUN _ _ 2 nsubj _ _", "2 bark bark VERB _ _ 0 root _ _"]
    >>> _ = Path("trees.conllu").write_text("\n".join(rows).replace(" ", "\t"))
    >>> (tree,) = acqsim.attach(acqsim.induce("trees.conllu"), "trees.conllu")
    >>> tree.words, tree.heads
    (['dogs', 'bark'], [2, 0])
    """
    return list(trees_of(tree_learner(learner), treebank_texts(paths_of(sentences))))


def trees_of(learner: TreeLearner, texts: Sequence[Text]) -> Iterator[Tree]:
    """Every file is checked before the first tree is given."""
    known = set(learner.trained().tags)
    sentences = [sentence for text in texts for sentence in read_untreed(text)]
    tags = [token.tag for sentence in sentences for token in sentence.tokens]
    if len(new := [tag for tag in tags if tag not in known]) > len(tags) / 4:
        logger.warning(
            "%d of %d words have a part of speech in column 4 that the model does not know, "
            "such as %r, so their heads will be poor",
            *(len(new), len(tags), new[0]),
        )
    return (Tree(sentence, learner.derive(sentence.tokens)) for sentence in sentences)


@checked
def categories(learner: Learner, word: str | None = None) -> pd.DataFrame:
    r"""The induced categories of each part of speech, or of one word, commonest first.

    The columns are `tag`, `category`, `count` and `share` (of the tag's count).

    >>> from pathlib import Path
    >>> rows = ["1 dogs dog NOUN _ _ 2 nsubj _ _", "2 bark bark VERB _ _ 0 root _ _"]
    >>> _ = Path("trees.conllu").write_text("\n".join(rows).replace(" ", "\t"))
    >>> acqsim.categories(acqsim.induce("trees.conllu"), "bark")
        tag category  count  share
    0  VERB      S\N      1    1.0
    """
    counts, totals = Counter[tuple[str, str]](), Counter[str]()
    for (own, tag, category), count in tree_learner(learner).tallies.words.items():
        if word is None or own == word.lower():
            counts[tag, category.text] += count
            totals[tag] += count
    if word is not None and not counts:
        raise unknown("word (the learner never met it)", word, learner.heard)
    rows = [(tag, its, count, count / totals[tag]) for (tag, its), count in counts.items()]
    rows.sort(key=lambda row: (-totals[row[0]], row[0], -row[2], row[1]))
    return Table(rows, columns=["tag", "category", "count", "share"])


def tree_learner(learner: Learner) -> TreeLearner:
    if not isinstance(learner, TreeLearner):
        raise AcqsimError(
            f"{learner.name} learnt from meanings, and this needs a model from `induce`"
        )
    return learner
