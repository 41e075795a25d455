"""What to tell a user whose speech has no trees, or no speakers."""

import shlex
from collections.abc import Collection, Sequence
from pathlib import Path

from acqsim.corpus.readers.plain_speech import ADULT

_LABELS_NAMED = 8


def how_to_tag(sources: Sequence[str | Path]) -> str:
    corpus = shlex.join(map(str, sources))
    return "\n  ".join(
        [
            "A tagger can analyse it. For English:",
            'python -m pip install "acqsim[tagger]"',
            "acqsim fetch childes-gold",
            "acqsim tagger corpora/childes-gold --model english.udpipe",
            f"acqsim run {corpus} --tagger english.udpipe --out results\n"
            "For another language, give `acqsim tagger` a treebank or tagged transcripts of it.",
        ]
    )


def speaker_notices(speakers: Collection[tuple[str, str]]) -> list[str]:
    """For the code and role of each speaker of untagged speech that was taken for an adult's."""
    notices = []
    if ("", "") in speakers:
        notices.append("Where a file names no speakers, all of it is taken as adult speech.")
    if labels := sorted(
        {code for code, role in speakers if code and role in ("", ADULT)} - {ADULT}
    ):
        named = ", ".join(labels[:_LABELS_NAMED]) + " and others" * (len(labels) > _LABELS_NAMED)
        notices.append(
            f"These speakers are taken as adults: {named}. If one is not, choose with --speakers."
        )
    return notices
