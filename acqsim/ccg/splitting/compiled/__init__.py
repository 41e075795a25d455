"""The splitter and its beam search, over arrays, for numba to compile."""
