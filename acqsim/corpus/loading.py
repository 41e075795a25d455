"""Reading a corpus in any supported format, which is recognised by its content."""

import logging
import os
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from acqsim.corpus.child_speech import ChildSpeech
from acqsim.corpus.children.roster import Child, pooling_notice
from acqsim.corpus.converting.advice import how_to_tag, speaker_notices
from acqsim.corpus.converting.choosing import Chooser, Chosen
from acqsim.corpus.converting.pairing import Pairer
from acqsim.corpus.languages import Tree
from acqsim.corpus.packing import lines_of, unpacked
from acqsim.corpus.pairs import Corpus, CorpusFile
from acqsim.corpus.readers.cogs import COGS
from acqsim.corpus.readers.query_files import ATIS, GEOQUERY
from acqsim.corpus.selection import Coverage, Selection
from acqsim.corpus.survey import Survey, listed_sources, survey
from acqsim.logic.notation import DEFAULT_NOTATION
from acqsim.support.arguments import checked
from acqsim.support.caches import empty_caches
from acqsim.support.errors import InputError
from acqsim.support.memory import rare_collections

logger = logging.getLogger(__name__)
_FEW_UNTAGGED = 0.1


@checked
def read_corpus(
    *sources: str | Path,
    speakers: str = "adults",
    coverage: Coverage = "full",
    child: str | None = None,
    language: str | Path | None = None,
    tagger: str | Path | None = None,
) -> Corpus:
    """Read files, folders, globs and zips as one corpus. Raises InputError at the first fault.

    Transcripts are converted on the way in, as the other arguments say:

        speakers  "adults", "child", "all", or codes and roles such as "MOT,Father".
        coverage  The constructions to convert: "full", or "thesis" for Kwiatkowski's.
        child     Which child of a corpus that holds several, or "all" to pool them.
        language  A code, where the transcripts name none, or a language file of your own.
        tagger    A UDPipe model, or "spacy:NAME", for utterances that have no tiers.

    A corpus iterates over pairs, which have `sentence`, `words`, `meaning`, `file` and `line`, and
    from transcripts a `speaker` and the child's `age` in months (or None). It says what was chosen:

        rejected   The utterances that were not converted.
        children   The chosen child, or all who are pooled, as `children_in` describes.
        languages  Each has `code`, `name`, `basis`, `utterances`, `rules` and `sha256`.
        tagging    None, or the `tagger`, its `sha256` and the `files` that it analysed.
        left_out   The role and the number of utterances of the speakers who were not chosen.
        notices    The warnings about children and languages, which a report repeats.

    >>> _ = acqsim.generate("transcripts", utterances=40, format="chat")
    >>> pair = next(iter(acqsim.read_corpus("transcripts")))
    >>> pair.speaker, pair.age, pair.words, pair.meaning
    ('MOT', 18.0, ('good', 'soup'), λx.adj|good(x) ∧ n|soup(x))
    """
    selection = Selection.of(speakers, coverage, child, language, tagger)
    return assemble(survey(sources), selection, sources)


@checked
def children_in(*sources: str | Path) -> tuple[Child, ...]:
    """The children that `child=` can choose. It is quick, since nothing is converted.

    Each has a `name`, its numbers of `files` and of `utterances` (by all speakers), and its
    youngest and oldest `ages` in months, or None. Only a corpus's `children` know their `pairs`.

    >>> _ = acqsim.generate("transcripts", utterances=40, format="chat")
    >>> acqsim.children_in("transcripts")
    (Child(name='Rosie', files=20, utterances=40, ages=(18.0, 37.0), pairs=None),)
    """
    return survey(sources).roster.children


def read_trees(
    *sources: str | Path,
    speakers: str = "adults",
    child: str | None = None,
    language: str | Path | None = None,
) -> Iterator[Tree]:
    """Each utterance that `read_corpus` would try to convert, with its language, file by file.

    One that has no usable tree has a `problem`. Files of pairs give nothing.
    """
    chooser = Chooser(survey(sources), Selection.of(speakers, "full", child, language))
    for content in chooser.contents():
        if isinstance(content, Chosen):
            yield from content.trees.values()


def transcript_chooser(sources: Sequence[str | Path], selection: Selection) -> Chooser:
    found = survey(sources)
    if not found.has_transcripts:
        problem = "this holds pairs, and no transcript in CHAT or CoNLL-U"
        raise InputError(problem, listed_sources(sources))
    return Chooser(found, selection)


@rare_collections()
def assemble(
    found: Survey, selection: Selection, sources: Sequence[str | Path], packed: bool = False
) -> Corpus:
    """Read and convert the files that were found. `sources` give the corpus its name.

    With `packed`, the pairs of transcripts stay as PackedPairs.
    """
    chooser, pairer = Chooser(found, selection), Pairer(selection.coverage)
    if not found.has_transcripts and selection not in (Selection(), Selection(child="all")):
        logger.warning(
            "speakers and coverage apply to transcripts, as do language and tagger, "
            "but this corpus holds pairs"
        )
    parts, audiences = [], Counter[tuple[str, ...]]()
    child_speech: list[ChildSpeech] = []
    for content in chooser.contents():
        parts.append(pairer.corpus_of(content) if isinstance(content, Chosen) else content)
        if isinstance(content, Chosen):
            location = content.transcript.text.location
            lines = (line for file in parts[-1].files for line in lines_of(file))
            audiences.update(found.roster.names_at(location, line) for line in lines)
            if not packed:
                parts[-1] = replace(parts[-1], files=tuple(map(unpacked, parts[-1].files)))
            child_speech += chooser.child_speech(content.transcript)
    _check_notations(parts, sources)
    # A file whose forms have no event variable cannot show how its corpus spells the event type.
    notations = (part.notation for part in parts if part.notation != DEFAULT_NOTATION)
    unused = [file for part in parts for file in part.ignored]
    corpus = Corpus(
        corpus_name(sources),
        _in_age_order([file for part in parts for file in part.files]),
        notation=next(notations, DEFAULT_NOTATION),
        generated=any(part.generated for part in parts),
        ignored=(*found.ignored, *unused),
        converted=sum(part.converted for part in parts),
        rejected=tuple(rejected for part in parts for rejected in part.rejected),
        child_speech=tuple(child_speech),
        sources=tuple(map(str, sources)),
    )
    if not corpus.files and chooser.untagged and not selection.tagger:
        problem = "this speech has no trees, such as %mor and %gra tiers give."
        raise InputError(f"{problem} {how_to_tag(sources)}", listed_sources(sources))
    if not corpus.files:
        problem = _nothing_converts(corpus, chooser.speakers, selection.speakers)
        raise InputError(
            "\n".join(
                [problem, *chooser.languages.notices(), *_tagging_notices(chooser, corpus, sources)]
            ),
            listed_sources(sources),
        )
    if unused:
        logger.warning("%d session(s) gave no pair, such as %s: %s", len(unused), *unused[0])
    if found.has_transcripts:
        corpus = _with_choices(corpus, chooser, audiences)
        notices = (*corpus.notices, *_tagging_notices(chooser, corpus, sources))
        corpus = replace(
            corpus, notices=notices, tagging=chooser.tagged.record() if chooser.tagged else None
        )
    for notice in corpus.notices:
        logger.warning("%s", notice)
    del chooser, pairer
    empty_caches()
    return corpus


def _tagging_notices(chooser: Chooser, corpus: Corpus, sources: Sequence[str | Path]) -> list[str]:
    if chooser.tagged:
        guessed = chooser.untagged_speakers if chooser.selection.wants_adults else ()
        return [*chooser.tagged.notices(), *speaker_notices(guessed)]
    # Tagged corpora lack a tier here and there, which is not worth a tagger.
    if (lacking := chooser.untagged.total()) > _FEW_UNTAGGED * (
        corpus.converted + len(corpus.rejected)
    ):
        problem = (
            f"{lacking:,} utterances have no tree, as in {chooser.untagged.most_common()[0][0]}."
        )
        return [f"{problem} {how_to_tag(sources)}"]
    return []


def _with_choices(corpus: Corpus, chooser: Chooser, audiences: Counter[tuple[str, ...]]) -> Corpus:
    """`audiences` counts the pairs by the children who heard them, the main one first."""
    selection, everyone = chooser.selection, chooser.survey.roster.children
    heard = Counter[str]()
    for names, pairs in audiences.items():
        heard.update(dict.fromkeys(names, pairs))
    children = tuple(
        child._replace(pairs=heard[child.name])
        for child in everyone
        if chooser.child in ("", child.name)
    )
    is_pooled = len({names[0] for names in audiences if names}) > 1
    notices = [pooling_notice(children)] if is_pooled and not selection.child else []
    is_part = chooser.child and len(everyone) > 1
    return replace(
        corpus,
        name=f"{corpus.name}, {chooser.child}" if is_part else corpus.name,
        selection=replace(selection, child=chooser.child or selection.child),
        children=children,
        languages=chooser.languages.uses(),
        left_out=tuple(chooser.left_out.most_common()),
        notices=(*notices, *chooser.languages.notices()),
    )


def _check_notations(parts: Sequence[Corpus], sources: Sequence[str | Path]) -> None:
    """A model answers in one notation, and the bracketed one cannot write events."""
    for kind, notations in (("bracketed", (GEOQUERY, ATIS)), ("COGS", (COGS,))):
        examples = {part.notation in notations: part.name for part in reversed(parts)}
        if len(examples) > 1:
            problem = f"{examples[True]} has {kind} forms, but {examples[False]} does not"
            raise InputError(f"{problem}; a corpus has one notation", listed_sources(sources))


def _in_age_order(files: Sequence[CorpusFile]) -> tuple[CorpusFile, ...]:
    """A file of unknown age keeps its place, and files of one age keep their order."""
    dated = iter(sorted((f for f in files if f.age is not None), key=lambda f: f.age or 0))
    return tuple(file if file.age is None else next(dated) for file in files)


def _nothing_converts(corpus: Corpus, present: Collection[tuple[str, str]], speakers: str) -> str:
    if corpus.rejected:
        lines = ["no utterance could be converted"]
        for reason, count in Counter(each.reason for each in corpus.rejected).most_common():
            first = next(each for each in corpus.rejected if each.reason == reason)
            detail = f" ({first.detail})" if first.detail.isprintable() and first.detail else ""
            lines.append(f"  {reason}: {count:,}, such as {first.file}:{first.line}{detail}")
        return "\n".join(lines)
    if not present:
        return "there is no utterance in it"
    names = [
        repr(" ".join(dict.fromkeys(speaker)).strip())
        for speaker in sorted(present)
        if any(speaker)
    ]
    others = f"its speakers are {', '.join(names)}" if names else "it names no speakers"
    return f"no utterance is by the speakers {speakers!r}; {others}"


def corpus_name(sources: Sequence[str | Path]) -> str:
    """The name of the one source, or of the folder that several files or a glob share."""
    paths = [Path(os.path.normpath(Path(source).absolute())) for source in sources]
    if len(paths) == 1 and paths[0].exists():
        return paths[0].name
    if len({path.parent for path in paths}) == 1 and not any(map(Path.is_dir, paths)):
        return paths[0].parent.name
    return " + ".join(path.name for path in paths)
