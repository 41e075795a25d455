"""What the whole lexicon says of words in general. A survey holds until the next update."""

from collections import Counter, defaultdict
from functools import cached_property
from heapq import nlargest
from operator import itemgetter

from acqsim.learners.bayesian.store.keys import Lexeme, head_and_rest, with_head
from acqsim.learners.bayesian.store.lexicon import Item, Lexicon
from acqsim.learners.morphology.edges import Edges
from acqsim.logic.constants import GUESS, OPERATORS, name_parts
from acqsim.logic.unknowns import is_unknown
from acqsim.support.caches import cached

Form = tuple[str, str]
"""The class and the inflection of a constant."""
_FRAMES_PER_KIND, _FRAMES_PER_FORM = 40, 10
_CLEAR_SHARE = 0.05
"""A word clearly stands for a constant that has this share of its uses."""


@cached(2**16)
def form_of(name: str) -> Form:
    word_class, _, inflection = name_parts(name)
    return word_class, inflection


@cached(2**16)
def kind_of(name: str) -> str:
    """The guess that stands for any constant of this one's class. An operator is its own kind."""
    if not name or name in OPERATORS:
        return name
    word_class = name_parts(name).word_class
    return f"{word_class}|{GUESS}" if word_class else GUESS


@cached(2**13)
def _seen_as(
    lexeme: Lexeme, content_heads: bool
) -> tuple[str, Lexeme, tuple[str | Form, ...], Lexeme | None]:
    """Its head, the rest, the kind and the form that share its frame, and the guess like it."""
    head, rest = head_and_rest(lexeme, content_heads)
    if (kind := kind_of(head)) in OPERATORS:
        return head, rest, (kind,), None
    return head, rest, (kind, form_of(head)) if head else (kind,), with_head(kind, rest)


class Survey:
    def __init__(self, lexicon: Lexicon, heard: Counter[str], rare: int) -> None:
        """New words are modelled on those heard at most `rare` times, or on all if that is 0."""
        self._frames: defaultdict[str | Form, defaultdict[Item, float]]
        self._frames = defaultdict(lambda: defaultdict(float))
        self._guesses: defaultdict[Item, float] = defaultdict(float)
        self.heads: dict[str, list[str]] = {}
        """Those of each word's items, the commonest first."""
        self.clear: dict[str, list[str]] = {}
        """The constants that each word clearly stands for, the commonest first."""
        for word in lexicon:
            is_model = " " not in word and (not rare or heard[word] <= rare)
            heads, total = defaultdict[str, float](float), 0.0
            for (template, lexeme), count in lexicon.items_of(word):
                head, rest, keys, guess = _seen_as(lexeme, lexicon.content_heads)
                frame = template, rest
                for key in keys:
                    self._frames[key][frame] += count
                if is_model and guess is not None:
                    self._guesses[template, guess] += count
                if lexeme:
                    heads[head] += count
                total += count
            ranked = sorted(heads, key=heads.__getitem__, reverse=True)
            self.heads[word] = ranked
            common = [head for head in ranked if heads[head] >= _CLEAR_SHARE * total]
            self.clear[word] = [head for head in common if not is_unknown(head)]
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
