"""From a meaning down to its parts: the splits of a form, and the graph of them all."""
