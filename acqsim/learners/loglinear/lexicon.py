"""The weighted lexicon, as lexemes and templates (thesis 5.2).

UBL's lexicon is the special case in which a lexeme fills only the templates it was found with.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from operator import itemgetter
from typing import NamedTuple

from acqsim.ccg.categories import Category
from acqsim.ccg.charts.category_chart import Leaf
from acqsim.learners.loglinear.initial import Names
from acqsim.learners.loglinear.settings import LogLinearSettings
from acqsim.learners.protocol import Words
from acqsim.logic.shapes import fill, shape_of, slot_role, slots_of
from acqsim.logic.terms import Term
from acqsim.support.caches import cached

_SCORE = itemgetter(0)
Signature = tuple[str, ...]
"""The types of the constants that a lexeme has, or that a template needs."""


class Frame(NamedTuple):
    """A lexical template, without its weight."""

    category: Category
    shell: Term
    content: Names
    """For each slot, the constant that the template brings, or "" where the lexeme fills it."""

    def filling(self, names: Names) -> Names:
        """The constants of the slots, given those of a lexeme."""
        if not any(self.content):
            return names
        given = iter(names)
        return tuple([own or next(given) for own in self.content])

    def meaning(self, names: Names) -> Term:
        return fill(self.shell, self.filling(names))

    def blanked(self) -> Term:
        """The meaning, with v1, v2… for the lexeme's constants."""
        return self.meaning(
            tuple(f"v{n}" for n in range(1, len(self.content) + 1))[: self.content.count("")]
        )


@cached(2**16)
def signature_of(frame: Frame) -> Signature:
    slots = zip(slots_of(frame.shell), frame.content, strict=True)
    return tuple(f"{slot_role(s)}{s.type}{'.' * s.binds}" for s, own in slots if not own)


@cached(2**14)
def sorts_of(names: Names) -> Names:
    """The subtype of each constant, as the ci of `boston:ci`, or else the constant itself."""
    return tuple(name.rpartition(":")[2] for name in names)


def factor(category: Category, meaning: Term) -> tuple[Frame, Names]:
    """The maximal factoring (thesis 5.3.1): every constant goes to the lexeme."""
    shell, names = shape_of(meaning)
    return Frame(category, shell, ("",) * len(names)), names


class Template:
    __slots__ = ("frame", "weight")

    def __init__(self, frame: Frame, weight: float) -> None:
        self.frame, self.weight = frame, weight


class Lexeme:
    __slots__ = ("names", "pairings", "signature", "templates", "weight", "words")

    def __init__(self, words: Words, names: Names, signature: Signature, weight: float) -> None:
        self.words, self.names, self.signature, self.weight = words, names, signature, weight
        self.templates: list[Template] = []
        """Those that it makes an item of the lexicon with. A lexeme with none is not in use."""
        self.pairings: dict[Template, float] = {}
        """The weight of its pairing with each template that it was ever tried with."""


class Source(NamedTuple):
    """What a leaf of the chart was made from."""

    lexeme: Lexeme
    template: Template
    features: tuple[str, ...] = ()
    """Any that fire besides those of the lexeme and the template."""


class Lexicon:
    def __init__(self, settings: LogLinearSettings) -> None:
        self._settings = settings
        self.lexemes: dict[Words, dict[tuple[Names, Signature], Lexeme]] = {}
        self.templates: dict[Frame, Template] = {}
        self.partial: Counter[tuple[Template, Names]] = Counter()
        """How often each template with constants of its own was proposed, and for which sorts."""
        self._shared_partly: dict[tuple[Signature, Names], list[Template]] = {}
        self._shared: dict[Signature, list[Template]] = {}
        self._item = cached(2**15)(_item)

    def __iter__(self) -> Iterator[Lexeme]:
        return (lexeme for lexemes in self.lexemes.values() for lexeme in lexemes.values())

    def _first_weight(self, frame: Frame) -> float:
        slashes = self._settings.slash_weight * (frame.category.atoms - 1)
        return slashes + self._settings.content_weight * sum(map(bool, frame.content))

    def template(self, frame: Frame) -> Template:
        if frame not in self.templates:
            self.templates[frame] = Template(frame, self._first_weight(frame))
        return self.templates[frame]

    def lexeme(self, words: Words, names: Names, signature: Signature, weight: float) -> Lexeme:
        lexemes = self.lexemes.setdefault(words, {})
        return lexemes.setdefault((names, signature), Lexeme(words, names, signature, weight))

    def add(self, words: Words, frame: Frame, names: Names, weight: float) -> bool:
        """Add an item, with `weight` for its lexeme if that is new. False if it was there."""
        lexeme, template = (
            self.lexeme(words, names, signature_of(frame), weight),
            self.template(frame),
        )
        is_new = template not in lexeme.templates
        if is_new:
            lexeme.templates.append(template)
            lexeme.pairings.setdefault(template, 0.0)
        return is_new

    def score(self, words: Words, frame: Frame, names: Names, weight: float) -> float:
        """What an item scores, or would score if it were added with `weight`."""
        template = self.templates.get(frame)
        score = self._first_weight(frame) if template is None else template.weight
        lexeme = (
            self.lexemes[words].get((names, signature_of(frame))) if words in self.lexemes else None
        )
        if lexeme is None:
            return score + weight
        return score + lexeme.weight + (lexeme.pairings.get(template, 0.0) if template else 0.0)

    def add_at_least(self, words: Words, frame: Frame, names: Names, score: float) -> bool:
        """Add an item, and raise its lexeme's weight until it has this score."""
        is_new = self.add(words, frame, names, 0.0)
        lexeme = self.lexeme(words, names, signature_of(frame), 0.0)
        lexeme.weight += max(0.0, score - self.score(words, frame, names, 0.0))
        return is_new

    def rescore(self, words: Words, frame: Frame, names: Names, score: float) -> None:
        """Give an item of the lexicon this score, and change no other's."""
        lexeme, template = self.lexemes[words][names, signature_of(frame)], self.templates[frame]
        lexeme.pairings[template] = score - lexeme.weight - template.weight

    def keep(self, used: Collection[tuple[Lexeme, Template]]) -> None:
        """Make these the only items. The others keep their weights, in case they come back."""
        for lexeme in self:
            lexeme.templates = []
        for lexeme, template in used:
            lexeme.templates.append(template)
            lexeme.pairings.setdefault(template, 0.0)

    def share_templates(self) -> None:
        """Choose the templates that are tried on every lexeme of their type: the commonest."""
        uses = Counter(template for lexeme in self for template in lexeme.templates)
        self._shared, self._shared_partly = {}, {}
        most, enough = self._settings.shared_templates, self._settings.shared_uses
        for template, count in uses.most_common():
            shared = self._shared.setdefault(signature_of(template.frame), [])
            if count >= enough and len(shared) < most:
                shared.append(template)
        for (template, sorts), count in self.partial.most_common():
            shared = self._shared_partly.setdefault((signature_of(template.frame), sorts), [])
            if count >= enough and len(shared) < most // 2:
                shared.append(template)

    def _templates_for(self, lexeme: Lexeme) -> Collection[Template]:
        if not self._settings.factored or not lexeme.templates:
            return lexeme.templates
        partly = self._shared_partly.get((lexeme.signature, sorts_of(lexeme.names)), ())
        return dict.fromkeys([*lexeme.templates, *self._shared.get(lexeme.signature, ()), *partly])

    def leaves(self, lexemes: list[Lexeme]) -> list[Leaf]:
        scored = []
        for lexeme in lexemes:
            weight, paired = lexeme.weight, lexeme.pairings.get
            templates = self._templates_for(lexeme)
            scored += [(weight + t.weight + paired(t, 0.0), lexeme, t) for t in templates]
        if not scored:
            return []
        is_crowded = len(scored) > self._settings.entries_per_span
        floor = max(map(_SCORE, scored)) - self._settings.margin
        scored = [option for option in scored if option[0] >= floor]
        if is_crowded:
            scored = sorted(scored, key=_SCORE, reverse=True)[: self._settings.entries_per_span]
        return [Leaf._make((score, *self._item(x, t), None)) for score, x, t in scored]

    def update(self, lexeme: Lexeme, template: Template, step: float) -> None:
        """Move the weights of an item's features by `step` times their values."""
        lexeme.pairings[template] = lexeme.pairings.get(template, 0.0) + step
        if self._settings.factored:
            lexeme.weight += step
            # `weight` holds the feature's value times its parameter, so the value counts twice.
            template.weight += step * self._settings.template_scale**2


def _item(lexeme: Lexeme, template: Template) -> tuple[Category, Term, Names, Source]:
    """All of a leaf but its score."""
    frame = template.frame
    return frame.category, frame.shell, frame.filling(lexeme.names), Source(lexeme, template)
