"""A form's pages and files."""
