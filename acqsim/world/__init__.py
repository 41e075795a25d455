"""A world of plans: its calculus, planner and monitor, and what is true in it (docs/world.md).

Numbers in brackets are those of section 3 of the Xperience report (Steedman 2013).
"""
