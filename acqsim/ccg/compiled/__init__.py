"""The splitter, the search and the category chart, over arrays, for numba to compile."""
