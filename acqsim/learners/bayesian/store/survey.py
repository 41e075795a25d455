"""What the whole lexicon says of words in general. A survey holds until the next update."""

from collections import Counter, defaultdict
from functools import cached_property, lru_cache
from heapq import nlargest
from operator import itemgetter

from acqsim.learners.bayesian.store.keys import with_head
from acqsim.learners.bayesian.store.lexicon import Item, Lexicon
from acqsim.learners.morphology.edges import Edges
from acqsim.logic.constants import GUESS, OPERATORS, name_parts
from acqsim.logic.unknowns import is_unknown

Form = tuple[str, str]
"""The class and the inflection of a constant."""
_FRAMES_PER_KIND, _FRAMES_PER_FORM = 40, 10
_CLEAR_SHARE = 0.05
"""A word clearly stands for a constant that has this share of its uses."""


@lru_cache(maxsize=2**16)
def form_of(name: str) -> Form:
    word_class, _, inflection = name_parts(name)
    return word_class, inflection


@lru_cache(maxsize=2**16)
def kind_of(name: str) -> str:
    """The guess that stands for any constant of this one's class. An operator is its own kind."""
    if not name or name in OPERATORS:
        return name
    word_class = name_parts(name).word_class
    return f"{word_class}|{GUESS}" if word_class else GUESS


class Survey:
    def __init__(self, lexicon: Lexicon, heard: Counter[str], rare: int) -> None:
        """New words are modelled on those heard at most `rare` times, or on all if that is 0."""
        self._frames: defaultdict[str | Form, defaultdict[Item, float]]
        self._frames = defaultdict(lambda: defaultdict(float))
        self._guesses: defaultdict[Item, float] = defaultdict(float)
        self.clear: dict[str, list[str]] = {}
        """The constants that each word clearly stands for, the commonest first."""
        for word in lexicon:
            is_model = " " not in word and (not rare or heard[word] <= rare)
            own = lexicon.items_of(word)
            for (template, lexeme), count in own:
                head, rest = lexicon.head_and_rest(lexeme)
                kind = kind_of(head)
                self._frames[kind][template, rest] += count
                if head and kind not in OPERATORS:
                    self._frames[form_of(head)][template, rest] += count
                if is_model and kind not in OPERATORS:
                    self._guesses[template, with_head(kind, rest)] += count
            floor = _CLEAR_SHARE * sum(count for _, count in own)
            heads = [head for head, count in lexicon.heads(own) if count >= floor]
            self.clear[word] = [head for head in heads if not is_unknown(head)]
        self.usual = {word: names[0] for word, names in self.clear.items() if names}

    @cached_property
    def edges(self) -> Edges:
        return Edges({word: kind_of(head) for word, head in self.usual.items()})

    def frames(self, key: str | Form) -> list[Item]:
        """The commonest items that have had a head of this kind or form, less the head."""
        counts = self._frames[key]
        most = _FRAMES_PER_KIND if isinstance(key, str) else _FRAMES_PER_FORM
        return nlargest(most, counts, key=counts.__getitem__)

    def guesses(self, most: int) -> list[tuple[Item, float]]:
        """The commonest items of the model words, with a kind in the place of each head."""
        return nlargest(most, self._guesses.items(), itemgetter(1))
