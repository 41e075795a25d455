"""A rival model of word forms: the tolerance principle of Yang (2016)."""
