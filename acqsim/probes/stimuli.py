"""Fitting the forms that an experimenter writes to the corpus that a learner hears."""

from acqsim.corpus.pairs import Corpus
from acqsim.logic.constants import constants_in, name_parts
from acqsim.logic.terms import Constant, Term, constant, map_constants
from acqsim.probes.answer_key import AnswerKey


class Spelling:
    """`det|a` becomes `det:art|a` if that is what the corpus means by the word "a"."""

    def __init__(self, corpus: Corpus, key: AnswerKey) -> None:
        forms = {pair.meaning for pair in corpus if pair.meaning is not None}
        self._attested = {found.name for form in forms for found in constants_in(form)}
        self._attested |= key.names  # which may be those of a saved learner too
        self._key = key

    def of_name(self, name: str) -> str:
        if name in self._attested:
            return name
        return self._key.constants.get(name_parts(name).stem.lower(), name)

    def of_form(self, form: Term) -> Term:
        def respell(original: Constant) -> Constant:
            return constant(self.of_name(original.name), original.type, original.binds)

        return map_constants(form, respell)
