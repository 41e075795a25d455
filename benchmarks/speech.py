"""How adult the learner's speech becomes. Run: ACQSIM_DATA=FOLDER python benchmarks/speech.py"""

import logging
from statistics import fmean

from measure import DATA, print_table

import acqsim
from acqsim.logic.constants import names_in
from acqsim.studies.production.probe import compare

# The measure may know English, as the learner may not.
QUESTION_WORDS = {"what", "who", "whom", "whose", "which", "where", "when", "why", "how"}
CORPORA = {
    "Eve": ("eve-chat-ud", {}),
    "Shem": ("children.zip", {"child": "Shem"}),
    "Spanish": ("spanish-chat", {"child": "all"}),
}
HEARD, TESTED = 18, 2


def measured(name, source, options):
    files = acqsim.read_corpus(DATA / source, **options).files[: HEARD + TESTED]
    heard, tested = (
        [pair for file in own for pair in file.pairs if pair.meaning]
        for own in (files[:-TESTED], files[-TESTED:])
    )
    learner, known = acqsim.make_learner(), {*names_in(pair.meaning for pair in heard)}
    for pair in heard:
        learner.learn_one(pair.words, [pair.meaning])
    said = [
        (next((found.words for found in learner.say(pair.meaning)), ()), pair.words)
        for pair in tested
        if len(pair.words) - pair.words.count("?") >= 3 and known >= {*names_in([pair.meaning])}
    ]
    counts = [compare(own, adult, set()) for own, adult in said]
    asked = [
        (QUESTION_WORDS & {*own}, wanted)
        for own, adult in said
        if adult[-1] == "?" and (wanted := QUESTION_WORDS & {*adult})
    ]
    return {
        "Corpus": name,
        "Heard": f"{len(heard):,}",
        "Said": f"{len(said):,}",
        "The adult's very words": share([each["exact"] for each in counts]),
        "Out of order": share([each["misordered"] for each in counts]),
        "Has a question word": share([bool(own) for own, _ in asked]),
        "Has the adult's question word": share([bool(own & wanted) for own, wanted in asked]),
    }


def share(outcomes):
    return f"{fmean(outcomes):.1%}" if outcomes else ""


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    print_table(measured(name, *own) for name, own in CORPORA.items())
