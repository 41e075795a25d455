"""How the words of one stem differ. Words are compared only with words, in any script."""
