"""The model that ranks derivations, and the chart that finds the best (Wang 6.4)."""
