"""Proofs as files for a paper: SVG, PDF, PNG and LaTeX."""
