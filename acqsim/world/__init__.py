"""A world of plans: its calculus, planner and monitor, and truth in it (docs/studies/aspect.md).

Numbers in brackets are those of section 3 of the Xperience report (Steedman 2013).
"""
