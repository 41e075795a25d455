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
_SUMMED, _AS_READING = 0.2, 0.3
"""The powers of that sum, and of the factors that see a whole reading, beside a draft's own."""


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
    """The drafts that the grammar can derive.

    It charges for every word, so it only shares out the chances among drafts of one length.
    """
    if not drafts:
        return []
    [forest] = bounded_forests(grammar, tuple(" ".join(drafts[0].texts).split(" ")), [meaning])
    texts = [text for draft in drafts for others in draft.others for text in others]
    speaker = Speaker.of_texts(grammar, meaning, forest, texts)
    derived = [(own, draft) for draft in drafts if (own := speaker.derive(draft))]
    if not (found := [own for own, _ in derived]):
        return []
    drafted = np.array([each.score for each in found])
    scores = drafted + [
        _SUMMED * speaker.summed_score(each.words)
        + _AS_READING * (speaker.as_reading(each) + _familiarity(grammar, each.words))
        for each in found
    ]
    lengths = np.array([len(each.words) for each in found])
    for length in set(lengths.tolist()):
        own = lengths == length
        scores[own] += np.logaddexp.reduce(drafted[own]) - np.logaddexp.reduce(scores[own])
    if reword:
        best = int(scores.argmax())
        first, better = found[best], speaker.reworded(*derived[best])
        found = [first if each.words == better.words else each for each in found]
        found[best] = better
    return speaker.ranked(found, scores)


def _familiarity(grammar: Grammar, words: Words) -> float:
    """How much likelier the words are in these runs than each by its frequency alone."""
    heard, ends = grammar.heard, grammar.utterances
    total = grammar.memo(_familiarity, heard.total) + ends + 1
    alone = logs((np.array([*[heard[word] for word in words], ends]) + 0.5) / total)
    return float((grammar.recall_next(words, alone, Use.SAYING) - alone).sum())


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
