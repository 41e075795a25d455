"""Generated comments on a football match."""
