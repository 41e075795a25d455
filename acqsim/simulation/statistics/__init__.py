"""Intervals, comparisons between conditions, and measures of learning curves."""
