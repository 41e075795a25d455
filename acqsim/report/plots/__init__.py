"""The style of all figures, and the kinds of plot that studies share."""
