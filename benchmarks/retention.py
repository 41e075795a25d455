"""Whether forms keep the negation, arguments and dropped subject of a tree's root verb.

Run: ACQSIM_DATA=FOLDER python benchmarks/retention.py [--show]
The trees are judged here from their own columns, and not by the converter's check. Each language
that has a file is converted without it too. The exit status is 1 if a share is under 97%.
"""

import logging
import sys
from collections import Counter

from measure import DATA, print_table

from acqsim.converter import Rejection, convert, load_language
from acqsim.corpus.loading import read_trees
from acqsim.logic.applicative import read_syntax, write_form

LEAST_SHARE = 0.97
TREEBANKS = {
    "French": "ud-short/french.conllu",
    "Irish": "ud-short/irish.conllu",
    "Japanese": "ud-short/japanese.conllu",
    "Turkish": "ud-short/turkish.conllu",
    "Indonesian": "ud-treebanks/indonesian/dev.conllu",
    "Portuguese": "ud-treebanks/portuguese/dev.conllu",
}
# Japanese says "must" with two negations, and its causative takes the verb's subject away.
MUST, CAUSATIVES = ("aux|NEC", "aux|ざるを得ない"), ("v|せる", "v|させる")
NO_FILE, JAPANESE = load_language("und"), load_language("Japanese")


def features(token):
    return dict(pair.split("=", 1) for pair in token.inflection.split("|") if "=" in pair)


def parts(form):
    yield form
    for argument in form.arguments:
        yield from parts(argument)


def is_named(part, token):
    return token.lemma.replace(" ", "").casefold() in part.name.partition("|")[2].casefold()


def describes(part, variable):
    return variable.is_variable and any(each.name == variable.name for each in part.arguments)


def stands_for(argument, noun, form):
    """A noun is inside its argument, or else is said of the variable that is the argument."""
    inside = any(is_named(part, noun) for part in parts(argument))
    return inside or any(is_named(p, noun) and describes(p, argument) for p in parts(form))


def is_restrictive(part, language):
    word_class, _, lemma = part.name.partition("|")
    return word_class == "adv" and language.lists("restrictive", lemma)


def judgements(tokens, form, language):
    """For each thing that the root verb has, whether the form has it too."""
    (place, verb), *_ = [(place, t) for place, t in enumerate(tokens, 1) if not t.head]
    if verb.tag != "VERB":
        return
    below = [token for token in tokens if token.head == place]
    uses = [part.arguments for part in parts(form) if is_named(part, verb) and part.arguments]
    helpers = [token for token in below if token.relation.startswith(("advmod", "aux", "mark"))]
    is_negative = any(features(token).get("Polarity") == "Neg" for token in (verb, *helpers))
    names = {part.name for part in parts(form)}
    is_negative &= language != JAPANESE or names.isdisjoint(MUST)
    # `ne … que` means `only`.
    if is_negative and not any(is_restrictive(part, language) for part in parts(form)):
        yield "Negation", any(part.name == "not" for part in parts(form))
    nouns = {token.relation: token for token in below if token.tag in ("NOUN", "PROPN")}
    if "nsubj" in nouns and "obj" in nouns and names.isdisjoint(CAUSATIVES):
        kept = any(
            stands_for(subject, nouns["nsubj"], form)
            and any(stands_for(other, nouns["obj"], form) for other in others)
            for subject, *others in uses
        )
        yield "Subject and object", kept
    person = features(verb).get("Person", "")
    is_dropped = not any("subj" in t.relation or t.relation == "expl" for t in below)
    if (
        is_dropped
        and person in ("1", "2", "3")
        and not any("Person" in features(t) for t in helpers)
    ):
        name = "pro|you" if person == "2" else f"pro|{person}"
        yield "Dropped subject", any(subject.name.startswith(name) for subject, *_ in uses)


def measured(trees, language):
    cases, kept, converted = Counter(), Counter(), 0
    for utterance in trees:
        try:
            form = write_form(convert(utterance, language=language).meaning)
        except Rejection:
            continue
        converted += 1
        for what, is_kept in judgements(utterance.tokens, read_syntax(form), language):
            cases[what] += 1
            kept[what] += is_kept
            if not is_kept and "--show" in sys.argv:
                print(what, utterance.sentence, form)
    return converted / len(trees), cases, kept


def main():
    logging.disable()
    rows, shares = [], []
    for name, path in TREEBANKS.items():
        trees = [utterance for utterance, _ in read_trees(DATA / path)]
        own = load_language(name)
        for language in (own, NO_FILE) if own.has_file else (NO_FILE,):
            converted, cases, kept = measured(trees, language)
            row = {"Language": name, "File": "yes" if language.has_file else "no"}
            row["Converted"] = f"{converted:.1%}"
            for what in ("Negation", "Subject and object", "Dropped subject"):
                row[what] = f"{kept[what]} of {cases[what]}" if cases[what] else "–"
            shares += [kept[what] / cases[what] for what in cases]
            rows.append(row)
    print_table(rows)
    sys.exit(min(shares) < LEAST_SHARE)


if __name__ == "__main__":
    main()
