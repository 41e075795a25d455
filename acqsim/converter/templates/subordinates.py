"""Templates for a clause that is an adverbial or a complement."""

from acqsim.converter.nodes import Kind, Node, Role
from acqsim.converter.templates.scope import closed, negated
from acqsim.converter.templates.subjects import UNSPOKEN
from acqsim.converter.templates.workspace import Workspace, call, finish, over_event, template
from acqsim.logic.syntax import Syntax


@template(thesis=False)
def adverbial_clause(work: Workspace, verb: Node, subject: Syntax | None, about: Syntax) -> Syntax:
    """if(λe2.…, e). With no subordinator it is conjoined."""
    subordinators = verb.take(kinds={Kind.SUBORDINATOR})
    if not subordinators and subject:
        return work.nested.clause(work, verb, about, subject)
    subject = subject or call(UNSPOKEN)
    if subordinators and not work.is_question:  # `like what Jo has` asks nothing.
        form = closed(work, lambda event: work.nested.clause(work, verb, event, subject))
    else:
        inner = work.variable()
        form = over_event(inner, work.nested.clause(work, verb, inner, subject))
    for word in subordinators:
        form = negated(work, word, call(word.name, form, about))
        finish(word)
    return form if subordinators else call("obl", form, about)


@template(thesis=False)
def complement_clause(work: Workspace, verb: Node) -> Syntax:
    """think(I, λe2.…, e). An embedded question binds its own variable."""
    if verb.role is Role.BRIDGED:
        event = work.variable()
        return over_event(event, work.nested.clause(work, verb, event, call(UNSPOKEN)))
    return closed(work, lambda event: work.nested.clause(work, verb, event, call(UNSPOKEN)))
