"""Yes/no questions about new scenes, with those of the imperfective paradox among them."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from dataclasses import replace
from itertools import islice
from random import Random
from typing import NamedTuple

from acqsim.dialogue.listening import understand
from acqsim.generator.table.assembly import pair_for
from acqsim.generator.table.scenes import play
from acqsim.generator.table.talk import remarks
from acqsim.generator.table.witness import Witness
from acqsim.learners.protocol import Learner, Words
from acqsim.probes.probe import Row
from acqsim.world.calculus import World
from acqsim.world.clauses import PAST, Clause, Deixis
from acqsim.world.interpretation import MeaninglessError
from acqsim.world.truth import Situation, holds

ANY_QUESTION = "any yes/no question"
PARADOX = (
    # The class of the event, whether it failed, and whether the question is progressive.
    ("accomplishment", True, True),
    ("accomplishment", True, False),
    ("accomplishment", False, False),
    ("activity", True, False),
)
_MOST_SCENES_FOR_EACH, _MOST_REMARKS_FOR_EACH = 20, 50


class Question(NamedTuple):
    kind: str
    words: Words
    answer: bool
    """As a witness of the scene knows it."""
    deixis: Deixis
    situation: Situation


def kind_of(verb_class: str, has_failed: bool, is_progressive: bool) -> str:
    event = f"{'interrupted' if has_failed else 'completed'} {verb_class}"
    return f"{event}, {'progressive' if is_progressive else 'simple past'}"


def any_questions(
    world: World, order: str, seed: object, count: int, heard: Container[Words]
) -> list[Question]:
    """Those that the generator asks of other scenes, but for any whose words are in `heard`."""

    def asked() -> Iterator[Question]:
        stream = remarks(world, f"{seed} questions")
        for clause, _, deixis, trace, now, _ in islice(stream, count * _MOST_REMARKS_FOR_EACH):
            if isinstance(clause, Clause) and clause.is_question:
                yield _question(ANY_QUESTION, clause, deixis, Witness(world, trace), now, order)

    return list(islice((each for each in asked() if each.words not in heard), count))


def paradox_questions(
    world: World, order: str, seed: object, count: int, heard: Container[Words]
) -> list[Question]:
    """Up to `count` of each kind in PARADOX, asked when a scene is over."""
    found: dict[tuple[str, bool, bool], list[Question]] = {cell: [] for cell in PARADOX}
    random = Random(f"{seed} paradox")
    for _ in range(count * _MOST_SCENES_FOR_EACH):
        trace, talkers = play(world, random)
        witness, now = Witness(world, trace), len(trace) - 1
        for event, _, _, cause in witness.episodes:
            told = replace(Clause.about(event, PAST), helpers=(), is_question=True)
            asked = {
                cell: _question(
                    kind_of(*cell),
                    replace(told, is_progressive=cell[2]),
                    Deixis(*talkers),
                    witness,
                    now,
                    order,
                )
                for cell in PARADOX
                if cell[:2] == (event.verb_class, cause is not None) and len(found[cell]) < count
            }
            # An event that was tried twice may have both failed and succeeded.
            is_clear = len(witness.spans(told)) == 1
            if is_clear and all(each.words not in heard for each in asked.values()):
                for cell, question in asked.items():
                    found[cell].append(question)
        if all(len(questions) == count for questions in found.values()):
            break
    return [question for questions in found.values() for question in questions]


def answer_scores(learner: Learner, questions: Iterable[Question]) -> list[Row]:
    """A question that is not understood as a yes/no question is answered wrongly."""
    right, yes, totals = Counter[str](), Counter[str](), Counter[str]()
    for question in questions:
        totals[question.kind] += 1
        yes[question.kind] += question.answer
        right[question.kind] += _reply(learner, question) == question.answer
    return [
        {"question": kind, "items": total, "yes": yes[kind] / total, "share": right[kind] / total}
        for kind, total in totals.items()
    ]


def _reply(learner: Learner, question: Question) -> bool | None:
    try:
        _, clause = understand(learner, question.words, question.situation.world, question.deixis)
    except MeaninglessError:
        return None
    return holds(clause, question.situation) if clause.is_question else None


def _question(
    kind: str, clause: Clause, deixis: Deixis, witness: Witness, now: int, order: str
) -> Question:
    words = pair_for([clause], witness.world, deixis, order).words
    situation = Situation(witness.world, witness.trace, now)
    return Question(kind, words, witness.is_so(clause, now), deixis, situation)
