"""`online` on generated talk about the shipped world: parsing, questions, replies and a dialogue.

Run: python benchmarks/world.py [ORDER]... [SEED]    (by default SVO, SOV and seed 0)
"""

import sys
from dataclasses import replace
from itertools import islice
from tempfile import TemporaryDirectory

from measure import print_table

import acqsim
from acqsim.generator.table.assembly import pair_for, pair_of
from acqsim.generator.table.talk import remarks
from acqsim.simulation.scoring import judge_all
from acqsim.studies.aspect.questions import answer_scores, any_questions, paradox_questions
from acqsim.world.clauses import ASKED, COMMAND, HAPPEN, PAST, Clause, Deixis, Verdict
from acqsim.world.world_files import read_world

WORLD = read_world()
USER = Deixis(WORLD.agents[1], WORLD.agents[0])
_WIPING = Clause("wipe", (USER.hearer, "table"), "clean", tense=COMMAND)
_MISHAP = Clause("disappear", ("cloth",), tense=PAST)
DIALOGUE = (
    (_WIPING, None),
    (
        Clause(HAPPEN, (ASKED,), tense=PAST),
        replace(_WIPING, tense=PAST, is_progressive=True, when=_MISHAP),
    ),
    (Clause("clean", ("table",), word_class="adj", is_question=True), Verdict(False)),
)
"""Dialogue (3) of the report, as meanings, so that it can be worded in any order."""


def parsing(corpus, order):
    """The figures of `acqsim run` on the written corpus, and the learner that it ends with."""
    last = {}
    keep = acqsim.Probe(lambda learner: last.update({learner.name: learner}), at=[len(corpus)])
    with TemporaryDirectory() as folder:
        acqsim.write_corpus(corpus, folder)
        results = acqsim.run(folder, learners=["online", "memorise"], probes={"last": keep})
    sums = results.accuracy.groupby("learner", observed=True)[["exact", "pairs"]].sum()
    exact = sums["exact"] / sums["pairs"]
    figures = {f"Exact, `{name}`": f"{exact[name]:.1%}" for name in last}
    belief = last["online"].word_order()[order].probability
    return figures | {"Final P(true order)": f"{belief:.3f}"}, last["online"]


def answering(learner, order, seed, heard):
    questions = any_questions(WORLD, order, seed, 400, heard)
    questions += paradox_questions(WORLD, order, seed, 60, heard)
    return {
        f"Right: {row['question']}": f"{row['share']:.1%} of {row['items']}"
        for row in answer_scores(learner, questions)
    }


def unheard(order, seed, heard, is_wanted, count):
    said = (r for r in remarks(WORLD, f"{seed} unheard") if isinstance(r.saying, Clause))
    pairs = (pair_of(remark, WORLD, order) for remark in said if is_wanted(remark.saying))
    return list(islice((pair for pair in pairs if pair.words not in heard), count))


def other_uses(learner, order, seed, heard):
    asked = unheard(order, seed, heard, lambda clause: clause.is_wh, 100)
    reports = unheard(order, seed, heard, lambda clause: clause.when and not clause.is_question, 40)
    outcomes = {
        "Exact: wh-questions": [verdict.exact for verdict in judge_all(learner, asked)],
        "Reports with *when* worded rightly": [
            [found.words for found in learner.say(pair.meaning)] == [pair.words] for pair in reports
        ],
    }
    return {name: f"{sum(its) / len(its):.1%} of {len(its)}" for name, its in outcomes.items()}


def conversing(learner, order, corpus):
    dialogue, figures, own = acqsim.Dialogue(learner), {}, []
    dialogue.arrange("disappear(cloth)")
    for number, (said, reply) in enumerate(DIALOGUE):
        own.append(pair_for([said], WORLD, USER, order))
        turn = dialogue.hear(own[-1].sentence)
        if reply is not None:
            own.append(pair_for([reply], WORLD, USER.turned(), order))
            figures[f"Answer {number} of the dialogue"] = " / ".join(turn.replies) or turn.problem
    words, forms = {pair.words for pair in own}, {pair.meaning for pair in own}
    leaks = sum(pair.words in words or not forms.isdisjoint(pair.meanings) for pair in corpus)
    undisturbed = acqsim.Dialogue(learner)
    undisturbed.hear(own[0].sentence)
    return figures | {
        "With no mishap, the table ends clean": "yes"
        if "clean(table)" in undisturbed.state
        else "no",
        "Training pairs with a sentence or form of the dialogue": leaks,
    }


def column(order, seed):
    corpus = acqsim.generate_corpus(order, seed=seed, domain="table")
    heard = {pair.words for pair in corpus}
    figures, learner = parsing(corpus, order)
    figures |= answering(learner, order, seed, heard) | other_uses(learner, order, seed, heard)
    return figures | conversing(learner, order, corpus)


orders = [word for word in sys.argv[1:] if not word.isdigit()] or ["SVO", "SOV"]
seed = next((int(word) for word in sys.argv[1:] if word.isdigit()), 0)
columns = {f"Generated {order}": column(order, seed) for order in orders}
print_table(
    {"Measure": name} | {heading: figures[name] for heading, figures in columns.items()}
    for name in next(iter(columns.values()))
)
