"""What pages do. The browser holds the project, so any worker can answer any request."""
