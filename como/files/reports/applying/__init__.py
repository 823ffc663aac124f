"""Stage 6: putting the reports into a project that has the right people."""
