"""Word order from little evidence. Run: ACQSIM_DATA=FOLDER python benchmarks/dropped.py

Generated languages drop most of their arguments, and real ones are cut down to small samples.
Name `generated` or `samples` to run only that.
"""

import sys
from itertools import islice
from random import Random

import numpy as np
from measure import DATA, print_table

import acqsim
from acqsim.generator.child.grammar import generate_utterances
from acqsim.generator.child.linearisation import linearise
from acqsim.generator.child.semantics import logical_form
from acqsim.generator.child.tree import Relation, uninflected
from acqsim.learners.protocol import ORDERS
from acqsim.logic.inference import infer
from acqsim.support.memory import rare_collections

DROPPED = {Relation.SUBJECT: 2 / 3, Relation.OBJECT: 1 / 3}
UTTERANCES, SEEDS = 600, range(2)
SAMPLES, SENTENCES, SURE = 20, 90, 0.6
COMMONEST = {"french": "SVO", "irish": "VSO", "japanese": "SOV", "turkish": "SOV"}
"""In the trees, as the `languages` study counts them."""
LEARNERS = {"`online`": {}, "With `side_weight=0`": {"side_weight": 0}}
UNSPOKEN = uninflected("pro", "unspoken")


def dropping(order, seed):
    """Generated speech in which a dropped argument has the meaning that the converter gives one."""
    random = Random(seed)

    def heard(node):
        is_dropped = random.random() < DROPPED.get(node.relation, 0) and not node.is_wh
        return UNSPOKEN._replace(relation=node.relation) if is_dropped else node

    for utterance in islice(generate_utterances(seed), UTTERANCES):
        tree = utterance.tree._replace(dependents=tuple(map(heard, utterance.tree.dependents)))
        nodes = linearise(utterance._replace(tree=tree), order)
        words = [node.word for node in nodes if node.word != UNSPOKEN.word]
        words += ["?"] * utterance.is_question
        yield words, infer(logical_form(tree, utterance.is_question))


@rare_collections()
def curves(pairs, settings):
    """A row for each utterance, with the probability of each order after it."""
    learner, rows = acqsim.make_learner(**settings), []
    for words, meaning in pairs:
        learner.learn_one(words, [meaning])
        rows.append([belief.probability for belief in learner.word_order().values()])
    return np.array(rows)


def generated():
    for name, settings in LEARNERS.items():
        ends = {
            order: min(curves(dropping(order, seed), settings)[-1, place] for seed in SEEDS)
            for place, order in enumerate(ORDERS)
        }
        yield {"Learner": name} | {order: f"{end:.2f}" for order, end in ends.items()}


def samples():
    for language, order in COMMONEST.items():
        corpus = acqsim.read_corpus(DATA / "ud-short" / f"{language}.conllu")
        pairs = [(pair.words, pair.meaning) for pair in corpus]
        drawn = [Random(seed).sample(pairs, SENTENCES) for seed in range(SAMPLES)]
        for name, settings in LEARNERS.items():
            runs = np.array([curves(sample, settings) for sample in drawn])
            right = ORDERS.index(order)
            is_wrong = np.delete(runs, right, axis=2).max(axis=2) > SURE
            yield {
                "Language": language.title(),
                "Learner": name,
                "Mean belief in the commonest order": f"{runs[:, -1, right].mean():.2f}",
                f"Another ends above {SURE}": f"{is_wrong[:, -1].sum()} of {SAMPLES}",
                f"Another is ever above {SURE}": f"{is_wrong.any(axis=1).sum()} of {SAMPLES}",
            }


for part in sys.argv[1:] or ["generated", "samples"]:
    print_table({"generated": generated, "samples": samples}[part]())
    print()
