"""What factors score and learn from. Each kind of event comes as arrays, many at a time."""
