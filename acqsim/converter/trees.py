"""Transcripts as dependency trees: what every transcript reader gives the converter."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Token:
    """A word or clitic. Tags and relations are as the source spells them."""

    word: str
    """As heard, with clitics split off (`didn`, `'t`). Empty for punctuation, omitted words
    and the `to` of `gonna`. Two words (`Eve 's`) where the source makes one token of them."""
    tag: str
    """The part of speech of %mor (`pro:dem`, `verb`), or the UPOS of CoNLL-U."""
    lemma: str
    inflection: str
    """What follows the lemma in %mor (`&PAST`, `-Fin-Ind-Pres-S3`), or the FEATS of CoNLL-U."""
    head: int
    """The head's place among the tokens, counting from 1. A root has 0; there may be several."""
    relation: str
    fine_tag: str = ""
    """The XPOS of CoNLL-U."""
    further_heads: tuple[tuple[int, str], ...] = ()
    """The heads and relations that the DEPS of CoNLL-U gives besides `head`."""
    stands_alone: bool = False
    """Whether punctuation parts it from all the other words, as in `no, thanks`."""


@dataclass(frozen=True, slots=True)
class Utterance:
    text: str
    """As transcribed."""
    tokens: tuple[Token, ...]
    """Without the terminator. Their heads are sound: none dangles, and there is no cycle."""
    is_question: bool = False
    speaker: str = ""
    role: str = ""
    age: float | None = None
    """The target child's, in months."""
    file: str = ""
    line: int = 0
    problem: str = ""
    """Why it has no usable tree, if it has none: a short reason that many utterances share."""
    detail: str = ""
    """What exactly is wrong with this one."""
    language: str = ""
    """The code or name that the source gives to this utterance's language, if it gives one."""
    child: str = ""
    """The target child's name, if the source gives it."""
    morphology: str = ""
    """Its %mor tier, if it has one and no tree."""
    breaks_off: bool = False
    """Whether the transcriber marked it as trailing off or interrupted."""

    @property
    def sentence(self) -> str:
        """What was heard, as a pair file writes it."""
        words = (token.word for token in self.tokens if token.word)
        return " ".join([*words, "?" if self.is_question else "."])
