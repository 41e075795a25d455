"""The generated corpus by the route that real ones take: CHAT, trees, then logical forms."""

from acqsim.corpus.generator.assembly import corpus_name, generate_transcripts
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.selection import Selection
from acqsim.corpus.sources import Text
from acqsim.corpus.transcripts import chat_transcripts, convert_transcript


def generate_through_chat(order: str = "SVO", utterances: int = 4000, seed: int = 0) -> Corpus:
    """What reading the files of `acqsim generate --format chat` gives, without writing them."""
    transcripts = generate_transcripts(order, utterances, seed)
    texts = [Text(name, name, text.encode()) for name, text in transcripts.items()]
    selection = Selection()
    parts = [convert_transcript(transcript, selection) for transcript in chat_transcripts(texts)]
    return Corpus(
        corpus_name(order),
        tuple(file for part in parts for file in part.files),
        generated=True,
        ignored=tuple(ignored for part in parts for ignored in part.ignored),
        selection=selection,
        converted=sum(part.converted for part in parts),
        rejected=tuple(rejected for part in parts for rejected in part.rejected),
    )
