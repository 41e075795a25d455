"""When the child speaks, by the number of pairs that a learner has heard."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from acqsim.corpus.child_speech import ChildSpeech
from acqsim.corpus.pairs import Corpus


class Session(NamedTuple):
    speech: ChildSpeech
    before: int
    """The number of pairs in earlier sessions."""
    pairs: list[tuple[int, int]]
    """The line and the number of each of its own."""

    def heard_by(self, line: int) -> int:
        earlier = bisect(self.pairs, line, key=lambda place: place[0])
        return self.pairs[earlier - 1][1] if earlier else self.before


def sessions(corpus: Corpus) -> Iterator[Session]:
    places = defaultdict(list)
    for number, pair in enumerate(corpus, 1):
        places[pair.file, pair.age].append((pair.line, number))
    last = 0
    for speech in corpus.child_speech:
        if own := places.get((speech.file, speech.age), []):
            before, last = own[0][1] - 1, own[-1][1]
        elif (now := speech.age) is not None:
            before = sum(len(its) for (_, age), its in places.items() if age and age <= now)
        else:
            before = last
        yield Session(speech, before, sorted(own))
