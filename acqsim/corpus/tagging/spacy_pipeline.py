"""A tagger from an installed spaCy pipeline."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from acqsim.corpus.tagging.sentences import Row
from acqsim.support.errors import AcqsimError, missing_extra

_NOT_NEEDED = ["ner", "senter", "textcat"]


class SpacyTagger:
    def __init__(self, pipeline: str) -> None:
        try:
            import spacy
        except ImportError:
            raise missing_extra("--tagger spacy:NAME", "spacy") from None
        try:
            self._pipeline = spacy.load(pipeline, exclude=_NOT_NEEDED)
        except (OSError, ValueError) as error:
            raise AcqsimError(
                f"cannot load the spaCy pipeline {pipeline!r} ({str(error).partition('.')[0]}). "
                f"If it is not installed, try: python -m spacy download {pipeline}"
            ) from error
        meta = self._pipeline.meta
        self.name = f"spacy:{meta['lang']}_{meta['name']} {meta['version']}"
        if "nsubj" not in self._pipeline.pipe_labels.get("parser", ()):
            raise AcqsimError(
                f"{self.name} has no parser, or one whose labels acqsim cannot read, as in German. "
                "Use a UDPipe model, or train one with `acqsim tagger`."
            )
        about = json.dumps([spacy.__version__, meta], sort_keys=True, default=str).encode()
        weights = self._pipeline.get_pipe("parser").to_bytes(exclude=["vocab"])
        self.digest = hashlib.sha256(about + weights).hexdigest()
        self._strings = frozenset(self._pipeline.vocab.strings)
        """Before it has read anything, these are the strings that it was trained on."""

    def knows(self, word: str) -> bool:
        return word in self._strings

    def analyse(self, texts: Sequence[str]) -> list[list[Row]]:
        documents = [self._pipeline.make_doc(text) for text in texts]
        for token in (token for document in documents for token in document[1:]):
            token.is_sent_start = False
        return [list(self._rows(document)) for document in self._pipeline.pipe(documents)]

    def _rows(self, document: Any) -> Iterator[Row]:
        last = -1
        for token in document:
            if token.i > last:
                last = token.i
                while self._is_inside_a_word(document, last):
                    last += 1
                if last > token.i:
                    yield [f"{token.i + 1}-{last + 1}", document[token.i : last + 1].text]
            head = 0 if token.head.i == token.i else token.head.i + 1
            cells = token.text, token.lemma_, token.pos_, token.tag_, str(token.morph)
            yield [
                str(token.i + 1),
                *[cell or "_" for cell in cells],
                str(head),
                token.dep_.lower(),
            ]

    def _is_inside_a_word(self, document: Any, place: int) -> bool:
        """As the end of `gon` is in `gonna`, which is heard whole."""
        if not self._has_spaces or place + 1 == len(document) or document[place].whitespace_:
            return False
        return bool((document[place].text + document[place + 1].text).isalpha())

    @cached_property
    def _has_spaces(self) -> bool:
        return self._pipeline.lang not in ("ja", "zh", "th")
