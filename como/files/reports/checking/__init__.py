"""Stage 5: testing the finished reading against the figures and the place."""
