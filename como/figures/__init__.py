"""Results in, charts out. A chart is a plain value that plotly, matplotlib or a table can show."""
