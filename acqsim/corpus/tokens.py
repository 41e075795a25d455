"""From a written sentence to the words that a learner hears.

- A final `.` or `!`, a comma after a word and free-standing `. ? ! , ;` are dropped. So `Well, it
  swims!` is `well it swims`.
- A final `?` is a token. It stands for intonation. So `does it swim?` is `does it swim ?`.
- Codes in capitals after a free-standing terminator are dropped. So `a duck . IMIT` is `a duck`.
- Curly apostrophes become straight. So `it ’s` is `it 's`.
"""

import re

from acqsim.corpus.text import as_seen

_TERMINATORS = ".?!"
# Transcribers' codes, such as IMIT, may follow the terminator.
_POSTCODES = re.compile(r"(?<=\s[.?!])(\s+[A-Z]{2,})+\s*$")
# Word processors swap these in as one types, which must not make a new word.
_AS_TYPED = str.maketrans({"’": "'", "‘": "'", "…": "..."})
# Chinese, Japanese and Arabic have marks of their own, which may touch the next word.
_OTHER_MARKS = str.maketrans(
    {"？": "?", "؟": "?", "！": "!", "。": ".", "，": ", ", "、": ", ", "،": ", "}
)


def tokenise(sentence: str) -> tuple[str, ...]:
    """Lower-case words without punctuation, but for a final `?`, which stands for intonation."""
    text = as_seen(sentence).translate(_AS_TYPED).translate(_OTHER_MARKS)
    text = _POSTCODES.sub("", text).strip()
    words = [word.rstrip(",") for word in text.rstrip(_TERMINATORS).lower().split()]
    heard = tuple(word for word in words if word.strip(_TERMINATORS + ",;"))
    is_question = "?" in text[len(text.rstrip(_TERMINATORS)) :]
    return (*heard, "?") if is_question else heard
