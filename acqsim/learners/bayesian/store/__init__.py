"""What is kept: counts, cue weights and the lexicon, with the keys that they are found by."""
