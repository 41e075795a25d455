"""The lexical items that the parser is offered for each word of a sentence, with their weights."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import lru_cache
from heapq import nlargest
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.arrays import Floats, Integers, logs
from acqsim.ccg.categories import Category
from acqsim.ccg.category_chart import Leaf, Leaves
from acqsim.learners.bayesian.base import word_base
from acqsim.learners.bayesian.keys import Lexeme, text_key, with_head, word_keys
from acqsim.learners.bayesian.lexicon import Item, Lexicon
from acqsim.learners.bayesian.lookalikes import Lookalikes
from acqsim.learners.bayesian.model import Model, product
from acqsim.learners.bayesian.neighbours import Context, class_of, item_facts, neighbour_scores
from acqsim.learners.bayesian.paradigms import Affixes, Form, Paradigms, form_of
from acqsim.learners.protocol import Words
from acqsim.logic.constants import GUESS, OPERATORS, name_parts
from acqsim.logic.terms import Term

_FRAMES_PER_HEAD, _FRAMES_PER_RELATIVE = 40, 10
_HEADS_PER_WORD = 4
_CLEAR_SHARE = 0.05
"""A word counts in the paradigm of a constant that has this share of its uses."""
_SHORTLIST = 3
"""Neighbour cues choose a word's items among this many times as many."""


class _Shortlist(NamedTuple):
    entries: list[tuple[Category, Term, Lexeme, None]]
    """Leaves without their scores."""
    scores: Floats
    merits: Floats
    facts: Integers


class Offers:
    """A view of the lexicon, which holds until the next update."""

    def __init__(
        self,
        model: Model,
        lexicon: Lexicon,
        heard: Counter[str],
        merit: Callable[[Category], float],
    ) -> None:
        self._model, self._lexicon, self._heard, self._merit = model, lexicon, heard, merit
        self._settings = model.settings
        self._shortlists: dict[Words, _Shortlist] = {}
        self._classes: dict[str, int] = {}
        self._frames: dict[str | Form, list[Item]] = {}
        """For each kind and form of head, the commonest items that have had one, less the head."""
        self._guesses: list[tuple[Item, float]] = []
        heads = self._survey()
        self._paradigms = Paradigms(heads if self._settings.paradigms else {})
        usual = {word: names[0] for word, names in heads.items() if names}
        self._lookalikes = Lookalikes(usual if self._settings.lookalikes else {})
        kinds = {word: _kind(head) for word, head in usual.items()}
        self._affixes = Affixes(kinds if self._settings.affixes else {})

    def _survey(self) -> dict[str, list[str]]:
        """Gather frames and guesses, and return the constants that each word clearly heads."""
        frames: defaultdict[str | Form, defaultdict[Item, float]]
        frames = defaultdict(lambda: defaultdict(float))
        guesses: defaultdict[Item, float] = defaultdict(float)
        rare, clear = self._settings.guess_from_rare, {}
        for word in self._lexicon:
            is_model = " " not in word and (not rare or self._heard[word] <= rare)
            own = self._lexicon.items_of(word)
            for (template, lexeme), count in own:
                head, rest = self._model.head_and_rest(lexeme)
                kind = _kind(head) if head else ""
                frames[kind][template, rest] += count
                if head and self._settings.paradigms and kind not in OPERATORS:
                    frames[form_of(head)][template, rest] += count
                if is_model and kind not in OPERATORS:
                    guesses[template, with_head(kind, rest)] += count
            floor = _CLEAR_SHARE * sum(count for _, count in own)
            clear[word] = [head for head, count in self._heads(own) if count >= floor]
        for key, counts in frames.items():
            self._frames[key] = nlargest(_FRAMES_PER_HEAD, counts, key=counts.__getitem__)
        most = 5 * self._settings.entries_per_word
        self._guesses = nlargest(most, guesses.items(), itemgetter(1))
        return clear

    def leaves(self, words: Words) -> Leaves:
        """For each span that an item may cover, the best `entries_per_word` in this sentence."""
        settings = self._settings
        shortlists = {
            (start, end): self._shortlist(words[start:end])
            for start in range(len(words))
            for end in range(start + 1, min(len(words), start + settings.max_item_words) + 1)
        }
        if not settings.neighbour_weight:
            return {
                span: [
                    Leaf(score, *entry)
                    for score, entry in zip(own.scores.tolist(), own.entries, strict=True)
                ]
                for span, own in shortlists.items()
            }
        context = Context(words, [self._class_of(word) for word in words])
        facts = [own.facts for own in shortlists.values()]
        around = [context.around(*span) for span in shortlists]
        cues = neighbour_scores(self._model.cues["neighbour"], facts, around)
        bonuses, start, leaves = settings.neighbour_weight * cues, 0, {}
        for span, own in shortlists.items():
            scores = own.scores + bonuses[start : start + len(own.scores)]
            start += len(scores)
            best = _highest(scores + own.merits, settings.entries_per_word)
            chosen = zip(scores[best].tolist(), best.tolist(), strict=True)
            leaves[span] = [Leaf._make((score, *own.entries[i])) for score, i in chosen]
        return leaves

    def _class_of(self, word: str) -> int:
        if word not in self._classes:
            self._classes[word] = class_of(self._lexicon.commonest(word, 1))
        return self._classes[word]

    def _shortlist(self, words: Words) -> _Shortlist:
        if words not in self._shortlists:
            settings, weighted = self._settings, self._known(words)
            if len(words) == 1 and words[0] not in self._heard:
                guesses = self._guessed(words[0])
                weighted += guesses + self._borrowed(words[0], guesses)
            weighted = [each for each in weighted if each[1] > 0]
            scores = logs(np.array([weight for _, weight in weighted]))
            merits = np.array([self._merit(item[0][0]) for item, _ in weighted])
            most = settings.entries_per_word * (_SHORTLIST if settings.neighbour_weight else 1)
            best = _highest(scores + merits, most)
            items = [weighted[i][0] for i in best.tolist()]
            self._shortlists[words] = _Shortlist(
                [(category, shell, lexeme, None) for (category, shell), lexeme in items],
                scores[best],
                merits[best],
                item_facts(items if settings.neighbour_weight else [], settings.content_heads),
            )
        return self._shortlists[words]

    def _known(self, words: Words) -> list[tuple[Item, float]]:
        text, model = " ".join(words), self._model
        own = self._lexicon.items_of(text)
        items = [item for item, _ in own]
        relatives: dict[str, float] = {}
        if self._settings.shells:
            if own or text in self._heard:
                items += self._in_other_frames(own)
            relatives = self._paradigms.relatives(text)
            items = list(dict.fromkeys(items + self._of_relatives(relatives)))
        if not items:
            return []
        keys, chance = model.keys(items), word_base(words, self._settings)
        base = np.full((len(items), 1), chance)
        for head, probability in relatives.items():
            base[keys.head == text_key(head)] = probability
        draws = [*model.items(keys), model.words(keys, word_keys([text]), base)]
        weights = product(draws) * model.penalty(keys)
        if self._settings.exclusivity and (has_head := keys.constants > 0).any():
            by_head = draws[-1]
            while by_head.backoff:
                by_head = by_head.backoff[0]
            naming = by_head.weights[has_head]
            weights[has_head] *= (naming / naming.max()) ** self._settings.exclusivity
        return list(zip(items, weights[:, 0].tolist(), strict=True))

    def _in_other_frames(self, own: list[tuple[Item, float]]) -> list[Item]:
        """A word's constants in the frames of their kind, and the word as an empty one."""
        return [
            (template, with_head(head, rest))
            for head, _ in self._heads(own)[:_HEADS_PER_WORD]
            for template, rest in self._frames[_kind(head)]
        ] + self._frames.get("", [])

    def _of_relatives(self, relatives: dict[str, float]) -> list[Item]:
        return [
            (template, with_head(head, rest))
            for head in relatives
            for template, rest in self._frames.get(form_of(head), [])[:_FRAMES_PER_RELATIVE]
        ]

    def _guessed(self, word: str) -> list[tuple[Item, float]]:
        """Thesis 6.7: a category, then a shell, by their frequency among the model words."""
        guesses = self._guesses
        if not guesses:
            return []
        items = [item for item, _ in guesses]
        keys, rules = self._model.keys(items), self._model.families["rule"]
        counts = np.array([count for _, count in guesses])
        weights = counts / (rules.totals(keys.category) + rules.concentration)
        weights *= self._model.penalty(keys)[:, 0] * word_base((word,), self._settings)
        kinds = [self._model.head_and_rest(lexeme)[0] for _, lexeme in items]
        evidence = {kind: self._affixes.evidence(word, kind) for kind in set(kinds) if kind}
        weights *= [evidence.get(kind, 1.0) for kind in kinds]
        return list(zip(items, weights.tolist(), strict=True))

    def _borrowed(self, word: str, guesses: list[tuple[Item, float]]) -> list[tuple[Item, float]]:
        """The items of a new word's lookalike, at the learnt odds against all its guesses."""
        found = self._lookalikes.nearest(word) if guesses else None
        if not found:
            return []
        borrowed = [(item, weight) for item, weight in self._known((found[0],)) if item[1]]
        scale = found[1] * self._mass(guesses) / self._mass(borrowed)
        return [(item, scale * weight) for item, weight in borrowed]

    def _mass(self, weighted: list[tuple[Item, float]]) -> float:
        return sum(w * math.exp(self._merit(template.category)) for (template, _), w in weighted)

    def _heads(self, own: list[tuple[Item, float]]) -> list[tuple[str, float]]:
        """The head constants of a word's items with their counts, the commonest first."""
        heads: defaultdict[str, float] = defaultdict(float)
        for (_, lexeme), count in own:
            if lexeme:
                heads[self._model.head_and_rest(lexeme)[0]] += count
        return sorted(heads.items(), key=itemgetter(1), reverse=True)


def _highest(ranks: Floats, most: int) -> NDArray[np.intp]:
    """The places of the highest ranks, in order. Ties go to the earlier."""
    return (-ranks).argsort(kind="stable")[:most]


@lru_cache(maxsize=2**16)
def _kind(name: str) -> str:
    """The guess that stands for any constant of this one's class. An operator is its own kind."""
    if name in OPERATORS:
        return name
    word_class = name_parts(name).word_class
    return f"{word_class}|{GUESS}" if word_class else GUESS
