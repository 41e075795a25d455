"""What the probes read off a grammar."""
