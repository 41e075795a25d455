"""How a meaning is put into words: the choices, the habits that make them, and the search."""
