"""Inducing a grammar from each treebank and testing it, and letting others hear the same speech."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from acqsim.corpus.contexts import shuffled
from acqsim.corpus.loading import assemble, corpus_name
from acqsim.corpus.pairs import Corpus, CorpusFile
from acqsim.corpus.readers.treebank_splits import TreebankFiles, by_treebank
from acqsim.corpus.readers.treebanks import Sentence, is_mark, read_treebank, treebank_texts
from acqsim.corpus.selection import Selection
from acqsim.corpus.sources import Text
from acqsim.corpus.survey import Survey, format_of
from acqsim.learners.induction.learner import TreeLearner
from acqsim.learners.protocol import Learner
from acqsim.probes.word_order import word_order
from acqsim.simulation.feeding import feed
from acqsim.simulation.materials import Materials
from acqsim.simulation.recording import Measures
from acqsim.simulation.results import Tables
from acqsim.simulation.runs import Run
from acqsim.support.errors import AcqsimError, InputError

HELD_OUT = 10
"""Of a treebank with no test set, one sentence in so many is tested on."""
_SPEAKERS = "adults"


class Treebanks(Materials):
    def __init__(self, paths: Sequence[str | Path]) -> None:
        if not paths:
            raise AcqsimError("this experiment needs treebanks in CoNLL-U: name them with --corpus")
        texts = treebank_texts(paths)
        self._treebanks = {each.name: each for each in by_treebank(texts)}
        notices = [
            f"{name} has no test set, so one sentence in {HELD_OUT} is held out as one."
            for name, each in self._treebanks.items()
            if not each.test
        ]
        used = {t.location for each in self._treebanks.values() for t in (*each.train, *each.test)}
        self.source = Corpus(
            corpus_name(paths),
            tuple(CorpusFile(t.name, (), t.sha256) for t in texts if t.location in used),
            ignored=tuple((t.name, "a development set") for t in texts if t.location not in used),
            notices=tuple(notices),
        )

    def plan(self, runs: Sequence[Run], measures: Measures) -> list[Run]:
        """A learner of meanings hears only the treebanks that are transcribed speech."""
        planned = [
            run._replace(split=name)
            for name, treebank in self._treebanks.items()
            for run in runs
            if issubclass(run.recipe.build, TreeLearner) or _is_speech(treebank)
        ]
        if not any(issubclass(run.recipe.build, TreeLearner) for run in planned):
            raise AcqsimError("this study needs `induced` among its learners")
        return planned

    def perform(self, run: Run, measures: Measures) -> Tables:
        treebank = self._treebanks[run.split]
        training, test = _split(treebank)
        own = {"seed": run.settings["seed"] + run.seed} if "seed" in run.settings else {}
        learner = run.recipe.make(run.learner, run.settings | own)
        words = defaultdict[tuple[str, str], float](float)
        if isinstance(learner, TreeLearner):
            tables = _from_trees(learner, training, test)
            for (word, _, category), count in learner.tallies.words.items():
                words[word, category.text] += count
        else:
            tables = _from_meanings(learner, training, run)
            for entry in learner.entries():
                words[entry.word, entry.category] += entry.weight
        if _is_speech(treebank):
            tables["word_categories"] = _best_categories(words, training)
        orders = pd.DataFrame(
            [*word_order(learner)], columns=["order", "probability", "by_category"]
        )
        return tables | {"verb_orders": orders}


def _is_speech(treebank: TreebankFiles) -> bool:
    return any("speaker_role" in text.content for text in treebank.train)


def _split(treebank: TreebankFiles) -> tuple[list[Sentence], list[Sentence]]:
    training, test = (
        [sentence for text in texts for sentence in read_treebank(text, _SPEAKERS)]
        for texts in (treebank.train, treebank.test)
    )
    if not treebank.test:
        test = training[HELD_OUT - 1 :: HELD_OUT]
        del training[HELD_OUT - 1 :: HELD_OUT]
    if all(sentence.problem for sentence in test):
        raise InputError("there is no tree to test on", treebank.name)
    return training, test


def _from_trees(learner: TreeLearner, training: list[Sentence], test: list[Sentence]) -> Tables:
    learner.induce(training)
    counts = Counter[tuple[str, str]]()
    for (_, tag, category), count in learner.tallies.words.items():
        counts[tag, category.text] += count
    categories = [(*key, count) for key, count in counts.most_common()]
    return {
        "sentences": pd.DataFrame([_scored(learner, each) for each in test if each.tokens]),
        "trees": pd.DataFrame(learner.outcomes.items(), columns=["outcome", "trees"]),
        "categories": pd.DataFrame(categories, columns=["tag", "category", "count"]),
    }


def _scored(learner: TreeLearner, sentence: Sentence) -> dict[str, int]:
    """How many words get their right head. In a sentence with no sound tree, none does."""
    derivation = learner.derive(sentence.tokens)
    words = [place for place, token in enumerate(sentence.tokens, 1) if not is_mark(token)]
    found, gold = derivation.heads(), sentence.heads

    def right(heads: Sequence[int]) -> int:
        hits = (gold[word - 1] == head for word, head in zip(words, heads, strict=False))
        return 0 if sentence.problem else sum(hits)

    return {
        "line": sentence.line,
        "words": len(words),
        "right": right([found[word - 1] for word in words]),
        "left_branching": right([*words[1:], 0]),
        "right_branching": right([0, *words[:-1]]),
        "glued": int(derivation.is_glued),
    }


def _from_meanings(learner: Learner, training: list[Sentence], run: Run) -> Tables:
    """The converter turns the very same training sentences into pairs."""
    content = "".join("\n".join(sentence.lines) + "\n\n" for sentence in training)
    text = Text("training.conllu", run.split, content.encode())
    if (format := format_of(text)) is None:
        raise InputError("its training sentences have no trees", run.split)
    corpus = assemble(Survey.of([(text, format)]), Selection("all", child="all"), [run.split])
    learner.notation = corpus.notation
    files = (shuffled(corpus, run.seed) if run.seed else corpus).files
    used = sum(not step.problem for step in feed(learner, files, run.uncertainty, run.seed))
    learner.study()
    counts = {"converted, and used": used, "not converted, or skipped": len(training) - used}
    return {"trees": pd.DataFrame(counts.items(), columns=["outcome", "trees"])}


def _best_categories(
    weights: dict[tuple[str, str], float], training: list[Sentence]
) -> pd.DataFrame:
    """For each word: its commonest tag, its count in the treebank and its heaviest category."""
    tokens = [token for sentence in training for token in sentence.tokens if not is_mark(token)]
    counts = Counter(token.word.lower() for token in tokens)
    tags = dict(
        pair for pair, _ in Counter((t.word.lower(), t.tag) for t in tokens).most_common()[::-1]
    )
    best = dict(sorted(weights, key=lambda pair: (weights[pair], pair)))
    rows = [(word, tags[word], n, best[word]) for word, n in counts.most_common() if best.get(word)]
    return pd.DataFrame(rows, columns=["word", "tag", "count", "category"])
