"""Commands that make a corpus."""
