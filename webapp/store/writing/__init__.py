"""The one write path: edits, merging, the log, and what a stored form is."""
