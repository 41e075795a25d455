"""Reading morphological features in their three spellings, and writing them into constants."""

import re
from collections.abc import Mapping

from acqsim.converter.nodes import Features

_MOODS = "Ind Imp Cnd Sub Jus Pot Opt Des Nec Qot Prp Adm Irr Int"
_CASES = (
    "Nom Acc Gen Dat Abl Loc Ins Voc Erg Abs Par Ess Tra Com Abe Ine Ill Ela Add Ade All Sub Sup "
    "Del Lat Per Tem Ter Cau Ben Cns Equ Dis"
)
_PRONOUN_TYPES = "Prs Rcp Art Int Rel Exc Dem Emp Tot Neg Ind"
_ANY_WORD = {"Number": "Sing Plur Dual", "Gender": "Masc Fem Neut"}
_OF_VERBS = _ANY_WORD | {
    "VerbForm": "Fin Inf Part Ger Conv Vnoun Gdv Sup",
    "Mood": _MOODS,
    "Tense": "Pres Past Fut Pqp",
    "Aspect": "Perf Prog Hab Prosp Iter",
    "Voice": "Act Pass Mid Cau Rcp Antip",
    "Polarity": "Pos Neg",
}
_OF_PRONOUNS = {"Case": _CASES, "PronType": _PRONOUN_TYPES} | _ANY_WORD
_OF_MODIFIERS = {"Case": _CASES, "Degree": "Pos Cmp Sup", "Polarity": "Neg"} | _ANY_WORD
# CHAT gives values without their names, so the part of speech must say which feature is meant.
_NAMES = {
    tag: {value: name for name, values in features.items() for value in values.split()}
    for tags, features in {
        "verb aux": _OF_VERBS,
        "pron det": _OF_PRONOUNS,
        "noun propn num": _ANY_WORD
        | {"Case": _CASES, "Polarity": "Neg", "VerbForm": "Ger", "Definite": "Def"},
        "adj": _OF_MODIFIERS,
        "": _OF_MODIFIERS | {"PronType": "Int Rel Dem"},
    }.items()
    for tag in tags.split() or [""]
}
_AGREEMENT = re.compile(r"([SPD])([0-4]?)")
_NUMBERS = {"S": "Sing", "P": "Plur", "D": "Dual"}
_MOR_PIECE = re.compile(r"[-&][^-&]*")
_MOR_AGREEMENT = re.compile(r"([123]{1,2})([SP])", re.IGNORECASE)

# What is unmarked has no ending. An imperative shows in its subject.
_UNMARKED = {"Tense": "Pres", "Aspect": "", "Mood": "Ind Imp Int", "Voice": "Act", "Evident": "Fh"}
_ENDINGS = {"Tense=Imp": "IMPF", "Aspect=Imp": "IPFV", "Aspect=Perf": "PFV", "Mood=Cnd": "COND"}
_ENDINGS |= {"Number=Plur": "PL", "Degree=Cmp": "CP", "Degree=Sup": "SP"}


def read_conllu(text: str) -> dict[str, str]:
    """`Number=Sing|Number[psor]=Plur`. A layered feature is another feature."""
    pairs = (item.partition("=") for item in text.split("|"))
    return {name.strip(): value.strip() for name, _, value in pairs if value}


def read_chat(text: str, tag: str) -> dict[str, str]:
    """`-Fin-Ind-Pres-S3`, as CHAT spells UD's features."""
    names, features = _NAMES.get(tag, _NAMES[""]), {}
    values = [value for value in re.split("[-&]", text) if value]
    for value in values:
        if agreement := _AGREEMENT.fullmatch(value):
            layer = "[psor]" if tag in ("det", "noun") else ""
            features[f"Number{layer}"] = _NUMBERS[agreement[1]]
            # CHAT writes S1 on every adjective, whatever its subject.
            if agreement[2] and tag != "adj":
                features[f"Person{layer}"] = agreement[2].replace("4", "0")
        elif value == "reflx":
            features["Reflex"] = "Yes"
        elif value in ("IntRel", "Int,Rel"):
            features["PronType"] = "Int,Rel"
        elif value in names and (value != "Imp" or tag not in ("verb", "aux")):
            features[names[value]] = value
    if "Imp" in values and tag in ("verb", "aux"):
        features |= _three_kinds_of_imp(values, features)
    return features


def _three_kinds_of_imp(values: list[str], features: Features) -> dict[str, str]:
    """Imperfective, imperative or imperfect. CHAT writes aspect, then mood, then tense."""
    if "Mood" in features:
        place = values.index(features["Mood"])
        sides = {"Aspect": values[:place], "Tense": values[place:]}
        return {name: "Imp" for name, side in sides.items() if "Imp" in side}
    if values.count("Imp") > 1:
        return {"Aspect": "Imp", "Mood": "Imp"}
    is_finite = features.get("VerbForm") == "Fin" or "Person" in features
    return {"Mood" if is_finite and features.get("Tense") != "Past" else "Aspect": "Imp"}


def mor_pieces(text: str) -> list[str]:
    """`-2S&IMP` is `-2S` and `&IMP`."""
    return _MOR_PIECE.findall(text)


def read_mor(text: str, meanings: Mapping[str, str]) -> dict[str, str]:
    """`meanings` spells what each of MOR's endings stands for as in CoNLL-U."""
    features = {}
    for piece in mor_pieces(text):
        if agreement := _MOR_AGREEMENT.fullmatch(piece[1:]):
            features["Person"] = ",".join(agreement[1])
            features["Number"] = _NUMBERS[agreement[2].upper()]
        else:
            features |= read_conllu(meanings.get(piece[1:].upper(), ""))
    return features


def person_and_number(features: Features, layer: str = "") -> str:
    """`1S`, `3P`, or `3` if there is no number. Empty if there is no person."""
    if not (given := features.get(f"Person{layer}")):
        return ""
    person = "".join(filter(str.isdigit, given))
    return person and person + features.get(f"Number{layer}", "")[:1]


def ending(word_class: str, features: Features) -> str:
    """What a word's features add to its meaning. Agreement and case add nothing."""
    family = word_class.split(":")[0]
    if family in ("v", "part", "aux"):
        marked = [n for n, plain in _UNMARKED.items() if features.get(n, "") not in plain.split()]
    elif family == "n":
        marked = ["Number"] if features.get("Number") in ("Plur", "Dual") else []
    elif family in ("adj", "adv"):
        marked = ["Degree"] if features.get("Degree", "Pos") != "Pos" else []
    elif word_class == "pro:poss:det":
        # Treebanks give one lemma to the pronouns of several persons.
        owner = person_and_number(features, "[psor]") or features.get("Person", "")
        return owner and f"&{owner}"
    elif family == "pro":
        who = person_and_number(features) if features.get("PronType", "Prs") == "Prs" else ""
        number = "-PL" if not who and features.get("Number") == "Plur" else ""
        return (who and f"&{who}") + number + ("-FEM" if features.get("Gender") == "Fem" else "")
    else:
        marked = []
    return "".join(
        f"-{_ENDINGS.get(f'{name}={value}', value.upper())}"
        for name in marked
        for value in features.get(name, "").split(",")
        if value.isalnum()
    )
