"""Which lexical items a word may be, and which words an item may have."""
