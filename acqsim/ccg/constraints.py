"""Named limits on splitting. The first five are those of thesis 6.4.1 and 2.2.2."""

from dataclasses import dataclass

from acqsim.ccg.combinators import Rules


@dataclass(frozen=True)
class Constraints:
    inheritance: bool = True
    """An argument keeps the order and the directions that its parent gave its variables."""
    max_valence: int = 4
    """Most arguments that a category takes."""
    across_the_board: bool = True
    """Nothing is extracted from one conjunct unless it is extracted from all."""
    substitution: bool = True
    """One new variable may be applied to a non-variable, as in λf.will(f(I))."""
    max_degree: int = 4
    """Highest degree of generalised composition."""
    max_atoms: int = 6
    """Most atoms in a category. The forest grows steeply with it."""
    max_conjuncts: int = 4
    """Most conjuncts that are split off together (thesis 4.4.3)."""
    crossed_composition: bool = False
    """Composition may pass up an argument that lies on the other side."""
    empty_words: bool = True
    """X/X and X\\X may have the identity meaning, for words that add nothing to the form."""
    gaps: bool = False
    """A question's variable is a gap with no direction, which only an empty word can bind."""

    @property
    def rules(self) -> Rules:
        return Rules(self.max_degree, self.crossed_composition)


@dataclass(frozen=True)
class TypedConstraints(Constraints):
    """The restricted higher-order unification of UBL (thesis 4.4.3 and 4.4.4).

    A new category is named from its type alone, with S, NP and vertical slashes.
    """

    across_the_board: bool = False
    substitution: bool = False
    max_degree: int = 1
    type_raising: bool = True
    """For each split (f, g) by application there is also (λx.x(g), f)."""
    joining_items: bool = True
    """An item may conjoin two of its arguments, as λfλgλx.f(x) ∧ g(x) does."""

    @property
    def rules(self) -> Rules:
        return Rules(self.max_degree, self.crossed_composition, vertical=True)
