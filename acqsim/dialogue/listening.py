"""What a learner takes a sentence to say of a world."""

from acqsim.learners.protocol import Learner, Words
from acqsim.logic.terms import Term
from acqsim.world.calculus import World
from acqsim.world.clauses import Clause, Deixis
from acqsim.world.interpretation import MeaninglessError, interpret

_PARSES = 5


def understand(learner: Learner, words: Words, world: World, deixis: Deixis) -> tuple[Term, Clause]:
    """The best parse that makes sense in this world, whether or not it is true there.

    Raises MeaninglessError, with what is wrong with the best parse, if none does.
    """
    if new := [word for word in words if word not in learner.heard]:
        raise MeaninglessError(f"the learner has never heard {new[0]!r}")
    problems = []
    for parse in learner.parse(words, _PARSES):
        try:
            saying = interpret(parse.meaning, world, deixis)
        except MeaninglessError as error:
            problems.append(str(error))
            continue
        if isinstance(saying, Clause):
            return parse.meaning, saying
        problems.append("it is no command, question or statement")
    raise MeaninglessError(problems[0] if problems else "the learner has no parse for it")
