"""Recordings as files, read and written."""
