"""Forwards to `acqsim.staging`."""

from acqsim.staging import replace_files

__all__ = ["replace_files"]
