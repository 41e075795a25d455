"""Which words a grammar would use for a constant, whether or not it has heard any."""

from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.spelling.words_of_heads import Uses, bare_item, uses_of_heads
from acqsim.learners.morphology.cells import Cell, cell_of
from acqsim.logic.constants import name_parts


def words_for(grammar: Grammar, name: str) -> dict[str, float]:
    """P(word | item), for the constant's commonest item. The likeliest word comes first."""
    uses = uses_of_heads(grammar).get(name, [])
    item = max(uses, key=lambda use: use[0])[2] if uses else bare_item(name)
    coined = grammar.coin({name_parts(name).stem}, Use.SAYING)
    words = [word for _, word, _ in uses]
    words += [word for word in coined if name in grammar.analogies(word, Use.SAYING)]
    if not (words := list(dict.fromkeys(words))):
        return {}
    leaves = grammar.leaves(grammar.lexicon.keys([item]), [(word,) for word in words], Use.SAYING)
    return _ranked(dict(zip(words, grammar.weigh_words(leaves)[0].tolist(), strict=True)))


def inflections(grammar: Grammar, bare: str, cell: Cell) -> dict[str, float]:
    """What it knows of the word's stem counts, if it has heard that stem in this cell."""
    heads = grammar.lexicon.heads(grammar.lexicon.items_of(bare))
    stems = [name_parts(name).stem for name, _ in heads[:3] if not cell_of(name).features]
    by_cell = grammar.memo(inflections, lambda: _by_cell(uses_of_heads(grammar)))
    heard = [by_cell[stem, cell] for stem in stems if (stem, cell) in by_cell]
    return (heard and words_for(grammar, heard[0])) or _ranked(grammar.inflect(bare, cell))


def _by_cell(uses: Uses) -> dict[tuple[str, Cell], str]:
    rarest_first = sorted(uses, key=lambda name: sum(count for count, _, _ in uses[name]))
    return {(name_parts(name).stem, cell_of(name)): name for name in rarest_first}


def _ranked(chances: dict[str, float]) -> dict[str, float]:
    return dict(sorted(chances.items(), key=lambda each: -each[1]))
