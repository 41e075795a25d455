"""Generated talk about what agents do in a world of plans."""
