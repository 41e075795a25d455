"""A trained learner as an agent in a world of plans: it listens, acts and answers."""
