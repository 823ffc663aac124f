"""Styles, icons and the scripts that hold the project in the browser."""
