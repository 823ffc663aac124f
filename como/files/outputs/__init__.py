"""What people take away: results, the numbers behind a chart, and the document."""
