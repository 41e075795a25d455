"""Small made-up transcripts in CHAT and CoNLL-U."""

DUCK = (
    "we see a duck .",
    "pro|we v|see det|a n|duck .",
    "1|2|SUBJ 2|0|ROOT 3|4|DET 4|2|OBJ 5|2|PUNCT",
)
ZOE = "Zoé swims ?", "n:prop|Zoé v|swim-3S ?", "1|2|SUBJ 2|0|ROOT 3|2|PUNCT"
FAMILY = {"CHI": "Target_Child", "MOT": "Mother"}


def turn(main, mor=None, gra=None, speaker="MOT", **more):
    tiers = {"mor": mor, "gra": gra, **more}
    dependents = [f"%{name}:\t{tier}\n" for name, tier in tiers.items() if tier is not None]
    return "".join([f"*{speaker}:\t{main}\n", *dependents])


def chat(*turns, age="1;06.", roles=FAMILY, header=""):
    people = ", ".join(f"{code} {role}" for code, role in roles.items())
    ids = "".join(
        f"@ID:\teng|test|{code}|{age if role == 'Target_Child' else ''}||||{role}|||\n"
        for code, role in roles.items()
    )
    return f"@UTF8\n@Begin\n@Participants:\t{people}\n{ids}{header}{''.join(turns)}@End\n"


def sentence(*rows, **notes):
    """A row is `ID FORM LEMMA UPOS HEAD DEPREL`; one with tabs is left as it is."""
    lines = [f"# {key} = {value}" for key, value in notes.items()]
    for row in rows:
        if "\t" not in row:
            cells = (row.split() + ["_"] * 6)[:6]
            row = "\t".join([*cells[:4], "_", "_", *cells[4:], "_", "_"])
        lines.append(row)
    return "\n".join(lines) + "\n\n"


DUCK_ROWS = (
    "1 we we PRON 2 nsubj",
    "2 see see VERB 0 root",
    "3 a a DET 4 det",
    "4 duck duck NOUN 2 obj",
    "5 . . PUNCT 2 punct",
)
ZOE_ROWS = "1 Zoé Zoé PROPN 2 nsubj", "2 swims swim VERB 0 root", "3 ? ? PUNCT 2 punct"


def chat_session(months=18):
    age = f"{months // 12};{months % 12:02}." if months else ""
    return chat(turn(*DUCK), turn(*ZOE), age=age)


def conll_session(months=18):
    notes = {"speaker_role": "Mother"} | ({"child_age": months} if months else {})
    return sentence(*DUCK_ROWS, **notes) + sentence(*ZOE_ROWS, **notes)
