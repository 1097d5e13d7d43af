"""Backing up, restoring, and verifying the record."""
