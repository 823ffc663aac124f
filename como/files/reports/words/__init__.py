"""What a heading, a period or a name means, apart from any table."""
