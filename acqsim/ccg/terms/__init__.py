"""Lambda terms in arrays, so that compiled code can combine them."""
