"""Unheard forms after Eve. Run: ACQSIM_DATA=FOLDER python benchmarks/word_forms.py"""

import logging
from collections import Counter, defaultdict
from copy import deepcopy
from statistics import mean

from measure import DATA, print_table

import acqsim
from acqsim.logic.constants import name_parts, names_in

FRAMES = {
    "n|-PL": ("you see the {}", "lambda $0_{{ev}}.v|see(pro|you,det|the($1,{}($1)),$0)"),
    "v|-PAST": ("you {} it", "lambda $0_{{ev}}.{}(pro|you,pro|it,$0)"),
    "part|-PROG": ("you 're {} it", "lambda $0_{{ev}}.aux|be({}(pro|you,pro|it,$0),$0)"),
}
# The measure may know English, as the learner may not.
IRREGULAR = """be beat bend bet bite blow break bring build burst buy catch choose come cost cut dig
do draw drink drive eat fall feed feel fight find fit fly forget freeze get give go grow hang have
hear hide hit hold hurt keep know lay lead leave lend let lie light lose make mean meet pay put read
ride ring run say see sell send set shake shine shoot shut sing sit sleep slide speak spend spin
spit spread stand steal stick sting strike sweep swim swing take teach tear tell think throw
understand wake wear win wind write child deer fish foot goose half knife leaf life loaf man mouse
ox person scarf sheep shelf tooth wife wolf woman""".split()  # noqa: SIM905
KNOWN, OFTEN = 3, 10


def regular(stem, cell):
    """The spellings that a dictionary might give. Stress decides if a last letter is doubled."""
    before_y = stem[-1] == "y" and stem[-2] not in "aeiou"
    if cell == "n|-PL":
        hissing = stem.endswith(("s", "x", "z", "ch", "sh"))
        own = stem[:-1] + "ies" if before_y else stem + "es" * hissing + "s" * (not hissing)
        return [own, stem + "es"] if stem[-1] == "o" else [own]
    kinds = "".join("V" if letter in "aeiou" else "C" for letter in stem)
    if kinds.endswith("CVC") and stem[-1] not in "wxy":
        return [stem + stem[-1] + "ed"] + [stem + "ed"] * (kinds.count("VC") > 1)
    return [stem[:-1] + "ied" if before_y else stem.removesuffix("e") + "ed"]


def says(learner, cell, name, words):
    found = learner.say(acqsim.read_form(FRAMES[cell][1].format(name)))
    return bool(found) and not set(words).isdisjoint(found[0].words)


def understands(learner, cell, name, word):
    parses = learner.parse(FRAMES[cell][0].format(word))
    return bool(parses) and name in names_in([parses[0].meaning])


def unheard_forms(learner, counts, cell):
    word_class, _, inflection = name_parts(cell.replace("|", "|x"))
    stems = [
        stem
        for name, count in counts.items()
        if name == f"{word_class}|{(stem := name_parts(name).stem)}"
        and min(count, learner.heard[stem]) >= KNOWN
        and stem.isalpha() and len(stem) > 2 and stem not in IRREGULAR
        and not (word_class == "n" and stem.endswith("s") and not stem.endswith("ss"))
        and name + inflection not in counts
        and not any(learner.heard[word] for word in regular(stem, cell))
    ]  # fmt: skip
    cases = [(f"{word_class}|{stem}{inflection}", regular(stem, cell)) for stem in stems]
    return {
        "Form": "Plural" if word_class == "n" else "Past tense",
        "Known stems never heard in it": len(cases),
        "Said": f"{mean(says(learner, cell, *case) for case in cases):.1%}",
        "Understood": f"{mean(understands(learner, cell, n, own[0]) for n, own in cases):.1%}",
    }


def irregular_forms(learner, corpus):
    """Those heard often, with the word that most often goes with each."""
    together = defaultdict(Counter)
    for pair in corpus:
        for name in names_in(pair.meanings):
            together[name].update(set(pair.words))
    for name, words in together.items():
        word_class, stem, inflection = name_parts(name)
        cell = f"{word_class}|{inflection.replace('&', '-')}"
        if cell in ("n|-PL", "v|-PAST") and stem in IRREGULAR:
            word = max(words, key=lambda each: words[each] ** 2 / learner.heard[each])
            if words[word] >= OFTEN:
                yield says(learner, cell, name, [word])


def after_three_exposures(learner):
    learner = deepcopy(learner)
    for _ in range(3):
        for cell, name in (("n|-PL", "n|wug"), ("v|-PAST", "v|blick")):
            sentence, form = FRAMES[cell]
            learner.learn_one(sentence.format(name[2:]), form.format(name))
    for cell, name in zip(FRAMES, ("n|wug-PL", "v|blick-PAST", "part|blick-PROG"), strict=True):
        yield " ".join(learner.say(acqsim.read_form(FRAMES[cell][1].format(name)))[0].words)


def main(learner, corpus):
    counts = Counter(name for pair in corpus for name in names_in(pair.meanings))
    print_table(unheard_forms(learner, counts, cell) for cell in ("n|-PL", "v|-PAST"))
    kept = list(irregular_forms(learner, corpus))
    print(f"\nIt says {sum(kept)} of the {len(kept)} irregular forms heard {OFTEN} times or more.")
    said = ", ".join(f"*{words}*" for words in after_three_exposures(learner))
    print(f"After hearing *wug* and *blick* three times each, it says {said}.")


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    eve = acqsim.read_corpus(DATA / "eve-chat-ud")
    main(acqsim.train(eve), eve)
