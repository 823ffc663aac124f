"""Stage 3: one country's figures, each with its period and its region."""
