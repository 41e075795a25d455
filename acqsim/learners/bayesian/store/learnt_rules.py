"""The rules in a table of counts. It knows them by fingerprint, so all that combine are tried."""

from collections import defaultdict

import numpy as np

from acqsim.ccg.categories import BACKWARD, FORWARD, Category
from acqsim.ccg.charts.category_chart import offers_of
from acqsim.ccg.combinators import combine
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.splitting.inventory import Rule
from acqsim.learners.bayesian.store.counts import DirichletProcesses
from acqsim.learners.bayesian.store.keys import RuleKeys, rule_row


def learnt_rules(
    table: DirichletProcesses, lexical: set[Category], constraints: Constraints
) -> list[Rule]:
    """Those that can be reached from the `lexical` categories, sorted by their children."""
    combinators, learnt = constraints.rules, dict[tuple[Category, ...], Rule]()
    needing: defaultdict[Category, list[Category]] = defaultdict(list)
    offering: defaultdict[Category, list[Category]] = defaultdict(list)
    known, new = set(lexical), sorted(lexical, key=str)
    while new:
        pairs = []
        for category in new:
            for offer in offers_of(category, combinators):
                offering[offer].append(category)
                pairs += [(functor, category) for functor in needing[offer]]
            for slash, needed in category.arguments[:1]:
                if slash in (FORWARD, BACKWARD):
                    needing[needed].append(category)
                    pairs += [(category, argument) for argument in offering[needed]]
        sides = [(f, a) if f.arguments[0].slash == FORWARD else (a, f) for f, a in pairs]
        # One pair of children is one outcome, even if two combinators give the same parent.
        tried = {
            (parent, left, right): Rule(parent, left, right, combinator)
            for left, right in sides
            for combinator, parent in combine.__wrapped__(left, right, combinators)
        }
        rules = [rule for rule in tried.values() if rule.parent.atoms <= constraints.max_atoms]
        keys = RuleKeys.of([rule_row.__wrapped__(rule, combinators) for rule in rules])
        found = [rules[i] for i in np.flatnonzero(table.counts(keys.heads, keys.outcomes.ravel()))]
        learnt |= {rule[:3]: rule for rule in found}
        new = sorted({rule.parent for rule in found} - known, key=str)
        known.update(new)
    return sorted(learnt.values(), key=lambda rule: [*map(str, (*rule[1:3], rule.parent))])
