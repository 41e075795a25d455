"""The kinds of error. They rest on the letters alone, so they serve any language."""

RIGHT = "right"
ERRORS = {
    "over-regularised": "adds to the lemma, where the right form changes it or leaves it bare",
    "wrong affix": "adds to the lemma, as the right form does, but adds something else",
    "left bare": "is the lemma itself",
    "over-irregularised": "changes the lemma, where the right form keeps it whole",
    "wrong change": "changes the lemma, as the right form does, but in another way",
    "no answer": "is missing",
}
"""What the answer does in each."""


def outcome(lemma: str, right: str, answer: str) -> str:
    if answer == right:
        return RIGHT
    if not answer:
        return "no answer"
    if answer == lemma:
        return "left bare"
    if lemma in answer:
        return "wrong affix" if lemma in right and lemma != right else "over-regularised"
    return "over-irregularised" if lemma in right else "wrong change"
