"""The content words, commonest first, and what each goes with."""

from typing import NamedTuple


class Kind(NamedTuple):
    """A class of nouns, which is what verbs and adjectives select."""

    share: float
    """Its weight among the things talked about."""
    nouns: str
    adjectives: str
    mass: bool = False
    animate: bool = False


KINDS = {
    "toy": Kind(
        20,
        "ball block doll crayon balloon puzzle drum kite teddy puppet whistle marble rattle "
        "trumpet robot bead hoop sticker",
        "big little red new blue broken green pretty yellow round noisy shiny",
    ),
    "snack": Kind(
        14,
        "cookie apple banana cracker sandwich egg grape carrot muffin orange berry pear pancake "
        "peach plum pickle",
        "good big little nice sweet yummy sticky crunchy ripe sour",
    ),
    "food": Kind(
        8,
        "cheese bread soup toast cereal rice jam butter yogurt porridge honey spinach",
        "good hot cold yummy warm sticky salty fresh",
        mass=True,
    ),
    "drink": Kind(
        7, "milk juice water tea cocoa coffee lemonade", "cold hot good warm sweet", mass=True
    ),
    "animal": Kind(
        15,
        "dog cat duck bird horse bunny bear cow pig frog mouse elephant monkey lion goat owl "
        "puppy turtle squirrel goose tiger",
        "big little funny hungry brown sleepy black white furry fat noisy gentle",
        animate=True,
    ),
    "person": Kind(
        6,
        "baby boy girl man lady doctor farmer clown teacher pirate",
        "little good happy tired busy silly sad tall kind",
        animate=True,
    ),
    "clothing": Kind(
        8,
        "shoe hat sock coat shirt mitten boot dress sweater scarf slipper apron",
        "new wet red dirty blue warm clean pretty pink dry",
    ),
    "tableware": Kind(
        6, "cup spoon bowl plate bottle fork mug jug", "big dirty clean empty blue full"
    ),
    "reading": Kind(
        6, "book story letter card poem magazine", "new good funny long old short favorite"
    ),
    "vehicle": Kind(
        6,
        "car truck train boat bus wagon tractor airplane bike scooter",
        "big red little fast new green slow broken",
    ),
    "container": Kind(
        3, "box bag basket drawer bucket jar pocket cupboard", "big empty heavy full little"
    ),
    "furniture": Kind(
        3, "table chair bed couch shelf stool rug bench desk", "big little soft hard high old"
    ),
    "place": Kind(
        2, "kitchen garden park house yard bathroom store barn hall", "big nice dark quiet"
    ),
}


class Verb(NamedTuple):
    lemma: str
    selects: str
    """The kinds of its object, or of its subject if it has no object."""
    adjuncts: str = ""
    """Each a particle, or a preposition and the kind of its object, as in `on:furniture`."""
    stative: bool = False
    """A stative verb has no progressive and no imperative."""


_EDIBLE = "snack food"
_ANIMATE = "animal person"
_PORTABLE = "toy snack clothing tableware reading vehicle container"
_GOODS = f"{_PORTABLE} food drink"
_VISIBLE = f"{_GOODS} {_ANIMATE} furniture place"

TRANSITIVE_VERBS = (
    Verb("want", _GOODS, stative=True),
    Verb("have", _GOODS, "in:container", stative=True),
    Verb("eat", _EDIBLE, "in:place up"),
    Verb("see", _VISIBLE, "in:place on:furniture", stative=True),
    Verb("drink", "drink", "up"),
    Verb("like", _VISIBLE, stative=True),
    Verb("read", "reading", "to:person with:person"),
    Verb("get", _GOODS, "from:container for:person out"),
    Verb("put", _PORTABLE, "on:furniture in:container away down back"),
    Verb("wear", "clothing", "outside"),
    Verb("find", f"{_PORTABLE} {_ANIMATE}", "in:container under:furniture"),
    Verb("need", _GOODS, stative=True),
    Verb("take", _GOODS, "out to:place away from:container"),
    Verb("make", f"{_EDIBLE} drink", "for:person"),
    Verb("hold", f"{_PORTABLE} animal", "up"),
    Verb("push", "vehicle furniture container", "to:place back"),
    Verb("feed", _ANIMATE),
    Verb("drop", _PORTABLE, "on:furniture in:container"),
    Verb("throw", "toy clothing", "to:person away"),
    Verb("wash", "clothing tableware animal vehicle", "in:place"),
    Verb("hear", f"{_ANIMATE} vehicle", "outside", stative=True),
    Verb("spill", "drink food", "on:furniture"),
    Verb("open", "container reading", "for:person"),
    Verb("break", "toy tableware vehicle furniture"),
    Verb("draw", f"{_ANIMATE} vehicle place", "for:person"),
    Verb("pour", "drink", "in:tableware out"),
    Verb("fix", "toy vehicle furniture", "for:person"),
    Verb("help", "person"),
    Verb("cut", "snack", "up for:person"),
    Verb("lose", "toy clothing reading", "in:place"),
    Verb("catch", "animal toy"),
    Verb("drive", "vehicle", "to:place"),
    Verb("carry", _PORTABLE, "to:place upstairs"),
    Verb("touch", "animal toy tableware furniture"),
    Verb("cook", _EDIBLE, "for:person"),
    Verb("hug", _ANIMATE),
    Verb("pull", "vehicle toy", "out"),
    Verb("write", "reading", "to:person"),
    Verb("taste", f"{_EDIBLE} drink"),
    Verb("clean", "place furniture tableware", "up"),
    Verb("chase", _ANIMATE, "away"),
    Verb("buy", _GOODS, "for:person"),
    Verb("hide", "toy snack clothing", "under:furniture behind:furniture"),
    Verb("fill", "tableware container", "with:drink up"),
    Verb("kiss", _ANIMATE),
    Verb("fold", "clothing", "up"),
    Verb("paint", "furniture vehicle container"),
    Verb("share", f"{_EDIBLE} toy", "with:person"),
    Verb("tickle", _ANIMATE),
    Verb("stir", "drink", "with:tableware"),
)

DITRANSITIVE_VERBS = (
    Verb("give", _GOODS),
    Verb("show", _PORTABLE),
    Verb("bring", _GOODS),
    Verb("read", "reading"),
    Verb("hand", "toy tableware clothing"),
    Verb("send", "reading"),
)

INTRANSITIVE_VERBS = (
    Verb("go", f"{_ANIMATE} vehicle", "to:place outside away upstairs"),
    Verb("sit", _ANIMATE, "down on:furniture with:person"),
    Verb("play", _ANIMATE, "with:toy outside in:place"),
    Verb("come", f"{_ANIMATE} vehicle", "here back with:person"),
    Verb("sleep", _ANIMATE, "on:furniture upstairs"),
    Verb("fall", f"{_ANIMATE} toy tableware", "down off:furniture"),
    Verb("look", _ANIMATE, "at:animal at:reading under:furniture"),
    Verb("jump", _ANIMATE, "on:furniture up"),
    Verb("run", _ANIMATE, "away to:place fast"),
    Verb("eat", _ANIMATE, "in:place slowly"),
    Verb("cry", "person"),
    Verb("sing", "person", "to:person loudly"),
    Verb("walk", _ANIMATE, "to:place slowly"),
    Verb("wait", "person", "for:person here"),
    Verb("swim", _ANIMATE, "fast"),
    Verb("roll", "toy vehicle", "away under:furniture"),
    Verb("dance", "person", "with:person"),
    Verb("climb", _ANIMATE, "up on:furniture"),
    Verb("stop", "vehicle", "here"),
    Verb("laugh", "person", "at:animal"),
    Verb("crawl", _ANIMATE, "under:furniture"),
    Verb("whisper", "person", "to:person"),
)

NAMES = "Mommy Daddy Rosie Grandma Ben Grandpa Lucy Oscar Molly Toby Nina Felix"
VOCATIVES = "Rosie sweetie darling"
COMMUNICATORS = "oh yes well okay yeah oops"
TIME_ADVERBS = "now again today"
