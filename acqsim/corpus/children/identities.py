"""Deciding which mentions are of the same child, and what to call each child.

TalkBank keeps a child in a folder, and may leave the name out. Other collections put several
children in one folder. So the name, the corpus and the folder are all evidence.

- The same name in the same corpus, which is the second field of `@ID`. They are one child, whatever
  the folder or the speaker's code.
- The same name in two corpora. They are two children, such as `Brown/Adam` and `Wells/Adam`. Where
  no corpus is given, the folder above the child's own stands for it.
- Names that resemble their folder's, such as Tam and Tammy in `Tam/`. They are one child, unless
  some file there records two target children together.
- No name, or one such as `Child`, beside one named child. The file is that child's, unless the
  corpus, the sex or the speaker's code says otherwise.
- No name in a whole folder. The folder is one child, and gives the child its name. Subfolders such
  as `2y`, `session1` and `home` count as part of it.
- Unnamed children of one folder who differ in corpus, code or sex. They are told apart by that, and
  are called by the code or the corpus: `MAG`, `Tong`, `Frogs-female`.
- Two target children in one file. Either can be chosen, and the ages are then that child's.
  Otherwise the file is heard once, with the age of `CHI`, or else of the child listed first.
- A file that mentions no child. It belongs to the only child of its folder, if there is just one.
  Otherwise it is read only when no child is chosen.

A name that the user gives is matched without case or accents, and one word of a longer name will do
if only one child has it.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import SequenceMatcher
from pathlib import PurePath
from typing import NamedTuple

from acqsim.corpus.children.mentions import Mention
from acqsim.support.caches import cached

_NO_NAMES = frozenset(
    {"", "chi", "child", "targetchild", "target", "unknown", "unidentified", "anonymous"}
    | {"none", "na", "xxx", "boy", "girl", "baby"}
)
# What TalkBank's tools write where the transcriber gave no corpus.
_NO_CORPORA = frozenset({"", "changemelater", "changecorpuslater", "corpusname", "unknown"})
# A folder for some of a child's sessions: `2y`, `18mos`, `age3`, `session1`, `home`.
_SESSIONS = re.compile(
    r"\d+(y|yrs?|years?|m|mos?|months?)|(age|year|month|session|visit)\d+|home|lab|diary"
)
_PARTS_OF_DATA = frozenset(
    {"train", "dev", "test", "gold", "silver", "part", "session", "corpus", "childes", "english"}
)
_SHORTEST_NICKNAME = 3
_LEAST_LIKENESS = 0.75


class Sighting(NamedTuple):
    mention: Mention
    folder: PurePath
    company: frozenset[str] = frozenset()
    """The codes of the other target children of the same transcript."""


class _Identity(NamedTuple):
    """A child is known by name, or else by folder and by what tells it from others there."""

    corpus: str
    name: str = ""
    folder: PurePath | None = None
    mark: str = ""


def plain(name: str) -> str:
    """So that `María`, `maria` and `MARIA` are one name."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name.casefold())))


def childs_folder(folder: PurePath, corpus: str) -> PurePath:
    """Tam/2y and Tam/3y are one child's, but a corpus's own 2y and 3y are groups of children."""
    is_in_corpus = plain(_folder_name(folder.parent)) == plain(corpus)
    return folder.parent if _SESSIONS.fullmatch(plain(folder.name)) and not is_in_corpus else folder


@cached(2**8)
def name_in_file_name(file: str, corpus: str) -> str:
    """`Lily` in `Lily_Providence_gold.conllu`: the one name that stands with the corpus's."""
    parts = re.split(r"[\W_]+", PurePath(file).stem)
    others = [part for part in parts if plain(part) != plain(corpus)]
    names = [p for p in others if p.isalpha() and p.istitle() and plain(p) not in _PARTS_OF_DATA]
    return names[0] if corpus and len(others) < len(parts) and len(names) == 1 else ""


def name_children(sightings: Iterable[Sighting]) -> dict[Sighting, str]:
    """The name of each sighting's child. Two children never share a name."""
    counts = Counter(sightings)
    folders: dict[PurePath, list[Sighting]] = defaultdict(list)
    for sighting in counts:
        folders[sighting.folder].append(sighting)
    identities = _named([each for each in counts if _name(each)], folders)
    named = dict(identities)
    for neighbours in folders.values():
        identities |= _unnamed(neighbours, named)
    groups: dict[_Identity, list[Sighting]] = defaultdict(list)
    for sighting in counts.elements():
        groups[identities[sighting]].append(sighting)
    residents = Counter(folder for its in groups.values() for folder in {s.folder for s in its})
    names = _distinct({who: _labels(who, its, residents) for who, its in groups.items()})
    return {sighting: names[identities[sighting]] for sighting in counts}


def _name(sighting: Sighting) -> str:
    name = plain(sighting.mention.name)
    return "" if name in _NO_NAMES else name


def _corpus(sighting: Sighting) -> str:
    corpus = plain(sighting.mention.corpus)
    return "" if corpus in _NO_CORPORA else corpus


def _code(sighting: Sighting) -> str:
    return "" if sighting.mention.code == "CHI" else sighting.mention.code


def _are_alike(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    if len(short) >= _SHORTEST_NICKNAME and long.startswith(short):
        return True
    return SequenceMatcher(None, one, other).ratio() >= _LEAST_LIKENESS


def _named(
    sightings: Sequence[Sighting], folders: Mapping[PurePath, Sequence[Sighting]]
) -> dict[Sighting, _Identity]:
    names = {each: _usual_name(each, folders[each.folder]) for each in sightings}
    namesakes: dict[str, list[Sighting]] = defaultdict(list)
    for sighting in filter(_corpus, sightings):
        namesakes[names[sighting]].append(sighting)
    return {
        each: _Identity(_corpus(each) or _likely_corpus(each, name, namesakes[name]), name)
        for each, name in names.items()
    }


def _usual_name(sighting: Sighting, neighbours: Sequence[Sighting]) -> str:
    """In the folder Tam, Tammy is Tam, unless children are recorded together there."""
    folder = plain(sighting.folder.name)
    if any(each.company for each in neighbours) or not _are_alike(_name(sighting), folder):
        return _name(sighting)
    alike = [name for name in map(_name, neighbours) if name and _are_alike(name, folder)]
    return folder if folder in alike else min(alike)


def _likely_corpus(sighting: Sighting, name: str, namesakes: Sequence[Sighting]) -> str:
    """That of the nearest child of this name. Failing that, the folder above the child's own."""
    has_own_folder = plain(sighting.folder.name) == name
    near = [each for each in namesakes if each.folder == sighting.folder]
    corpora = set(map(_corpus, near if near or has_own_folder else namesakes))
    if len(corpora) == 1:
        return corpora.pop()
    return str(sighting.folder.parent) if has_own_folder else ""


def _unnamed(
    neighbours: Sequence[Sighting], named: Mapping[Sighting, _Identity]
) -> dict[Sighting, _Identity]:
    """The identities of those in one folder who have no name."""
    identities, strangers = {}, []
    for sighting in (each for each in neighbours if each not in named):
        if known := _named_elsewhere(sighting, named):
            identities[sighting] = known
        else:
            strangers.append(sighting)
    corpora = set(map(_corpus, strangers)) - {""}
    sole_corpus = min(corpora) if len(corpora) == 1 else ""
    by_corpus = defaultdict(list)
    for sighting in strangers:
        by_corpus[_corpus(sighting) or sole_corpus].append(sighting)
    for corpus, group in by_corpus.items():
        has_company = any(each.company for each in group)
        by_code = has_company or len(set(map(_code, group)) - {""}) > 1
        by_sex = {each.mention.sex for each in group} >= {"male", "female"}
        for each in group:
            mark = each.mention.code if by_code else each.mention.sex if by_sex else ""
            identities[each] = _Identity(corpus, folder=each.folder, mark=mark)
    return identities


def _named_elsewhere(sighting: Sighting, named: Mapping[Sighting, _Identity]) -> _Identity | None:
    """The one named child of this folder, or whose folder this is, that it could be."""
    path = {plain(part) for part in sighting.folder.parts[-2:]}
    candidates = {
        identity
        for other, identity in named.items()
        if (other.folder == sighting.folder or identity.name in path) and _could_be(sighting, other)
    }
    return candidates.pop() if len(candidates) == 1 else None


def _could_be(unnamed: Sighting, other: Sighting) -> bool:
    corpora = {_corpus(unnamed), _corpus(other)} - {""}
    sexes = {unnamed.mention.sex, other.mention.sex} - {""}
    code = _code(unnamed)
    code_fits = code in ("", other.mention.code) or _name(other).startswith(plain(code))
    together = other.mention.code in unnamed.company
    return len(corpora) < 2 and len(sexes) < 2 and code_fits and not together


def _labels(
    who: _Identity, sightings: Sequence[Sighting], residents: Mapping[PurePath, int]
) -> list[str]:
    """What a child could be called, the shortest first."""
    folder = _folder_name(sightings[0].folder)
    corpus = _commonest(each.mention.corpus for each in sightings if _corpus(each))
    if who.name:
        name = _commonest(each.mention.name for each in sightings if _name(each))
        name = folder if plain(folder) == who.name != plain(name) else name
    elif residents[sightings[0].folder] == 1:
        name = folder
    else:
        code = _commonest(filter(None, map(_code, sightings)))
        name = code or "-".join(filter(None, (corpus or folder, who.mark)))
    above = _folder_name(sightings[0].folder.parent) if plain(folder) == plain(name) else folder
    name = name or "child"
    return [name, *(f"{place}/{name}" for place in (corpus, above) if place)]


def _folder_name(folder: PurePath) -> str:
    return folder.stem if folder.suffix.casefold() == ".zip" else folder.name


def _commonest(values: Iterable[str]) -> str:
    return next((value for value, _ in Counter(values).most_common(1)), "")


def _distinct(labels: Mapping[_Identity, Sequence[str]]) -> dict[_Identity, str]:
    """The first label of each that no other child could have. `all` chooses every child."""
    uses = Counter(label for its in labels.values() for label in set(map(plain, its)))
    uses["all"] += 1
    names, numbers = {}, Counter[str]()
    for who, its in labels.items():
        if not (name := next((label for label in its if uses[plain(label)] == 1), "")):
            numbers[plain(its[0])] += 1
            name = f"{its[0]}#{numbers[plain(its[0])]}"
        names[who] = name
    return names
