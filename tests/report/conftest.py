import numpy as np
import pandas as pd
import pytest

from acqsim.simulation.results import COLUMNS, Results

ORDERS = ["SVO", "SOV", "VSO", "VOS", "OVS", "OSV"]


def synthetic_results(words=None, levels=(1,), utterances=40, files=4, generated=True):
    """Made-up tables shaped like those of a run. `words` gives each word's frequency."""
    words = words or {"a": 30, "any": 2}
    rng = np.random.default_rng(0)
    time = np.arange(utterances + 1)
    heard = {
        word: np.isin(time, rng.choice(time[1:], count, replace=False)).cumsum()
        for word, count in words.items()
    }
    accuracy, orders, meanings = [], [], []
    for level in levels:
        steps = {"learner": "online", "candidates": level, "utterance": time}
        for file in range(2, files + 1):
            exact = 40 + file - 2 * level + int(rng.integers(12))
            accuracy.append(("online", level, file, f"{file}.txt", 100, exact, exact + 12))
            accuracy.append(("memorise", level, file, f"{file}.txt", 100, exact // 2, exact // 2))
        scores = rng.normal(0, 0.02, (6, len(time))).cumsum(axis=1)
        scores[0] += 6 * np.tanh(time * 8 / utterances / level)
        shares = np.exp(scores) / np.exp(scores).sum(axis=0)
        for order, share in zip(ORDERS, shares, strict=True):
            measures = {"probability": share, "by_category": share}
            orders.append(pd.DataFrame({**steps, "order": order, **measures}))
        for word, count in heard.items():
            sense = {"word": word, "meaning": f"λx.{word}(x)", "exposures": count}
            share = count / (count + level * (0.3 + count[-1] / 40))
            measures = {"probability": share, "word_given_meaning": share}
            meanings.append(pd.DataFrame({**steps, **sense, **measures}))
    word = next(iter(words))
    derivation = f"you   go\n---   ----\nNP    S\\NP\n----------<\nS : {word}"
    rows = {
        "accuracy": accuracy,
        "examples": [
            ("online", 1, f"you go {word}", "λe.go(you,e)", "λe.go(you,e)", True, derivation),
            ("online", 1, "more juice", "more(juice)", None, False, None),
        ],
        "skipped": [("online", 1, "2.txt", 7, word, "too long")],
    }
    tables = {name: pd.DataFrame(rows[name], columns=COLUMNS[name]) for name in rows}
    tables["word_order"] = pd.concat(orders, ignore_index=True)
    tables["word_meaning"] = pd.concat(meanings, ignore_index=True)
    record = {
        "version": "0.1.0",
        "corpus": {
            "name": "toy",
            "generated": generated,
            "credit": "Recorded by A. Linguist.",
            "pairs": utterances,
            "files": [{"name": "1.txt", "sha256": "0" * 64, "pairs": utterances}],
            "ignored": [{"file": "README", "reason": "not a corpus"}],
        },
        "settings": {"words": list(words), "learners": {"online": {"decay": 0.8}, "memorise": {}}},
        "skipped": [{"learner": "online", "candidates": 1, "reason": "too long", "count": 1}],
    }
    return Results(tables, record)


@pytest.fixture(scope="session")
def make_results():
    return synthetic_results
