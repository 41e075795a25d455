"""Artificial languages that a user describes in a TOML file."""
