"""The CCG learner under limits of attention and memory."""
