"""Cutting a corpus of one file into stretches, so that there is later speech to test on.

No candidate meaning is taken from a stretch that is still to be tested, since that would give its
answers away.
"""

import logging
from dataclasses import replace
from itertools import pairwise

from acqsim.corpus.pairs import Corpus

logger = logging.getLogger(__name__)

_MOST_STRETCHES = 10
# A shorter stretch could not fill the usual context sets, which stay within it.
_SHORTEST_STRETCH = 10


def in_stretches(corpus: Corpus) -> Corpus:
    """A corpus of one file as up to ten files of equal length, with a notice. Others as they are.

    Each stretch is then a file like any other: it is tested before it is learnt from, and no
    context set reaches into it until then.
    """
    if len(corpus.files) != 1 or len(corpus) < 2:
        return corpus
    (file,) = corpus.files
    count = max(2, min(_MOST_STRETCHES, len(corpus) // _SHORTEST_STRETCH))
    cuts = [len(corpus) * number // count for number in range(count + 1)]
    stretches = tuple(
        replace(file, name=f"{file.name}, stretch {number}", pairs=file.pairs[start:end])
        for number, (start, end) in enumerate(pairwise(cuts), 1)
    )
    notice = (
        f"The corpus is one file, so it is tested stretch by stretch: each of its {count} "
        "stretches but the first is parsed after training on those before it. Speech from one "
        "session repeats itself, so accuracy is likely to be higher than on a new session."
    )
    logger.warning("%s", notice)
    return replace(corpus, files=stretches, stretches=count, notices=(*corpus.notices, notice))
