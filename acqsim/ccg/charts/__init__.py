"""Sums and searches over derivations: of a sentence, of a meaning, or of the two together."""
