"""Lexemes, the items that they make with templates, and GENLEX (sections 2.5, 5.2 and 5.5)."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

from acqsim.learners.genlex.initial import Alignment
from acqsim.learners.genlex.morphology import INFLECTIONS, PLAIN, Analysis, Morphology
from acqsim.learners.genlex.operators import OPERATORS, promised
from acqsim.learners.genlex.restoration import RELATION
from acqsim.learners.genlex.seeds import CLOSED_CLASSES, seed_entries
from acqsim.learners.genlex.settings import GenlexSettings
from acqsim.learners.genlex.templates import NAME, Template, templates
from acqsim.learners.loglinear.lexicon import factor
from acqsim.learners.protocol import Words
from acqsim.logic.constants import constants_in
from acqsim.logic.readable import readable
from acqsim.logic.shapes import fill
from acqsim.logic.terms import Constant, Term
from acqsim.logic.types import ENTITY, Type
from acqsim.support.caches import cached

LONGEST_NEW_NAME = 3
_UNSAID_RELATIONS = 2
_OPEN_CLASSES = ("noun", "verb", "adjective")


class Lexeme(NamedTuple):
    stem: Words
    constant: Term | None
    """Every word has the lexeme with none. One from the NP list may have any entity."""


class Trigger(NamedTuple):
    """A use that a form makes of a constant."""

    use: str
    constant: Constant | None = None
    sorts: tuple[str, ...] = ()
    """Those of the names that the constants take."""
    unsaid: Constant | None = None
    """A second relation, which has no word of its own."""

    @property
    def names(self) -> list[str]:
        return [each.name for each in (self.constant, self.unsaid) if each]


class LexicalItem(NamedTuple):
    """A lexical item, with its features."""

    lexeme: Lexeme
    template: Template
    shell: Term
    names: tuple[str, ...]
    promised: tuple[str, ...]
    first_weight: float
    own: tuple[str, ...]
    """The features of its lexeme."""
    shared: tuple[str, ...]
    """The features of its template."""
    kind: str
    """What features of its context know it by."""
    trigger: Trigger | None = None
    """In the grammar for requests, what a form must have if this item is to be a part of it."""
    sorts: tuple[str, ...] = ()
    """Those of the names that it needs."""

    @property
    def pairing(self) -> str:
        """The feature of its lexeme with its base template."""
        return self.own[0]

    @property
    def meaning(self) -> Term:
        return fill(self.shell, self.names)


class Lexicon:
    _closed = CLOSED_CLASSES

    def __init__(self, settings: GenlexSettings, morphology: Morphology) -> None:
        self._settings, self._morphology = settings, morphology
        self.given: dict[Words, list[Term]] = {}
        self.learnt: dict[Words, list[Term]] = {}
        """For each stem, the constants that it can stand for."""
        self._items = cached(2**15)(self._make_items)
        self._stem = cached(2**14)(self._shortest_stem)
        self._initial = Alignment(())
        self._unsaid: list[Constant] = []
        """The commonest relations. One may go unsaid, or be what an unheard word means."""
        self._heard: set[str] = set()

    def align(self, pairs: Sequence[tuple[Words, Term]]) -> None:
        """Take first weights, and the relations that may go unsaid, from the training pairs."""
        self._initial = Alignment([(self._stems(words), form) for words, form in pairs])
        self._heard = {stem for words, _ in pairs for stem in self._stems(words)}
        counts = Counter(c for _, form in pairs for c in _content(form) if c.type is RELATION)
        self._unsaid = [relation for relation, _ in counts.most_common(_UNSAID_RELATIONS)]
        self._items.cache_clear()

    def keep(self, lexemes: Iterable[Lexeme]) -> None:
        self.learnt = {}
        self.add(lexemes)

    def add(self, lexemes: Iterable[Lexeme]) -> None:
        for stem, constant in lexemes:
            if constant and constant not in (*self.given.get(stem, ()), *self.learnt.get(stem, ())):
                self.learnt.setdefault(stem, []).append(constant)

    def triggers(self, words: Words, form: Term) -> list[Constant]:
        """The constants that GENLEX pairs with words: those that the NP list does not explain."""
        phrases = [words[i:j] for i, j in combinations(range(len(words) + 1), 2)]
        named = {name for phrase in phrases for name in self.given.get(phrase, ())}
        return [constant for constant in dict.fromkeys(_content(form)) if constant not in named]

    def items(self, words: Words, proposed: Sequence[Term] = ()) -> Iterator[LexicalItem]:
        """The items for a phrase. With constants `proposed` for it, this is GENLEX."""
        names = [*self.given.get(words, ()), *self.learnt.get(words, ())]
        is_seed = words in seed_entries()
        if len(words) <= LONGEST_NEW_NAME and not is_seed:
            names += proposed
        for name in dict.fromkeys(names):
            if name.type is ENTITY:
                yield from self._items(words, Lexeme(words, name))
        if is_seed:
            yield from self._items(words, Lexeme(words, None))
        elif len(words) == 1:
            if self._stems(words)[0] not in self._heard:
                proposed = [*proposed, *self._unsaid]
            for stem in dict.fromkeys((each.stem,) for each in self._analyses(words[0])):
                for constant in dict.fromkeys([None, *self.learnt.get(stem, ()), *proposed]):
                    if constant is None or constant.type is not ENTITY:
                        yield from self._items(words, Lexeme(stem, constant))

    def is_seed(self, words: Words) -> bool:
        return words in seed_entries()

    def emptiness(self, word: str) -> float:
        """The first weight of an item for this word that has no constant."""
        return self._initial.weight(self._stems((word,)), ())

    def _stems(self, words: Words) -> Words:
        return tuple(map(self._stem, words))

    def _shortest_stem(self, word: str) -> str:
        return min([each.stem for each in self._analyses(word)], key=len)

    def _analyses(self, word: str) -> Sequence[Analysis]:
        variant = self._settings.lexicon
        if variant == "temp-only":
            return _every_analysis(word, tuple(INFLECTIONS))
        if word in self._closed:
            return [Analysis(word, self._closed[word], PLAIN)]
        found = self._morphology(word)
        if variant == "full" and found:
            return found
        classes = dict.fromkeys(each.part_of_speech for each in found) or _OPEN_CLASSES
        return _every_analysis(word, tuple(classes))

    def _make_items(self, words: Words, lexeme: Lexeme) -> list[LexicalItem]:
        stem, constant = lexeme
        if constant and constant.type is ENTITY:
            return [
                self._item(words, lexeme, template, "", unsaid)
                for template in templates(NAME, PLAIN)
                for unsaid in (self._unsaid if _slot(template, "P") else [None])
            ]
        if words in seed_entries():
            return [self._item(words, lexeme, each, "") for each in seed_entries()[words]]
        is_inflected = self._settings.lexicon == "full" and bool(self._morphology(words[0]))
        found = {
            (template.category, template.meaning): (template, inflection * is_inflected)
            for own_stem, part_of_speech, inflection in reversed(self._analyses(words[0]))
            for template in templates(part_of_speech, inflection)
            if (own_stem,) == stem and _slot(template, "v") is (constant and constant.type)
        }
        return [self._item(words, lexeme, *each) for each in found.values()]

    def _item(
        self,
        words: Words,
        lexeme: Lexeme,
        template: Template,
        inflection: str,
        unsaid: Constant | None = None,
    ) -> LexicalItem:
        stem, constant = lexeme
        meaning = filled(template.meaning, {"v": constant, "P": unsaid})
        frame, names = factor(template.category, meaning)
        needs = promised(meaning)
        is_name = constant is not None and constant.type is ENTITY
        if constant in self.given.get(words, ()) or (words in seed_entries() and not is_name):
            weight = 0.0
        else:
            said = tuple(name for name in needs if not unsaid or name != unsaid.name)
            weight = self._initial.weight(self._stems(words), said)
            # Otherwise a new name would swallow the words beside it, to save skipping them.
            weight += (self._settings.skip_weight - 1) * (len(words) - 1)
        weight += self._settings.elliptical_weight if unsaid else 0.0
        weight += self._settings.marked_weight * template.markedness
        weight += self._settings.degree_weight * (inflection in ("comparative", "superlative"))

        name = f"{' '.join(stem)} = {readable(constant) if constant else ''}"
        steps = " ".join([template.base, *template.steps])
        operators = [n for n in needs if not isinstance(constant, Constant) or n != constant.name]
        own = [f"{name} as {template.base}", name, f"{name} in {steps}"]
        own += [f"{' '.join(stem)} brings {operator}" for operator in operators]
        shared = [f"base {template.base}", f"template {steps} {inflection}"]
        kind = " ".join([template.base, *needs])
        if is_name:
            # Most names are too rare to learn more of than their type.
            sort = names[0].rpartition(":")[2] if not unsaid else unsaid.name
            own, kind = [name], f"{template.base} {sort}"
            shared.append(kind)
        return LexicalItem(
            lexeme, template, frame.shell, names, needs, weight, (*own,), (*shared,), kind
        )


def _content(form: Term) -> list[Constant]:
    return [c for c in constants_in(form) if c not in OPERATORS]


@cached(2**14)
def _every_analysis(word: str, classes: tuple[str, ...]) -> list[Analysis]:
    return [Analysis(word, each, form) for each in classes for form in INFLECTIONS[each]]


@cache
def _slot(template: Template, name: str) -> Type | None:
    return next((c.type for c in constants_in(template.meaning) if c.name == name), None)


def filled(meaning: Term, slots: Mapping[str, Term | None]) -> Term:
    if isinstance(meaning, Constant):
        return slots.get(meaning.name) or meaning
    return meaning.with_children([filled(child, slots) for child in meaning.children])
