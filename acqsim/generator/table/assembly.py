"""Generated talk about a world, as a corpus whose candidates come from the situation."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256
from itertools import islice
from numbers import Integral, Real

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.readers.pair_files import format_pair_file
from acqsim.corpus.tokens import tokenise
from acqsim.generator.child.linearisation import word_order
from acqsim.generator.child.recordings import FILES, check_count_and_seed
from acqsim.generator.table.talk import Remark, remarks
from acqsim.generator.table.wording import sentence_for
from acqsim.support.errors import AcqsimError
from acqsim.world.calculus import World
from acqsim.world.clauses import Deixis, Saying
from acqsim.world.forms import form_of

logger = logging.getLogger(__name__)
UTTERANCES, CANDIDATES = 4000, 5
_MOST_CANDIDATES = 20


def generate_talk(
    world: World,
    order: str,
    utterances: int,
    seed: int,
    candidates: int = CANDIDATES,
    skew: float = 0,
) -> Corpus:
    word_order(order)
    check_count_and_seed(utterances, seed, FILES)
    check_settings(candidates, skew)
    stream, files = remarks(world, seed, candidates, skew), []
    size, longer_files = divmod(utterances, FILES)
    for index in range(FILES):
        name = f"generated_{index + 1:02}"
        said = [pair_of(r, world, order) for r in islice(stream, size + (index < longer_files))]
        pairs = tuple(replace(pair, file=name, line=n) for n, pair in enumerate(said, 1))
        text = format_pair_file(CorpusFile(name, pairs), generated=True)
        files.append(CorpusFile(name, pairs, sha256(text.encode()).hexdigest()))
    if short := sum(len(pair.meanings) < candidates for file in files for pair in file.pairs):
        logger.warning(
            "%d utterances have fewer than %d candidates: too little was true", short, candidates
        )
    return Corpus(f"generated {world.name} ({order})", tuple(files), generated=True)


def pair_of(remark: Remark, world: World, order: str) -> Pair:
    return pair_for([remark.saying, *remark.others], world, remark.deixis, order)


def pair_for(sayings: Sequence[Saying], world: World, deixis: Deixis, order: str) -> Pair:
    """The first is what is said, and the rest are the other candidates."""
    sentence = sentence_for(sayings[0], world, deixis, order)
    forms = tuple(form_of(saying, world, deixis) for saying in sayings)
    return Pair(sentence, tokenise(sentence), forms)


def check_settings(candidates: object, skew: object) -> None:
    is_whole = isinstance(candidates, Integral) and not isinstance(candidates, bool)
    if not is_whole or candidates not in range(1, _MOST_CANDIDATES + 1):
        raise AcqsimError(
            f"candidates must be a whole number from 1 to {_MOST_CANDIDATES}, not {candidates!r}"
        )
    if not isinstance(skew, Real) or not 0 <= float(skew) <= 1:
        raise AcqsimError(f"skew must be a number from 0 to 1, not {skew!r}")
