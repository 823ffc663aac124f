"""Shared projects and workshops, kept in a database."""
