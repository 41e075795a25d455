"""The children of a corpus, and who is who across its transcripts."""
