"""Learning as PCFG induction (Börschinger, Jones & Johnson 2011); docs/models/pcfg.md."""
