"""Importing a module of pages registers them."""

from como.layouts import about, calibrate, compare, country_and_data, export, scenarios

__all__ = ["about", "calibrate", "compare", "country_and_data", "export", "scenarios"]
