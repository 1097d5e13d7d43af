"""What the forms mean. Plain Python: no Flask and no database."""
