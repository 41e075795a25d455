"""Reading transcripts in CHAT, the format of CHILDES.

The analysis is the first sound tree among `%trn` with `%xgrt` or `%grt` (corrected by the corpus's
authors), `%mor` with `%gra` or `%xgra`, `%xmor` with `%xgra`, and `%umor` with `%ugra`. A `%trn`
tier with no grammar tier of its own is read with `%gra`, in preference to `%mor`.

If no head is 0, the root is the token labelled `ROOT`. Failing that, it is the special form
(`wawa@c`, labelled `FLAT`) on which the terminator depends. The terminator may have any label.

What the headers give:
- Roles: `@ID`, or else `@Participants`.
- Language: The utterance's precode (`[- spa]`), or else the first language of `@Languages`, or else
  that of `@ID`.
- Target child: The participant whose role is Target_Child. Of several, it is the one chosen, or
  else `CHI`, or else the first. If nobody has that role, it is `CHI` or a participant whose role is
  Child.
- The child's name and age: The name is in `@Participants`, and the age is in `@ID` or `@Age of`.
- Generated speech: An `@Comment:` header that starts with `generated` marks the corpus as
  generated.

What is transcribed, and what a learner hears:
- `what's`, `didn't`, `Kim's`, `l'eau` → `what 's`, `didn 't`, `Kim 's`, `l' eau`
- `gonna`, `gonna [: going to]`, `dámelo` → `gonna`, `gonna`, `dámelo`
- `guck [: duck]`, `s(ee)`, `b@l` → `duck`, `see`, `b`
- `bath+tub`, `out_of` → `bathtub`, `outof`
- `the hen [/] the hen`, with or without angle brackets → `the hen`
- Retracings and false starts (`[/]`, `[//]`, `[/-]`), fragments (`&m`, `&-um`), omitted words
  (`0v`), pauses, overlaps (`⌈2`), marks of prosody, codes → Nothing

Outside English, a word is split at an apostrophe only if it is analysed as several tokens. A final
`?`, `？` or `؟` makes a question.

Tags, lemmas and inflections keep their spelling, with these exceptions:
- A prefix: `un#v|zip`. The prefix joins the lemma, which is `un#zip`.
- A gloss: `n|pato=duck`. The gloss is dropped.
- An omitted word: `0det|the` or `det|0the`. It is `det` and `the` in the tree, and is not heard.
- A placeholder: `L2|xxx`. The lemma is the word itself.
- A retraced word. It is left out of the tree. If the word is said again, that copy takes over its
  dependents.
"""

from acqsim.corpus.readers.chat.headers import Child, children_of
from acqsim.corpus.readers.chat.transcript import is_chat, is_generated, read_chat

__all__ = ["Child", "children_of", "is_chat", "is_generated", "read_chat"]
