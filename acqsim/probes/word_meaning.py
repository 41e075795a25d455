"""The posterior probability of each word's right meaning."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import filterfalse

from acqsim.corpus.tokens import tokenise
from acqsim.errors import AcqsimError, unknown
from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.logic.constants import name_parts
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row

Target = str | Term
"""A constant's name, which any meaning built on that constant satisfies, or one exact meaning."""
WordChoice = Sequence[str] | Mapping[str, Target] | None

_QUANTIFIERS = ("a", "another", "any")
_NOUN_FREQUENCY_SHARES = (1.0, 0.3, 0.1, 0.03)


@dataclass(frozen=True)
class WordMeanings:
    targets: dict[str, Target]
    key: AnswerKey
    _verdicts: dict[str, dict[Term, bool]] = field(default_factory=dict, repr=False, compare=False)

    def __call__(self, learner: Learner) -> list[Row]:
        if not isinstance(learner, KnowsWordMeanings):
            return []
        right = {word: self.right_meanings(learner, word) for word in self.targets}
        best = {word: max(own, key=own.__getitem__) for word, own in right.items() if own}
        given = dict(zip(best, _word_probabilities(learner, [*best.items()]), strict=True))
        return [
            {
                "word": word,
                "meaning": target if isinstance(target, str) else readable(target),
                "exposures": learner.heard[word],
                "probability": sum(right[word].values(), 0.0),
                "word_given_meaning": given.get(word, 0.0),
            }
            for word, target in self.targets.items()
        ]

    def right_meanings(self, learner: KnowsWordMeanings, word: str) -> dict[Term, float]:
        target, meanings = self.targets[word], learner.meanings_of(word)
        if not isinstance(target, str):
            return {target: meanings[target]} if target in meanings else {}
        is_right = self._verdicts.setdefault(target, {})
        for meaning in filterfalse(is_right.__contains__, meanings):
            is_right[meaning] = self.key.accepts(target, meaning)
        return {meaning: share for meaning, share in meanings.items() if is_right[meaning]}


def _word_probabilities(learner: KnowsWordMeanings, pairs: list[tuple[str, Term]]) -> list[float]:
    """A learner may offer to answer for all the pairs at once, which is faster."""
    if together := getattr(learner, "word_probabilities", None):
        return list(together(pairs))
    return [learner.word_probability(*pair) for pair in pairs]


def choose_words(words: WordChoice, key: AnswerKey) -> dict[str, Target]:
    """The words to follow, with their right meanings. A word may be given as `word=constant`."""
    if words is None:
        return {word: key.constants[word] for word in default_words(key)}
    if isinstance(words, str):
        words = [words]
    if not isinstance(words, Mapping):
        words = {entry.partition("=")[0]: entry.partition("=")[2].strip() for entry in words}
    targets = {}
    for written, target in words.items():
        word = " ".join(tokenise(written))
        if word not in key.frequencies:
            raise unknown("word (it is not in the corpus)", written, key.frequencies)
        if not target and word not in key.constants:
            raise AcqsimError(
                f"the gold forms have no constant for the word {word!r}; "
                f"name one, as in {word}=CONSTANT"
            )
        targets[word] = target or key.constants[word]
    return targets


def default_words(key: AnswerKey) -> list[str]:
    """The paper's quantifiers, and nouns from the most frequent down to a rare one."""
    chosen = [word for word in _QUANTIFIERS if word in key.constants]
    nouns = [word for word, name in key.constants.items() if name_parts(name).word_class == "n"]
    # Without classes on the constants, any words will do.
    pool = [word for word in nouns or key.constants if word not in chosen and word != "?"]
    highest = max((key.frequencies[word] for word in pool), default=0)
    for share in _NOUN_FREQUENCY_SHARES[: len(pool)]:
        wanted = max(3, share * highest)
        chosen.append(min(pool, key=lambda word: abs(key.frequencies[word] - wanted)))
        pool.remove(chosen[-1])
    return chosen
