"""Generated sportscasts: comments on a match, each with the events that were seen around it.

The defaults are the English row of table 1 in Börschinger, Jones & Johnson (2011).
"""

from collections.abc import Iterator
from dataclasses import replace
from hashlib import sha256
from itertools import islice
from numbers import Real
from random import Random

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.readers.pair_files import format_pair_file
from acqsim.corpus.tokens import tokenise
from acqsim.generator.chance import Choice
from acqsim.generator.child.linearisation import word_order
from acqsim.generator.child.recordings import check_count_and_seed
from acqsim.generator.sportscast.commentary import comment, is_remarked_on
from acqsim.generator.sportscast.match import Event, play
from acqsim.logic.applicative import read_form
from acqsim.logic.terms import Term
from acqsim.support.errors import AcqsimError

GAMES = 4
COMMENTS, AMBIGUITY, NOISE = 1872, 2.2, 0.2735
_MOST_AMBIGUITY, _LARGEST_CONTEXT = 20, 50
_WARM_UP = 200
"""Events before the first comment, so that it too has a past."""


def generate_sportscast(
    order: str, utterances: int, seed: int, ambiguity: float = AMBIGUITY, noise: float = NOISE
) -> Corpus:
    """Four games. A context has `ambiguity` meanings on average, and `noise` lack the true one."""
    word_order(order)
    check_count_and_seed(utterances, seed, GAMES)
    for name, value, low, high in (
        ("ambiguity", ambiguity, 1, _MOST_AMBIGUITY),
        ("noise", noise, 0, 1),
    ):
        if not isinstance(value, Real) or not low <= float(value) <= high:
            raise AcqsimError(f"{name} must be a number from {low} to {high}, not {value!r}")
    files = []
    for game in range(GAMES):
        # These are the stretches that four-fold cross-validation holds out.
        size = sum(place * GAMES // utterances == game for place in range(utterances))
        name = f"generated_game_{game + 1}"
        missed = _missed(Random(f"{seed} {game} noise"), size, noise)
        stream = _comments(f"{seed} {game}", order, ambiguity, missed)
        pairs = tuple(replace(pair, file=name, line=n) for n, pair in enumerate(stream, 1))
        text = format_pair_file(CorpusFile(name, pairs), generated=True)
        files.append(CorpusFile(name, pairs, sha256(text.encode()).hexdigest()))
    return Corpus(f"generated sportscast ({order})", tuple(files), generated=True)


def _missed(random: Random, comments: int, noise: float) -> list[bool]:
    """For each comment, whether its event goes unseen. The share is exact, up to rounding."""
    ranks = sorted(range(comments), key=lambda _: random.random())
    return [rank < round(noise * comments) for rank in ranks]


def _comments(seed: str, order: str, ambiguity: float, missed: list[bool]) -> Iterator[Pair]:
    # Separate streams, so that ambiguity and noise change nothing that is played or said.
    pitch, speech, sight = (Random(f"{seed} {part}") for part in ("pitch", "speech", "sight"))
    match, sizes = play(pitch), _context_sizes(ambiguity)
    events = list(islice(match, _WARM_UP))
    for is_missed in missed:
        events.append(next(match))
        while not is_remarked_on(speech, events[-2]):
            events.append(next(match))
        now = len(events) - 2
        sentence = f"{comment(speech, events[now], order)} ."
        size, is_late = sizes.draw(sight), sight.random() < 0.5
        # A comment follows its event, sometimes so late that the next one has happened too.
        recent = (events[place] for place in range(now + is_late, -1, -1))
        others = _distinct(recent, events[now], size - (not is_missed))
        meanings = (read_form(str(events[now])), *others)
        yield Pair(sentence, tokenise(sentence), meanings, withheld=is_missed)


def _context_sizes(mean: float) -> Choice[int]:
    """One more than a Poisson count."""
    weights = {1: 1.0}
    for size in range(1, _LARGEST_CONTEXT):
        weights[size + 1] = weights[size] * (mean - 1) / size
    return Choice(weights)


def _distinct(events: Iterator[Event], but: Event, most: int) -> list[Term]:
    found: dict[Event, None] = {}
    while len(found) < most and (event := next(events, None)):
        if event != but:
            found[event] = None
    return [read_form(str(event)) for event in found]
