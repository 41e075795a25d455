"""How the samples were made: run in this folder by acqsim 0.2.0, and never by a later one."""

import json
import shutil
from copy import deepcopy
from dataclasses import asdict
from itertools import product
from math import isclose
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import numpy as np
from questions import examine, hear, trees

import acqsim
from acqsim.extend import State

WORD_LEARNERS = ("fazly", "kachergis", "kachergis-sampling", "pursuit", "propose-but-verify")
GEOGRAPHERS = ("ubl", "fubl", "ubl-1", "ubl-10", "genlex", "morpho")
# File: learner, speech, settings. Further sentences cross the pruning at 250, 500 or 5,000 updates.
MODELS = {
    "online": ("online", "english generated", {}),
    "online-case": ("online", "case", {}),
    "online-no-shells": ("online", "english", {"shells": False}),
    "online-no-stems": ("online", "english", {"stems": False}),
    "online-charged": ("online", "english", {"charge_constants": True}),
    **{name: (name, "english", {}) for name in ("humanlike", "paper", "paper-mwe", "memorise")},
    **{f"{name}-scenes": (name, "scenes", {}) for name in ("online", "humanlike")},
    **{name: (name, "scenes", {}) for name in WORD_LEARNERS},
    **{name: (name, "geography", {}) for name in GEOGRAPHERS},
    **{name: (name, "sportscast", {}) for name in ("nowo-pcfg", "wo-pcfg")},
}


def written(corpus):
    with TemporaryDirectory() as folder:
        acqsim.write_corpus(corpus, folder)
        text = "".join(path.read_text("utf-8") for path in sorted(Path(folder).glob("*.txt")))
    blocks = [block.splitlines() for block in text.split("Sent: ")[1:]]
    return [(b[0], [line[5:] for line in b if line.startswith("Sem: ")]) for b in blocks]


def clause(chance, nouns, verbs):
    """What generated speech lacks: lexemes that start with BARE or `not`, and large meanings."""

    def phrase(x):
        noun, draw = chance.choice(nouns), chance.random()
        if draw < 0.4:
            return (pronoun := chance.choice(["you", "we"])), f"pro|{pronoun}"
        if draw < 0.6 and noun != "hen":
            return f"{noun}s", f"BARE({x},n|{noun}-PL({x}))"
        det, adjective = chance.choice(["the", "a"]), chance.choice(["big", "red"])
        if draw < 0.85:
            return f"{det} {noun}", f"det|{det}({x},n|{noun}({x}))"
        return (
            f"{det} {adjective} {noun}",
            f"det|{det}({x},and(adj|{adjective}({x}),n|{noun}({x})))",
        )

    (subject, agent), (thing, theme), verb = phrase("$1"), phrase("$2"), chance.choice(verbs)
    word = name = verb
    if chance.random() < 0.35 and verb not in ("see", "like", "lift", "put"):
        word, name = verb if verb in ("cut", "hit", "shut") else f"{verb}ed", f"{verb}-PAST"
    forms = [f"v|{name}({agent},{theme},$0)"]
    if chance.random() < 0.3:  # a rival that only syntax can rule out
        forms.append(f"v|{name}({theme},{agent},$0)")
    if chance.random() < 0.15:
        word, forms = f"never {word}", [f"not(aux|do({form},$0),$0)" for form in forms]
    return f"{subject} {word} {thing}", [f"lambda $0_{{ev}}.{form}" for form in forms]


def with_neighbours(pairs):
    """Two utterances in three have distractors, and a few have nothing else."""
    for i, (sentence, forms) in enumerate(pairs):
        others = [pairs[i - 7][1][0], pairs[i - 11][1][0]] if i % 3 else []
        yield sentence, others if i % 39 == 38 else forms + others


def speeches():
    """For each kind of speech, the utterances and how many of them the stored model has heard."""
    chance = Random(0)
    verbs = ["see", "like", "lift", "put", "kick", "push", "pull", "cut", "hit", "shut"]
    own = [clause(chance, ["doll", "cat", "ball", "cup", "hen"], verbs) for _ in range(265)]
    own[4] = "a goat", ["det|a($1,n|goat($1))"]
    own[243::6] = [clause(chance, ["wug", "fep", "tam"], ["dax", "gorp"]) for _ in own[243::6]]
    mixed = written(acqsim.generate_corpus(utterances=340))
    for i, pair in enumerate(own[:145]):
        mixed.insert(3 * i, pair)
    case = written(acqsim.generate_corpus(grammar="files/grammar.toml", utterances=5030))
    names = {"dax": "ring", "wug": "cone", "fep": "star", "zib": "cube", "tam": "ball"}
    views = [chance.sample([*names][: 4 + (i >= 14)], 2 + i % 2) for i in range(24)]
    geography = []
    for i, (place, kind) in enumerate(
        product(("avalon", "brook", "dale"), ("river", "city", "lake"))
    ):
        word, big = ("big ", "(big:t $0) ") if i % 4 == 1 else ("", "")
        form = f"(lambda $0 e (and {big}({kind}:t $0) (loc:t $0 {place}:s)))"
        geography.append((f"{word}{kind.replace('y', 'ie')}s in {place}", [form]))
    return {
        "english": ([*with_neighbours(own)], 240),
        "english generated": ([*with_neighbours(mixed + own[230:])], 485),
        "case": ([*with_neighbours(case)], 4990),
        "scenes": ([(" ".join(view), [names[word] for word in view]) for view in views], 14),
        "geography": (geography, 7),
        "sportscast": (written(acqsim.generate_corpus(utterances=50, domain="sportscast")), 42),
    }


def shaken(learner, seed):
    """A copy whose numbers differ in their last bits, as on another processor."""
    chance, state = np.random.default_rng(seed), learner.state()

    def shake(x):
        return x * (1 + chance.uniform(-1e-14, 1e-14, np.shape(x)))

    values = json.loads(json.dumps(state.values), parse_float=lambda x: float(shake(float(x))))
    arrays = {k: shake(a) if a.dtype == float else a.copy() for k, a in state.arrays.items()}
    copy = acqsim.make_learner(learner.name, **asdict(learner.settings))
    copy.restore(State(values, arrays))
    copy.notation, copy.utterances = learner.notation, learner.utterances
    copy.heard = deepcopy(learner.heard)
    return copy


def numbers(answer):
    if isinstance(answer, dict):
        return [answer[key] for key in sorted(answer)]
    if isinstance(answer, list):
        return [each[0] if isinstance(each, list) else each for each in answer]
    return [answer]


def agree(one, other):
    pairs = zip(one, other, strict=False)
    return len(one) == len(other) and all(isclose(*p, rel_tol=1e-10, abs_tol=1e-10) for p in pairs)


def settled(runs):
    """Each rank lists all that tie for it. A number that a last bit can move is left out."""
    for key, answer in runs[0].items():
        if not all(agree(numbers(answer), numbers(run[key])) for run in runs):
            print("  left out:", key)
        elif ", parse " in key or ", say " in key:
            rows = [row for run in runs for row in run[key]]
            tied = [{tuple(r[1:]) for r in rows if isclose(r[0], p)} for p in numbers(answer)]
            yield key, [[p, sorted(t)] for p, t in zip(numbers(answer), tied, strict=True)]
        else:
            yield key, answer


def store(path, values):
    lines = [f"{json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in values.items()]
    Path(path).write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def main():
    assert acqsim.__version__ == "0.2.0"
    Path("models").mkdir(exist_ok=True)
    talk = speeches()
    store("further.json", {name: pairs[heard:] for name, (pairs, heard) in talk.items()})
    for file, (name, speech, settings) in MODELS.items():
        print(file)
        (pairs, heard), kind, path = talk[speech], speech.split()[0], f"models/{file}.model"
        learner = acqsim.make_learner(name, **settings)
        learner.notation = "geoquery" if kind == "geography" else learner.notation
        for pair in pairs[:heard]:
            hear(learner, kind, *pair)
        learner.study()
        acqsim.save_model(learner, path)
        # Learners of words use plain arithmetic, and break their exact ties by a stored seed.
        shakes = 0 if name in WORD_LEARNERS else 150 if name in GEOGRAPHERS else 36
        copies = [shaken(learner, seed) for seed in range(shakes)]
        runs = [examine(each, kind, pairs[heard:]) for each in [acqsim.load_model(path), *copies]]
        store(f"models/{file}.json", {"speech": speech, **dict(settled(runs))})
    acqsim.save_model(acqsim.induce("files/train.conllu"), "models/induced.model")
    induced = acqsim.load_model("models/induced.model")
    categories = acqsim.categories(induced).to_numpy().tolist()
    store("induced.json", {"trees": trees(induced, "files/test.conllu"), "categories": categories})

    acqsim.generate("files/pairs", grammar="files/grammar.toml", utterances=30)
    acqsim.run(
        "files/pairs", out="run", learners=["online", "paper"], candidates=[1, 3], words=["glim"]
    )
    acqsim.experiment("files/design.toml", "files/pairs", out="experiment")
    for folder in ("run", "experiment"):
        for path in Path(folder).iterdir():
            if path.suffix != ".csv" and path.name != "run.json":
                shutil.rmtree(path) if path.is_dir() else path.unlink()


if __name__ == "__main__":
    main()
