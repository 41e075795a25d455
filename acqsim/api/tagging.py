"""`acqsim.tagger`."""

import logging
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from acqsim.api.sources import paths_of
from acqsim.corpus.survey import listed_sources, survey
from acqsim.corpus.tagging.training import FEWEST_TREES, accuracy, hold_out, trained_model
from acqsim.corpus.tagging.treebank import sentences_in
from acqsim.corpus.tagging.udpipe import OUR_MARK, UdpipeTagger, is_our_model, udpipe_library
from acqsim.support.arguments import checked
from acqsim.support.errors import InputError
from acqsim.support.files import atomic_writer, check_writable_folder
from acqsim.support.inputs import noting_inputs
from acqsim.support.overwriting import Kind, check_replaceable

_TAGGER = Kind("a tagger", is_our_model)
_ENOUGH_TREES = 2000

logger = logging.getLogger(__name__)


@checked
@noting_inputs()
def tagger(
    treebanks: str | Path | Sequence[str | Path],
    model: str | Path,
    *,
    seed: int = 0,
    progress: bool = False,
) -> pd.DataFrame:
    """Train a tagger and parser on CoNLL-U or tagged CHAT, and write it as a UDPipe model.

    It gives a table of the `accuracy` by each `measure`, with the numbers of trees `trained_on` and
    `held_out`. `cutting` is that of finding the words in a line. `seed` chooses the trees to hold
    out. It needs `pip install "acqsim[tagger]"`.

    >>> _ = acqsim.generate("tagged", utterances=24, format="chat")
    >>> acqsim.tagger("tagged", "tiny.udpipe")["measure"].tolist()
    ['cutting', 'tag', 'lemma', 'inflection', 'head', 'labelled head', 'whole tree']
    """
    udpipe_library("acqsim tagger")
    sources, path = paths_of(treebanks), Path(model)
    sentences = sentences_in(survey(sources))
    if len(sentences) < FEWEST_TREES:
        raise InputError(
            f"a tagger needs at least {FEWEST_TREES} different trees, from CoNLL-U or from CHAT "
            f"with %mor and %gra tiers, and this has {len(sentences)}",
            listed_sources(sources),
        )
    check_replaceable([path], _TAGGER)
    check_writable_folder(path.parent)
    if len(sentences) < _ENOUGH_TREES:
        logger.warning(
            "%d trees are few for a tagger. It will give many wrong stems and heads, and those "
            "utterances will still convert, to wrong meanings. Use some thousands if you can",
            len(sentences),
        )
    learnt, tested = hold_out(sentences, seed)
    content = trained_model(learnt, progress)
    with atomic_writer(path, _TAGGER) as file:
        file.write(content + OUR_MARK)
    shares = accuracy(UdpipeTagger(path), tested)
    table = pd.DataFrame({"measure": list(shares), "accuracy": list(shares.values())})
    return table.assign(trained_on=len(learnt), held_out=len(tested))
