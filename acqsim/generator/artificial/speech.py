"""Speaking an artificial language: events drawn at random, and the sentences that describe them."""

from collections.abc import Iterator
from hashlib import sha256
from itertools import islice
from random import Random

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.readers.pair_files import format_pair_file
from acqsim.corpus.tokens import tokenise
from acqsim.generator.artificial.grammar import Grammar
from acqsim.generator.chance import Choice, zipf_weights
from acqsim.generator.child.recordings import check_count_and_seed
from acqsim.logic.applicative import read_form
from acqsim.logic.terms import Term

FILES = 10


def generate_artificial(grammar: Grammar, utterances: int, seed: int) -> Corpus:
    check_count_and_seed(utterances, seed, FILES)
    stream, files = _utterances(grammar, seed), []
    size, longer_files = divmod(utterances, FILES)
    for index in range(FILES):
        name = f"generated_{index + 1:02}"
        said = enumerate(islice(stream, size + (index < longer_files)), 1)
        pairs = tuple(Pair(text, tokenise(text), (form,), name, n) for n, (text, form) in said)
        content = format_pair_file(CorpusFile(name, pairs), generated=True)
        files.append(CorpusFile(name, pairs, sha256(content.encode()).hexdigest()))
    return Corpus(f"generated ({grammar.name})", tuple(files), generated=True)


def _utterances(grammar: Grammar, seed: int) -> Iterator[tuple[str, Term]]:
    # Separate streams, so that languages with one vocabulary describe the same events.
    events, ordering, marking = (Random(f"{seed} {part}") for part in ("events", "order", "case"))
    nouns = Choice(_weights(grammar, list(grammar.nouns)))
    # Each class has its own ranks, and a share that follows its number of words.
    classes = {"SO": grammar.transitive_verbs, "S": grammar.intransitive_verbs}
    verbs = Choice(
        {
            (verb, roles): weight
            for roles, words in classes.items()
            for verb, weight in _weights(grammar, list(words)).items()
        }
    )
    orders, case = Choice(grammar.order), grammar.case
    while True:
        (verb, roles), order = verbs.draw(events), orders.draw(ordering)
        participants = [nouns.draw(events)]
        while len(participants) < len(roles):
            if grammar.nouns[other := nouns.draw(events)] != grammar.nouns[participants[0]]:
                participants.append(other)
        markers = (case.subject, case.object) if roles == "SO" else (case.intransitive_subject,)
        phrases = {"V": verb}
        for role, noun, marker in zip(roles, participants, markers, strict=True):
            is_marked = marking.random() < case.rate.get(order, 1.0)
            phrases[role] = _marked(noun, marker, case.position) if marker and is_marked else noun
        arguments = ",".join(f"n|{grammar.nouns[noun]}" for noun in participants)
        yield (
            " ".join(phrases[part] for part in order if part in phrases) + " .",
            read_form(f"lambda $0_{{ev}}.v|{classes[roles][verb]}({arguments},$0)"),
        )


def _weights(grammar: Grammar, words: list[str]) -> dict[str, float]:
    """They sum to the number of words."""
    weights = zipf_weights(words) if grammar.frequencies == "zipf" else dict.fromkeys(words, 1.0)
    total = sum(weights.values())
    return {word: weight * len(words) / total for word, weight in weights.items()}


def _marked(noun: str, marker: str, position: str) -> str:
    if marker.startswith("-"):
        return noun + marker[1:]
    if marker.endswith("-"):
        return marker[:-1] + noun
    return f"{noun} {marker}" if position == "after" else f"{marker} {noun}"
