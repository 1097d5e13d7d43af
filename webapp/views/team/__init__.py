"""Accounts, members, incidents and their periods."""
