"""Which rules are productive: the principle, applied to ever smaller sets of words.

1. For each class of word, the commonest change is tested against the threshold. Each word counts
   once, however often it is heard.
2. If that fails, the words are divided by a feature, such as gender, and each part is tested.
3. When no feature is left, the words of an ending that has a productive rule are set aside, and the
   rest are tested again. An ending has up to three letters. Where most changes are prefixes, the
   starts of the words are used.

The principle does not say how to find rules or divide words, so those choices are ours. We also ask
that at least two words follow a rule, and most words of each bundle of features. Otherwise one word
in three could make a rule, and a rare tense could pass for exceptions to a common one. A rare
variant of a suffix counts among the exceptions, so `blafe` may end with /d/, not /t/.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import log
from typing import NamedTuple

from acqsim.learners.morphology.changes import NO_EDIT, Change

_FEWEST_FOLLOWERS = 2
_LONGEST_EDGE = 3


class Item(NamedTuple):
    """A stem whose bare word and inflected word are both known."""

    bare: str
    features: tuple[str, ...]
    change: Change


class Rule(NamedTuple):
    change: Change
    followers: int
    items: int


class ByFeature(NamedTuple):
    feature: str
    having: "Rules"
    lacking: "Rules"


class Edge(NamedTuple):
    """How words end, or how they start where most changes are prefixes."""

    letters: str
    is_start: bool = False

    def fits(self, word: str) -> bool:
        return word.startswith(self.letters) if self.is_start else word.endswith(self.letters)


ANY_WORD = Edge("")
Rules = ByFeature | dict[Edge, Rule]
"""Rules by the edge that each is for, in the order in which they are tried."""


def tolerates(items: int, exceptions: int) -> bool:
    """The tolerance principle: e ≤ N / ln N."""
    return items > 1 and exceptions <= items / log(items)


def productive_rule(changes: Counter[Change]) -> Rule | None:
    """Below seven items the threshold alone would let half of them or more be exceptions."""
    items = changes.total()
    for change, followers in changes.most_common(1):
        is_usual = followers >= _FEWEST_FOLLOWERS and 2 * followers > items
        if is_usual and tolerates(items, items - followers):
            return Rule(change, followers, items)
    return None


def find_rules(items: Sequence[Item]) -> Rules:
    """One rule for all the items; or else rules for their parts, by feature and then by edge."""
    cells: defaultdict[tuple[str, ...], Counter[Change]] = defaultdict(Counter)
    for item in items:
        cells[item.features][item.change] += 1
    rule = productive_rule(Counter(item.change for item in items))
    # A rare tense is no set of exceptions to a common one.
    if rule and all(2 * own[rule.change] > own.total() for own in cells.values()):
        return {ANY_WORD: rule}
    having = Counter(feature for item in items for feature in dict.fromkeys(item.features))
    if not (dividing := [feature for feature, count in having.items() if count < len(items)]):
        return _by_edge(items)
    feature = min(dividing, key=lambda each: abs(2 * having[each] - len(items)))
    return ByFeature(
        feature,
        find_rules([item for item in items if feature in item.features]),
        find_rules([item for item in items if feature not in item.features]),
    )


def _by_edge(items: Sequence[Item]) -> dict[Edge, Rule]:
    """Set aside the words of one edge after another, until the rest have a rule or none can."""
    rules: dict[Edge, Rule] = {}
    is_start = 2 * sum(_is_prefix(item.change) for item in items) > len(items)
    while items:
        changes = Counter(item.change for item in items)
        if rule := productive_rule(changes):
            return rules | {ANY_WORD: rule}
        if not (found := _rules_of_edges(items, is_start)):
            break
        # Other changes go first, so that the commonest can become the rule for all the rest.
        usual = changes.most_common(1)[0][0]
        edge = max(found, key=lambda e: (found[e].change != usual, found[e].followers, -len(e[0])))
        rules[edge] = found[edge]
        items = [item for item in items if not edge.fits(item.bare)]
    return rules


def _is_prefix(change: Change) -> bool:
    return change.start != NO_EDIT and change.end == NO_EDIT


def _rules_of_edges(items: Sequence[Item], is_start: bool) -> dict[Edge, Rule]:
    groups: defaultdict[Edge, list[Change]] = defaultdict(list)
    for bare, _, change in items:
        for size in range(1, min(len(bare), _LONGEST_EDGE) + 1):
            groups[Edge(bare[:size] if is_start else bare[-size:], is_start)].append(change)
    shared = {edge: own for edge, own in groups.items() if len(own) >= _FEWEST_FOLLOWERS}
    return {e: rule for e, own in shared.items() if (rule := productive_rule(Counter(own)))}


def by_rule(rules: Rules, bare: str, features: tuple[str, ...]) -> dict[str, float]:
    """The word that the first fitting rule makes, with the share of its items that follow it."""
    while isinstance(rules, ByFeature):
        rules = rules.having if rules.feature in features else rules.lacking
    for edge, rule in rules.items():
        if edge.fits(bare) and (word := rule.change.of(bare)):
            return {word: rule.followers / rule.items}
    return {}
