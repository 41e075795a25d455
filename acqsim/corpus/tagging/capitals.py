"""Capitals that mean a name, apart from those that only begin a sentence."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence


class Capitals:
    """CHAT gives capitals to names alone, prose to first words too, and some corpora to nothing.

    A first word gets the spelling that it mostly has elsewhere, so that all three read alike.
    """

    def __init__(
        self, utterances: Iterable[Sequence[str]], is_known: Callable[[str], bool]
    ) -> None:
        self._later = Counter(_host(word) for words in utterances for word in words[1:])
        self._is_known = is_known
        self._has_none = not any(word[:1].isupper() for word in self._later)

    def of(self, words: Sequence[str]) -> list[str]:
        first, *rest = words
        if first[1:] == first[1:].lower():
            small, large = first.lower(), _capitalised(first)
            first = large if self._later[_host(large)] > self._later[_host(small)] else small
        return [*map(self._restored, [first, *rest])] if self._has_none else [first, *rest]

    def _restored(self, word: str) -> str:
        host = _host(word)
        is_name = self._is_known(_capitalised(host)) and (host == "i" or not self._is_known(host))
        return _capitalised(word) if is_name else word


def _host(word: str) -> str:
    return word.partition("'")[0] or word


def _capitalised(word: str) -> str:
    return word[:1].upper() + word[1:]
