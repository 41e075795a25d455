"""Doing runs, here or elsewhere, for both `run` and `experiment`."""
