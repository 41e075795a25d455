"""A CCG induced from dependency trees (Wang, chapter 6). docs/induction.md describes it."""
