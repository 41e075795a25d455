"""Learners share caches, and must give in threads what they give one after another."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import acqsim
from acqsim.learners.storage import model_bytes


@pytest.fixture(autouse=True)
def threads_that_switch_often():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(usual)


def test_learners_in_threads_learn_and_answer_as_they_do_alone():
    def work(seed):
        # Constraints that no other test has, so that the shared caches start empty.
        corpus = acqsim.generate_corpus(utterances=40, seed=seed)
        learner = acqsim.train(corpus, candidates=3, settings={"max_conjuncts": 3, "max_degree": 3})
        pairs = list(corpus)[:5]
        said = [learner.say(pair.meaning)[0].words for pair in pairs]
        return model_bytes(learner), [learner.parse(pair.words) for pair in pairs], said

    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(work, range(4)))
    assert together == list(map(work, range(4)))


def test_equal_terms_made_in_threads_are_one_object():
    forms = [f"lambda $0_{{ev}}.v|v{n}(det|a($1,n|n{n}($1)),$0)" for n in range(1500)]
    with ThreadPoolExecutor(4) as pool:
        first, *others = pool.map(lambda _: list(map(acqsim.read_form, forms)), range(4))
    assert all(a is b for terms in others for a, b in zip(first, terms, strict=True))
