"""What is worked out from runs: summaries, costs, uncertainty, fits, audits and searches."""
