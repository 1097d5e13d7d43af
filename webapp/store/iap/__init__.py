"""The Incident Action Plan: its contents, editions, links and archive."""
