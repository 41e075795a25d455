"""The seed lexicon (Wang, table 6.1): what a dependency's label says of the dependent's category.

It knows the labels of Universal Dependencies and of Wang's treebanks, and no word or word order.

    root                      S, or N if it has no verb, subject or copula
    nsubj, obj, iobj, expl    An argument N
    ccomp, csubj, xcomp       An argument S, or N if it is no clause. An xcomp may also be an S that
                              lacks its subject.
    punct, fixed, goeswith    EMPTY
    Any other                 A modifier
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from acqsim.ccg.categories import BACKWARD, FORWARD, Category
from acqsim.converter.trees import Token
from acqsim.learners.induction.rules import N, S, functor
from acqsim.learners.induction.settings import InductionSettings
from acqsim.learners.induction.trees import ROOT, dependents_of

SUBJECTS = frozenset({"nsubj", "nsubjpass", "csubj", "csubjpass"})
OBJECTS = frozenset({"obj", "dobj"})
VERBS = frozenset({"VERB", "AUX"})
_NOMINAL = OBJECTS | {"nsubj", "nsubjpass", "iobj", "expl", "adpobj", "pobj", "attr"}
_CLAUSAL = frozenset({"ccomp", "xcomp", "csubj", "csubjpass", "adpcomp"})
_PUNCTUATION = frozenset({"punct", "p"})
_EMPTY = _PUNCTUATION | {"fixed", "mwe", "goeswith"}
_FUNCTION_WORDS = frozenset({"case", "mark", "cop"})
_JOINED_BY_COMMAS = frozenset({"conj", "appos", "parataxis"})
_RELATIVE_CLAUSES = frozenset({"acl", "rcmod"})
_POSSESSORS = frozenset({"nmod:poss", "poss"})


class Seed(NamedTuple):
    """What a dependent's whole phrase may be. Any label that is not listed above modifies."""

    arguments: tuple[Category, ...] = ()
    """The categories with which its head may take it."""
    modifies: bool = False
    """It may be X/X or X\\X."""
    is_empty: bool = False
    marks: tuple[Category, ...] = ()
    """It may have a special category, which takes its head with one of these."""
    coordinates: bool = False
    """It may be (X\\X)/X* or the mirror image of that, and take its head as a conjunct."""
    shifts_from: Category | None = None
    """If its head is a modifier, it may modify that while it keeps this category."""


class Gaps(NamedTuple):
    """A clause that lacks its subject, and one that lacks its object."""

    subject: Category
    object: Category

    @classmethod
    def usual_in(cls, trees: Iterable[Sequence[Token]]) -> "Gaps":
        """A missing word is looked for on the side where the treebank usually has it."""
        sides = Counter(
            (label_of(token), FORWARD if token.head <= place else BACKWARD)
            for tokens in trees
            for place, token in enumerate(tokens)
        )

        def gap(labels: frozenset[str]) -> Category:
            slash = max(BACKWARD, FORWARD, key=lambda s: sum(sides[each, s] for each in labels))
            return functor(S, slash, N)

        return cls(gap(SUBJECTS), gap(OBJECTS))


def label_of(token: Token) -> str:
    """Without its subtype: `nsubj` for `nsubj:pass`."""
    return token.relation.partition(":")[0]


class Seeds:
    """The seeds of one tree."""

    def __init__(self, tokens: Sequence[Token], gaps: Gaps, settings: InductionSettings) -> None:
        self._tokens, self._gaps, self._settings = tokens, gaps, settings
        self._heads = [token.head - 1 for token in tokens]
        self._labels = [label_of(token) for token in tokens]
        self._dependents = dependents_of(self._heads)

    def root(self) -> Category:
        """S, or N for a fragment."""
        word = self._heads.index(ROOT)
        return self._atom(word, self._dependents[word])

    def of(self, word: int, inner: Sequence[int]) -> Seed:
        """`inner` are the other dependents that its head has taken by then."""
        label, head = self._labels[word], self._heads[word]
        if label in _EMPTY and not self._dependents[word]:
            if self._is_conjoining_comma(word):
                return Seed(is_empty=True, marks=(self._atom(head, inner),), coordinates=True)
            return Seed(is_empty=True)
        if label == "cc":
            return Seed(modifies=True, marks=(self._atom(head, inner),), coordinates=True)
        if self._is_relative_pronoun(word):
            gap = self._gaps.subject if label in SUBJECTS else self._gaps.object
            return (
                Seed(marks=(gap,), arguments=(N,))
                if label in _NOMINAL
                else Seed(marks=(S,), modifies=True)
            )
        if self._is_marker(word):
            is_open = label == "mark"
            return Seed(modifies=True, marks=self._categories(head, inner, is_open))
        own = self._dependents[word]
        if label in _NOMINAL:
            return Seed(arguments=(N,))
        if label in _CLAUSAL:
            return Seed(arguments=self._categories(word, own, is_open=label == "xcomp"))
        is_phrase = any(self._labels[each] not in _EMPTY for each in own)
        if self._settings.shifting and is_phrase and not self._is_marked(word):
            return Seed(modifies=True, shifts_from=self._atom(word, own))
        return Seed(modifies=True)

    def _atom(self, word: int, dependents: Sequence[int]) -> Category:
        is_clause = self._tokens[word].tag in VERBS or any(
            self._labels[each] in SUBJECTS or self._labels[each] == "cop" for each in dependents
        )
        return S if is_clause else N

    def _categories(
        self, word: int, dependents: Sequence[int], is_open: bool
    ) -> tuple[Category, ...]:
        """An open clause, such as an infinitive, may still be looking for its subject."""
        atom = self._atom(word, dependents)
        has_subject = any(self._labels[each] in SUBJECTS for each in self._dependents[word])
        return (atom, self._gaps.subject) if is_open and atom is S and not has_subject else (atom,)

    def _is_marker(self, word: int) -> bool:
        """A possessive marker has its special category in the basic model too (Wang 6.3.1)."""
        if self._labels[word] not in _FUNCTION_WORDS:
            return False
        return self._settings.special or self._tokens[self._heads[word]].relation in _POSSESSORS

    def _is_marked(self, word: int) -> bool:
        return any(
            self._labels[each] == "cc"
            or (self._is_marker(each) and self._labels[each] != "cop")
            or self._is_relative_pronoun(each)
            for each in self._dependents[word]
        )

    def _is_relative_pronoun(self, word: int) -> bool:
        """In a treebank without features, a pronoun at the edge of a relative clause may be one."""
        token, head = self._tokens[word], self._heads[word]
        if not self._settings.special or self._labels[head] not in _RELATIVE_CLAUSES:
            return False
        if "PronType=" in token.inflection:
            return "Rel" in token.inflection or "PronType=Int" in token.inflection
        others = [each for each in self._dependents[head] if self._labels[each] not in _EMPTY]
        return token.tag == "PRON" and word in (min([head, *others]), max([head, *others]))

    def _is_conjoining_comma(self, word: int) -> bool:
        """Punctuation between two conjuncts, where no word joins them (Wang 6.2.2)."""
        conjunct = self._heads[word]
        other = self._heads[conjunct]
        return (
            self._labels[word] in _PUNCTUATION
            and self._labels[conjunct] in _JOINED_BY_COMMAS
            and min(conjunct, other) < word < max(conjunct, other)
            and not any(self._labels[each] == "cc" for each in self._dependents[conjunct])
        )
