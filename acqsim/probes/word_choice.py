"""Which words are followed, and what their right meanings are taken to be."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches

from acqsim.corpus.typed import typed_word
from acqsim.logic.constants import name_parts
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.word_meaning import Target
from acqsim.support.errors import AcqsimError, unknown

WordChoice = Sequence[str] | Mapping[str, Target] | None

_QUANTIFIERS = ("a", "another", "any")
_NOUN_FREQUENCY_SHARES = (1.0, 0.3, 0.1, 0.03)


def choose_words(words: WordChoice, key: AnswerKey) -> dict[str, Target]:
    """The words to follow, with their right meanings. A word may be given as `word=constant`."""
    if words is None:
        return {word: key.constants[word] for word in default_words(key)}
    targets, problems, without = {}, [], []
    for written, target in _as_given(words).items():
        word = typed_word(written, key.frequencies)
        if word not in key.frequencies:
            problems.append(unknown("word (it is not in the corpus)", written, key.frequencies))
        elif target or word in key.constants:
            targets[word] = target or key.constants[word]
        else:
            without.append(word)
    if without:
        problems.append(
            AcqsimError(
                f"the corpus's forms have no constant for {', '.join(map(repr, without))}. Some "
                "words, such as question words, have none and cannot be followed. If the files "
                f"that `acqsim convert` writes do show one, name it, as in {without[0]}=CONSTANT"
            )
        )
    if problems:
        raise AcqsimError("\n".join(map(str, problems)))
    return targets


def doubts_about(words: WordChoice, key: AnswerKey) -> list[str]:
    """Why the curve of a followed word may not measure what its reader thinks."""
    given = {typed_word(word, key.frequencies): its for word, its in _as_given(words or ()).items()}
    doubts = [
        f"No form has the constant {name}, so the curve of {word!r} stays at 0."
        + "".join(f" Did you mean {c}?" for c in get_close_matches(name, sorted(key.names), 1))
        for word, name in given.items()
        if name and isinstance(name, str) and name not in key.names
    ]
    if guessed := [
        f"{word}={target}"
        for word, target in choose_words(words, key).items()
        if not given.get(word) and not key.is_spelt_alike(word)
    ]:
        doubts.append(
            "These words are not spelt like any constant, so their right meanings are guessed "
            f"from what occurs with them: {', '.join(guessed)}. If one is wrong, give the word "
            "as WORD=CONSTANT."
        )
    return doubts


def _as_given(words: Sequence[str] | Mapping[str, Target]) -> Mapping[str, Target]:
    if isinstance(words, Mapping):
        return words
    entries = (entry.partition("=") for entry in ([words] if isinstance(words, str) else words))
    return {word: target.strip() for word, _, target in entries}


def default_words(key: AnswerKey) -> list[str]:
    """The paper's quantifiers, and nouns from the most frequent down to a rare one."""
    sure = list(filter(key.is_spelt_alike, key.words))
    # Where stems are in another script than words, the few that are alike are loan words.
    words = sure if 2 * len(sure) > len(key.words) else key.words
    chosen = [word for word in _QUANTIFIERS if word in words]
    nouns = [word for word in words if name_parts(key.constants[word]).word_class == "n"]
    # Without classes on the constants, any words will do.
    pool = [word for word in nouns or words if word not in chosen]
    highest = max((key.frequencies[word] for word in pool), default=0)
    for share in _NOUN_FREQUENCY_SHARES[: len(pool)]:
        wanted = max(3, share * highest)
        chosen.append(min(pool, key=lambda word: abs(key.frequencies[word] - wanted)))
        pool.remove(chosen[-1])
    return chosen
