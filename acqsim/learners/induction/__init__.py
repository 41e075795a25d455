"""A CCG induced from dependency trees (Wang, chapter 6). docs/studies/induction.md describes it."""
