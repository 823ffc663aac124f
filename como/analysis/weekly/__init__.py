"""The work of each week: newer reports, the record of outlooks, and all provinces at once."""
