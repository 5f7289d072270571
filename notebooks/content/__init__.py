"""Each lesson's exercises, explorer and figures, and the design briefs. Public names only."""
