"""Repairs for trees that leave it to particles to show how phrases and clauses are joined."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import (
    CORE,
    NOMINAL,
    Kind,
    Node,
    Rejection,
    Role,
    nobody_known,
    unspoken_copula,
)

_RELATIONS = {Kind.PREPOSITION, Kind.GENITIVE}


def listed_nouns(node: Node, context: Context) -> Node | None:
    """In `猫と犬が`, the first particle means `and`, and the second marks the whole phrase."""
    lists = context.language.lists
    if node.role in CORE and not node.find(Role.COPULA, Role.MARKER):  # 猫も犬も
        node.adopt(node.take(Role.SUBJECT, kinds=NOMINAL), Role.CONJUNCT)
    for conjunct in node.find(Role.CONJUNCT, kinds=NOMINAL):
        markers = [word for word in node.find(Role.CASE) if lists("list_marker", word)]
        if markers and (lists("comitative", conjunct) or any(w.dependents for w in markers)):
            # `猫と共に` and `猫という名` are no lists, so the second noun is the head.
            node.drop([conjunct])
            conjunct.role, conjunct.relation = node.role, node.relation
            node.role, node.relation = Role.MODIFIER, "nmod"
            conjunct.adopt([node])
            return conjunct
        for word in node.find(Role.CASE):
            if lists("list_marker", word):
                word.become(Kind.CONJUNCTION, "coord", Role.COORDINATOR)
        cases = [word for word in conjunct.find(Role.CASE) if not lists("list_marker", word)]
        node.adopt(conjunct.drop(cases))
    for noun in node.find(Role.MODIFIER, kinds=NOMINAL):
        markers = noun.find(Role.CASE)
        is_predicate = node.has("Verbal", "Yes") or node.find(Role.SUBJECT, Role.COPULA)
        if noun.label != "nmod" and (noun.label != "obl" or is_predicate or not markers):
            continue
        is_listed = all(lists("list_marker", w) for w in markers) and not noun.find(Role.CONJUNCT)
        is_listed = is_listed and not lists("comitative", node)
        is_listed = is_listed and not any(word.dependents for word in markers)
        has_link = node.role is not Role.ROOT and node.find(Role.COORDINATOR)
        if is_listed and (markers or ((noun.is_set_off or has_link) and not lists("time", noun))):
            for word in markers:
                word.become(Kind.CONJUNCTION, "coord", Role.COORDINATOR)
            noun.role = Role.CONJUNCT
    return None


def quotations(node: Node, context: Context) -> None:
    """The particle that closes a quotation is no preposition."""
    if node.role is Role.COMPLEMENT:
        markers = node.find(Role.CASE, Role.MARKER)
        node.drop([word for word in markers if context.language.lists("list_marker", word)])


def marked_arguments(node: Node, context: Context) -> None:
    """A noun or nominalised clause whose only case is a subject's or a topic's is no adjunct."""
    lists = context.language.lists
    for word in node.find(Role.OBJECT, Role.SUBJECT, kinds={Kind.WHAT}):
        node.adopt(word.drop([w for w in word.dependents if lists("time", w)]))
    found = []
    for phrase in node.find(Role.MODIFIER, Role.ADVERBIAL):
        if phrase.role is Role.ADVERBIAL or phrase.kind is Kind.VERB:
            fits = any(
                lists("nominaliser", w) and not w.dependents for w in phrase.find(Role.MARKER)
            )
        else:
            fits = phrase.label == "obl" and phrase.kind in NOMINAL and not lists("time", phrase)
        markers = [word for word in phrase.dependents if word.label == "case"]
        is_marked = any(lists("subject_marker", w) or lists("topic_marker", w) for w in markers)
        is_missed = node.tag.lower() == "adj" and node.kind is Kind.VERB and not markers  # ことなく
        is_genitive = node.role is Role.RELATIVE and node.kind not in NOMINAL  # 背の高い人
        if is_genitive and phrase.kind in NOMINAL and phrase.find(kinds={Kind.GENITIVE}):
            if len(markers) == 1 and not node.find(Role.SUBJECT):
                phrase.drop(markers)
                phrase.role, phrase.relation = Role.SUBJECT, "nsubj"
        elif fits and (is_marked or is_missed) and not _is_related(phrase, context):
            found.append(phrase)
    if node.kind is Kind.VERB and not found:  # 皆笑う
        found = [w for w in node.find(Role.MODIFIER) if lists("quantifier", w) and not w.dependents]
        for word in found if not node.find(Role.SUBJECT) else ():
            word.become(Kind.PRONOUN, "pro")
    if len(found) == 1 and not node.find(Role.SUBJECT):
        found[0].role, found[0].relation = Role.SUBJECT, "nsubj"
        if found[0].kind is Kind.ADJECTIVE and not found[0].find(Role.COPULA):
            found[0].adopt([unspoken_copula()], Role.COPULA)


def _is_related(phrase: Node, context: Context) -> bool:
    """Whether a postposition makes it an adjunct. That of `猫というのが` only names the thing."""
    lists = context.language.lists
    is_quoted = phrase.kind in NOMINAL or any(
        lists("list_marker", w) for w in phrase.find(Role.CASE)
    )
    is_named = is_quoted and any(lists("nominaliser", word) for word in phrase.find(Role.MARKER))
    return bool(phrase.find(Role.CASE, kinds=_RELATIONS)) and not is_named


def nominal_predicates(node: Node, context: Context) -> None:
    """A noun that ends a chain of clauses is a predicate, and they are not relative clauses."""
    if node.kind not in NOMINAL:
        return
    if any(word.has("Verbal", "Yes") for word in node.find(Role.AUXILIARY)):
        node.become(Kind.VERB, "v")
        return
    is_main = node.role is Role.ROOT or bool(node.find(Role.COPULA, Role.SUBJECT))
    for clause in node.find(Role.RELATIVE):
        links = clause.find(Role.MARKER, kinds={Kind.SUBORDINATOR, Kind.PARTICLE})
        is_linked = any(not word.dependents and word.tag.lower() == "sconj" for word in links)
        silent = context.language.words.get("silent", ())
        is_linked |= any(w.word in silent and not w.dependents for w in clause.find(Role.COPULA))
        if is_main and (is_linked or clause.is_set_off):
            clause.role, clause.relation = Role.ADVERBIAL, "advcl"
    if node.find(Role.COPULA) or node.role not in (Role.ROOT, Role.ADVERBIAL):
        return
    has_oblique = any(word.label == "obl" for word in node.dependents)
    is_owned = any(word.find(kinds={Kind.GENITIVE}) for word in node.dependents)
    is_verbal = node.has("Verbal", "Yes") and not (is_owned or node.find(kinds={Kind.DETERMINER}))
    if is_verbal and (has_oblique or node.find(Role.SUBJECT, Role.ADVERBIAL)):
        node.become(Kind.VERB, "v")
    elif node.find(Role.ADVERBIAL) and not node.find(Role.SUBJECT):
        node.adopt([unspoken_copula()], Role.COPULA)


def topic_subjects(node: Node, context: Context) -> None:
    """Only a topic is the subject of other clauses too, and a topic of time is no subject."""
    lists = context.language.lists
    for subject in node.find(Role.SUBJECT, kinds=NOMINAL):
        is_topic = any(lists("topic_marker", word) for word in subject.dependents)
        is_existential = node.kind is Kind.VERB and node.tag.lower() == "adj"
        if is_topic and node.kind is Kind.VERB and lists("time", subject) and not is_existential:
            subject.role, subject.relation = Role.MODIFIER, "obl"
        elif is_topic and lists("hearsay", node.word) and (report := _open_report(node)):
            report.adopt(node.drop([subject]))  # In `鳥は飛ぶという`, the bird says nothing.
        elif _is_acted_on(subject, node, is_topic, context):
            subject.role, subject.relation = Role.OBJECT, "obj"
        else:
            is_agent = subject.kind is not Kind.NOUN or lists("animate", subject)
            for clause in node.find(Role.ADVERBIAL):
                needs_agent = bool(clause.find(kinds={Kind.SUBORDINATOR}))
                if node.kind is not Kind.VERB and clause.kind is Kind.VERB:
                    needs_agent |= not lists("intransitive", clause)
                if not is_topic or (needs_agent and not is_agent):
                    clause.controller = nobody_known()
                topics = [word for word in node.find(Role.TOPIC) if word.label == "nsubj:outer"]
                if len(topics) == 1 and clause.kind in NOMINAL:  # 象は動物で、鼻は長い
                    clause.controller = topics[0]
    is_main = node.kind is Kind.ADJECTIVE and node.role is Role.ROOT
    has_adjunct = node.find(Role.ADVERBIAL) or any(word.label == "obl" for word in node.dependents)
    if is_main and has_adjunct and not node.find(Role.SUBJECT):
        node.adopt([unspoken_copula()], Role.COPULA)


def _open_report(verb: Node) -> Node | None:
    return next((w for w in verb.find(Role.COMPLEMENT) if not w.find(Role.SUBJECT)), None)


def _is_acted_on(noun: Node, verb: Node, is_topic: bool, context: Context) -> bool:
    """A topic's particle hides an object's, and what can be done has a subject's: `本が読める`."""
    lists = context.language.lists
    is_passive = any(word.has("Voice", "Pass") for word in verb.find(Role.AUXILIARY))
    is_open = verb.kind is Kind.VERB and not verb.find(Role.OBJECT, Role.COMPLEMENT)
    if not is_open or is_passive or noun.kind is not Kind.NOUN or lists("animate", noun):
        return False
    if lists("transitive", verb):
        return is_topic or verb.role is not Role.RELATIVE
    if is_topic and not lists("intransitive", verb):
        raise Rejection("it is unclear whether a topic is the subject or the object", verb.lemma)
    return False


def unmarked_roles(node: Node, context: Context) -> None:
    """Only a particle shows a noun's role, unless the noun is a time or an amount."""
    lists = context.language.lists
    if node.kind is Kind.NOUN:
        has_case = node.find(Role.CASE, kinds={Kind.PREPOSITION}) and node.role is not Role.SUBJECT
        if has_case and node.find(Role.SUBJECT) and not node.find(Role.COPULA):
            raise Rejection("a subject has no predicate", node.lemma)
        return
    for noun in node.find(Role.MODIFIER, kinds={Kind.NOUN, Kind.NAME}):
        is_adverbial = noun.has("Adverbial", "Yes") or noun.find(kinds={Kind.DETERMINER})
        if is_adverbial or lists("time", noun) or lists("circumstance", noun):
            continue
        if noun.label in ("obl", "compound") and not noun.find(Role.CASE, kinds=_RELATIONS):
            raise Rejection("no particle shows a noun's role", noun.lemma)


def loose_numbers(noun: Node, context: Context) -> None:
    """In `3月20日`, both numbers and `月` hang from `日`, so only their order pairs them."""
    numbers = [word for word in noun.find(Role.MODIFIER) if word.word_class == "det:num"]
    figures = [word for word in numbers if word.lemma.isdigit()]  # The parts of `4.8`.
    if len(figures) > 1 or (len(numbers) > 1 and noun.find(Role.MODIFIER, kinds={Kind.NOUN})):
        raise Rejection("it is unclear what each number counts", noun.lemma)


def unmarked_gaps(noun: Node, context: Context) -> None:
    """Where no word shows the role of a relative clause's head, the verb must, or nothing can."""
    lists = context.language.lists
    for predicate in noun.find(Role.RELATIVE, kinds=NOMINAL):
        # である ends a clause, where な only ties a word to its noun.
        is_clause = any(lists("silent", word.word) for word in predicate.find(Role.COPULA))
        predicate.gap = Role.MODIFIER if is_clause and lists("circumstance", noun) else None
    for verb in noun.find(Role.RELATIVE, Role.MODIFIER, kinds={Kind.VERB}):
        if verb.role is Role.MODIFIER and not verb.find(kinds={Kind.GENITIVE}):
            continue
        helpers = verb.find(Role.AUXILIARY)
        is_passive = any(word.has("Voice", "Pass") for word in helpers)
        is_full = (
            is_passive or lists("intransitive", verb) or verb.find(Role.OBJECT, Role.COMPLEMENT)
        )
        if verb.find(Role.MARKER, kinds={Kind.SUBORDINATOR}) and noun.kind is not Kind.NOUN:
            raise Rejection("an adverbial clause has no main clause", verb.lemma)
        is_content = any(lists("list_marker", word) for word in verb.find(Role.CASE))  # という
        is_content = is_content and not lists("animate", noun)
        if is_content or lists("circumstance", noun) or lists("time", noun):
            verb.gap = Role.MODIFIER
        elif verb.find(Role.SUBJECT):
            verb.gap = Role.MODIFIER if is_full else Role.OBJECT
        elif is_full and not noun.has("Verbal", "Yes") and not verb.find(Role.OBJECT):
            verb.gap = Role.SUBJECT
        elif not is_full and lists("transitive", verb) and not lists("animate", noun):
            verb.gap = Role.OBJECT
        elif lists("animate", noun) or noun.kind is Kind.NAME:
            verb.gap = Role.SUBJECT
        else:
            raise Rejection("the role of a relative clause's head is unclear", noun.lemma)
