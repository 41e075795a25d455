"""The pairs that every learner can use, so that the PCFG learners are compared fairly."""

from dataclasses import replace

from acqsim.corpus.pairs import Corpus, Pair
from acqsim.learners.pcfg.flattening import why_not_flat
from acqsim.support.errors import AcqsimError


def flat_part(corpus: Corpus) -> Corpus:
    """The pairs whose meanings are all flat. Distractors then come from these alone."""
    files = [replace(file, pairs=tuple(filter(_is_flat, file.pairs))) for file in corpus.files]
    part = replace(corpus, files=tuple(file for file in files if file.pairs))
    if not part.files:
        raise AcqsimError(f"{corpus.name} has no pair with a flat meaning, such as see(you,it)")
    if len(part) == len(corpus):
        return corpus
    emptied = [(file.name, "no pair with a flat meaning") for file in files if not file.pairs]
    return replace(part, name=f"{corpus.name}, flat part", ignored=(*corpus.ignored, *emptied))


def _is_flat(pair: Pair) -> bool:
    return bool(pair.meanings) and not any(map(why_not_flat, pair.meanings))
