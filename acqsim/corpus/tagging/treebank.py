"""Trees from CoNLL-U or tagged CHAT, written as untagged speech will reach the tagger."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from acqsim.converter.tag_sets import UD, tag_set_of
from acqsim.converter.trees import Utterance
from acqsim.corpus.readers.chat import read_chat
from acqsim.corpus.readers.clitics import is_punctuation
from acqsim.corpus.readers.conll import cells_of, has_lemma_first, read_conll, sentence_blocks
from acqsim.corpus.sources import Text
from acqsim.corpus.survey import CHAT, CONLL, Survey
from acqsim.corpus.tagging.sentences import Row, Sentence
from acqsim.support.errors import InputError

_NONE = "_"


class _Token(NamedTuple):
    form: str
    lemma: str
    tag: str
    fine_tag: str
    features: str
    head: int
    relation: str
    is_glued: bool = False
    """Whether no space follows it."""


class _Tree(NamedTuple):
    tokens: list[_Token]
    written: dict[int, tuple[int, str]]
    """For the first token of a word that has several, such as `don't`: its last, and the word."""


def sentences_in(found: Survey) -> list[Sentence]:
    """Each different sentence once, so that none that is held out has been learnt."""
    sentences: dict[str, Sentence] = {}
    tag_sets: dict[bool, str] = {}
    for text, format in found.files:
        trees = _of_chat(text) if format is CHAT else _of_conll(text) if format is CONLL else ()
        votes = []
        for utterance, tree in trees:
            votes.append(tag_set_of(utterance.tokens) is UD)
            if sentence := _sentence(tree, utterance.is_question):
                sentences.setdefault(sentence.text, sentence)
        if votes:
            tag_sets.setdefault(2 * sum(votes) > len(votes), text.location)
    if len(tag_sets) > 1:
        problem = f"it has MOR's tags, and {tag_sets[True]} has UD's; a tagger learns one set"
        raise InputError(problem, tag_sets[False])
    return list(sentences.values())


def _of_conll(text: Text) -> Iterator[tuple[Utterance, _Tree]]:
    order = (2, 1) if has_lemma_first(text) else (1, 2)
    for utterance, block in zip(read_conll(text), sentence_blocks(text.lines), strict=True):
        if utterance.problem:
            continue
        tree = _Tree([], {})
        for cells in (cells_of(line) for _, line in block if not line.startswith("#")):
            first, _, last = cells[0].partition("-")
            if last:
                tree.written[int(first) - 1] = int(last) - 1, cells[order[0]]
            elif first.isdigit() and cells[6].isdigit():
                form, lemma = (cells[column] for column in order)
                tag, fine_tag, features, head, relation = cells[3:8]
                is_glued = "SpaceAfter=No" in cells[-1]
                tree.tokens.append(
                    _Token(form, lemma, tag, fine_tag, features, int(head), relation, is_glued)
                )
        yield utterance, tree


def _of_chat(text: Text) -> Iterator[tuple[Utterance, _Tree]]:
    """Tags and features stay in CHAT's spelling, which the converter reads wherever it is."""
    for utterance in read_chat(text):
        if utterance.problem:
            continue
        tree, is_ud, first = _Tree([], {}), tag_set_of(utterance.tokens) is UD, 0
        for place, token in enumerate(utterance.tokens):
            tag, relation = token.tag, token.relation
            if is_ud:
                tag, relation = tag.upper(), relation.lower().replace("-", ":")
            form, features = token.word.replace(" ", ""), token.inflection or _NONE
            if (not form and is_punctuation(token.lemma)) or token.tag in (
                "cm",
                "beg",
                "end",
                "punct",
            ):
                form, first = ",", place + 1
            elif first < place and (not form or form.startswith("'")):
                start = tree.written.get(first, (first, tree.tokens[first].form))[1]
                tree.written[first], form = (place, start + form), form or token.lemma
            else:
                first = place
            tree.tokens.append(
                _Token(form, token.lemma, tag, _NONE, features, token.head, relation)
            )
        yield utterance, tree


def _sentence(tree: _Tree, is_question: bool) -> Sentence | None:
    """Without marks but the last, and with no capital that only begins it. None if that fails."""
    tokens = tree.tokens
    kept = [i for i, token in enumerate(tokens) if token.tag != "PUNCT" and token.form != ","]
    numbers = {0: 0} | {place + 1: number for number, place in enumerate(kept, 1)}
    roots = [numbers[place + 1] for place in kept if not tokens[place].head]
    if len(roots) != 1 or any(_is_unusable(tokens[place], numbers) for place in kept):
        return None
    rows: list[Row] = []
    text, last = "", -1
    for place in kept:
        form, lemma, *tags, head, relation, is_glued = tokens[place]
        is_plain = place == kept[0] and not lemma[:1].isupper() and tags[0] != "PROPN"
        spell = _uncapitalised if is_plain else str
        if place > last:
            last, word = tree.written.get(place, (place, form))
            if not all(each + 1 in numbers for each in range(place, last + 1)):
                return None
            if last > place:
                rows.append(
                    [f"{numbers[place + 1]}-{numbers[last + 1]}", spell(word), *[_NONE] * 6]
                )
            is_glued = is_glued and last == place and place + 2 in numbers
            text += spell(word) + ("" if is_glued else " ")
        own = str(numbers[head]), relation if head else "root"
        rows.append([str(numbers[place + 1]), spell(form), lemma, *tags, *own])
    mark = "?" if is_question else "."
    rows.append([str(len(kept) + 1), mark, mark, "PUNCT", _NONE, _NONE, str(roots[0]), "punct"])
    return Sentence(text + mark, rows)


def _is_unusable(token: _Token, numbers: dict[int, int]) -> bool:
    return token.head not in numbers or len(f"{token.form} {token.lemma}".split()) != 2


def _uncapitalised(word: str) -> str:
    return word[0].lower() + word[1:] if word[1:] == word[1:].lower() else word


def as_conllu(sentences: Sequence[Sentence]) -> str:
    return "".join("\n".join([*_lines(each), "", ""]) for each in sentences)


def _lines(sentence: Sentence) -> Iterator[str]:
    """A tokeniser learns from where the text has no space after a word."""
    end, last = 0, 0
    for row in sentence.rows:
        first, _, final = row[0].partition("-")
        note = _NONE
        if int(first) > last:
            end, last = sentence.text.index(row[1], end) + len(row[1]), int(final or first)
            note = _NONE if sentence.text[end : end + 1] in " " else "SpaceAfter=No"
        yield "\t".join([*row, _NONE, note])
