"""A command for each analysis that has one."""
