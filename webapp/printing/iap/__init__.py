"""Assembling the Incident Action Plan as one PDF."""
