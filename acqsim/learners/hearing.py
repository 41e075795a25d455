"""Typed sentences as a learner hears them."""

import logging

from acqsim.corpus.typed import never_heard, typed_words
from acqsim.learners.protocol import Learner, Words

logger = logging.getLogger(__name__)


def heard_as(learner: Learner, texts: list[str]) -> list[Words]:
    """The words of each text, with a warning of those that the learner never heard."""
    sentences = [typed_words(t, learner.heard) if isinstance(t, str) else tuple(t) for t in texts]
    if notice := never_heard(sentences, learner.heard):
        logger.warning("%s", notice)
    return sentences
