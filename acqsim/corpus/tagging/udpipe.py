"""A tagger from a UDPipe model file, whether acqsim trained it or not."""

import hashlib
import lzma
import re
import struct
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from acqsim.corpus.tagging.sentences import Row
from acqsim.support.errors import AcqsimError, missing_extra
from acqsim.support.limits import MAX_UNPACKED_ZIP_BYTES

_SIGNATURE = b"\x12morphodita_parsito"
_SEARCH = "beam_search=3"
OUR_MARK = b"\nacqsim tagger, format 1\n"
"""It ends a model that acqsim wrote. UDPipe stops reading before it."""
_WORD_LIST = re.compile(rb"(?:[\x01-\x1f](?:[!-~]|[\xc2-\xf4][\x80-\xbf]{1,3})+){8,}")
"""Words, each after a byte that gives its length."""
_ENGLISH_SEAM = re.compile(
    r"(?<=\w)(?=n't\b|'(?:s|m|d|re|ll|ve)\b)|(?<=\bgon)(?=na\b)|(?<=\bwan)(?=na\b)"
)
_LZMA_PROPERTIES = re.compile(rb"\x5d(?=.{4}\0)", re.DOTALL)
"""How each packed part of a model begins, after its two sizes and their checksum."""


def udpipe_library(purpose: str) -> Any:
    try:
        from ufal import udpipe
    except ImportError:
        raise missing_extra(purpose, "tagger") from None
    return udpipe


def is_our_model(path: Path) -> bool:
    return path.read_bytes().endswith(OUR_MARK)


class UdpipeTagger:
    def __init__(self, path: Path) -> None:
        self._library, self.name = udpipe_library("--tagger"), path.name
        try:
            content = path.read_bytes()
        except OSError as error:
            raise AcqsimError(
                f"cannot read the tagger {path}: {error.strerror or error}. --tagger takes a "
                "file that `acqsim tagger` wrote, any other UDPipe model, or spacy:NAME"
            ) from error
        self.digest = hashlib.sha256(content).hexdigest()
        self._words = _vocabulary(content) if content.startswith(_SIGNATURE) else None
        is_sound = self._words is not None
        self._model: Any = self._library.Model.load(str(path)) if is_sound else None
        if self._model is None:
            raise AcqsimError(
                f"{path} is damaged, or is not a UDPipe model; `acqsim tagger` makes one"
            )
        self._tokeniser = self._model.newTokenizer(self._model.TOKENIZER_PRESEGMENTED)
        self._writer = self._library.OutputFormat.newConlluOutputFormat()
        self.analyse(["a ."])  # It may lack a tagger or a parser.

    def knows(self, word: str) -> bool:
        return word in (self._words or ())

    def analyse(self, texts: Sequence[str]) -> list[list[Row]]:
        return [self._rows(self._cut(text)) for text in texts]

    def _cut(self, text: str) -> Any:
        sentence = self._library.Sentence()
        if self._tokeniser:
            self._tokeniser.setText(text)
            self._tokeniser.nextSentence(sentence)
            return sentence
        for word in text.split():
            parts = _ENGLISH_SEAM.split(word)
            first, *others = [sentence.addWord(part).id for part in parts]
            if others:
                sentence.multiwordTokens.append(
                    self._library.MultiwordToken(word, "", first, others[-1])
                )
        return sentence

    def _rows(self, sentence: Any) -> list[Row]:
        model, error = self._model, self._library.ProcessingError()
        if not (model.tag(sentence, "", error) and model.parse(sentence, _SEARCH, error)):
            raise AcqsimError(f"the tagger {self.name} cannot analyse a sentence: {error.message}")
        lines = self._writer.writeSentence(sentence).split("\n")
        return [line.split("\t")[:8] for line in lines if line[:1].isdigit()]


def _vocabulary(model: bytes) -> frozenset[str] | None:
    """The words of its parser, which is its last part. UDPipe has no way to ask for them."""
    try:
        *_, parser = _packed_parts(model)
    except (lzma.LZMAError, ValueError):
        return None
    lists = b" ".join(_WORD_LIST.findall(parser)).decode("utf-8", "replace")
    return frozenset(re.split(r"[\x01-\x20]", lists))


def _packed_parts(model: bytes) -> Iterator[bytes]:
    room = MAX_UNPACKED_ZIP_BYTES
    for found in _LZMA_PROPERTIES.finditer(model, 12):
        start = found.start()
        size, packed, check = struct.unpack_from("<3I", model, start - 12)
        if check == (size * 19991 + packed * 199999991 + 1234567890) % 2**32:
            if (room := room - size) < 0:
                raise lzma.LZMAError
            stream = (
                model[start : start + 5] + struct.pack("<Q", size) + model[start + 5 :][:packed]
            )
            yield lzma.decompress(stream, lzma.FORMAT_ALONE)
