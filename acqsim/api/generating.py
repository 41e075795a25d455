"""Writing a generated corpus."""

import logging
from pathlib import Path

from acqsim.corpus.readers.pair_files import write_corpus
from acqsim.corpus.readers.written_files import corpus_kind
from acqsim.generator import generate_corpus, generate_transcripts
from acqsim.generator.child.round_trip import generate_through_chat
from acqsim.generator.domains import CHILD, SPORTSCAST, check_table_options, checked_length
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError, unknown
from acqsim.support.files import check_writable_folder
from acqsim.support.inputs import noting_inputs
from acqsim.support.staging import replace_files

logger = logging.getLogger(__name__)

_SUFFIXES = {"pairs": ".txt", "chat": ".cha"}


@checked
@noting_inputs()
def generate(
    out: str | Path,
    order: str = "SVO",
    utterances: int | None = None,
    seed: int = 0,
    format: str = "pairs",
    *,
    domain: str = CHILD,
    ambiguity: float | None = None,
    noise: float | None = None,
    grammar: str | Path | None = None,
    world: str | Path | None = None,
    candidates: int | None = None,
    skew: float | None = None,
) -> list[Path]:
    """Write a generated corpus to the folder `out`, as Sent:/Sem: "pairs" or as "chat".

    It gives the paths of the files. `generate_corpus` explains the other arguments.

    >>> acqsim.generate("talk", "SOV", utterances=40, format="chat")[0].as_posix()
    'talk/generated_01.cha'
    """
    if format not in _SUFFIXES:
        raise unknown("format", str(format), _SUFFIXES)
    length = checked_length(domain, utterances, ambiguity, noise)
    check_table_options(domain, world, candidates, skew)
    if domain != CHILD and format != "pairs":
        kind = "a sportscast" if domain == SPORTSCAST else "talk about a world"
        raise AcqsimError(f"{kind} is written only as pairs: CHAT has no place for contexts")
    if grammar is not None and format != "pairs":
        raise AcqsimError("an artificial language is written only as pairs")
    folder = Path(out)
    check_writable_folder(folder)
    if domain != CHILD or grammar is not None:
        corpus = generate_corpus(
            order,
            utterances,
            seed,
            domain=domain,
            ambiguity=ambiguity,
            noise=noise,
            grammar=grammar,
            world=world,
            candidates=candidates,
            skew=skew,
        )
        paths = write_corpus(corpus, folder)
    elif format == "pairs":
        # Through CHAT, since a written pair keeps the child's age only as part of its origin.
        paths = write_corpus(generate_through_chat(order, length, seed), folder)
    else:
        transcripts = generate_transcripts(order, length, seed)
        files = {name: text.encode("utf-8") for name, text in transcripts.items()}
        replace_files(folder, files, kind=corpus_kind(files))
        paths = [folder / name for name in transcripts]
    if sum(paths[0].with_suffix(suffix).exists() for suffix in _SUFFIXES.values()) > 1:
        logger.warning("%s now holds both pairs and transcripts; both would be read", folder)
    return paths
