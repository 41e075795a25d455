"""The English word for each constant of a world, and so all the words that its talk can have."""

import re

from acqsim.logic.constants import name_parts
from acqsim.world.calculus import World
from acqsim.world.clauses import FOR, HAPPEN, HELP, IN, NOBODY, NOTHING, NUMBERS

_OF_EVERY_WORLD = (
    *("i", "me", "you", "it", "the", "who", "what", NOBODY, NOTHING),
    *("yes", "no", "not", "when", "to", "will", "be", "being", "have", "do"),
    *(FOR, IN, "minute", "minutes", *NUMBERS),
)
_INFLECTIONS = ("", "-3S", "-PAST", "-PERF", "-PROG")
_AUXILIARIES = {
    "be": {
        "1S": "am",
        "3S": "is",
        "PRES": "are",
        "PAST-13S": "was",
        "PAST": "were",
        "PERF": "been",
    },
    "have": {"3S": "has", "PAST": "had"},
    "do": {"3S": "does", "PAST": "did"},
}


def vocabulary(world: World) -> set[str]:
    verbs = (*world.rules, HELP, HAPPEN)
    return {
        *_OF_EVERY_WORLD,
        *(word for forms in _AUXILIARIES.values() for word in forms.values()),
        *(word_for(f"v|{verb}{ending}", world) for verb in verbs for ending in _INFLECTIONS),
        *(rule.preposition for rule in world.rules.values() if rule.preposition),
        *world.agents,
        *world.things,
        *world.adjectives,
        *world.prepositions,
    }


def word_for(constant: str, world: World) -> str:
    word_class, stem, inflection = name_parts(constant)
    tag = inflection[1:]
    if word_class == "aux":
        return _AUXILIARIES.get(stem, {}).get(tag, stem)
    rule = world.rules.get(stem) if word_class in ("v", "part") else None
    spellings = rule.spellings if rule else {}
    # A participle is spelt like the past, unless the file says otherwise.
    listed = spellings.get(tag) or (spellings.get("PAST") if tag == "PERF" else None)
    return listed or _regular(stem, tag)


def _regular(stem: str, inflection: str) -> str:
    """English spelling, but for doubled consonants, which a world's file lists."""
    softened = re.sub(r"(?<=[^aeiou])y$", "ie", stem)
    if inflection in ("3S", "PL"):
        return softened + ("es" if re.search(r"(s|sh|ch|x|z)$", stem) else "s")
    if inflection in ("PAST", "PERF"):
        return softened.removesuffix("e") + "ed"
    return re.sub(r"(?<=[^e])e$", "", stem) + "ing" if inflection == "PROG" else stem
