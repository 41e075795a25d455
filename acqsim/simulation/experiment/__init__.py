"""Experiments: read from a file, given their data, and expanded into runs."""
