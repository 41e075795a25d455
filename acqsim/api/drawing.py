"""`acqsim.draw`."""

from collections.abc import Iterator
from pathlib import Path

from acqsim.ccg.derivation import Parse
from acqsim.ccg.proofs import Proof
from acqsim.report.derivations.files import write_drawing
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError


@checked
def draw(derivations: object, path: str | Path) -> None:
    """Draw derivations as CCG proofs, in a file whose name ends in .svg, .pdf, .png or .tex.

    Give a derivation, a result that has one (from `learner.parse`, `trace` or `attach`), or a
    list of these. Several are numbered, with the probability of each parse, and stand one below
    another, or in a PDF on a page each. Only an unedited drawing or an empty file is replaced.

    >>> learner = acqsim.train(acqsim.generate_corpus(utterances=100))
    >>> acqsim.draw(learner.parse("you see a wug"), "wug.svg")
    >>> ">wug</text>" in open("wug.svg", encoding="utf-8").read()
    True
    """
    # A trace and an utterance are tuples too.
    is_one = hasattr(derivations, "derivation")
    if is_one or not isinstance(derivations, list | tuple | Iterator):
        given = [derivations]
    else:
        given = list(derivations)
    if not given:
        raise AcqsimError(f"there is no parse to draw, so {path} was not written")
    proofs = [_proof_of(each) for each in given]
    if len(given) > 1:
        captions = [_caption(number, each) for number, each in enumerate(given, 1)]
        proofs = [p._replace(caption=text) for p, text in zip(proofs, captions, strict=True)]
    write_drawing(proofs, Path(path))


def _proof_of(given: object) -> Proof:
    if (derivation := getattr(given, "derivation", given)) is None:
        raise AcqsimError(
            "there is no derivation to draw: the learner found none, has no grammar, "
            "or remembered the sentence whole"
        )
    if not hasattr(derivation, "proof"):
        raise AcqsimError(
            "draw takes derivations, or results that have them, such as those of "
            f"learner.parse(sentence), and not {type(given).__name__}"
        )
    proof: Proof = given.proof() if isinstance(given, Parse) else derivation.proof()
    return proof


def _caption(number: int, given: object) -> str:
    return f"({number})" + (f" P = {given.probability:.4f}" if isinstance(given, Parse) else "")
