"""What each stored model is asked. make.py and the test both ask through `examine`."""

import acqsim

SEE = "lambda $0_{ev}.v|see(%s,%s,$0)"
DOLL, CATS = "det|the($1,n|doll($1))", "BARE($2,n|cat-PL($2))"
LARGE = (
    "lambda $0_{ev}.not(aux|do(v|see(det|the($1,and(adj|big($1),n|doll($1))),"
    "det|a($2,and(adj|red($2),n|cat($2))),$0),$0),$0)"
)
CHOICE = [SEE % ("pro|you", DOLL), SEE % (DOLL, "pro|you"), SEE % ("pro|we", CATS), LARGE]
KYSE = "lambda $0_{ev}.v|kick(n|%s,n|%s,$0)"
KICKS = [KYSE % ("glim", "zub"), KYSE % ("zub", "glim"), KYSE % ("glim", "dax")]
QUESTIONS = {
    "english": {
        "sentences": [
            "you see the doll",
            "we like cats",  # BARE comes before the head
            "you never kick a ball",  # so does `not`
            "the big doll never sees a red cat",
            "what do you want ?",
            "is that your soup ?",
            "daddy 's cleaning the house up",
            "you lifted the hens",  # unheard inflections of known stems
            "you put the ball",  # preemption: the present or the past
            "we kicked balls",
            "you see a crayonn",  # a lookalike
            "mommy daxed the wugs",  # guesses, with affixes
            "the you see",
        ],
        "forms": [
            *CHOICE,
            "lambda $0_{ev}.v|lift-PAST(pro|you,det|a($1,n|wug($1)),$0)",
        ],
        "choices": {
            "you see the doll": CHOICE,
            "the big doll never sees a red cat": CHOICE,
            "you blick the fep": CHOICE,
            # The first is hopeless by its words, although the second is the less probable.
            "you see the cat": [SEE % ("pro|we", DOLL), "and(pro|you,v|see,det|the,n|cat,p,q,r,s)"],
            "the zib doll never gorps a red cat": [LARGE, LARGE.replace("big", "old")],
            "doll": ["pro|you", "n|doll", "lambda $0_{e}.n|doll($0)"],
        },
        "words": {
            "you": "pro|you",
            "doll": "lambda $0_{e}.n|doll($0)",
            "cats": CATS,
            "goat": "lambda $0_{e}.n|goat($0)",  # heard once, at the start: a lasting word
            "wug": "lambda $0_{e}.n|wug($0)",
        },
    },
    "case": {
        "sentences": [
            "glim zub kah kyse",
            "zub kah glim kyse",
            "glim zub kyse",
            "dax kah glim kyse",
            "zub slergin",
        ],
        "forms": KICKS,
        "choices": {"zub kah glim kyse": KICKS, "glim dax kyse": KICKS},
        "words": {"glim": "n|glim", "kah": "n|zub"},
    },
    "scenes": {
        "sentences": ["dax"],
        "forms": ["ring"],
        "choices": {"dax": ["ring", "cone", "star"], "zib": ["cube", "cone", "ball"]},
        "words": {"dax": "ring", "wug": "cone", "zib": "cube", "tam": "ball"},
    },
    "geography": {
        "sentences": ["rivers in brook", "cities in dale", "big lakes in avalon", "lakes in oz"]
    },
    "sportscast": {"sentences": ["red7 passes to red9", "red2 kicks", "red9 passes to wug"]},
}


def ranked(found, label):
    """Each row is a probability, then what is ranked, then its derivation."""
    return [[each.probability, label(each), str(each.derivation)] for each in found]


def parses(learner, sentence, best):
    return ranked(learner.parse(sentence, best), lambda each: str(each.meaning))


def utterances(learner, form, best):
    return ranked(learner.say(acqsim.read_form(form), best), lambda each: " ".join(each.words))


def ask(learner, sentences, forms=(), choices=(), words=()):
    for sentence in sentences:
        yield f"parse 1: {sentence}", parses(learner, sentence, 1)
        yield f"parse 5: {sentence}", parses(learner, sentence, 5)
        if learner.has_surprisal:
            yield f"surprisal: {sentence}", learner.surprisal(sentence)
    for form in forms if hasattr(learner, "say") else ():
        yield f"say 3: {form}", utterances(learner, form, 3)
    for sentence in choices if learner.can_choose else ():
        yield f"choose: {sentence}", learner.choose(sentence, choices[sentence])
    if hasattr(learner, "word_order"):
        beliefs = learner.word_order()
        yield "order", {order: belief.probability for order, belief in beliefs.items()}
        yield "order by category", {order: belief.by_category for order, belief in beliefs.items()}
    for word in words if hasattr(learner, "meanings_of") else ():
        meanings = learner.meanings_of(word)
        # The long tail would be most of the file, so it is kept as a sum.
        likely = {str(meaning): p for meaning, p in meanings.items() if p > 0.0013}
        yield f"meanings: {word}", likely | {"all": sum(meanings.values())}
        yield f"P(word): {word}", learner.word_probability(word, acqsim.read_form(words[word]))
    weights = [entry.weight for entry in learner.entries()]
    yield "lexicon", {"items": len(weights), "weight": sum(weights)}
    yield "heard", {"utterances": learner.utterances, "words": learner.heard.total()}


def hear(learner, speech, sentence, candidates):
    if speech == "scenes":
        return learner.learn_scene(sentence, candidates)
    return learner.learn_one(sentence, candidates)


def examine(learner, speech, further):
    """The answers before, during and after the further utterances."""
    answers = {f"before, {key}": value for key, value in ask(learner, **QUESTIONS[speech])}
    for number, (sentence, candidates) in enumerate(further):
        if lesson := hear(learner, speech, sentence, candidates):
            beliefs = sorted(lesson.posterior.items(), key=lambda item: str(item[0]))
            answers[f"lesson {number}: {sentence}"] = [belief for _, belief in beliefs]
    learner.study()
    return answers | {f"after, {key}": value for key, value in ask(learner, **QUESTIONS[speech])}


def trees(learner, path):
    found = acqsim.attach(learner, path)
    return [[list(tree.heads), str(tree.derivation)] for tree in found]
