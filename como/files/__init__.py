"""Workbooks, observed data, results and reports, in and out."""
