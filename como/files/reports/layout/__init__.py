"""Stage 2: a guess at what each column holds, and so at the table's shape."""
