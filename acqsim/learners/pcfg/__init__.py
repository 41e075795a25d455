"""Grounded learning as PCFG induction (Börschinger, Jones & Johnson 2011). See docs/pcfg.md."""
