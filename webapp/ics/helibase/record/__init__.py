"""The log as tables of a day, for paper and spreadsheets."""
