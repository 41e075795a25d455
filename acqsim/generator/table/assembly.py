"""Generated talk about a world, as a corpus whose candidates come from the situation."""

from hashlib import sha256
from itertools import islice
from numbers import Integral, Real

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.readers.pair_files import format_pair_file
from acqsim.corpus.tokens import tokenise
from acqsim.errors import AcqsimError
from acqsim.generator.child.linearisation import word_order
from acqsim.generator.child.recordings import FILES, check_count_and_seed
from acqsim.generator.table.talk import Remark, remarks
from acqsim.generator.table.wording import sentence_for
from acqsim.world.calculus import World
from acqsim.world.forms import form_of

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
        said = enumerate(islice(stream, size + (index < longer_files)), 1)
        pairs = tuple(pair_of(remark, world, order, name, line) for line, remark in said)
        text = format_pair_file(CorpusFile(name, pairs), generated=True)
        files.append(CorpusFile(name, pairs, sha256(text.encode()).hexdigest()))
    return Corpus(f"generated {world.name} ({order})", tuple(files), generated=True)


def pair_of(remark: Remark, world: World, order: str, file: str = "", line: int = 0) -> Pair:
    sentence = sentence_for(remark.saying, world, remark.deixis, order)
    forms = [form_of(each, world, remark.deixis) for each in (remark.saying, *remark.others)]
    return Pair(sentence, tokenise(sentence), tuple(forms), file, line)


def check_settings(candidates: object, skew: object) -> None:
    is_whole = isinstance(candidates, Integral) and not isinstance(candidates, bool)
    if not is_whole or candidates not in range(1, _MOST_CANDIDATES + 1):
        raise AcqsimError(
            f"candidates must be a whole number from 1 to {_MOST_CANDIDATES}, not {candidates!r}"
        )
    if not isinstance(skew, Real) or not 0 <= float(skew) <= 1:
        raise AcqsimError(f"skew must be a number from 0 to 1, not {skew!r}")
