"""Spreadsheets and pasted rows. See `docs/using/formats.md`.

A file has sheets (`delimited`, `workbooks`), and a sheet has tables (`finding`). A table's headings
say which list it is (`shapes`, `matching`), and its rows then fill a form (`reading`).
"""
