"""From text as people type it to words as a corpus has them.

Corpora differ: one has `don 't`, another `do n't` and a third `don't`. So the corpus's own words
decide. A word that it has is never changed, and one that it lacks is cut to give its words.

- A word is cut at an apostrophe or hyphen if the corpus has such a part: `l' eau`, `as -tu`.
- A compound is joined if the corpus has it joined, so `ice-cream` may become `icecream`.
- Quotation marks, brackets, punctuation and a linguist's opening `*` or `??` are dropped.
- Chinese, Japanese or Thai with no spaces is cut into the corpus's words, if those spell all of it.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from acqsim.corpus.text import as_seen
from acqsim.corpus.tokens import tokenise
from acqsim.support.errors import unknown

Vocabulary = Mapping[str, int]
"""How often a corpus, or a learner, has had each word."""

_APOSTROPHES = str.maketrans(dict.fromkeys("’‘ʼ´`′", "'"))
_OPENING = '"“”„«»‹›「『《〈([{<（¿¡'
_CLOSING = '"“”«»‹›」』》〉)]}>）'
_JUDGEMENTS = "*∗?#%!✓"
"""What linguists put before a sentence or a word, to say how acceptable it is."""
_MARKS = f"{_OPENING}{_CLOSING}{_JUDGEMENTS}.,;:–—-"
_ENDING = re.compile(rf"([.?!？؟]+)([\s'’{re.escape(_CLOSING)}]+)\.?$")
# A comma or a colon between digits is part of a number.
_BREAK = re.compile(rf"(?<!\d)[,:]|[,:](?!\d)|[;–—{re.escape(_OPENING + _CLOSING)}]|\.\.+|--+")
_JOINT = re.compile(r"(?<=\w)[-+_](?=\w)")
_SEAM = re.compile(r"(?<=\w)['-](?=\w)|(?<=s)'$")
_CLITIC = re.compile(r"'(s|t|m|d|re|ll|ve)")
_ELIDED = re.compile(r"[^\W\ds]{1,2}'")
_SEAMLESS = {
    word.replace(" ", ""): word.split()
    for word in ("can not", "gon na", "wan na", "got ta", "lem me", "gim me")
}
"""English treebanks cut these, where the spelling shows no seam."""
UNSPACED = re.compile(r"[\u0e00-\u0eff\u3005\u3040-\u30ff\u3400-\u9fff]")
"""The scripts of Thai, Lao, Japanese and Chinese, which put no space between words."""
_LONGEST_CUT, _LONGEST_UNSPACED_WORD = 60, 12
_WORDS_NAMED = 8


def typed_words(text: str, known: Vocabulary) -> tuple[str, ...]:
    """The words of a sentence, without its marks, and cut as those of `known` were."""
    words = tokenise(text)
    if all(word in known or _is_plain(word) for word in words):
        return words
    words = tokenise(_ENDING.sub(r"\2\1", as_seen(text).strip()))
    ending = words[-1:] if words[-1:] == ("?",) else ()
    bare = _unquoted([*_unmarked(words[: len(words) - len(ending)], known)], known)
    is_spaced = len(words) - len(ending) > 1 + len(re.findall("[，、,。]", text))
    parts = [part for word in bare for part in _cut(word, known) or [word]]
    if not is_spaced:
        parts = [part for word in parts for part in _segmented(word, known) or [word]]
    return (*parts, *ending)


def typed_word(text: str, known: Vocabulary) -> str:
    """One word or phrase that a user asks about."""
    return " ".join(typed_words(text, known))


def word_among(written: str, sentences: Sequence[str], complaint: str) -> str:
    """A word that a design names, which some corpus would find in one of its sentences."""
    word = typed_word(written, {})
    corpora = {word: 1}, {word: 1, "'s": 1, "l'": 1}
    found = {w: 0 for text in sentences for known in corpora for w in typed_words(text, known)}
    if word not in found:
        raise unknown(f"word ({complaint})", written, found)
    return word


def never_heard(sentences: Iterable[Sequence[str]], known: Vocabulary) -> str:
    """A sentence on how many of these words are not `known`, or "" if all are."""
    words = [word for sentence in sentences for word in sentence if word != "?"]
    if not (new := [word for word in words if not known.get(word)]):
        return ""
    distinct = list(dict.fromkeys(new))
    more = f" and {len(distinct) - _WORDS_NAMED:,} more" * (len(distinct) > _WORDS_NAMED)
    verb, named = "was" if len(new) == 1 else "were", ", ".join(map(repr, distinct[:_WORDS_NAMED]))
    return f"{len(new):,} of {len(words):,} words {verb} never heard: {named}{more}"


def _is_plain(word: str) -> bool:
    return word.isascii() and word.isalnum() and word not in _SEAMLESS


def _unmarked(words: Sequence[str], known: Vocabulary) -> Iterator[str]:
    for word in words:
        for part in [word] if word in known else _BREAK.split(word.translate(_APOSTROPHES)):
            if part in known and part != "?":
                yield part
            elif bare := part.strip(_MARKS):
                # French has `-tu`, and an abbreviation may have its stop.
                kept = [each for each in (f"-{bare}", f"{bare}.") if each in part and each in known]
                yield kept[0] if kept else bare


def _unquoted(words: list[str], known: Vocabulary) -> list[str]:
    """Single quotes come in pairs, unlike the apostrophes of `'s` and `dogs'`."""
    opened = None
    for place, word in enumerate(words):
        if opened is None and word[0] == "'" and word not in known and not _CLITIC.fullmatch(word):
            opened, word = place, word[1:]
        if opened is not None and word.endswith("'"):
            words[place] = words[place][:-1]
            words[opened], opened = words[opened][1:], None
    return list(_unmarked([word for word in words if word.strip("'")], known))


def _cut(word: str, known: Vocabulary) -> list[str]:
    """The parts of a word that the corpus would have cut or joined, or else none."""
    if word in known or len(word) > _LONGEST_CUT:
        return []
    joined = [_JOINT.sub(joint, word) for joint in ("", "_", "+", "-")]
    if found := [each for each in joined if each in known]:
        return found[:1]
    if word in _SEAMLESS:
        return _SEAMLESS[word] if all(part in known for part in _SEAMLESS[word]) else []
    if not (ways := [way for seam in _SEAM.finditer(word) for way in _ways(word, seam, known)]):
        return []
    halves = max(ways, key=lambda way: way[0])[1:]
    return [part for half in halves for part in _cut(half, known) or [half]]


def _ways(word: str, seam: re.Match[str], known: Vocabulary) -> Iterator[tuple[float, str, str]]:
    """Each cut at an apostrophe or a hyphen that the corpus supports, with how well it does."""
    place, mark = seam.start(), seam[0]
    before, after = word[:place], word[place + 1 :]
    clitic = mark + after
    if clitic in known:
        yield known[clitic], before, clitic
    if word[place - 1 :] == "n't" and "n't" in known and place > 1:
        yield known["n't"], word[: place - 1], "n't"
    if not after:
        return
    if before + mark in known and (mark == "-" or not _CLITIC.fullmatch(clitic)):
        yield known[before + mark], before + mark, after
    # The corpus may lack this clitic, and have others like it.
    if _CLITIC.fullmatch(clitic) and any(map(_CLITIC.fullmatch, known)):
        yield 0.5, before, clitic
    elif mark == "'" and after in known and any(map(_ELIDED.fullmatch, known)):
        yield 0.5, before + mark, after
    elif mark == "-" and before in known and (after in known or _cut(after, known)):
        yield 0.25, before, after


def _segmented(text: str, known: Vocabulary) -> list[str]:
    """The likeliest string of known words that spells unspaced text, if there is one."""
    if text in known or not UNSPACED.search(text):
        return []
    total = math.log(sum(known.values()) + 1)
    best: dict[int, tuple[float, list[str]]] = {0: (0.0, [])}
    for end in range(1, len(text) + 1):
        starts = [i for i in range(max(end - _LONGEST_UNSPACED_WORD, 0), end) if i in best]
        ways = [
            (best[i][0] + math.log(count) - total, [*best[i][1], text[i:end]])
            for i in starts
            if (count := known.get(text[i:end]))
        ]
        if ways:
            best[end] = max(ways)
    return best.get(len(text), (0.0, []))[1]
