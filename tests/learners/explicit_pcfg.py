"""Figures 3 and 4 written out rule by rule, and every tree of a string listed: a slow reference."""

from collections import Counter, defaultdict
from functools import cache
from itertools import permutations
from math import prod

from acqsim.learners.pcfg.flattening import flatten
from acqsim.learners.protocol import ORDERS

NULL = "∅"


def rules_for(examples, word_order):
    """Each rule is (parent, children). A terminal is a word or a context, and has no rules."""
    rules = set()
    for _, context in examples:
        for meaning in [*context, NULL]:
            for arrangement, phrases in arrangements(meaning):
                symbol = ("S", meaning, arrangement if word_order else "")
                rules |= {(symbol, (context, *phrases)), *top_rules(symbol, word_order)}
    concepts = {child[1] for (p, children) in rules if p[0] == "S" for child in children[1:]}
    null_word, null_phrase = ("Word", NULL), ("Phrase", NULL)
    rules |= {(null_phrase, (null_word,)), (null_phrase, (null_phrase, null_word))}
    for x in concepts - {NULL}:
        phrase, phx, ph, word = ((name, x) for name in ("Phrase", "PhX", "Ph", "Word"))
        for parent in (phrase, ph):
            rules |= {(parent, (word,)), (parent, (phx, word)), (parent, (ph, null_word))}
        for either in (word, null_word):
            rules |= {(phx, (either,)), (phx, (phx, either))}
    vocabulary = {word for words, _ in examples for word in words}
    return rules | {(("Word", x), (word,)) for x in concepts for word in vocabulary}


def arrangements(meaning):
    flat = None if meaning == NULL else flatten(meaning)
    concepts = dict(zip("VSO", [flat.predicate, *flat.arguments] if flat else [NULL], strict=False))
    for roles in permutations(concepts):
        yield "".join(roles), [("Phrase", concepts[role]) for role in roles]


def top_rules(symbol, word_order):
    if not word_order:
        return [(("Root",), (symbol,))]
    fitting = [(o,) for o in ORDERS if sorted(symbol[2], key=o.index) == list(symbol[2])]
    return [rule for order in fitting for rule in ((("Root",), (order,)), (order, (symbol,)))]


def estimate(rules, counts, smoothing):
    totals = Counter()
    for rule in rules:
        totals[rule[0]] += counts[rule] + smoothing
    return {rule: (counts[rule] + smoothing) / totals[rule[0]] for rule in rules}


def trees(rules, string):
    """Every derivation of the string, as the rules that it uses."""
    expansions = defaultdict(list)
    for parent, children in rules:
        expansions[parent].append(children)

    @cache
    def derive(symbols, part):
        first, *rest = symbols
        if rest:
            return [
                left + right
                for cut in range(1, len(part))
                for left in derive((first,), part[:cut])
                for right in derive(tuple(rest), part[cut:])
            ]
        if first not in expansions:
            return [()] if part == (first,) else []
        return [((first, kids), *tree) for kids in expansions[first] for tree in derive(kids, part)]

    return derive((("Root",),), string)


def expectation(probabilities, examples):
    """Each example's inside probability, and the expected count of each rule."""
    insides, counts = [], Counter()
    for words, context in examples:
        found = trees(probabilities, (context, *words))
        weights = [prod(probabilities[rule] for rule in tree) for tree in found]
        insides.append(sum(weights))
        for tree, weight in zip(found, weights, strict=True):
            for rule in tree:
                counts[rule] += weight / insides[-1]
    return insides, counts


def without_contexts(probabilities):
    summed = Counter()
    for (parent, children), probability in probabilities.items():
        summed[parent, children[1:] if parent[0] == "S" else children] += probability
    return summed
