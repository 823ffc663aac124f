"""The largest project that is accepted. Each limit is well above real use."""

from datetime import date

MOST_REPORT_DAYS = 3653  # Ten years.
MOST_DAYS = MOST_REPORT_DAYS + 365  # A calibration adds days before and after its reports.
MOST_SCENARIOS = 12
MOST_ROWS = 5000  # In one scenario.
MOST_STRETCHES = 1000
MOST_OBSERVATIONS = 10_000
MOST_REPORT_CHOICES = 10
MOST_OUTLOOKS = 312  # Two years of weekly ones, of three series.
LONGEST_NAME = 60
LONGEST_PLACE = 200
LONGEST_NOTES = 10_000
LARGEST_NUMBER = 1e12
EARLIEST_DATE, LATEST_DATE = date(1901, 1, 1), date(2200, 12, 31)  # Excel has none much earlier.
