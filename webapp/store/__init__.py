"""What the server keeps: people, incidents, forms and the log of edits."""
