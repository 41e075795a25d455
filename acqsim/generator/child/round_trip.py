"""The generated corpus by the route that real ones take: CHAT, trees, then logical forms.

`acqsim run` with no corpus and `generate --format pairs` take this route. `generate_corpus` uses
the generator's own forms. The two are built independently, and the tests check that they agree for
every utterance, in all six orders.
"""

from dataclasses import replace

from acqsim.corpus.loading import assemble
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.selection import Selection
from acqsim.corpus.sources import Text
from acqsim.corpus.survey import CHAT, Survey
from acqsim.generator.child.assembly import corpus_name, generate_transcripts


def generate_through_chat(order: str = "SVO", utterances: int = 4000, seed: int = 0) -> Corpus:
    """What reading the files of `acqsim generate --format chat` gives, without writing them."""
    transcripts = generate_transcripts(order, utterances, seed)
    found = Survey.of([(Text(n, n, text.encode()), CHAT) for n, text in transcripts.items()])
    name = corpus_name(order)
    return replace(assemble(found, Selection(), [name]), name=name, generated=True)
