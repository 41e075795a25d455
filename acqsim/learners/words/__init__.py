"""Published learners of words, which learn no syntax."""
