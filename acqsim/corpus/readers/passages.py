"""Which children a transcript mentions, and where. No utterance is analysed to find out."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from acqsim.corpus.children.identities import name_in_file_name
from acqsim.corpus.children.mentions import Mention, Passage
from acqsim.corpus.readers import conll_comments
from acqsim.corpus.readers.chat import children_of
from acqsim.corpus.readers.plain_speech import passages_of
from acqsim.corpus.sources import Text
from acqsim.support.console import muted

_BEGIN = re.compile(r"\n(?=@Begin\n)")
_CODE_AND_SEX = re.compile(r"\n@ID:(?:[^|\n]*\|){2} *([^|\n ]*) *\|[^|\n]*\| *(\w*)")
_CORPUS_NOTE = re.compile(r"#\s*corpus(?:_name)?\s*=\s*(.*)")


def chat_passages(text: Text) -> list[Passage]:
    """One for each `@Begin`, since transcripts may have been joined into one file."""
    top, *parts = _BEGIN.split(f"\n{text.content}")
    parts = ["\n".join([top, *parts[:1]]), *(f"\n{part}" for part in parts[1:])]
    passages, line = [], 1
    for part in parts:
        sexes = dict(_CODE_AND_SEX.findall(part))
        own = text if len(parts) == 1 else Text(text.name, text.location, part.encode())
        mentions = tuple(
            Mention(each.name, each.code, each.corpus, sexes.get(each.code, "").lower(), each.age)
            for each in children_of(own)
        )
        passages.append(Passage(line, part.count("\n*"), mentions))
        line += part.count("\n")
    return passages


def conll_passages(text: Text) -> list[Passage]:
    """A treebank names the child above each sentence, and may hold several children."""
    sentences = list(_sentences(text.lines))
    with muted(conll_comments.__name__):  # The reader warns of the files that are chosen.
        facts = conll_comments.read_comments([comments for _, comments in sentences], text.location)
    # Some sentences give the speaker's own sex by mistake, so a file has the commonest.
    sexes = Counter(about.sex for about in facts if about.sex)
    sex = max(sorted(sexes), key=sexes.__getitem__, default="")
    mentioned, corpus = [], ""
    for (line, comments), about in zip(sentences, facts, strict=True):
        corpus = next((m[1] for _, each in comments if (m := _CORPUS_NOTE.match(each))), corpus)
        has_child = about.child or about.age is not None or about.role.lower() == "target_child"
        mention = Mention(about.child, corpus=corpus, age=about.age)
        if not about.child:
            mention = mention._replace(name=name_in_file_name(text.name, corpus), sex=sex)
        mentioned.append((line, mention if has_child else None))
    return passages_of(mentioned)


def _sentences(lines: Sequence[str]) -> Iterator[tuple[int, list[tuple[int, str]]]]:
    """The first line of each, and its comments."""
    comments, start = [], 0
    for number, line in enumerate(lines, 1):
        if line.startswith("#"):
            comments.append((number, line))
            start = start or number
        elif line.startswith(("1-", "0.")):
            start = start or number
        elif line.startswith(("1\t", "1 ")):
            yield start or number, comments
            comments, start = [], 0
