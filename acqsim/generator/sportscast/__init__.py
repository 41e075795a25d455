"""Generated comments on a football match.

Meanings are flat: 11 predicates over 22 players. A context holds the events just before the
comment, and sometimes the one after. An event has a few wordings, a name may take several words,
and some comments open or close with words that add nothing. The words of a predicate stay together,
so SOV is `red7 red9 passes to`. One seed gives the same events and words at any order, ambiguity
and noise.
"""
