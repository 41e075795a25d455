"""Analysing utterances that have no tiers, with a tagger and parser that others have written."""
