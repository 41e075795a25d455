"""Which words an item may have: those that have carried its constants, and those of analogy."""

from collections import defaultdict
from collections.abc import Iterable
from heapq import nlargest

from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.store.keys import Lexeme
from acqsim.logic.constants import name_parts

ABOVE_CHANCE = 1.001
"""A word stands for an item only if the item makes it this much likelier than its base."""
_WORDS_PER_LEXEME = 12


class WordsOfItems:
    """The words on offer for the constants of one meaning."""

    def __init__(self, grammar: Grammar, names: Lexeme) -> None:
        self._grammar, lexicon, wanted = grammar, grammar.lexicon, set(names)
        self._counts: defaultdict[Lexeme, dict[str, float]] = defaultdict(dict)
        self._unspoken: set[Lexeme] = set()
        """Constants that some word has carried besides its head."""
        for word in lexicon:
            for (_, lexeme), count in lexicon.items_of(word):
                head, rest = lexicon.head_and_rest(lexeme)
                self._unspoken.add(rest)
                if not lexeme or head in wanted:
                    counts = self._counts[self._key(lexeme)]
                    counts[word] = counts.get(word, 0.0) + count
        self._coined = coined_words(grammar, wanted)

    def _key(self, lexeme: Lexeme) -> Lexeme:
        return (self._grammar.lexicon.head_of(lexeme),) if self._grammar.shares_frames else lexeme

    def words_for(self, lexeme: Lexeme) -> list[str]:
        head, rest = self._grammar.lexicon.head_and_rest(lexeme)
        # Else any word could swallow a constant that has none, and hide the gap.
        if rest not in self._unspoken:
            return []
        counts = self._counts[self._key(lexeme)]
        heard = nlargest(_WORDS_PER_LEXEME, sorted(counts), key=counts.__getitem__)
        return list(dict.fromkeys([*heard, *self._coined[head]]))


def coined_words(grammar: Grammar, names: Iterable[str]) -> defaultdict[str, list[str]]:
    """For each head, the likeliest of each last letter.

    Its context can choose an ending, but has nothing to say of the rest of the spelling.
    """
    made = [
        (chance, head, word)
        for word in grammar.coin({name_parts(name).stem for name in names}, Use.SAYING)
        for head, chance in grammar.analogies(word, Use.SAYING).items()
    ]
    coined: defaultdict[str, list[str]] = defaultdict(list)
    for _, head, word in sorted(made, key=lambda each: -each[0]):
        if all(word[-1] != other[-1] for other in coined[head]):
            coined[head].append(word)
    return coined
