"""Feeding, scoring, results, experiments, sweeps and statistics. It names no study."""
