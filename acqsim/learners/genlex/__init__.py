"""GENLEX over hand-written templates, and the morpho-syntactic lexicon (Wang, chapters 2, 4, 5)."""
