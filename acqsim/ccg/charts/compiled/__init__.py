"""The charts of categories and of meanings, over arrays, for numba to compile."""
