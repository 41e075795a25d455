"""The chart of the batch parsers, with its semantic features, in compiled code."""
