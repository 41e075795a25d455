"""Generated speech like that addressed to a child.

A topic, once given, may become a pronoun. Verbs and adjectives select kinds of noun. `any` occurs
only in yes/no questions and under negation. An utterance has at most 8 words (counting `?`) and 7
constants (counting `and`).

The constructions:
- Transitive: `Ben needs tea` is `λe.v|need-3S(n:prop|Ben, λx.n|tea(x), e)`
- Ditransitive, imperative: `show me this book` is `λe.v|show(pro|you, pro|me, det|this(x,
  n|book(x)), e)`
- Auxiliary, negation: `he can 't swim` is `λe.not(aux|can(v|swim(pro|he, e), e), e)`
- Adjunct: `Ben ran away` is `λe.and(v|run&PAST(n:prop|Ben, e), adv|away(e))`
- Naming, yes/no question: `is that Ben ?` is `λe.Q(eq(pro:dem|that, n:prop|Ben, e), e)`
- Describing: `it 's ripe` is `adj|ripe(pro|it)`
- Locating: `it 's in the jar` is `prep|in(det|the(x, n|jar(x)), pro|it)`
- Wh question: `where 's Ben ?` is `λx.eqLoc(n:prop|Ben, x)`
- Fragment: `another plum` is `qn|another(x, n|plum(x))`

Forms follow the Eve pairs, except for locating statements, which treat the place as a predicate,
like an adjective. Vocatives and communicators (`sweetie`, `oh`) are left out of the meaning.

What to edit, to change each thing:
- Words and what they select: `vocabulary.py`; irregular forms in `morphology.py`
- The mix of constructions, and the size limits: `grammar.py`
- Constructions, determiners and pronouns: `clauses.py`, `phrases.py`
- How long topics last: `discourse.py`
- The forms of `generate_corpus`, which must match the converter's: `semantics.py`
- Word order: `linearisation.py`
- The number of files, the child's age: `recordings.py`
- CHAT headers and tiers: `transcription.py`
"""
