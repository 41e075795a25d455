"""What compiled code is written with: numba, arrays, hash tables and numberings."""
