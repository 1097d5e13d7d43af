"""Assembling, reading, sharing and archiving the Incident Action Plan."""
