"""Stage 4: from the figures of the chosen regions to the reports of each series."""
