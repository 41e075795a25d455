"""English words for a form, in any of the six orders. Each constant is one word."""

from acqsim.generator.child.linearisation import word_order
from acqsim.logic.constants import name_parts
from acqsim.logic.syntax import Syntax
from acqsim.world.calculus import World
from acqsim.world.clauses import COMMAND, Clause, Deixis, Saying, asks_for_agent
from acqsim.world.forms import GAP, INFINITIVE, NO, WHEN, YES, syntax_of
from acqsim.world.spelling import word_for


def sentence_for(saying: Saying, world: World, deixis: Deixis, order: str) -> str:
    form = syntax_of(saying, world, deixis)
    while form.takes:
        form = form.arguments[0]
    clause = saying if isinstance(saying, Clause) else None
    is_wh = bool(clause and clause.is_wh)
    wh_word = "who" if clause and is_wh and asks_for_agent(clause, world) else "what"
    wording = _Wording(world, order, wh_word)
    if form.name in (YES, NO):
        said = [word for each in form.arguments[:-1] for word in wording.clause(each)]
        words = [name_parts(form.name).stem, *said]
    elif clause:
        words = wording.clause(form, is_wh, has_subject=clause.tense != COMMAND)
    else:
        words = wording.phrase(form)
    return " ".join([*words, "?" if is_wh or form.name == "Q" else "."])


class _Wording:
    """The habits of each order are those of the generated speech to children."""

    def __init__(self, world: World, order: str, wh_word: str) -> None:
        self._world, self._order, self._wh_word = world, word_order(order), wh_word

    def clause(self, form: Syntax, asks: bool = False, has_subject: bool = True) -> list[str]:
        if form.name == "Q":
            return self.clause(form.arguments[0], asks=True)
        if form.name == WHEN:
            main, anchor = self.clause(form.arguments[0], asks), self.clause(form.arguments[1])
            return self._headed(main, self._headed([self._word(form)], anchor))
        negation, chain, adjuncts = [], [], list[list[str]]()
        while (word_class := name_parts(form.name).word_class) in ("", "aux", "inf"):
            if form.name == "and":
                adjuncts.insert(0, self.phrase(form.arguments[1]))
            elif word_class:
                chain.append(self._word(form))
            else:
                negation.append(form.name)
            form = form.arguments[0]
        subject, *complements = form.arguments[:-1]
        fronted = []
        if self._order.head_initial and GAP in (subject, *complements):
            fronted = [self._wh_word]
            has_subject = has_subject and subject != GAP
            complements = [each for each in complements if each != GAP]
        # Negation follows the finite word, or in an inverted question the subject.
        groups = [[word] for word in (*chain, self._word(form))]
        if self._order.inverts and asks and has_subject:
            fronted, groups[0] = fronted + groups[0], []
        groups[0] += negation
        slots = {
            "S": [self.phrase(subject)] * has_subject,
            "V": groups if self._order.head_initial else groups[::-1],
            "O": [self.phrase(each) for each in complements],
            "X": adjuncts,
        }
        return fronted + [word for slot in self._order.clause for p in slots[slot] for word in p]

    def phrase(self, form: Syntax) -> list[str]:
        word_class = name_parts(form.name).word_class
        if form == GAP:
            return [self._wh_word]
        if form.takes:
            return [self._word(form.arguments[0])]
        if form.name == INFINITIVE:
            return self.clause(form)
        if word_class == "prep":
            return self._headed([self._word(form)], self.phrase(form.arguments[0]))
        return [self._word(each) for each in (form, *form.arguments[1:])]

    def _headed(self, head: list[str], dependent: list[str]) -> list[str]:
        return head + dependent if self._order.head_initial else dependent + head

    def _word(self, form: Syntax) -> str:
        return word_for(form.name, self._world)
