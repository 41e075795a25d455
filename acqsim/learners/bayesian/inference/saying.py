"""Production: the most probable utterances for a meaning, under the posterior means."""

from collections.abc import Sequence

import numpy as np

from acqsim.ccg.kernels.arrays import logs
from acqsim.learners.bayesian.events.drafts import Draft
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.search import bounded_forests, size_of
from acqsim.learners.bayesian.inference.speaker import Speaker
from acqsim.learners.bayesian.spelling.words_of_heads import WordsOfHeads
from acqsim.learners.bayesian.spelling.words_of_items import WordsOfItems
from acqsim.learners.protocol import GAP, Utterance, Words
from acqsim.logic.shapes import shape_of
from acqsim.logic.terms import Term
from acqsim.support.errors import AcqsimError

_SHORTLIST, _MOST_UTTERANCES = 12, 100
"""So many strings are ranked by the sum over all of their derivations."""
_BY_GRAMMAR, _BY_RUNS = 0.1, 0.45
"""Beside a draft's own probability, the powers of the grammar's weight and of the runs of words."""
_REFUND = 0.6
"""Those two charge for every word, so each word gets back this share of the usual charge."""


def say(grammar: Grammar, meaning: Term, best: int) -> list[Utterance]:
    """The `best` utterances, best first. There are none for a meaning over max_constants."""
    if not 1 <= best <= _MOST_UTTERANCES:
        raise AcqsimError(
            f"the number of utterances must be between 1 and {_MOST_UTTERANCES}, not {best}"
        )
    if size_of(meaning) > grammar.settings.max_constants:
        return []
    wanted = max(best, _SHORTLIST)
    drafts = grammar.draft(meaning, WordsOfHeads(grammar), wanted, None)
    found = _judged(grammar, meaning, drafts, reword=True) or _searched(grammar, meaning, wanted)
    return found[:best]


def arrange(grammar: Grammar, words: Sequence[str], meaning: Term) -> Words | None:
    """The likeliest order of these words for the meaning, if a factor can draft one."""
    if size_of(meaning) > grammar.settings.max_constants:
        return None
    drafts = grammar.draft(meaning, WordsOfHeads(grammar), _SHORTLIST, sorted(words))
    if found := _judged(grammar, meaning, drafts, reword=False):
        return found[0].words
    return drafts[0].texts if drafts else None


def _judged(grammar: Grammar, meaning: Term, drafts: list[Draft], reword: bool) -> list[Utterance]:
    """The drafts that the grammar can derive, ranked with its help."""
    if not drafts:
        return []
    [forest] = bounded_forests(grammar, tuple(" ".join(drafts[0].texts).split(" ")), [meaning])
    texts = [text for draft in drafts for others in draft.others for text in others]
    speaker = Speaker.of_texts(grammar, meaning, forest, texts)
    derived = [(own, draft) for draft in drafts if (own := speaker.derive(draft))]
    if not (found := [own for own, _ in derived]):
        return []
    drafted = np.array([each.score for each in found])
    weights = [speaker.summed_score(each.words) + speaker.as_reading(each) for each in found]
    runs = [_recalled(grammar, each.words) for each in found]
    others = _BY_GRAMMAR * np.array(weights) + _BY_RUNS * np.array(runs)
    lengths, chances = (
        np.array([len(each.words) for each in found]),
        np.exp(drafted - drafted.max()),
    )
    usual = (chances * others).sum() / (chances * (lengths + 1)).sum()
    scores = drafted + others - _REFUND * usual * lengths
    if reword:
        best = int(scores.argmax())
        first, better = found[best], speaker.reworded(*derived[best])
        found = [first if each.words == better.words else each for each in found]
        found[best] = better
    return speaker.ranked(found, scores)


def _recalled(grammar: Grammar, words: Words) -> float:
    """log P(words) by their frequencies, as the factors that remember runs of words revise it."""
    heard, ends = grammar.heard, grammar.utterances
    total = grammar.memo(_recalled, heard.total) + ends + 1
    alone = logs((np.array([*[heard[word] for word in words], ends]) + 0.5) / total)
    return float(grammar.recall_next(words, alone, Use.SAYING).sum())


def _searched(grammar: Grammar, meaning: Term, wanted: int) -> list[Utterance]:
    """With no drafts, the strings that have the best derivations. They favour few words."""
    vocabulary, settings = WordsOfItems(grammar, shape_of(meaning)[1]), grammar.settings

    def attempt(guide: Words) -> list[Utterance]:
        [forest] = bounded_forests(grammar, guide, [meaning])
        speaker = Speaker.of_vocabulary(grammar, meaning, forest, vocabulary)
        found = speaker.best_strings(wanted)
        scores = [speaker.summed_score(f.words, f.score) + speaker.in_context(f) for f in found]
        return speaker.ranked(found, np.array(scores))

    # Pruning is guided by a sentence. Blanks favour no order, and a first try is a better guide.
    utterances = attempt((GAP,) * size_of(meaning))
    if utterances and settings.prune_forests and size_of(meaning) > settings.exact_constants:
        utterances = attempt(utterances[0].words) or utterances
    return utterances
