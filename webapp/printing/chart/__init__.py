"""The ICS 207, which is drawn instead of being filled in."""
