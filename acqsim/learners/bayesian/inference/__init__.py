"""Learning, parsing, surprisal and saying. They ask the grammar, and know none of its parts."""
