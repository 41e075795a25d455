"""A made-up domain in the notation of GeoQuery, small enough to learn at once."""

STATES = ["avalon", "brook", "corin", "dale"]
QUESTIONS = {
    "rivers in {}": "(lambda $0 e (and (river:t $0) (loc:t $0 {}:s)))",
    "cities in {}": "(lambda $0 e (and (city:t $0) (loc:t $0 {}:s)))",
}
NP_LIST = "".join(f"{state} :- NP : {state}:s\n" for state in STATES)
TYPES = "(\nlo // a location\n(s lo)\n(c lo)\n(r lo)\n)"
SIGNATURES = "(\n(river:t r t)\n(city:t c t)\n(loc:t r s t)\n(loc:t c s t)\n)"


def questions(states, layout="{}\n{}\n\n"):
    rows = [(q.format(s), form.format(s)) for s in states for q, form in QUESTIONS.items()]
    return "".join(layout.format(*row) for row in rows)


def write_domain(folder):
    """The state of the test set is known only from the NP list."""
    files = {
        "train": questions(STATES[:-1]),
        "test": questions(STATES[-1:]),
        "names": NP_LIST,
        "types": TYPES,
        "signatures": SIGNATURES,
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text)
    return folder
