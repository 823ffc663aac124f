"""What pages look like. Each module declares its pages with @page and its live parts with
@panel."""
